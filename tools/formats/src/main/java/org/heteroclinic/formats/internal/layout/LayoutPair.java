package org.heteroclinic.formats.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.heteroclinic.formats.internal.cells.Grid;
import org.heteroclinic.formats.internal.cells.Names;
import org.heteroclinic.formats.internal.formula.Formula;
import org.jspecify.annotations.Nullable;

/** The layouts of the two tables of a bimatrix game, each of which helps to tell the other's labels from payoffs. */
record LayoutPair(Layout first, Layout second, boolean firstOnRows) {

    static LayoutPair of(Table first, Table second, boolean firstOnRows) {
        List<Layout> firsts = candidates(first);
        List<Layout> seconds = candidates(second);
        List<LayoutPair> fitting = new ArrayList<>();
        firsts.forEach(a -> seconds.forEach(b -> fitting.add(new LayoutPair(a, b, firstOnRows))));
        fitting.removeIf(pair -> !pair.fits());
        if (fitting.isEmpty()) {
            throw new LayoutPair(shown(firsts), shown(seconds), firstOnRows).misfit();
        }
        IllegalArgumentException text = fitting.get(0).textAsPayoffs(first, second);
        fitting.removeIf(pair -> pair.textAsPayoffs(first, second) != null);
        if (text != null && fitting.isEmpty()) {
            throw text;
        }
        LayoutPair fewest = fitting.get(0);
        LayoutPair most = fitting.get(fitting.size() - 1);
        if (fitting.size() == 1 || most.first.payoffs().noneMatch(Formula::isNumber)) {
            return fewest;
        }
        if (most.repeatsNames()) {
            return most;
        }
        throw (most.first.top() + most.first.left() > 0 ? most.first : most.second).ambiguous();
    }

    private static List<Layout> candidates(Table table) {
        Grid grid = Families.matrix(table);
        Families.requireNoDiagonal(table, grid.source());
        return Layout.candidates(grid, table.labels());
    }

    private static Layout shown(List<Layout> candidates) {
        Layout layout = candidates.get(0);
        layout.requirePayoffs();
        return layout;
    }

    private @Nullable IllegalArgumentException textAsPayoffs(Table a, Table b) {
        IllegalArgumentException text = a.labels() == null ? first.textAsPayoffs() : null;
        return text == null && b.labels() == null ? second.textAsPayoffs() : text;
    }

    private boolean fits() {
        return first.height() > 0
                && first.width() > 0
                && first.height() == (firstOnRows ? second.height() : second.width())
                && first.width() == (firstOnRows ? second.width() : second.height());
    }

    /** Names that both tables give to the same player are labels; 0, 1, 2 in both may still be payoffs. */
    private boolean repeatsNames() {
        return Names.sameSet(first.rowLabels(), labelsInSecond(0))
                && Names.sameSet(first.columnLabels(), labelsInSecond(1))
                && Stream.concat(first.rowLabels().stream(), first.columnLabels().stream())
                        .noneMatch(Formula::isNumber);
    }

    /** Returns the labels that the second table has for the strategies of a player, 0 or 1. */
    List<String> labelsInSecond(int player) {
        return firstOnRows == (player == 0) ? second.rowLabels() : second.columnLabels();
    }

    String convention() {
        return firstOnRows ? "with the first player on the rows of both tables" : "with each player on their own rows";
    }

    private IllegalArgumentException misfit() {
        return second.grid()
                .source()
                .error(second + ", but " + convention() + " the second table needs "
                        + (firstOnRows ? first.height() : first.width()) + " rows and "
                        + (firstOnRows ? first.width() : first.height()) + " columns, since in "
                        + first.grid().source().name() + " " + first + "; "
                        + (new LayoutPair(first, second, !firstOnRows).fits()
                                ? "the shapes fit the other convention"
                                : "if the labels were mistaken, " + Layout.FIX));
    }
}
