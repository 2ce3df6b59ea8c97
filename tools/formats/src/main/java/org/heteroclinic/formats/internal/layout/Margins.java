package org.heteroclinic.formats.internal.layout;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.formats.internal.cells.Names;
import org.heteroclinic.formats.internal.cells.Notes;
import org.heteroclinic.formats.internal.cells.Sheet;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.cells.TableOption;
import org.heteroclinic.formats.internal.formula.CellFormula;

/** Finds the sums or means that a pivot table adds as a row and a column, before or after the others. */
final class Margins {
    private static final Pattern TOTAL = Pattern.compile("(?i)(?:grand )?totals?:?|sum:?");
    private static final Pattern MEAN = Pattern.compile("(?i)\\(?all\\)?|overall|mean|average");
    private static final Pattern DECIMALS = Pattern.compile("[.,](\\d++)$");

    /** Rounding explains no error above this part of the range of the cells. */
    private static final double ROUNDING = 0.01;

    private Margins() {}

    /** Refuses a grid whose last row or column is headed as a sum, or that is labelled and holds margins. */
    static void check(Sheet grid, Notes notes) {
        String below = grid.cell(grid.height() - 1, 0);
        String beside = grid.cell(0, grid.width() - 1);
        for (String label : new String[] {below, beside}) {
            if (TOTAL.matcher(label).matches()) {
                String cause = Source.quote(label) + " looks like the heading of sums and not a strategy";
                throw grid.source().error(cause + cure(grid.source()));
            }
        }
        LabelLayout layout =
                new LabelLayout(grid, CellFormula.isNumber(beside) ? 0 : 1, CellFormula.isNumber(below) ? 0 : 1);
        if (layout.top() + layout.left() > 0
                && Math.min(layout.height(), layout.width()) > 2
                && !Names.isCounting(layout.rowLabels())
                && !Names.isCounting(layout.columnLabels())
                && !Names.isConstant(layout.payoffs())) {
            check(layout, layout.height() - 1, layout.width() - 1, notes);
            check(layout, 0, 0, notes);
        }
    }

    private static String cure(Source source) {
        return "; delete them, or " + source.ask(TableOption.CELLS) + " of the rest; for a strategy, "
                + source.askForLabels();
    }

    private static void check(LabelLayout layout, int row, int column, Notes notes) {
        Supplier<Stream<Strip>> strips = () -> Stream.concat(
                IntStream.range(0, layout.height())
                        .mapToObj(i -> Strip.of(layout.width(), column, j -> layout.payoff(i, j))),
                IntStream.range(0, layout.width())
                        .mapToObj(j -> Strip.of(layout.height(), row, i -> layout.payoff(i, j))));
        String label = layout.left() == 1
                ? layout.rowLabels().get(row)
                : layout.columnLabels().get(column);
        boolean sums = strips.get().allMatch(Strip::hasSum);
        // The means of groups of unequal size are weighted, and then only the label tells.
        if (sums || strips.get().allMatch(MEAN.matcher(label).matches() ? Strip::isBounded : Strip::hasMean)) {
            String rival = Source.quote(label) + " seems to head margins: the " + (row == 0 ? "first" : "last")
                    + " row and column hold the " + (sums ? "sums" : "means") + " of the others"
                    + cure(layout.source());
            boolean plausible = sums || strips.get().allMatch(strip -> strip.hasMean() || strip.isBetween());
            notes.doubt(layout.source(), "every row is read as a strategy", rival, plausible);
        }
    }

    /** The values in a row or column but its margin, that margin, and half a unit of its last decimal. */
    private record Strip(DoubleSummaryStatistics cells, double margin, double rounding) {
        static Strip of(int length, int place, IntFunction<String> cell) {
            Matcher decimals = DECIMALS.matcher(cell.apply(place));
            return new Strip(
                    IntStream.range(0, length)
                            .filter(k -> k != place)
                            .mapToDouble(k -> CellFormula.value(cell.apply(k)))
                            .summaryStatistics(),
                    CellFormula.value(cell.apply(place)),
                    decimals.find() ? Math.pow(10, -decimals.group(1).length()) / 2 : 0);
        }

        boolean hasSum() {
            return holds(cells.getSum(), cells.getCount() + 1.0);
        }

        boolean hasMean() {
            return holds(cells.getAverage(), 2);
        }

        boolean isBounded() {
            return cells.getMin() <= margin && margin <= cells.getMax();
        }

        boolean isBetween() {
            return cells.getMin() < margin && margin < cells.getMax();
        }

        private boolean holds(double value, double roundings) {
            double range = cells.getMax() - cells.getMin();
            return Math.abs(margin - value)
                    <= Math.min(roundings * rounding, ROUNDING * range) + 1e-12 * (range + Math.abs(value));
        }
    }
}
