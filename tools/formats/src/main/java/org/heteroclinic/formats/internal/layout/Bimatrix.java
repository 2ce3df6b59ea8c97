package org.heteroclinic.formats.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.formats.internal.cells.CellRow;
import org.heteroclinic.formats.internal.cells.Names;
import org.heteroclinic.formats.internal.cells.Pairs;
import org.heteroclinic.formats.internal.cells.Sheet;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.formula.CellFormula;

/** The game of two players, as the layouts of their payoffs in a table for each, or in one table of pairs. */
public record Bimatrix(LabelLayout first, LabelLayout second, boolean firstOnRows) {
    public static GameFamily of(Table first, Table second, boolean firstOnRows) {
        Bimatrix pair = layouts(first, second, firstOnRows);
        BarePairs.check(first, pair.first, false);
        BarePairs.check(second, pair.second, false);
        return pair.family(first.reader(pair.first), second.reader(pair.second));
    }

    /** The pairs themselves show which cells are labels. */
    static GameFamily ofPairs(Table table, Sheet grid) {
        Source source = grid.source();
        CellRow last = grid.rows().get(grid.height() - 1);
        int top = grid.rows().get(0).seconds().isEmpty() ? 1 : 0;
        LabelLayout first = table.labels() != null
                ? LabelLayout.candidates(grid, table).get(0)
                : new LabelLayout(grid, top, last.seconds().size() < last.width() ? 1 : 0);
        for (CellRow row : grid.rows().subList(first.top(), grid.height())) {
            if (row.width() != grid.width() || row.seconds().size() != first.width()) {
                String cause = "the row ends in " + Source.count(row.seconds().size(), "pair") + " of payoffs, but ";
                throw source.error(row.line(), cause + first + "; every cell but the labels must hold a pair");
            }
        }
        if (first.height() < 1 || first.width() < 1) {
            throw source.error(first + "; pairs of payoffs must stand in the last columns of the table");
        }
        LabelLayout second = new LabelLayout(Pairs.seconds(grid), first.top(), first.left());
        Cell.Reader reader = table.reader(grid, () -> Stream.concat(first.payoffs(), second.payoffs()));
        GameFamily family = new Bimatrix(first, second, true).family(reader, reader);
        table.notes().take(source, "a game of two players, with the row player's payoff first in each pair");
        return family;
    }

    private GameFamily family(Cell.Reader ofFirst, Cell.Reader ofSecond) {
        TableGames.requireFewStrategies(first.source(), first.height() + first.width());
        first.requireDistinctLabels(List.of());
        second.requireDistinctLabels(List.of());
        List<List<String>> names = List.of(names(0), names(1));
        int[] rows = places(axis(0));
        int[] columns = places(axis(1));
        Program program = new Program();
        PayoffMatrix own =
                new PayoffMatrix(program, first.height(), first.width(), (i, j) -> first.cell(ofFirst, i, j));
        PayoffMatrix other = new PayoffMatrix(
                program, rows.length, columns.length, (i, j) -> second.cell(ofSecond, rows[i], columns[j]));
        Function<double[], Game> game = firstOnRows
                ? slots -> Game.bimatrixFirstOnRows(own.at(slots), other.at(slots))
                : slots -> Game.bimatrixOwnRows(own.at(slots), other.at(slots));
        return TableGames.named(program, game, names);
    }

    /** Each table helps to tell the other's labels from payoffs. */
    private static Bimatrix layouts(Table first, Table second, boolean firstOnRows) {
        List<LabelLayout> firsts = candidates(first);
        List<LabelLayout> seconds = candidates(second);
        List<Bimatrix> fitting = new ArrayList<>();
        firsts.forEach(a -> seconds.forEach(b -> fitting.add(new Bimatrix(a, b, firstOnRows))));
        fitting.removeIf(pair -> !pair.fits());
        if (fitting.isEmpty()) {
            throw new Bimatrix(shown(firsts), shown(seconds), firstOnRows).misfit();
        }
        Optional<IllegalArgumentException> text = fitting.get(0).textAsPayoffs(first, second);
        fitting.removeIf(pair -> pair.textAsPayoffs(first, second).isPresent());
        if (fitting.isEmpty()) {
            throw text.orElseThrow();
        }
        Bimatrix fewest = fitting.get(0);
        Bimatrix most = fitting.get(fitting.size() - 1);
        if (fitting.size() == 1 || most.first.payoffs().noneMatch(CellFormula::isNumber)) {
            return fewest;
        }
        if (most.repeatsNames()) {
            return most;
        }
        throw (most.first.top() + most.first.left() > 0 ? most.first : most.second).ambiguous();
    }

    private static List<LabelLayout> candidates(Table table) {
        Sheet grid = TableGames.matrix(table);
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
    private int axis(int player) {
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
    private int[] places(int player) {
        List<String> labels = first.labels(player);
        List<String> found = second.labels(axis(player));
        boolean swapped = !labels.isEmpty()
                && !found.isEmpty()
                && !Names.sameSet(labels, found)
                && Names.sameSet(labels, second.labels(axis(1 - player)))
                && Names.sameSet(found, first.labels(1 - player));
        int[] places = swapped ? null : Names.match(labels, found, first.size(player));
        if (places == null) {
            String cause = convention() + ", the strategies of player " + (player + 1) + " are " + Names.show(found)
                    + " here, but " + Names.show(labels) + " in "
                    + first.source().name();
            throw second.source().error(cause + "; check the convention and the labels");
        }
        return places;
    }

    private List<String> names(int player) {
        return Names.better(first.labels(player), second.labels(axis(player)), places(player));
    }

    private String convention() {
        return firstOnRows ? "with the first player on the rows of both tables" : "with each player on their own rows";
    }

    private IllegalArgumentException misfit() {
        String cause = second + ", but " + convention() + " the second table needs " + first.size(axis(0))
                + " rows and " + first.size(axis(1)) + " columns, since in "
                + first.source().name() + " " + first;
        String cure = new Bimatrix(first, second, !firstOnRows).fits()
                ? "the shapes fit the other convention"
                : "if the labels were mistaken, " + first.source().askForLabels();
        return second.source().error(cause + "; " + cure);
    }
}
