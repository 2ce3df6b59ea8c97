package org.heteroclinic.formats.internal.layout;

import java.util.ArrayList;
import java.util.List;
import org.heteroclinic.formats.internal.cells.Grid;
import org.heteroclinic.formats.internal.cells.Names;
import org.heteroclinic.formats.internal.cells.Row;
import org.heteroclinic.formats.internal.formula.Formula;
import org.heteroclinic.formats.table.PayoffTable.Labels;
import org.jspecify.annotations.Nullable;

/** Chooses the layout of a table that must be square, apart from the growth rates of a Lotka-Volterra system. */
final class Square {
    private Square() {}

    /** Returns the layout with as many rows of payoffs as columns, not counting 0 or 1 extra columns. */
    static Layout of(Grid grid, @Nullable Labels stated, int extra) {
        List<Layout> candidates = Layout.candidates(grid, stated);
        List<Layout> fitting = new ArrayList<>(candidates);
        if (stated == null && extra == 1 && hasUnheadedRates(grid)) {
            fitting.add(new Layout(grid, 1, 0));
        }
        fitting.removeIf(layout -> layout.height() + extra != layout.width() || layout.height() < 1);
        IllegalArgumentException text = null;
        if (stated == null) {
            fitting.removeIf(Square::hasLabelsAsPayoffs);
            text = fitting.isEmpty() ? null : fitting.get(0).textAsPayoffs();
            fitting.removeIf(layout -> layout.textAsPayoffs() != null);
        }
        if (fitting.isEmpty()) {
            Layout shown = candidates.size() == 1 ? candidates.get(0) : Layout.likeliest(grid);
            shown.requirePayoffs();
            text = text == null && stated == null ? shown.textAsPayoffs() : text;
            throw text != null ? text : misfit(shown, extra);
        }
        Layout fewest = fitting.get(0);
        if (fitting.size() > 1) {
            Layout both = fitting.get(1);
            List<String> columns = both.columnLabels();
            if (Names.match(both.rowLabels(), columns.subList(extra, columns.size()), both.height()) != null
                    && both.payoffs().anyMatch(Formula::isNumber)) {
                throw both.ambiguous();
            }
        } else if (stated == null && ((extra == 0 && mayHoldGrowthRates(fewest)) || mayBeCutShort(fewest))) {
            throw fewest.ambiguous();
        }
        return fewest;
    }

    /** The empty corner of such a table stands over numbers that are no labels. */
    private static boolean hasUnheadedRates(Grid grid) {
        return grid.rows().get(0).cell(0).isEmpty()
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
                && !Layout.isCorner(grid.rows().get(0).cell(0))
                && ((Formula.isNumber(layout.rowLabels().get(0)) && areLabelsFromCorner(grid.top(0)))
                        || (Formula.isNumber(layout.columnLabels().get(0)) && areLabelsFromCorner(grid.left(0))));
    }

    private static boolean areLabelsFromCorner(List<String> edge) {
        return Names.isNamed(edge) && (Names.isCounting(edge) || !Names.isCounting(edge.subList(1, edge.size())));
    }

    private static IllegalArgumentException misfit(Layout layout, int extra) {
        String need = extra == 0
                ? "a game of one population needs a square table"
                : "a Lotka-Volterra table has a column of growth rates and then a square matrix";
        return layout.grid().source().error(layout + ", but " + need + "; " + likelyCause(layout, extra));
    }

    private static String likelyCause(Layout layout, int extra) {
        List<String> rows = layout.rowLabels();
        List<String> columns = layout.columnLabels();
        if (layout.height() == 0
                || (layout.grid().height() == 1 && Names.isNamed(layout.grid().top(0)))) {
            return "there is only a header";
        }
        if (extra == 0
                && layout.width() == layout.height() + 1
                && !columns.isEmpty()
                && Families.headsRates(columns.get(0))) {
            return "with its growth rates, this is a Lotka-Volterra table";
        }
        if (rows.contains("")) {
            return "line "
                    + layout.grid().rows().get(layout.top() + rows.indexOf("")).line() + " has no label";
        }
        if (extra == 1 && layout.width() == layout.height() && Names.sameSet(rows, columns)) {
            return "the growth rates are missing";
        }
        List<String> rowsAlone = Names.without(rows, columns);
        List<String> columnsAlone = Names.without(columns.stream().skip(extra).toList(), rows);
        if (rowsAlone.size() < rows.size() && rowsAlone.size() + columnsAlone.size() > 0) {
            return rowsAlone.size() > columnsAlone.size()
                    ? "there is no column for " + Names.show(rowsAlone)
                    : "there is no row for " + Names.show(columnsAlone);
        }
        return (extra == 0 ? "a Lotka-Volterra table has one more column, and a bimatrix game takes two files; " : "")
                + "if the labels were mistaken, " + Layout.FIX;
    }
}
