package org.heteroclinic.formats.internal.layout;

import java.util.List;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.formats.internal.cells.CellGrid;
import org.heteroclinic.formats.internal.cells.CellRow;
import org.heteroclinic.formats.internal.cells.Pairs;
import org.heteroclinic.formats.internal.cells.Source;

/** Makes the game of two players from a table for each, or from one table of pairs. */
public final class Bimatrix {
    private Bimatrix() {}

    public static GameFamily of(Table first, Table second, boolean firstOnRows) {
        LayoutPair pair = LayoutPair.of(first, second, firstOnRows);
        BarePairs.check(first, pair.first(), false);
        BarePairs.check(second, pair.second(), false);
        return of(pair, first.reader(pair.first()), second.reader(pair.second()));
    }

    /** The pairs themselves show which cells are labels. */
    static GameFamily ofPairs(Table table, CellGrid grid) {
        CellRow last = grid.rows().get(grid.height() - 1);
        LabelLayout first = table.labels() != null
                ? LabelLayout.candidates(grid, table).get(0)
                : new LabelLayout(
                        grid,
                        grid.rows().get(0).seconds().isEmpty() ? 1 : 0,
                        last.seconds().size() < last.width() ? 1 : 0);
        for (CellRow row : grid.rows().subList(first.top(), grid.height())) {
            if (row.width() != grid.width() || row.seconds().size() != first.width()) {
                throw grid.source()
                        .error(
                                row.line(),
                                "the row ends in " + Source.count(row.seconds().size(), "pair") + " of payoffs, but "
                                        + first + "; every cell but the labels must hold a pair");
            }
        }
        if (first.height() < 1 || first.width() < 1) {
            throw grid.source().error(first + "; pairs of payoffs must stand in the last columns of the table");
        }
        LabelLayout second = new LabelLayout(Pairs.seconds(grid), first.top(), first.left());
        Cell.Reader reader = table.reader(grid.sheet(), () -> Stream.concat(first.payoffs(), second.payoffs()));
        GameFamily family = of(new LayoutPair(first, second, true), reader, reader);
        table.notes().take(grid.source(), "a game of two players, with the row player's payoff first in each pair");
        return family;
    }

    private static GameFamily of(LayoutPair pair, Cell.Reader first, Cell.Reader second) {
        LabelLayout a = pair.first();
        LabelLayout b = pair.second();
        TableGames.requireFewStrategies(a.grid().source(), a.height() + a.width());
        a.requireDistinctLabels(List.of());
        b.requireDistinctLabels(List.of());
        List<List<String>> names = List.of(pair.names(0), pair.names(1));
        int[] rows = pair.places(pair.axis(0));
        int[] columns = pair.places(pair.axis(1));
        Program program = new Program();
        PayoffMatrix own = new PayoffMatrix(program, a.height(), a.width(), (i, j) -> a.cell(first, i, j));
        PayoffMatrix other =
                new PayoffMatrix(program, b.height(), b.width(), (i, j) -> b.cell(second, rows[i], columns[j]));
        return TableGames.named(
                program,
                pair.firstOnRows()
                        ? slots -> Game.bimatrixFirstOnRows(own.at(slots), other.at(slots))
                        : slots -> Game.bimatrixOwnRows(own.at(slots), other.at(slots)),
                names);
    }
}
