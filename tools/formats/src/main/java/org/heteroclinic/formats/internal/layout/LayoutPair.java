package org.heteroclinic.formats.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heteroclinic.formats.internal.cells.CellGrid;
import org.heteroclinic.formats.internal.cells.Names;
import org.heteroclinic.formats.internal.formula.CellFormula;

/** The layouts of the two tables of a bimatrix game, each of which helps to tell the other's labels from payoffs. */
record LayoutPair(LabelLayout first, LabelLayout second, boolean firstOnRows) {

    static LayoutPair of(Table first, Table second, boolean firstOnRows) {
        List<LabelLayout> firsts = candidates(first);
        List<LabelLayout> seconds = candidates(second);
        List<LayoutPair> fitting = new ArrayList<>();
        firsts.forEach(a -> seconds.forEach(b -> fitting.add(new LayoutPair(a, b, firstOnRows))));
        fitting.removeIf(pair -> !pair.fits());
        if (fitting.isEmpty()) {
            throw new LayoutPair(shown(firsts), shown(seconds), firstOnRows).misfit();
        }
        Optional<IllegalArgumentException> text = fitting.get(0).textAsPayoffs(first, second);
        fitting.removeIf(pair -> pair.textAsPayoffs(first, second).isPresent());
        if (fitting.isEmpty()) {
            throw text.orElseThrow();
        }
        LayoutPair fewest = fitting.get(0);
        LayoutPair most = fitting.get(fitting.size() - 1);
        if (fitting.size() == 1 || most.first.payoffs().noneMatch(CellFormula::isNumber)) {
            return fewest;
        }
        if (most.repeatsNames()) {
            return most;
        }
        throw (most.first.top() + most.first.left() > 0 ? most.first : most.second).ambiguous();
    }

    private static List<LabelLayout> candidates(Table table) {
        CellGrid grid = TableGames.matrix(table);
        TableGames.requireNoDiagonal(table, grid.source());
        return LabelLayout.candidates(grid, table);
    }

    private static LabelLayout shown(List<LabelLayout> candidates) {
        LabelLayout layout = candidates.get(0);
        layout.requirePayoffs();
        return layout;
    }

    private Optional<IllegalArgumentException> textAsPayoffs(Table a, Table b) {
        return first.textAsPayoffs(a).or(() -> second.textAsPayoffs(b));
    }

    /** Returns the axis of the second table on which a player's strategies lie. In the first it is the player, 0 or 1. */
    int axis(int player) {
        return firstOnRows ? player : 1 - player;
    }

    private boolean fits() {
        return IntStream.of(0, 1).allMatch(p -> first.size(p) > 0 && first.size(p) == second.size(axis(p)));
    }

    /** Names that both tables give to the same player are labels; 0, 1, 2 in both may still be payoffs. */
    private boolean repeatsNames() {
        return IntStream.of(0, 1)
                .allMatch(p -> Names.sameSet(first.labels(p), second.labels(axis(p)))
                        && first.labels(p).stream().noneMatch(CellFormula::isNumber));
    }

    /** Returns the place in the second table of each of a player's strategies. */
    int[] places(int player) {
        List<String> labels = first.labels(player);
        List<String> found = second.labels(axis(player));
        boolean swapped = !labels.isEmpty()
                && !found.isEmpty()
                && !Names.sameSet(labels, found)
                && Names.sameSet(labels, second.labels(axis(1 - player)))
                && Names.sameSet(found, first.labels(1 - player));
        int[] places = swapped ? null : Names.match(labels, found, first.size(player));
        if (places == null) {
            throw error(convention() + ", the strategies of player " + (player + 1) + " are " + Names.show(found)
                    + " here, but " + Names.show(labels) + " in "
                    + first.grid().source().name()
                    + "; check the convention and the labels");
        }
        return places;
    }

    List<String> names(int player) {
        return Names.better(first.labels(player), second.labels(axis(player)), places(player));
    }

    private String convention() {
        return firstOnRows ? "with the first player on the rows of both tables" : "with each player on their own rows";
    }

    private IllegalArgumentException misfit() {
        boolean transposed = new LayoutPair(first, second, !firstOnRows).fits();
        return error(second + ", but " + convention() + " the second table needs " + first.size(axis(0)) + " rows and "
                + first.size(axis(1)) + " columns, since in "
                + first.grid().source().name() + " " + first + "; "
                + (transposed
                        ? "the shapes fit the other convention"
                        : "if the labels were mistaken, "
                                + first.grid().source().askForLabels()));
    }

    private IllegalArgumentException error(String cause) {
        return second.grid().source().error(cause);
    }
}
