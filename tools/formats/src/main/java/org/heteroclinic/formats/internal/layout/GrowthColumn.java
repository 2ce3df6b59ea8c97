package org.heteroclinic.formats.internal.layout;

import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.heteroclinic.formats.internal.cells.Names;
import org.heteroclinic.formats.internal.cells.Notes;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.cells.TableOption;
import org.heteroclinic.formats.internal.formula.CellFormula;
import org.jspecify.annotations.Nullable;

/** Tells which column of a Lotka-Volterra table holds the growth rates. */
record GrowthColumn(LabelLayout layout, boolean plus, Notes notes) {
    /** Returns the first column with a heading of some kind, unless that is the name of a species; or else -1. */
    static int find(LabelLayout layout, Predicate<String> kind) {
        List<String> header = layout.columnLabels();
        return Headings.find(
                header,
                kind.and(heading ->
                        !layout.rowLabels().contains(heading) || Collections.frequency(header, heading) > 1));
    }

    static String describe(LabelLayout layout, int column) {
        String heading = layout.top() == 0 ? "" : layout.columnLabels().get(column);
        return Names.isNamed(List.of(heading))
                ? "the column " + Source.quote(heading)
                : column == 0 ? "the first column" : "the last column";
    }

    int choose(@Nullable String stated) {
        List<String> header = layout.columnLabels();
        int last = layout.width() - 1;
        if (stated != null) {
            int column = stated.equals("first") ? 0 : stated.equals("last") ? last : header.indexOf(stated);
            if (column < 0) {
                throw layout.source().error("no column of numbers is headed " + Source.quote(stated));
            }
            return column;
        }
        int headed = find(layout, Headings::isGrowth);
        if (headed >= 0) {
            return headed;
        }
        if (header.isEmpty() || Names.isCounting(header) || header.get(0).isEmpty()) {
            return unheaded();
        }
        boolean speciesFirst = layout.left() == 1
                ? Names.sameSet(header.subList(0, last), layout.rowLabels())
                : last > 1 && Names.isCounting(header.subList(0, last));
        int column = speciesFirst ? last : 0;
        String heading = header.get(column);
        if (!heading.isEmpty() && !Headings.mayBeGrowth(heading)) {
            String quoted = Source.quote(heading);
            String rival = quoted + (Headings.isCapacity(heading) ? " looks like carrying capacities, and" : "")
                    + " is no heading of growth rates; head them r, or "
                    + layout.source().ask(TableOption.GROWTH);
            String usual = "the column " + quoted + " is taken for the growth rates";
            notes.doubt(layout.source(), usual, rival, column > 0 || Headings.isNoGrowth(heading));
        }
        return column;
    }

    /** Takes the first column, though the numbers may speak for the last. */
    private int unheaded() {
        if (layout.height() > 1 && evidence(layout.width() - 1, 0) > evidence(0, 1)) {
            String rival = "the diagonal suggests that the growth rates are in the last column; "
                    + layout.source().ask(TableOption.GROWTH) + " as the first or the last column";
            notes.doubt(layout.source(), "the first column is taken", rival, isScaledBeforeLast());
        }
        return 0;
    }

    /** Diagonals are often the same throughout, and show that each species limits itself. Rates are often equal. */
    private int evidence(int rates, int matrix) {
        List<String> diagonal = IntStream.range(0, layout.height())
                .mapToObj(i -> layout.payoff(i, matrix + i))
                .toList();
        boolean limiting =
                diagonal.stream().mapToDouble(CellFormula::value).noneMatch(value -> plus ? value >= 0 : value <= 0);
        boolean equalRates = Names.isConstant(layout.grid().column(layout.left() + rates, layout.top()).stream());
        return (Names.isConstant(diagonal.stream()) ? 2 : 0) + (limiting ? 2 : 0) + (equalRates ? 1 : 0);
    }

    /**
     * Tells whether the columns but the last are a matrix that was scaled to have 1 on its diagonal. Among three or more
     * species, with fractions everywhere else, that is no chance.
     */
    private boolean isScaledBeforeLast() {
        int n = layout.height();
        return n > 2
                && IntStream.range(0, n * n).allMatch(k -> {
                    double value = Math.abs(CellFormula.value(layout.payoff(k / n, k % n)));
                    return k / n == k % n ? value == 1 : value % 1 > 0;
                });
    }
}
