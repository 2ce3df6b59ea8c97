package org.heteroclinic.formats.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.heteroclinic.formats.table.PayoffTable.Labels;
import org.jspecify.annotations.Nullable;

/**
 * One way to divide a grid into labels and payoffs.
 *
 * @param top 1 if the first row holds labels, else 0
 * @param left 1 if the first column holds labels, else 0
 */
record Layout(Grid grid, int top, int left) {
    static final String FIX = "state the labels: none, rows, columns or both";

    private static final Pattern CORNER =
            Pattern.compile("(?i)strateg\\p{L}*|species|names?|labels?|index|id|rows?|payoffs?|players?|actions?");
    private static final Pattern CAPITALISED = Pattern.compile("\\p{Lu}\\p{Ll}{2}.*");

    /** Returns the layouts that the cells allow, whatever the shape, with fewer labels first. */
    static List<Layout> candidates(Grid grid, @Nullable Labels stated) {
        if (stated != null) {
            return List.of(new Layout(
                    grid,
                    stated == Labels.COLUMNS || stated == Labels.BOTH ? 1 : 0,
                    stated == Labels.ROWS || stated == Labels.BOTH ? 1 : 0));
        }
        String corner = grid.rows().get(0).cell(0);
        Layout both = new Layout(grid, 1, 1);
        if (corner.isEmpty() || (CORNER.matcher(corner).matches() && both.hasCornerOnly())) {
            return List.of(both);
        }
        List<Layout> all = Stream.of(new Layout(grid, 0, 0), new Layout(grid, 1, 0), new Layout(grid, 0, 1), both)
                .filter(Layout::isPlausible)
                .toList();
        return all.isEmpty() ? List.of(likeliest(grid)) : all;
    }

    /** Tells whether both edges can be labels, so that the corner is the heading of neither. */
    private boolean hasCornerOnly() {
        return height() > 0
                && width() > 0
                && Stream.concat(rowLabels().stream(), columnLabels().stream())
                        .allMatch(label -> !Formula.isNumber(label) || label.matches("\\d+"))
                && (Names.mayBeLabels(columnLabels())
                        || !Formula.isNumber(columnLabels().get(0)));
    }

    /** Returns the layout by which to report what is wrong with a grid. */
    static Layout likeliest(Grid grid) {
        boolean corner = grid.rows().get(0).cell(0).isEmpty();
        return new Layout(grid, corner || isNamed(grid.top(1)) ? 1 : 0, corner || isNamed(grid.left(1)) ? 1 : 0);
    }

    private static boolean isNamed(List<String> cells) {
        return !cells.isEmpty()
                && cells.stream().noneMatch(Formula::isNumber)
                && cells.stream().allMatch(cell -> Names.mayBeLabels(List.of(cell)));
    }

    private boolean isPlausible() {
        if (height() < 1 + top || width() < 1 + left) {
            return false;
        }
        if (top + left == 2 && Formula.isNumber(grid.rows().get(0).cell(0))) {
            return false;
        }
        List<String> row = grid.top(left);
        List<String> column = grid.left(top);
        return (top == 1 ? areLabels(row) : areNotLabels(row))
                && (left == 1 ? areLabels(column) : areNotLabels(column));
    }

    private boolean areLabels(List<String> cells) {
        if (!Names.mayBeLabels(cells)) {
            return false;
        }
        Set<String> names = new HashSet<>(cells);
        return !cells.stream().allMatch(Formula::isValid)
                || Formula.isNumber(cells.get(0))
                || payoffs()
                        .filter(cell -> cell.chars().anyMatch(c -> Character.isLetter(c) && c != 'e' && c != 'E'))
                        .limit(Program.MAX_PARAMETERS)
                        .map(Formula::parameters)
                        .filter(Objects::nonNull)
                        .flatMap(List::stream)
                        .noneMatch(names::contains);
    }

    private static boolean areNotLabels(List<String> cells) {
        return cells.size() < 2
                || !Names.mayBeLabels(cells)
                || (cells.stream().allMatch(Formula::isValid)
                        && !Names.isAutomatic(cells)
                        && !cells.stream().allMatch(CAPITALISED.asMatchPredicate()));
    }

