package org.heteroclinic.formats.internal.binary;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A rectangle of cells, as spreadsheets name it. Rows and columns count from 0, and the last ones belong to it. */
public record CellRange(int firstRow, int firstColumn, int lastRow, int lastColumn) {
    public static final CellRange ALL = new CellRange(0, 0, Integer.MAX_VALUE, Integer.MAX_VALUE);

    static final String CELL = "\\$?([A-Za-z]{1,3})\\$?([1-9]\\d{0,6})";
    private static final Pattern RANGE = Pattern.compile(CELL + "(?:\\s*:\\s*" + CELL + ")?");

    /**
     * Reads two opposite corners, such as {@code A3:L13}, or one cell.
     *
     * @throws IllegalArgumentException if the text is neither
     */
    public static CellRange parse(String text) {
        Matcher range = RANGE.matcher(text.strip());
        if (!range.matches()) {
            throw new Refusal("'" + text + "' is not a range of cells; give two corners, such as A3:L13");
        }
        int other = range.group(3) == null ? 1 : 3;
        int[] columns = {column(range.group(1)), column(range.group(other))};
        int[] rows = {Integer.parseInt(range.group(2)) - 1, Integer.parseInt(range.group(other + 1)) - 1};
        return new CellRange(
                Math.min(rows[0], rows[1]),
                Math.min(columns[0], columns[1]),
                Math.max(rows[0], rows[1]),
                Math.max(columns[0], columns[1]));
    }

    @Override
    public String toString() {
        return letters(firstColumn) + (firstRow + 1) + ":" + letters(lastColumn) + (lastRow + 1);
    }

    /** Returns the column that some letters name. */
    static int column(String letters) {
        return letters.chars().reduce(0, (number, c) -> 26 * number + Character.toUpperCase(c) - 'A' + 1) - 1;
    }

    /** Returns the letters that name a column. */
    public static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }
}
