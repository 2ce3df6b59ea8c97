package org.heteroclinic.formats.internal.layout;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.formats.internal.cells.Grid;
import org.heteroclinic.formats.internal.cells.Names;
import org.heteroclinic.formats.internal.cells.Row;
import org.heteroclinic.formats.internal.formula.Formula;
import org.jspecify.annotations.Nullable;

/** Finds the sums or means that a pivot table adds as a last row and column. */
final class Margins {
    private static final Pattern TOTAL = Pattern.compile("(?i)(?:grand )?totals?:?|sum:?");
    private static final Pattern MEAN = Pattern.compile("(?i)\\(?all\\)?|overall|mean|average");
    private static final Pattern DECIMALS = Pattern.compile("[.,](\\d++)$");

    /** Rounding explains no error above this part of the range of the cells. */
    private static final double ROUNDING = 0.01;

    private static final String FIX = "; delete them, or state the cells of the rest; for a strategy, " + Layout.FIX;

    private Margins() {}

    /** Refuses a grid whose last row or column is headed as a sum, or in which both are labelled and hold margins. */
    static void refuse(Grid grid) {
        Row first = grid.rows().get(0);
        Row last = grid.rows().get(grid.height() - 1);
        String cause = "looks like the heading of sums and not a strategy" + FIX;
        if (TOTAL.matcher(last.cell(0)).matches()) {
            throw grid.source().error(last, 0, cause);
        }
        if (TOTAL.matcher(first.cell(grid.width() - 1)).matches()) {
            throw grid.source().error(first, grid.width() - 1, cause);
        }
        int top = Formula.isNumber(first.cell(grid.width() - 1)) ? 0 : 1;
        int left = Formula.isNumber(last.cell(0)) ? 0 : 1;
        Layout layout = new Layout(grid, top, left);
        boolean numbered = Names.isCounting(layout.rowLabels()) || Names.isCounting(layout.columnLabels());
        String kind = top + left > 0 && !numbered && layout.height() > 2 && layout.width() > 2 ? kind(layout) : null;
        if (kind != null) {
            throw grid.source()
                    .error(
                            left == 1 ? last : first,
                            left == 1 ? 0 : grid.width() - 1,
                            "heads margins: the last row and column hold the " + kind + " of the others" + FIX);
        }
    }

    /** The values in a row or column but its last, that last one, and half a unit of its last decimal. */
    private record Strip(DoubleSummaryStatistics cells, double margin, double rounding) {
        static Strip of(int length, IntFunction<String> cell) {
            String margin = cell.apply(length - 1);
            Matcher decimals = DECIMALS.matcher(margin);
            return new Strip(
                    IntStream.range(0, length - 1)
                            .mapToObj(cell)
                            .mapToDouble(Formula::value)
                            .summaryStatistics(),
                    Formula.value(margin),
                    decimals.find() ? Math.pow(10, -decimals.group(1).length()) / 2 : 0);
        }

        boolean holds(double value, double roundings) {
            double range = cells.getMax() - cells.getMin();
            return Math.abs(margin - value)
                    <= Math.min(roundings * rounding, ROUNDING * range) + 1e-12 * (range + Math.abs(value));
        }
    }

    private static @Nullable String kind(Layout layout) {
        Supplier<Stream<Strip>> strips = () -> Stream.concat(
                IntStream.range(0, layout.height()).mapToObj(i -> Strip.of(layout.width(), j -> layout.payoff(i, j))),
                IntStream.range(0, layout.width() - 1)
                        .mapToObj(j -> Strip.of(layout.height(), i -> layout.payoff(i, j))));
        if (layout.payoffs().distinct().limit(2).count() < 2) {
            return null;
        }
        if (strips.get().allMatch(strip -> strip.holds(strip.cells.getSum(), strip.cells.getCount() + 1.0))) {
            return "sums";
        }
        // The means of groups of unequal size are weighted, and then only the label tells.
        boolean labelled = MEAN.matcher(
                        layout.grid().rows().get(layout.grid().height() - 1).cell(0))
                .matches();
        return strips.get()
                        .allMatch(strip -> labelled
                                ? strip.cells.getMin() <= strip.margin && strip.margin <= strip.cells.getMax()
                                : strip.holds(strip.cells.getAverage(), 2))
                ? "means"
                : null;
    }
}
