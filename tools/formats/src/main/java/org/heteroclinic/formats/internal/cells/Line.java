package org.heteroclinic.formats.internal.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heteroclinic.formats.internal.formula.CellFormula;

/** The text of what may be one row of a table, and the line of the file on which it starts. */
public record Line(int number, String text) {
    private static final int MAX_LINES = 100_000;
    private static final int MAX_QUOTED = 4000;

    /** A line that only draws a rule, or holds only separators. */
    private static final Pattern EMPTY = Pattern.compile("(?:\"\"|[\\s\\p{Z}\\p{Cf}\\x1a,;|&:=_+─-╿-])*+");

    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(?:N/A|[A-Z/0]++[!?]|##++[,;\\t])");

    /** Where #1 heads a column, a line that begins with #1 is a row and no comment. */
    private static final Pattern NUMBERED_HEADING = Pattern.compile("[,;\\t]#\\d");

    private static final Pattern ERROR_OR_NUMBERED = Pattern.compile(SPREADSHEET_ERROR + "|#\\d");

    /** Returns the lines that hold something, without comments. A line break within quotes does not end a line. */
    static List<Line> split(String text, Source source) {
        List<Line> lines = new ArrayList<>();
        Matcher cell = (NUMBERED_HEADING.matcher(text).find() ? ERROR_OR_NUMBERED : SPREADSHEET_ERROR).matcher(text);
        int number = 1;
        for (int start = 0; start < text.length(); ) {
            int first = number;
            int comment = -1;
            boolean blank = true;
            int end = start;
            for (; end < text.length() && !isBreak(text.charAt(end)); end++) {
                char c = text.charAt(end);
                if (comment >= 0) {
                    continue;
                }
                if (c == '"' && (blank || " \t,;|".indexOf(text.charAt(end - 1)) >= 0)) {
                    int close = Math.max(end, closingQuote(text, end));
                    number += (int) text.substring(end, close + 1).lines().count() - 1;
                    end = close;
                } else if ((c == '#' || c == '%')
                        && (blank || startsRemark(text, end))
                        && !cell.region(end, text.length()).lookingAt()) {
                    comment = end;
                }
                blank &= CellFormula.isSpace(c);
            }
            add(lines, new Line(first, text.substring(start, comment < 0 ? end : comment)), source);
            start = end + (text.startsWith("\r\n", end) ? 2 : 1);
            number++;
        }
        return lines;
    }

    static void add(List<Line> lines, Line line, Source source) {
        if (!EMPTY.matcher(line.text).matches()) {
            lines.add(line);
        }
        if (lines.size() > MAX_LINES) {
            throw source.error(line.number, "there are more than " + MAX_LINES + " rows, which is the limit");
        }
    }

    /** Tells whether a pattern occurs in any of some lines. */
    static boolean occurs(Pattern pattern, List<Line> lines) {
        return lines.stream().map(Line::text).anyMatch(pattern.asPredicate());
    }

    private static boolean isBreak(char c) {
        return c == '\n' || c == '\r';
    }

    /** Tells a remark after the cells from "Player #1" and "50 %". */
    private static boolean startsRemark(String text, int at) {
        return CellFormula.isSpace(text.charAt(at - 1))
                && at + 2 < text.length()
                && (Character.isLetter(text.charAt(at + 1))
                        || (text.charAt(at + 1) == ' '
                                && (text.charAt(at) == '#' || Character.isLetter(text.charAt(at + 2)))));
    }

    /**
     * Returns where the quoted cell that opens here closes, or -1 if the quote is just a character. A quote within is
     * doubled, as in RFC 4180. Only where that fails may it follow a backslash, as R's write.table has it.
     */
    static int closingQuote(String text, int open) {
        int close = closingQuote(text, open, "\"\"");
        return close >= 0 ? close : closingQuote(text, open, "\\\"");
    }

    private static int closingQuote(String text, int open, String escaped) {
        for (int i = open + 1; i < Math.min(text.length(), open + MAX_QUOTED); i++) {
            if (text.startsWith(escaped, i)) {
                i++;
            } else if (text.charAt(i) == '"') {
                return endsCell(text, i + 1) ? i : -1;
            }
        }
        return -1;
    }

    private static boolean endsCell(String text, int at) {
        return at == text.length() || CellFormula.isSpace(text.charAt(at)) || ",;|&".indexOf(text.charAt(at)) >= 0;
    }
}
