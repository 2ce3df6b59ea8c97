package org.heteroclinic.formats.internal.layout;

import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heteroclinic.formats.internal.cells.Grid;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.formula.Numerals;
import org.heteroclinic.formats.table.PayoffTable.Labels;
import org.jspecify.annotations.Nullable;

/** The text of a table, with what its owner has stated about it. */
public record Table(
        Source source,
        String text,
        @Nullable Labels labels,
        @Nullable Character decimalMark) {
    private static final Pattern PAIR = Pattern.compile("(?:0|[1-9]\\d?),(?:0|[1-9]\\d?)");

    Grid grid() {
        return Grid.of(text, decimalMark != null && decimalMark == ',', source);
    }

    Numerals numerals(Layout layout) {
        if (decimalMark != null) {
            return Numerals.stated(decimalMark);
        }
        refusePairs(layout);
        return Numerals.detect(layout.payoffs(), layout.grid().separator() == ';');
    }

    /**
     * Books print both players' payoffs in one cell, as 3,0. A table of nothing else may mean that, if it is typeset or
     * if it is a symmetric game when so read.
     */
    private static void refusePairs(Layout layout) {
        if (!layout.payoffs().allMatch(PAIR.asMatchPredicate())
                || layout.payoffs().allMatch("0,0"::equals)) {
            return;
        }
        int n = layout.height();
        boolean symmetric = n == layout.width()
                && IntStream.range(0, n * n)
                        .allMatch(k -> layout.payoff(k / n, k % n)
                                .endsWith("," + layout.payoff(k % n, k / n).split(",", 2)[0]));
        if (symmetric || "&|".indexOf(layout.grid().separator()) >= 0) {
            throw layout.grid()
                    .source()
                    .error(
                            layout.grid().rows().get(layout.top()),
                            layout.left(),
                            "and the other cells may be pairs of payoffs or have decimal commas; give each player's payoffs in a table of their own, or state the decimal mark");
        }
    }
}
