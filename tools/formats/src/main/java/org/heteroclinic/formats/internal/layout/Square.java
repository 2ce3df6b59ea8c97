package org.heteroclinic.formats.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heteroclinic.formats.internal.cells.Grid;
import org.heteroclinic.formats.internal.cells.Names;
import org.heteroclinic.formats.internal.cells.Row;
import org.heteroclinic.formats.internal.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A square matrix, perhaps beside the growth rates and capacities of a Lotka-Volterra system.
 *
 * @param columns the column of payoffs that belongs to each row's strategy
 * @param diagonal what stands for the cells of an empty diagonal
 */
@SuppressWarnings("ArrayRecordComponent")
record Square(
        Layout layout,
        Cell.Reader reader,
        int[] columns,
        @Nullable String diagonal) {
    /** Matches the columns of a layout, but for some extra ones, to its rows by their labels. */
    static Square matched(Table table, Layout layout, List<Integer> extra) {
        Families.requireFewStrategies(layout.grid().source(), layout.height());
        layout.requireDistinctLabels(extra);
        int[] own = IntStream.range(0, layout.width())
                .filter(j -> !extra.contains(j))
                .toArray();
        List<String> header = Names.picked(layout.columnLabels(), own);
        int[] places = Names.match(layout.rowLabels(), header, layout.height());
        if (places == null) {
            Grid grid = layout.grid();
            String cause = Names.difference("the columns have", header, "the rows have", layout.rowLabels());
            throw grid.source()
                    .error(
                            grid.rows().get(0).line(),
                            cause + "; give both the same labels, or if these are payoffs, fill every cell and "
                                    + Layout.FIX);
        }
        return new Square(
                layout,
                table.reader(layout),
                Arrays.stream(places).map(place -> own[place]).toArray(),
                table.diagonal());
    }

    List<String> names() {
        return Names.better(layout.rowLabels(), layout.columnLabels(), columns);
    }

    /** Returns the cells of an extra column. */
    List<Cell> column(int column) {
        return IntStream.range(0, layout.height())
                .mapToObj(i -> layout.cell(reader, i, column))
                .toList();
    }

    /** Returns the cell of one strategy against another, both in the order of the rows. */
    Cell cell(int row, int column) {
        Cell cell = layout.cell(reader, row, columns[column]);
        if (row != column || (diagonal == null && (row > 0 || !hasEmptyDiagonal()))) {
            return cell;
        }
        if (diagonal == null) {
            throw cell.error("and the rest of the diagonal hold no payoff; state the diagonal, such as 0 for a draw");
        }
        if (!Cell.isGap(cell.text())) {
            throw cell.error("is on the diagonal, which can be stated only if it is empty");
        }
        return cell.holding(diagonal);
    }

    private boolean hasEmptyDiagonal() {
        return IntStream.range(0, columns.length).allMatch(i -> Cell.isGap(layout.payoff(i, columns[i])));
    }

    /**
     * Returns the layout with as many rows of payoffs as columns, not counting some extra columns.
     *
     * @param need says which shape is needed, if there is no such layout
     */
    static Layout of(Grid grid, Table table, int extra, String need) {
        refuseMergedHeadings(grid);
        boolean guessed = table.knownLabels() == null;
        List<Layout> candidates = Layout.candidates(grid, table);
        List<Layout> shaped = new ArrayList<>(candidates);
        if (guessed && extra == 1 && hasUnheadedRates(grid)) {
            shaped.add(new Layout(grid, 1, 0));
        }
        shaped.removeIf(layout -> layout.height() < 1 || layout.height() + extra != layout.width());
        shaped.removeIf(layout -> guessed && hasLabelsAsPayoffs(layout));
        List<Layout> fitting = shaped.stream()
                .filter(layout -> layout.textAsPayoffs(table).isEmpty())
                .toList();
        if (fitting.isEmpty()) {
            Layout shown = candidates.size() == 1 ? candidates.get(0) : Layout.likeliest(grid);
            shown.requirePayoffs();
            boolean lacksRates = extra == 1 && shown.width() == shown.height();
            throw (shaped.isEmpty() ? shown : shaped.get(0))
                    .textAsPayoffs(table)
                    .filter(text -> !lacksRates)
                    .orElseGet(() -> grid.source().error(shown + ", but " + need + "; " + likelyCause(shown, extra)));
        }
        Layout most = fitting.get(fitting.size() - 1);
        if (fitting.size() > 1
                ? isLabelled(most, extra)
                : guessed && ((extra == 0 && mayHoldGrowthRates(most)) || mayBeCutShort(most))) {
            throw most.ambiguous();
        }
        return fitting.get(0);
    }

    /** Tells whether the edges name the same strategies, round payoffs that are not all parameters. */
    private static boolean isLabelled(Layout layout, int extra) {
        List<String> columns = layout.columnLabels().stream().skip(extra).toList();
        return Names.match(layout.rowLabels(), columns, layout.height()) != null
                && layout.payoffs().anyMatch(Formula::isNumber);
    }

    /** A merged cell is saved as its text and then empty cells, which leaves a column without a heading. */
    private static void refuseMergedHeadings(Grid grid) {
        Row first = grid.rows().get(0);
        int gap = grid.top(1).indexOf("");
        if (gap > 0 && Names.isNamed(first.filled()) && Names.isProse(first.cell(gap))) {
            throw grid.error(
                    0,
                    gap,
                    "heads several columns, as a merged cell does, so the matrix cannot be told from the rest;"
                            + " state the cells of the matrix with the labels of its rows, and for Lotka-Volterra state the growth rates");
        }
    }

    /** The empty corner of such a table stands over numbers that are no labels. */
    private static boolean hasUnheadedRates(Grid grid) {
        return grid.cell(0, 0).isEmpty()
                && Names.isNamed(grid.top(1))
                && grid.left(1).stream().allMatch(Formula::isNumber)
                && !Names.mayBeLabels(grid.left(1));
    }

    /** A labelled table that has lost a row or a column would fit, if its labels passed for parameters. */
    private static boolean hasLabelsAsPayoffs(Layout layout) {
        List<String> row = layout.grid().top(1);
        List<String> column = layout.grid().left(1);
        return layout.top() != layout.left()
                && Names.isNamed(row)
                && Names.isNamed(column)
                && (row.containsAll(column) || column.containsAll(row));
    }

    private static boolean mayHoldGrowthRates(Layout layout) {
        Row first = layout.grid().rows().get(0);
        return layout.top() < layout.left() && first.cell(0).equals("1") && !first.quotesFirst();
    }

    /** A table with one edge of labels that lacks a row or a column would fit, if payoffs 0, 1 passed for labels. */
    private static boolean mayBeCutShort(Layout layout) {
        Grid grid = layout.grid();
        return layout.top() + layout.left() == 2
                && !Layout.isCorner(grid.cell(0, 0))
                && ((Formula.isNumber(layout.rowLabels().get(0)) && areLabelsFromCorner(grid.top(0)))
                        || (Formula.isNumber(layout.columnLabels().get(0)) && areLabelsFromCorner(grid.left(0))));
    }

    private static boolean areLabelsFromCorner(List<String> edge) {
        return Names.isNamed(edge) && (Names.isCounting(edge) || !Names.isCounting(edge.subList(1, edge.size())));
    }

    private static String likelyCause(Layout layout, int extra) {
        List<String> rows = layout.rowLabels();
        List<String> columns = layout.columnLabels();
        if (layout.height() == 0
                || (layout.grid().height() == 1 && Names.isNamed(layout.grid().top(0)))) {
            return "there is only a header";
        }
        if (extra == 0 && layout.width() > layout.height() && columns.stream().anyMatch(Headings::isGrowth)) {
            return "with its own growth rates, this is a Lotka-Volterra table";
        }
        if (rows.contains("")) {
            Row row = layout.grid().rows().get(layout.top() + rows.indexOf(""));
            return layout.grid().source().line(row.line()) + " has no label";
        }
        if (extra == 1
                && layout.width() == layout.height()
                && (columns.isEmpty() || !Headings.isGrowth(columns.get(0)))) {
            return "the growth rates are missing; state the growth rates";
        }
        List<String> rowsAlone = Names.without(rows, columns);
        List<String> columnsAlone = Names.without(columns.stream().skip(extra).toList(), rows);
        if (rowsAlone.size() < rows.size() && rowsAlone.size() + columnsAlone.size() > 0) {
            return (rowsAlone.size() > columnsAlone.size()
                            ? "there is no column for " + Names.show(rowsAlone)
                            : "there is no row for " + Names.show(columnsAlone))
                    + "; to read a part, state the cells";
        }
        return (extra == 0 ? "a Lotka-Volterra table has one more column, and a bimatrix game takes two files; " : "")
                + "if the labels were mistaken, " + Layout.FIX;
    }
}
