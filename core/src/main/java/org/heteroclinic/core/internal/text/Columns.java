package org.heteroclinic.core.internal.text;

import java.util.List;

/** Lays cells out in columns that line up on a terminal, in any script. */
public final class Columns {
    private static final int GAP = 2;

    private Columns() {}

    /** Returns a line for each row. Every column is as wide as its widest cell. */
    public static List<String> of(List<List<String>> rows) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int c = 0; c < row.size(); c++) {
                widths[c] = Math.max(widths[c], Characters.columns(row.get(c)));
            }
        }
        return rows.stream().map(row -> line(row, widths)).toList();
    }

    private static String line(List<String> row, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int c = 0; c < row.size(); c++) {
            line.append(row.get(c)).append(" ".repeat(widths[c] - Characters.columns(row.get(c)) + GAP));
        }
        return line.toString().stripTrailing();
    }
}
