package org.heteroclinic.formats.internal.equations;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A statement without its comments, or a part of one. Its text keeps the line breaks, with \r for those that are marked as continued.
 *
 * @param line where it starts
 * @param level its indentation in Python, and the braces round it in R
 */
record Statement(int line, int level, String text) {
    private static final Pattern LIBRARY = Pattern.compile(
            "(?<![\\p{L}\\d_.])(?:np|numpy|jnp|math)\\.(?:(e|pi)\\b)?|\\.(?=[-+*/^=])|(?<=import) ?\\*");
    private static final Pattern FIELD = Pattern.compile("\\[\\[\"(\\w++)\"]]|\\[\"(\\w++)\"]|\\$(?=\\p{L})");
    private static final Pattern WORD = Pattern.compile(".(\\w++).");

    /** Returns the statements of a text. A bracket that is never closed takes the rest with it. */
    static List<Statement> split(String whole, Language language) {
        String text = bare(whole + "\n", language) + "\n";
        List<Statement> statements = new ArrayList<>();
        Deque<Integer> blocks = new ArrayDeque<>();
        int line = 1;
        int indent = -1;
        int depth = 0;
        char last = ';';
        for (int start = 0, i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean brace = language == Language.R && (c == '{' || (c == '}' && !blocks.isEmpty()));
            indent = indent < 0 && c != ' ' ? i - start : indent;
            if (brace
                    || i == text.length() - 1
                    || (depth == 0 && (c == ';' || (c == '\n' && "+-*/^=·×".indexOf(last) < 0)))) {
                String part = text.substring(start, i);
                statements.add(new Statement(line, language == Language.PYTHON ? indent : blocks.size(), part).from(0));
                line += breaks(part) + (c == '\n' ? 1 : 0);
                indent = c == '\n' ? -1 : indent;
                start = i + 1;
                last = ';';
                if (brace && c == '{') {
                    blocks.push(depth);
                }
                depth = brace && c == '}' ? blocks.pop() : 0;
            } else {
                depth = Math.max(0, depth + nesting(c));
                last = c > ' ' ? c : last;
            }
        }
        statements.removeIf(statement -> statement.text.isEmpty() || statement.text.equals(")"));
        return statements;
    }

    /** Takes out comments, the contents of strings and the names of libraries. A field, such as p["a"] or p$a, becomes p.a. */
    private static String bare(String whole, Language language) {
        Matcher remark = language.remark.matcher(whole);
        String text = remark.replaceAll(found -> {
            Matcher word = WORD.matcher(found.group());
            return (remark.group("string") == null ? " " : word.matches() ? '"' + word.group(1) + '"' : "\"\"")
                    + "\r".repeat(breaks(found.group()));
        });
        text = LIBRARY.matcher(text)
                .replaceAll(found ->
                        found.group(1) == null ? "" : found.group(1).equals("e") ? "exp(1)" : "(" + Math.PI + ")");
        return language == Language.PLAIN ? text : FIELD.matcher(text).replaceAll(".$1$2");
    }

    static int breaks(String text) {
        return (int) text.chars().filter(c -> c == '\n' || c == '\r').count();
    }

    private static int nesting(char c) {
        return "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
    }

    /** Returns a part, without the spaces round it. */
    Statement part(int from, int to) {
        String part = text.substring(from, to).stripLeading();
        return new Statement(line + breaks(text.substring(0, to - part.length())), level, part.stripTrailing());
    }

    Statement from(int place) {
        return part(place, text.length());
    }

    Statement with(String other) {
        return new Statement(line, level, other);
    }

    /** Returns the text with a quote for each character within brackets. */
    String outline() {
        char[] outline = text.toCharArray();
        for (int depth = 0, i = 0; i < outline.length; i++) {
            int outside = depth;
            depth += nesting(outline[i]);
            outline[i] = Math.min(outside, depth) > 0 ? '"' : outline[i];
        }
        return new String(outline);
    }

    /** Returns the parts between the separators that are outside brackets, without empty ones. */
    List<Statement> split(Pattern separator) {
        List<Statement> parts = new ArrayList<>();
        Matcher found = separator.matcher(outline());
        for (int start = 0, number = line; start >= 0; ) {
            boolean more = found.find();
            parts.add(
                    new Statement(number, level, text.substring(start, more ? found.start() : text.length())).from(0));
            number += more ? breaks(text.substring(start, found.end())) : 0;
            start = more ? found.end() : -1;
        }
        parts.removeIf(part -> part.text.isEmpty());
        return parts;
    }
}
