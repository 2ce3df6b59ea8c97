package org.heteroclinic.formats.internal.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What Octave's save writes by default, under any ending. It looks like a table with comments, but the comments say where
 * each array begins and how its numbers are laid out.
 */
final class OctaveText {
    static final String FORMAT = "Octave file";

    private static final Pattern START =
            Pattern.compile("(\\xef\\xbb\\xbf)?(#[^\r\n]*+\\s++)*# name: [^\r\n]*+\\R# type: ");
    private static final Pattern LINE_END = Pattern.compile("[ \\t]{0,8}+\\R");
    private static final Pattern NAME = Pattern.compile("(?m)^# name: (.*)\\n# type: (?:global )?(.*)$");
    private static final Pattern SHAPE = Pattern.compile(
            "\\n# rows: (\\d{1,18})\\n# columns: (\\d{1,18})|\\n# ndims: \\d+\\n((?: \\d{1,18}){2,64})");
    private static final Pattern NUMERIC =
            Pattern.compile("(float |u?int\\d+ )?(scalar|(diagonal )?matrix)|bool( matrix)?");
    private static final Pattern WORD = Pattern.compile("\\S+");
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(e[-+]\\d+)?");

    private OctaveText() {}

    static boolean begins(String start) {
        return START.matcher(start).lookingAt();
    }

    static List<NamedTable> read(byte[] content) {
        String text = LINE_END.matcher(new String(content, UTF_8).replace("\uFEFF", ""))
                .replaceAll("\n");
        if (!text.endsWith("\n")) {
            throw Refusal.truncated(FORMAT, "its last line has no end");
        }
        List<NamedTable> variables = new ArrayList<>();
        Matcher next = NAME.matcher(text);
        for (boolean found = next.find(); found; ) {
            String name = next.group(1);
            String type = next.group(2);
            int from = next.end();
            found = next.find();
            variables.add(variable(name, type, text.substring(from, found ? next.start() : text.length())));
            Limits.requireParts(variables.size());
        }
        return variables;
    }

    private static NamedTable variable(String name, String type, String body) {
        if (type.contains("complex")) {
            return NamedTable.complex(name);
        }
        if (type.contains("sparse")) {
            return NamedTable.sparse(name);
        }
        if (type.endsWith("range") || type.startsWith("permutation")) {
            return NamedTable.refused(
                    name, "is a " + Refusal.excerpt(type) + ", which is not read in this format; save it with -v7");
        }
        if (!NUMERIC.matcher(type).matches()) {
            return NamedTable.notNumbers(name, "a value of the type " + Refusal.excerpt(type));
        }
        if (!type.endsWith("matrix")) {
            return NamedTable.of(name, new long[0], false, () -> numbers(name, type, body, 1)::get);
        }
        Matcher header = SHAPE.matcher(body);
        if (!header.lookingAt()) {
            throw Refusal.damaged(FORMAT, Refusal.quoted(name) + " has no size");
        }
        boolean byColumns = header.group(3) != null;
        long[] shape = Arrays.stream(
                        (byColumns ? header.group(3).trim() : header.group(1) + " " + header.group(2)).split(" "))
                .mapToLong(Long::parseLong)
                .toArray();
        String data = body.substring(header.end());
        if (type.contains("diagonal")) {
            return NamedTable.of(name, shape, false, () -> {
                int columns = (int) shape[1];
                List<String> diagonal = numbers(name, type, data, Math.min((int) shape[0], columns));
                return k -> k / columns == k % columns ? diagonal.get(k / columns) : "0";
            });
        }
        return NamedTable.of(name, shape, byColumns, () -> numbers(name, type, data, (int) (shape[0] * shape[1]))::get);
    }

    private static List<String> numbers(String name, String type, String data, int count) {
        // A file that was appended to has another line of credits before the next array.
        int credits = data.indexOf("\n# Created by");
        List<String> numbers = WORD.matcher(credits < 0 ? data : data.substring(0, credits))
                .results()
                .limit(count + 1L)
                .map(word -> shortest(word.group(), type))
                .toList();
        if (numbers.size() != count) {
            throw Refusal.damaged(
                    FORMAT,
                    Refusal.quoted(name) + " should have " + count + " numbers, and has "
                            + (numbers.size() > count ? "more" : numbers.size()));
        }
        return numbers;
    }

    private static String shortest(String word, String type) {
        if (type.contains("int") || !NUMBER.matcher(word).matches()) {
            return word;
        }
        return type.startsWith("float")
                ? Digits.ofFloat(Float.parseFloat(word))
                : Digits.ofDouble(Double.parseDouble(word));
    }
}
