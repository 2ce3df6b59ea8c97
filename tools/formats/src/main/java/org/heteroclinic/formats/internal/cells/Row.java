package org.heteroclinic.formats.internal.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.heteroclinic.formats.internal.formula.Formula;

/**
 * The cells of one line, trimmed and unquoted, up to the last that is not empty.
 *
 * @param offset how many cells of the line come before these
 * @param quotesFirst whether the first cell, and not the last, was in quotes, which is how R marks a row's label
 */
public record Row(int line, int offset, List<String> cells, boolean quotesFirst) {
    static final int MAX_CELLS = 20_000;
    private static final Pattern BREAK = Pattern.compile("[\\t\\r\\n]++");

    /** Splits a line. A separator within quotes or round brackets does not count. */
    static Row split(Line line, char separator, Source source) {
        String text = line.text();
        List<String> cells = new ArrayList<>();
        boolean first = false;
        boolean last = false;
        for (int at = 0; at < text.length(); at++) {
            while (at < text.length()
                    && Formula.isSpace(text.charAt(at))
                    && (separator == ' ' || text.charAt(at) != separator)) {
                at++;
            }
            int close = text.startsWith("\"", at) ? Line.closingQuote(text, at) : -1;
            int end = endOfCell(text, at, Math.max(at, close + 1), separator);
            String cell = trim(text.substring(at, end));
            boolean quoted = close >= 0 && cell.length() == close + 1 - at;
            if (quoted) {
                cell = trim(text.substring(at + 1, close).replace("\"\"", "\"").replace("\\\"", "\""));
                cell = BREAK.matcher(cell).replaceAll(" ");
            } else if (cell.length() > 1
                    && List.of("''", "“”", "‘’").contains(cell.charAt(0) + cell.substring(cell.length() - 1))) {
                cell = trim(cell.substring(1, cell.length() - 1));
            }
            if (cell.length() > 4 && cell.startsWith("**") && cell.endsWith("**")) {
                cell = cell.substring(2, cell.length() - 2);
            }
            first = cells.isEmpty() ? quoted : first;
            last = cell.isEmpty() ? last : quoted;
            cells.add(cell);
            if (cells.size() > MAX_CELLS) {
                throw source.error(line.number(), "the line has more than " + MAX_CELLS + " cells, the limit");
            }
            at = end;
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return new Row(line.number(), 0, cells, first && !last);
    }

    private static int endOfCell(String text, int start, int from, char separator) {
        int depth = 0;
        int withinBrackets = -1;
        for (int i = from; i < text.length() && (withinBrackets < 0 || i < from + Formula.MAX_LENGTH); i++) {
            char c = text.charAt(i);
            depth += c == '(' ? 1 : c == ')' && depth > 0 ? -1 : 0;
            withinBrackets = depth == 0 ? -1 : withinBrackets;
            boolean separates = separator == ' '
                    ? Formula.isSpace(c) && !isBesideOperator(text, start, i)
                    : c == separator
                            && !(c == ',' && isInHeadingOfR(text, i))
                            && !(c == '&' && i > 0 && text.charAt(i - 1) == '\\');
            if (separates && depth == 0) {
                return i;
            }
            withinBrackets = separates && withinBrackets < 0 ? i : withinBrackets;
        }
        return withinBrackets < 0 ? text.length() : withinBrackets;
    }

    /** R prints [,1] over a column and [1,] before a row. */
    private static boolean isInHeadingOfR(String text, int comma) {
        return text.startsWith("[", comma - 1) || text.startsWith("]", comma + 1);
    }

    /** As in MATLAB, "1 - a" is one cell and "1 -a" is two. */
    private static boolean isBesideOperator(String text, int start, int space) {
        String operators = "+-−–*/^×·";
        return (space + 2 < text.length()
                        && operators.indexOf(text.charAt(space + 1)) >= 0
                        && text.charAt(space + 2) == ' ')
                || (space > start
                        && operators.indexOf(text.charAt(space - 1)) >= 0
                        && (space - 1 == start || text.charAt(space - 2) == ' '));
    }

    private static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && Formula.isSpace(text.charAt(from))) {
            from++;
        }
        while (from < to && Formula.isSpace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    public int width() {
        return cells.size();
    }

    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    List<String> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    /** Returns this row without its first cells. */
    public Row from(int column) {
        return new Row(line, offset + column, cells.subList(Math.min(column, width()), width()), quotesFirst);
    }

    /** Returns this row after one more cell, which is empty. */
    Row indented() {
        List<String> more = new ArrayList<>(cells);
        more.add(0, "");
        return new Row(line, offset - 1, more, false);
    }
}
