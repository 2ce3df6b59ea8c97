package org.heteroclinic.formats.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heteroclinic.formats.internal.cells.CellRow;
import org.heteroclinic.formats.internal.cells.Names;
import org.heteroclinic.formats.internal.cells.Sheet;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.cells.TableOption;
import org.heteroclinic.formats.internal.formula.CellFormula;
import org.jspecify.annotations.Nullable;

/**
 * A square matrix, perhaps beside the growth rates and capacities of a Lotka-Volterra system.
 *
 * @param columns the column of payoffs that belongs to each row's strategy
 * @param diagonal what stands for the cells of an empty diagonal
 */
@SuppressWarnings("ArrayRecordComponent")
record Square(
        LabelLayout layout,
        Cell.Reader reader,
        int[] columns,
        @Nullable String diagonal) {
    /** Matches the columns of a layout, but for some extra ones, to its rows by their labels. */
    static Square matched(Table table, LabelLayout layout, List<Integer> extra) {
        Source source = layout.source();
        TableGames.requireFewStrategies(source, layout.height());
        layout.requireDistinctLabels(extra);
        int[] own = IntStream.range(0, layout.width())
                .filter(j -> !extra.contains(j))
                .toArray();
        List<String> header = Names.picked(layout.columnLabels(), own);
        int[] places = Names.match(layout.rowLabels(), header, layout.height());
        if (places == null) {
            String cause = Names.difference("the columns have", header, "the rows have", layout.rowLabels())
                    + "; give both the same labels, or if these are payoffs, fill every cell and ";
            throw source.error(layout.grid().rows().get(0).line(), cause + source.askForLabels());
        }
        int[] columns = Arrays.stream(places).map(place -> own[place]).toArray();
        return new Square(layout, table.reader(layout), columns, table.diagonal());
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
            throw cell.error("and the rest of the diagonal hold no payoff; "
                    + reader.source().ask(TableOption.DIAGONAL) + ", such as 0 for a draw");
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
    static LabelLayout of(Sheet grid, Table table, int extra, String need) {
        refuseMergedHeadings(grid);
        boolean guessed = table.knownLabels() == null;
        List<LabelLayout> candidates = LabelLayout.candidates(grid, table);
        List<LabelLayout> shaped = new ArrayList<>(candidates);
        if (guessed && extra == 1 && hasUnheadedRates(grid)) {
            shaped.add(new LabelLayout(grid, 1, 0));
        }
        shaped.removeIf(layout -> layout.height() < 1 || layout.height() + extra != layout.width());
        shaped.removeIf(layout -> guessed && hasLabelsAsPayoffs(layout));
        List<LabelLayout> fitting = shaped.stream()
                .filter(layout -> layout.textAsPayoffs(table).isEmpty())
                .toList();
        if (fitting.isEmpty()) {
            LabelLayout shown = candidates.size() == 1 ? candidates.get(0) : LabelLayout.likeliest(grid);
            shown.requirePayoffs();
            boolean lacksRates = extra == 1 && shown.width() == shown.height();
            throw (shaped.isEmpty() ? shown : shaped.get(0))
                    .textAsPayoffs(table)
                    .filter(text -> !lacksRates)
                    .orElseGet(() -> grid.source().error(shown + ", but " + need + "; " + likelyCause(shown, extra)));
        }
        LabelLayout most = fitting.get(fitting.size() - 1);
        if (fitting.size() > 1
                ? isLabelled(most, extra)
                : guessed && ((extra == 0 && mayHoldGrowthRates(most)) || mayBeCutShort(most))) {
            throw most.ambiguous();
        }
        return fitting.get(0);
    }

    /** Tells whether some layout makes a grid a square of payoffs. */
    static boolean fits(Sheet grid, Table table) {
        return LabelLayout.allowed(grid, table).stream()
                .anyMatch(layout -> layout.height() == layout.width()
                        && layout.textAsPayoffs(table).isEmpty()
                        && layout.payoffs().allMatch(cell -> CellFormula.isValid(cell) || Cell.isGap(cell)));
    }

    /** Tells whether the edges name the same strategies, round payoffs that are not all parameters. */
    private static boolean isLabelled(LabelLayout layout, int extra) {
        List<String> columns = layout.columnLabels().stream().skip(extra).toList();
        return Names.match(layout.rowLabels(), columns, layout.height()) != null
                && layout.payoffs().anyMatch(CellFormula::isNumber);
    }

    /** A merged cell is saved as its text and then empty cells, which leaves a column without a heading. */
    private static void refuseMergedHeadings(Sheet grid) {
        CellRow first = grid.rows().get(0);
        int gap = grid.top(1).indexOf("");
        if (gap > 0 && Names.isNamed(first.filled()) && Names.isProse(first.cell(gap))) {
            String cause = "heads several columns, as a merged cell does, so the matrix cannot be told from the rest; ";
            String cure = grid.source().ask(TableOption.CELLS)
                    + " of the matrix with the labels of its rows, and for Lotka-Volterra ";
            throw grid.error(0, gap, cause + cure + grid.source().ask(TableOption.GROWTH));
        }
    }

    /** The empty corner of such a table stands over numbers that are no labels. */
    private static boolean hasUnheadedRates(Sheet grid) {
        return grid.cell(0, 0).isEmpty()
                && Names.isNamed(grid.top(1))
                && grid.left(1).stream().allMatch(CellFormula::isNumber)
                && !Names.mayBeLabels(grid.left(1));
    }

    /** A labelled table that has lost a row or a column would fit, if its labels passed for parameters. */
    private static boolean hasLabelsAsPayoffs(LabelLayout layout) {
        List<String> row = layout.grid().top(1);
        List<String> column = layout.grid().left(1);
        return layout.top() != layout.left()
                && Names.isNamed(row)
                && Names.isNamed(column)
                && (row.containsAll(column) || column.containsAll(row));
    }

    private static boolean mayHoldGrowthRates(LabelLayout layout) {
        CellRow first = layout.grid().rows().get(0);
        return layout.top() < layout.left() && first.cell(0).equals("1") && !first.quotesFirst();
    }

    /** A table with one edge of labels that lacks a row or a column would fit, if payoffs 0, 1 passed for labels. */
    private static boolean mayBeCutShort(LabelLayout layout) {
        Sheet grid = layout.grid();
        return layout.top() + layout.left() == 2
                && !LabelLayout.isCorner(grid.cell(0, 0))
                && ((CellFormula.isNumber(layout.rowLabels().get(0)) && areLabelsFromCorner(grid.top(0)))
                        || (CellFormula.isNumber(layout.columnLabels().get(0)) && areLabelsFromCorner(grid.left(0))));
    }

    private static boolean areLabelsFromCorner(List<String> edge) {
        return Names.isNamed(edge) && (Names.isCounting(edge) || !Names.isCounting(edge.subList(1, edge.size())));
    }

    private static String likelyCause(LabelLayout layout, int extra) {
        Source source = layout.source();
        List<String> rows = layout.rowLabels();
        List<String> columns = layout.columnLabels();
        if (layout.height() == 0
                || (layout.grid().height() == 1 && Names.isNamed(layout.grid().top(0)))) {
            return "there is only a header";
        }
        if (extra == 0 && layout.width() > layout.height() && columns.stream().anyMatch(Headings::isGrowth)) {
            return "with its own growth rates, this is a Lotka-Volterra table, so "
                    + source.ask(TableOption.LOTKA_VOLTERRA) + " or " + source.ask(TableOption.GLV);
        }
        if (rows.contains("")) {
            CellRow row = layout.grid().rows().get(layout.top() + rows.indexOf(""));
            return source.line(row.line()) + " has no label";
        }
        if (extra == 1
                && layout.width() == layout.height()
                && (columns.isEmpty() || !Headings.isGrowth(columns.get(0)))) {
            return "the growth rates are missing; " + source.ask(TableOption.GROWTH);
        }
        List<String> rowsAlone = Names.without(rows, columns);
        List<String> columnsAlone = Names.without(columns.stream().skip(extra).toList(), rows);
        if (rowsAlone.size() < rows.size() && rowsAlone.size() + columnsAlone.size() > 0) {
            return (rowsAlone.size() > columnsAlone.size()
                            ? "there is no column for " + Names.show(rowsAlone)
                            : "there is no row for " + Names.show(columnsAlone))
                    + "; to read a part, " + source.ask(TableOption.CELLS);
        }
        return (extra == 0 ? "a Lotka-Volterra table has one more column, and a bimatrix game takes two files; " : "")
                + "if the labels were mistaken, " + source.askForLabels();
    }
}
