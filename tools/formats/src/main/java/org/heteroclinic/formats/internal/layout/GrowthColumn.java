package org.heteroclinic.formats.internal.layout;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.heteroclinic.formats.internal.cells.Names;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.formula.Formula;
import org.jspecify.annotations.Nullable;

/** Tells which column of a Lotka-Volterra table holds the growth rates. */
record GrowthColumn(Layout layout, boolean plus, Notes notes) {
    private static final String FIX = "state the growth rates as the first or the last column";

    /** How much more the last column must look like growth rates than the first, for the table to be refused. */
    private static final int CLEARLY = 2;

    /** Returns the first column with a heading of some kind, unless that is the name of a species; or else -1. */
    static int find(Layout layout, Predicate<String> kind) {
        List<String> header = layout.columnLabels();
        return IntStream.range(0, header.size())
                .filter(j -> kind.test(header.get(j)))
                .filter(j -> !layout.rowLabels().contains(header.get(j)) || header.lastIndexOf(header.get(j)) > j)
                .findFirst()
                .orElse(-1);
    }

    static String describe(Layout layout, int column) {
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
                throw layout.grid().source().error("no column of numbers is headed " + Source.quote(stated));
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
        boolean known = header.get(column).isEmpty() || Headings.mayBeGrowth(header.get(column));
        if (!known && column == 0 && !Headings.isNoGrowth(header.get(0))) {
            notes.warn(
                    layout.grid().source(),
                    "the column " + Source.quote(header.get(0))
                            + " is taken for the growth rates, because it is the first; if it holds something else, state the growth rates");
        } else if (!known) {
            throw layout.grid()
                    .source()
                    .error(
                            layout.grid().rows().get(0),
                            layout.left() + column,
                            (Headings.isCapacity(header.get(column)) ? "looks like carrying capacities, and" : "")
                                    .concat(" is no heading of growth rates; head them r, or state the growth rates")
                                    .strip());
        }
        return column;
    }

    /** Takes the first column, unless the numbers speak for the last. */
    private int unheaded() {
        int doubt = evidence(layout.width() - 1, 0) - evidence(0, 1);
        String cause =
                "the diagonal suggests that the growth rates are in the last column and not in the first; " + FIX;
        if (doubt >= CLEARLY && layout.height() > 2) {
            throw layout.grid().source().error(cause);
        }
        if (doubt > 0 && layout.height() > 1) {
            notes.warn(layout.grid().source(), cause);
        }
        return 0;
    }

    /** Diagonals are often the same throughout, and show that each species limits itself. Rates are often equal. */
    private int evidence(int rates, int matrix) {
        List<String> diagonal = IntStream.range(0, layout.height())
                .mapToObj(i -> layout.payoff(i, matrix + i))
                .toList();
        boolean limiting =
                diagonal.stream().mapToDouble(Formula::value).noneMatch(value -> plus ? value >= 0 : value <= 0);
        boolean equalRates = IntStream.range(0, layout.height())
                        .mapToObj(i -> layout.payoff(i, rates))
                        .distinct()
                        .count()
                == 1;
        return (Set.copyOf(diagonal).size() == 1 ? CLEARLY : 0) + (limiting ? CLEARLY : 0) + (equalRates ? 1 : 0);
    }
}
