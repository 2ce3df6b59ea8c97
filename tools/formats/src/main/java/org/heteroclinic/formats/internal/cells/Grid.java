package org.heteroclinic.formats.internal.cells;

import java.util.List;
import java.util.stream.IntStream;

/** The rectangle of cells in a sheet, labels included, without the titles above and the notes below. */
public record Grid(Sheet sheet, List<Row> rows, int width) {
    static final int MAX_ROWS = 2000;

    /** Finds the rectangle among some rows, which are those of the sheet or stand for them one by one. */
    public static Grid of(Sheet sheet, List<Row> rows) {
        if (rows.size() > MAX_ROWS) {
            throw sheet.source()
                    .error(
                            rows.get(MAX_ROWS).line(),
                            "there are more than " + MAX_ROWS + " rows, the limit for a matrix");
        }
        boolean spaces = sheet.separator() == ' ';
        List<Row> block = sheet.bare()
                ? rows
                : Block.of(spaces ? SpacedLabels.join(rows, sheet.lines()) : rows, spaces, sheet.source());
        return new Grid(sheet, block, block.stream().mapToInt(Row::width).max().orElse(0));
    }

    public Source source() {
        return sheet.source();
    }

    public int height() {
        return rows.size();
    }

    /** Returns the first row from a column on. */
    public List<String> top(int from) {
        return IntStream.range(from, width).mapToObj(rows.get(0)::cell).toList();
    }

    /** Returns the first column from a row on. */
    public List<String> left(int from) {
        return rows.stream().skip(from).map(row -> row.cell(0)).toList();
    }

    public String lines() {
        return "lines " + rows.get(0).line() + " to " + rows.get(height() - 1).line();
    }
}
