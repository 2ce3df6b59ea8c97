package org.heteroclinic.formats.internal.layout;

import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heteroclinic.formats.internal.formula.Formula;

/** Judges a table in which every cell, like 3,0, may be a pair of payoffs or one number with a decimal comma. */
final class BarePairs {
    private static final Pattern PAIR = Pattern.compile("(?:0|[-−]?[1-9]\\d{0,5}),(?:0|[1-9]\\d{0,5})");

    /** A table of nothing but these has a fixed number of decimals, rather than one player who always earns more. */
    private static final Pattern FIXED_DECIMALS = Pattern.compile("0,0|[-−]?\\d,\\d\\d++");

    private static final String FIX = "state the decimal mark: a point for pairs, or a comma";

    private BarePairs() {}

    /** Refuses such a table, or only warns if it has a mark of decimals and none of a game for two. */
    static void check(Layout layout, Notes notes) {
        if (!layout.payoffs().allMatch(PAIR.asMatchPredicate())
                || layout.payoffs().allMatch("0,0"::equals)) {
            return;
        }
        if (!areLikelierNumbers(layout)) {
            throw layout.grid()
                    .source()
                    .error(
                            layout.grid().rows().get(layout.top()),
                            layout.left(),
                            "and the other cells may be pairs of payoffs or have decimal commas; " + FIX);
        }
        notes.warn(
                layout.grid().source(),
                "the commas are read as decimal marks, but the cells may be pairs of payoffs; " + FIX);
    }

    private static boolean areLikelierNumbers(Layout layout) {
        char separator = layout.grid().sheet().separator();
        return layout.payoffs().allMatch(FIXED_DECIMALS.asMatchPredicate())
                || ((separator == ';' || layout.payoffs().anyMatch(cell -> half(cell, 0) < 0))
                        && "&|".indexOf(separator) < 0
                        && !isSymmetric(layout)
                        && !isConstantSum(layout));
    }

    private static double half(String cell, int player) {
        return Formula.value(cell.split(",", 2)[player]);
    }

    private static boolean isSymmetric(Layout layout) {
        int n = layout.height();
        return n == layout.width()
                && layout.payoffs().count() == (long) n * n
                && IntStream.range(0, n * n)
                        .allMatch(k -> half(layout.payoff(k / n, k % n), 1) == half(layout.payoff(k % n, k / n), 0));
    }

    private static boolean isConstantSum(Layout layout) {
        return layout.payoffs()
                        .map(cell -> half(cell, 0) + half(cell, 1))
                        .distinct()
                        .count()
                == 1;
    }
}
