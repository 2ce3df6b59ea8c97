package org.heteroclinic.formats.internal.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.heteroclinic.formats.internal.formula.CellFormula;

/**
 * The cells of one line, trimmed and unquoted, up to the last that is not empty.
 *
 * @param offset how many cells of the line come before these
 * @param text the line as it was written, or nothing if the cells came apart
 * @param seconds the second payoffs of the last cells, once {@link Pairs} has left only the first in them
 */
public record CellRow(int line, int offset, List<String> cells, String text, List<String> seconds) {
    static final int MAX_CELLS = 20_000;
    private static final Pattern BREAK = Pattern.compile("[\\t\\r\\n]++");
    private static final Pattern QUOTES_FIRST = Pattern.compile("(?s)\\s*+\".*[^\"\\s,;|&][\\s,;|&]*+");

    /** Returns the row of cells that are already apart. */
    public static CellRow of(int line, int offset, List<String> cells) {
        List<String> plain = cells.stream().map(CellRow::oneLine).toList();
        return new CellRow(line, offset, withoutEmptyEnd(plain), "", List.of());
    }

    private static List<String> withoutEmptyEnd(List<String> cells) {
        int end = cells.size();
        while (end > 0 && cells.get(end - 1).isEmpty()) {
            end--;
        }
        return List.copyOf(cells.subList(0, end));
    }

    private static String oneLine(String cell) {
        return BREAK.matcher(trim(cell)).replaceAll(" ");
    }

    /** Splits a line. A separator within quotes or round brackets does not count. */
    static CellRow split(Line line, char separator, Source source) {
        String text = line.text();
        List<String> cells = new ArrayList<>();
        for (int at = 0; at < text.length(); at++) {
            while (at < text.length()
                    && CellFormula.isSpace(text.charAt(at))
                    && (separator == ' ' || text.charAt(at) != separator)) {
                at++;
            }
            int close = text.startsWith("\"", at) ? Line.closingQuote(text, at) : -1;
            int end = endOfCell(text, at, Math.max(at, close + 1), separator);
            String cell = trim(text.substring(at, end));
            if (close >= 0 && cell.length() == close + 1 - at) {
                String within = text.substring(at + 1, close);
                cell = oneLine(within.replace(within.replace("\"\"", "").contains("\"") ? "\\\"" : "\"\"", "\""));
            } else if (cell.length() > 1
                    && List.of("''", "“”", "‘’").contains(cell.charAt(0) + cell.substring(cell.length() - 1))) {
                cell = trim(cell.substring(1, cell.length() - 1));
            }
            if (cell.length() > 4 && cell.startsWith("**") && cell.endsWith("**")) {
                cell = cell.substring(2, cell.length() - 2);
            }
            cells.add(cell);
            if (cells.size() > MAX_CELLS) {
                throw source.error(line.number(), "the line has more than " + MAX_CELLS + " cells, the limit");
            }
            at = end;
        }
        return new CellRow(line.number(), 0, withoutEmptyEnd(cells), text, List.of());
    }

    private static int endOfCell(String text, int start, int from, char separator) {
        int depth = 0;
        int withinBrackets = -1;
        for (int i = from; i < text.length() && (withinBrackets < 0 || i < from + CellFormula.MAX_LENGTH); i++) {
            char c = text.charAt(i);
            depth += c == '(' ? 1 : c == ')' && depth > 0 ? -1 : 0;
            withinBrackets = depth == 0 ? -1 : withinBrackets;
            boolean separates = separator == ' '
                    ? CellFormula.isSpace(c) && !isBesideOperator(text, start, i)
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
        while (from < to && CellFormula.isSpace(text.charAt(from))) {
            from++;
        }
        while (from < to && CellFormula.isSpace(text.charAt(to - 1))) {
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

    public List<String> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    public String last() {
        return cell(width() - 1);
    }

    /** Returns how many cells are empty before the first that is not. */
    public int margin() {
        return cells.indexOf(filled().get(0));
    }

    /** Returns how many columns are empty before the first that one of some rows fills. */
    public static int margin(List<CellRow> rows) {
        return rows.stream().mapToInt(CellRow::margin).min().orElse(0);
    }

    public static List<String> column(List<CellRow> rows, int column) {
        return rows.stream().map(row -> row.cell(column)).toList();
    }

    /** Tells whether the first cell, and not the last, is in quotes, which is how R marks a row's label. */
    public boolean quotesFirst() {
        return QUOTES_FIRST.matcher(text).matches();
    }

    /** Returns this row without its first cells. */
    public CellRow from(int column) {
        return new CellRow(line, offset + column, cells.subList(Math.min(column, width()), width()), text, seconds);
    }

    /** Returns this row after one more cell, which is empty. */
    public CellRow indented() {
        return new CellRow(line, offset - 1, with(0, 0, List.of("")).cells, text, seconds);
    }

    /** Returns this row with other cells in place of those from one column up to another. */
    public CellRow with(int from, int to, List<String> others) {
        List<String> changed = new ArrayList<>(cells.subList(0, from));
        changed.addAll(others);
        changed.addAll(cells.subList(to, width()));
        return new CellRow(line, offset, changed, text, seconds);
    }

    /** Returns this row with the cells from one column up to another as one, with spaces between them. */
    CellRow joining(int from, int to) {
        return with(from, to, List.of(String.join(" ", cells.subList(from, to))));
    }
}
