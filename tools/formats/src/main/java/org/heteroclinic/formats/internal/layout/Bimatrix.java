package org.heteroclinic.formats.internal.layout;

import java.util.List;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.internal.payoffs.Program;
import org.heteroclinic.formats.internal.cells.Grid;
import org.heteroclinic.formats.internal.cells.Names;
import org.heteroclinic.formats.internal.cells.Pairs;
import org.heteroclinic.formats.internal.cells.Row;
import org.heteroclinic.formats.internal.cells.Source;

/** Makes the game of two players from a table for each, or from one table of pairs. */
public final class Bimatrix {
    private Bimatrix() {}

    public static GameFamily of(Table first, Table second, boolean firstOnRows) {
        LayoutPair pair = LayoutPair.of(first, second, firstOnRows);
        return of(pair, first.reader(pair.first()), second.reader(pair.second()));
    }

    /** The pairs themselves show which cells are labels. */
    static GameFamily ofPairs(Table table, Grid grid) {
        Row last = grid.rows().get(grid.height() - 1);
        Layout first = table.hasStatedLabels()
                ? Layout.candidates(grid, table.labels()).get(0)
                : new Layout(
                        grid,
                        grid.rows().get(0).seconds().isEmpty() ? 1 : 0,
                        last.seconds().size() < last.width() ? 1 : 0);
        for (Row row : grid.rows().subList(first.top(), grid.height())) {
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
        Layout second = new Layout(Pairs.seconds(grid), first.top(), first.left());
        Cell.Reader reader = table.reader(grid.sheet(), () -> Stream.concat(first.payoffs(), second.payoffs()));
        GameFamily family = of(new LayoutPair(first, second, true), reader, reader);
        table.notes().take(grid.source(), "a game of two players, with the row player's payoff first in each pair");
        return family;
    }

    private static GameFamily of(LayoutPair pair, Cell.Reader first, Cell.Reader second) {
        Layout a = pair.first();
        Layout b = pair.second();
        boolean firstOnRows = pair.firstOnRows();
        Families.requireFewStrategies(a.grid().source(), a.height() + a.width());
        a.requireDistinctLabels(List.of());
        b.requireDistinctLabels(List.of());
        int[] x = placesInSecond(pair, 0, a.rowLabels(), a.height());
        int[] y = placesInSecond(pair, 1, a.columnLabels(), a.width());
        int[] rows = firstOnRows ? x : y;
        int[] columns = firstOnRows ? y : x;
        Program program = new Program();
        Matrix own = new Matrix(program, a.height(), a.width(), (i, j) -> a.cell(first, i, j));
        Matrix other = new Matrix(program, b.height(), b.width(), (i, j) -> b.cell(second, rows[i], columns[j]));
        return Families.named(
                program,
                firstOnRows
                        ? slots -> Game.bimatrixFirstOnRows(own.at(slots), other.at(slots))
                        : slots -> Game.bimatrixOwnRows(own.at(slots), other.at(slots)),
                List.of(
                        Names.better(a.rowLabels(), pair.labelsInSecond(0), x),
                        Names.better(a.columnLabels(), pair.labelsInSecond(1), y)));
    }

    private static int[] placesInSecond(LayoutPair pair, int player, List<String> labels, int size) {
        List<String> found = pair.labelsInSecond(player);
        boolean swapped = !labels.isEmpty()
                && !found.isEmpty()
                && !Names.sameSet(labels, found)
                && Names.sameSet(labels, pair.labelsInSecond(1 - player))
                && Names.sameSet(
                        found,
                        player == 0 ? pair.first().columnLabels() : pair.first().rowLabels());
        int[] places = swapped ? null : Names.match(labels, found, size);
        if (places == null) {
            throw pair.second()
                    .grid()
                    .source()
                    .error(pair.convention() + ", the strategies of player " + (player + 1)
                            + " are " + Names.show(found) + " here, but " + Names.show(labels) + " in "
                            + pair.first().grid().source().name() + "; check the convention and the labels");
        }
        return places;
    }
}