    /** Returns the layout of a table with as many rows of payoffs as columns, not counting the extra columns. */
    static Layout square(Grid grid, @Nullable Labels stated, int extra) {
        List<Layout> candidates = candidates(grid, stated);
        List<Layout> fitting = new ArrayList<>(candidates);
        fitting.removeIf(layout -> layout.height() + extra != layout.width() || layout.height() < 1);
        if (stated == null) {
            fitting.removeIf(Layout::hasLabelsAsPayoffs);
        }
        if (fitting.isEmpty()) {
            Layout shown = candidates.size() == 1 ? candidates.get(0) : likeliest(grid);
            new Matrix(shown, Numerals.LENIENT, new Program());
            throw grid.source()
                    .error(shown + ", but "
                            + (extra == 0
                                    ? "a game of one population needs a square table (a Lotka-Volterra table has one"
                                            + " more column, and a bimatrix game takes two tables)"
                                    : "a Lotka-Volterra table has a column of growth rates and then a square matrix")
                            + "; if the labels were mistaken, " + FIX);
        }
        Layout fewest = fitting.get(0);
        if (fitting.size() > 1) {
            Layout both = fitting.get(1);
            List<String> columns = both.columnLabels();
            if (Names.match(both.rowLabels(), columns.subList(extra, columns.size()), both.height()) != null
                    && both.payoffs().anyMatch(Formula::isNumber)) {
                throw both.ambiguous();
            }
        } else if (stated == null && extra == 0 && fewest.top < fewest.left && fewest.mayHoldGrowthRates()) {
            throw fewest.ambiguous();
        }
        return fewest;
    }

    /** A labelled table that has lost a row or a column would fit, if its labels passed for parameters. */
    private boolean hasLabelsAsPayoffs() {
        List<String> row = grid.top(1);
        List<String> column = grid.left(1);
        return top != left && isNamed(row) && isNamed(column) && (row.containsAll(column) || column.containsAll(row));
    }

    private boolean mayHoldGrowthRates() {
        Row first = grid.rows().get(0);
        return first.cell(0).equals("1") && !first.quotesFirst();
    }

    IllegalArgumentException ambiguous() {
        String edges = top + left == 2 ? "row and column" : top == 1 ? "row" : "column";
        return grid.source()
                .error(
                        grid.rows().get(0),
                        0,
                        "begins a first " + edges + ", " + Names.show(top == 1 ? grid.top(0) : grid.left(0))
                                + ", that may hold labels or payoffs; " + FIX);
    }

    int height() {
        return grid.height() - top;
    }

    int width() {
        return grid.width() - left;
    }

    Stream<String> payoffs() {
        return grid.rows().stream()
                .skip(top)
                .flatMap(row -> row.cells().stream().skip(left));
    }

    List<String> rowLabels() {
        return left == 0 ? List.of() : grid.left(top);
    }

    List<String> columnLabels() {
        return top == 0 ? List.of() : grid.top(left);
    }

    /** Checks that labels can name strategies, except those over the first columns. */
    void requireDistinctLabels(int skippedColumns) {
        Set<String> seen = new HashSet<>();
        for (int j = left + skippedColumns; top == 1 && j < grid.width(); j++) {
            requireNew(seen, grid.rows().get(0), j);
        }
        seen.clear();
        for (int i = top; left == 1 && i < grid.height(); i++) {
            requireNew(seen, grid.rows().get(i), 0);
        }
    }

    private void requireNew(Set<String> seen, Row row, int column) {
        String label = row.cell(column);
        if (label.isBlank() || !seen.add(label)) {
            throw grid.source().error(row, column, label.isBlank() ? "is an empty label" : "is a label used twice");
        }
    }

    @Override
    public String toString() {
        String labels = top + left == 2
                ? "labels on both"
                : top == 1 ? "labels on the columns" : left == 1 ? "labels on the rows" : "no labels";
        return grid.lines() + " hold " + height() + " rows and " + width() + " columns of payoffs, with " + labels;
    }
}
