package org.heteroclinic.formats.internal.layout;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heteroclinic.formats.internal.cells.Sheet;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.cells.TableOption;
import org.heteroclinic.formats.internal.formula.CellFormula;

/** Judges a table in which every cell, like 3,0, may be a pair of payoffs or one number with a decimal comma. */
final class BarePairs {
    private static final Pattern PAIR = Pattern.compile("(?:0|[-−]?[1-9]\\d{0,5}),(?:0|[1-9]\\d{0,5})");

    /** Digits after a comma that reach this many times the largest before it are hardly another player's payoffs. */
    private static final int OTHER_SCALE = 3;

    private BarePairs() {}

    /** Refuses such a table or warns of it. Only one that stands alone can be a whole game of pairs. */
    static void check(Table table, LabelLayout layout, boolean alone) {
        if (table.decimalMark() == null
                && layout.payoffs().allMatch(PAIR.asMatchPredicate())
                && !layout.payoffs().allMatch("0,0"::equals)) {
            Source source = layout.source();
            String rival = "cells such as " + layout.payoff(0, 0) + " may be pairs of payoffs or single numbers; "
                    + source.ask(TableOption.DECIMAL_MARK) + ": a point for pairs, or a comma";
            table.notes().doubt(source, "the commas are read as decimal marks", rival, alone && looksLikeGame(layout));
        }
    }

    /** Programs write decimal commas between semicolons, tabs or quotes, so there the halves must be related. */
    private static boolean looksLikeGame(LabelLayout layout) {
        double[] first = halves(layout, 0);
        double[] second = halves(layout, 1);
        boolean constantSum =
                IntStream.range(0, first.length).allMatch(k -> first[k] + second[k] == first[0] + second[0]);
        Arrays.sort(first);
        Arrays.sort(second);
        int last = first.length - 1;
        boolean related = Arrays.equals(first, second) || (constantSum && first[0] < first[last]);
        boolean oneScale = first[0] >= 0 && second[last] > 0 && second[last] < OTHER_SCALE * first[last];
        char separator = layout.grid().separator();
        return related || separator == Sheet.APART || (oneScale && " &|".indexOf(separator) >= 0);
    }

    private static double[] halves(LabelLayout layout, int player) {
        return layout.payoffs()
                .mapToDouble(cell -> CellFormula.value(cell.split(",", 2)[player]))
                .toArray();
    }
}
