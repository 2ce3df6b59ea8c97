package org.heteroclinic.formats.internal.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes the rows out of a LaTeX matrix, array or tabular, and drops what only changes their looks. */
final class LatexRows {
    private static final String ARGUMENT = "\\{(?:[^{}]|\\{[^{}]{0,80}+}){0,200}+}";
    private static final String OPTION = "(?:\\[[^\\]]{0,20}+])?";
    private static final String MATRIX = "(?:[pbBvV]?(?:small)?matrix|array)\\*?";

    private static final Pattern BEGIN = Pattern.compile(
            "\\\\begin\\{(" + MATRIX + "|tabular)}" + OPTION + "(?:(?<=array}|tabular}|]) ?" + ARGUMENT + ")?");
    private static final Pattern BARE_ROW = Pattern.compile("&[^&\\n\"]{0,200}?\\\\\\\\(?:\\s|$)");
    private static final Pattern COMMENT = Pattern.compile("(?<!\\\\)%.*+");
    private static final Pattern ROW_END = Pattern.compile("\\\\\\\\(?:\\[[-\\d. ]++[a-z]{2}])?|\\\\cr\\b|\\z");
    private static final Pattern INVISIBLE = Pattern.compile("\\$|\\\\(?:hline|toprule|midrule|bottomrule|hfill)"
            + "|\\\\(?:[hv]?phantom|cline|cmidrule(?:\\(\\w++\\))?)" + ARGUMENT);
    private static final Pattern STYLED = Pattern.compile("(?:\\\\(?:text(?:bf|it|rm|sc|sf|tt)?|math(?:bf|it|rm|sf)"
            + "|emph|bm|boldsymbol|num|multi(?:column|row)\\{\\d++}" + ARGUMENT + ")|(?=\\{[.,]}))\\{([^{}]{0,200}+)}");

    /** What may come last before a matrix: an equals sign, the start of a formula, or a sentence. */
    private static final Pattern HARMLESS_BEFORE = Pattern.compile(
            "(?:^|[=$:]|\\\\[\\[(]|\\\\(?:begin|label)\\{[^{}]*+}|\\\\coloneqq|\\\\equiv|(?<![\\\\\\p{L}])\\p{L}{2,}+[.,]?\\h*+\\R)"
                    + "[\\s&]*+(?:\\\\left\\\\?.\\s*+)?\\z");

    private static final Pattern OPERATION_AFTER =
            Pattern.compile("\\s*+(?:\\\\right\\\\?.\\s*+)?+(?:[-+*/^'\\d]|\\\\(?:cdot|times|[dt]?frac))");

    private LatexRows() {}

    static boolean isLatex(String text) {
        return text.contains("&")
                && (BEGIN.matcher(text).find() || BARE_ROW.matcher(text).find());
    }

    static List<Line> of(String commented, Source source) {
        String text = COMMENT.matcher(commented).replaceAll("");
        int from = 0;
        int to = text.length();
        Matcher begin = BEGIN.matcher(text);
        if (begin.find()) {
            from = begin.end();
            String end = "\\end{" + begin.group(1) + "}";
            to = text.indexOf(end, from);
            int line = 1 + breaks(text, 0, begin.start());
            if (to < 0) {
                throw source.error(line, end + " is missing");
            }
            String before = text.substring(Math.max(0, begin.start() - 500), begin.start());
            Matcher after = OPERATION_AFTER.matcher(text).region(to + end.length(), text.length());
            if (!begin.group(1).equals("tabular")
                    && (!HARMLESS_BEFORE.matcher(before).find() || after.lookingAt())) {
                throw source.error(line, Brackets.OPERATED_ON);
            }
            if (begin.find()) {
                throw source.error(1 + breaks(text, 0, begin.start()), "a second table begins; a file holds one");
            }
        }
        List<Line> rows = new ArrayList<>();
        int line = 1 + breaks(text, 0, from);
        for (Matcher end = ROW_END.matcher(text).region(from, to); end.find(); from = end.end()) {
            String row = INVISIBLE.matcher(text.substring(from, end.start())).replaceAll("");
            int first = line + breaks(row, 0, row.length() - row.stripLeading().length());
            String plain = STYLED.matcher(row).replaceAll("$1");
            Line.add(rows, new Line(first, plain.replaceAll("\\s++", " ")), source);
            line += breaks(text, from, end.end());
        }
        return rows;
    }

    private static int breaks(String text, int from, int to) {
        return (int) text.substring(from, to).chars().filter(c -> c == '\n').count();
    }
}
