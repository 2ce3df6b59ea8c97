package org.heteroclinic.formats.internal.layout;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.internal.payoffs.Program;
import org.heteroclinic.formats.internal.cells.Names;
import org.heteroclinic.formats.internal.cells.Row;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.formula.Numerals;

/** Makes each kind of game from tables, with rows and columns put in one order by their labels. */
public final class Families {
    private static final Pattern GROWTH = Pattern.compile("r|(?i:growth.*|rates?)");
    private static final Pattern CAPACITY = Pattern.compile("K(?:_?i)?|(?i:.*capacit.*)");

    private Families() {}

    public static GameFamily onePopulation(Table table) {
        Layout layout = Square.of(table.grid(), table.labels(), 0);
        int[] columns = columns(layout, 0);
        Program program = new Program();
        Matrix payoffs = new Matrix(layout, table.numerals(layout), program, inOrder(layout.height()), columns);
        List<String> names = names(layout.rowLabels(), layout.columnLabels(), columns);
        return family(program, slots -> Game.onePopulation(payoffs.at(slots)), List.of(names));
    }

    public static GameFamily lotkaVolterra(Table table) {
        Layout layout = Square.of(table.grid(), table.labels(), 1);
        List<String> header = layout.columnLabels();
        requireRatesFirst(layout);
        int[] rows = inOrder(layout.height());
        int[] columns = columns(layout, 1);
        Program program = new Program();
        Numerals numerals = table.numerals(layout);
        Matrix growth = new Matrix(layout, numerals, program, rows, new int[] {0});
        Matrix competition = new Matrix(layout, numerals, program, rows, columns);
        return family(
                program,
                slots -> Game.lotkaVolterra(firstColumn(growth.at(slots)), competition.at(slots)),
                List.of(names(layout.rowLabels(), header, columns)));
    }

    static boolean headsRates(String label) {
        return GROWTH.matcher(label).matches();
    }

    private static void requireRatesFirst(Layout layout) {
        List<String> header = layout.columnLabels();
        int last = header.size() - 1;
        if (last < 1 || headsRates(header.get(0))) {
            return;
        }
        Source source = layout.grid().source();
        Row top = layout.grid().rows().get(0);
        if (CAPACITY.matcher(header.get(0)).matches()) {
            throw source.error(
                    top,
                    layout.left(),
                    "looks like carrying capacities, but the first column holds the growth rates r of x' = x (r - A x); head it r if it does");
        }
        boolean speciesFirst = last > 1 && Names.isCounting(header.subList(0, last)) && !Names.isCounting(header);
        if ((headsRates(header.get(last)) || speciesFirst)
                && !layout.rowLabels().contains(header.get(last))) {
            throw source.error(
                    top, layout.left() + last, "heads the last column, but the growth rates belong in the first");
        }
    }

    private static double[] firstColumn(double[][] matrix) {
        double[] column = new double[matrix.length];
        Arrays.setAll(column, i -> matrix[i][0]);
        return column;
    }

    /** Returns the column of each row's strategy in a square matrix that follows some extra columns. */
    private static int[] columns(Layout layout, int extra) {
        requireFewStrategies(layout, layout.height());
        layout.requireDistinctLabels(extra);
        List<String> header = layout.columnLabels().stream().skip(extra).toList();
        int[] places = Names.match(layout.rowLabels(), header, layout.height());
        if (places == null) {
            throw layout.grid()
                    .source()
                    .error(
                            layout.grid().rows().get(0).line(),
                            "the columns have " + Names.show(Names.without(header, layout.rowLabels()))
                                    + " where the rows have "
                                    + Names.show(Names.without(layout.rowLabels(), header))
                                    + "; give both the same labels, or if these are payoffs, fill every cell and "
                                    + Layout.FIX);
        }
        return Arrays.stream(places).map(place -> place + extra).toArray();
    }

    public static GameFamily bimatrix(Table first, Table second, boolean firstOnRows) {
        LayoutPair pair = LayoutPair.of(first, second, firstOnRows);
        Layout a = pair.first();
        Layout b = pair.second();
        requireFewStrategies(a, a.height() + a.width());
        a.requireDistinctLabels(0);
        b.requireDistinctLabels(0);
        int[] x = placesInSecond(pair, 0, a.rowLabels(), a.height());
        int[] y = placesInSecond(pair, 1, a.columnLabels(), a.width());
        Program program = new Program();
        Matrix own = new Matrix(a, first.numerals(a), program);
        Matrix other = new Matrix(b, second.numerals(b), program, firstOnRows ? x : y, firstOnRows ? y : x);
        return family(
                program,
                firstOnRows
                        ? slots -> Game.bimatrixFirstOnRows(own.at(slots), other.at(slots))
                        : slots -> Game.bimatrixOwnRows(own.at(slots), other.at(slots)),
                List.of(
                        names(a.rowLabels(), pair.labelsInSecond(0), x),
                        names(a.columnLabels(), pair.labelsInSecond(1), y)));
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

    private static void requireFewStrategies(Layout layout, int count) {
        if (count > Game.MAX_STRATEGIES) {
            throw layout.grid()
                    .source()
                    .error("the game has " + count + " strategies; the limit is " + Game.MAX_STRATEGIES);
        }
    }

    private static int[] inOrder(int size) {
        return IntStream.range(0, size).toArray();
    }

    private static List<String> names(List<String> preferred, List<String> other, int[] places) {
        return Names.better(
                preferred,
                other.isEmpty()
                        ? other
                        : Arrays.stream(places).mapToObj(other::get).toList());
    }

    private static GameFamily family(Program program, Function<double[], Game> fromSlots, List<List<String>> names) {
        GameFamily family = program.family(
                program.parameters().stream().map(Parameter::named).toList(), fromSlots);
        return family.declaring(bare -> {
            Game game = bare;
            for (int p = 0; p < names.size(); p++) {
                game = names.get(p).isEmpty()
                        ? game
                        : game.withStrategyNames(p, names.get(p).toArray(String[]::new));
            }
            return game;
        });
    }
}
