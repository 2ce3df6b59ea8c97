package org.heteroclinic.formats.internal.cells;

import java.util.List;
import java.util.stream.IntStream;

/** The rectangle of cells in a sheet, labels included, without the titles above and the notes below. */
public record CellGrid(Sheet sheet, List<CellRow> rows, int width) {
    static final int MAX_ROWS = 2000;

    /** Finds the rectangle among some rows, which are those of the sheet or stand for them one by one. */
    public static CellGrid of(Sheet sheet, List<CellRow> rows) {
        if (rows.size() > MAX_ROWS) {
            throw sheet.source()
                    .error(
                            rows.get(MAX_ROWS).line(),
                            "there are more than " + MAX_ROWS + " rows, the limit for a matrix");
        }
        boolean spaces = sheet.separator() == ' ';
        List<CellRow> block =
                sheet.bare() ? rows : Block.of(spaces ? SpacedLabels.join(rows) : rows, spaces, sheet.source());
        return new CellGrid(
                sheet, block, block.stream().mapToInt(CellRow::width).max().orElse(0));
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
        return column(0, from);
    }

    public List<String> column(int column, int from) {
        return CellRow.column(rows.subList(from, height()), column);
    }

    public String cell(int row, int column) {
        return rows.get(row).cell(column);
    }

    /** Returns an error whose cause continues a sentence about a cell. */
    public IllegalArgumentException error(int row, int column, String cause) {
        return source().error(rows.get(row), column, cause);
    }

    public String lines() {
        return (source().isText() ? "lines " : "rows ") + rows.get(0).line() + " to "
                + rows.get(height() - 1).line();
    }
}
