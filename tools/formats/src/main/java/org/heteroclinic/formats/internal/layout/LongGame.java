package org.heteroclinic.formats.internal.layout;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.formats.internal.cells.CellRow;
import org.heteroclinic.formats.internal.cells.Names;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.cells.TableOption;

/** Makes the game of a long table: in normal form if each player has a payoff, and otherwise of one population. */
record LongGame(Profiles profiles, Table table) {
    private static final Pattern AFFIX =
            Pattern.compile("^(?:u|pi|π)(?=[_\\p{Lu}])_?|(?i:[ _.]?(?:payoff|utility|reward|score)s?[ _.]?)");

    GameFamily family(boolean onePopulation) {
        if (onePopulation && !profiles.hasOnePayoff()) {
            throw source().error("this long table has a payoff for each player, and so is no game of one population");
        }
        TableGames.requireNoDiagonal(table, source());
        for (String heading : payoffHeadings()) {
            if (Headings.isStatistic(heading)) {
                throw source().error("the column " + Source.quote(heading) + " looks like a statistic or a remark,"
                        + " and not a payoff; " + source().ask(TableOption.CELLS)
                        + " without it, or head it otherwise");
            }
        }
        return profiles.hasOnePayoff() ? onePopulation() : normalForm();
    }

    private Source source() {
        return profiles.sheet().source();
    }

    private int players() {
        return profiles.strategies().size();
    }

    private List<String> payoffHeadings() {
        return profiles.header().stream().skip(players()).toList();
    }

    private Cell.Reader reader() {
        return table.reader(
                profiles.sheet(), () -> profiles.rows().stream().flatMap(row -> row.from(players()).cells().stream()));
    }

    private GameFamily onePopulation() {
        List<List<String>> strategies = profiles.strategies();
        List<String> names =
                strategies.stream().flatMap(List::stream).distinct().toList();
        if (players() > 2 || Collections.disjoint(strategies.get(0), strategies.get(1))) {
            // A repeated profile is the likelier fault.
            profiles.inOrder(strategies);
            throw source().error("this long table has one payoff for " + players()
                    + " players, who may share it, play against each other or"
                    + " be of one population; give a column of payoffs for each player");
        }
        int n = names.size();
        TableGames.requireFewStrategies(source(), n);
        List<CellRow> lines = profiles.inOrder(List.of(names, names));
        Cell.Reader reader = reader();
        GameFamily family = TableGames.onePopulation(n, (i, j) -> reader.at(lines.get(i * n + j), 2), names);
        String form = "each line gives what its first strategy earns against its second";
        table.notes().take(source(), "a long table of one population: " + form);
        return family;
    }

    private GameFamily normalForm() {
        List<List<String>> strategies = profiles.strategies();
        int[] counts = strategies.stream().mapToInt(List::size).toArray();
        TableGames.requireFewStrategies(source(), Arrays.stream(counts).sum());
        List<CellRow> lines = profiles.inOrder(strategies);
        List<String> players = profiles.header().stream().limit(counts.length).toList();
        int[] owned = columnsOfPlayers(players);
        Cell.Reader reader = reader();
        Program program = new Program();
        PayoffMatrix payoffs = new PayoffMatrix(
                program, lines.size(), counts.length, (i, p) -> reader.at(lines.get(i), counts.length + owned[p]));
        GameFamily family = TableGames.named(program, slots -> normalForm(counts, payoffs.at(slots)), strategies);
        String owners = IntStream.range(0, players.size())
                .mapToObj(p -> payoffHeadings().get(owned[p]) + " for " + players.get(p))
                .collect(Collectors.joining(", "));
        String reading = "a long table of " + counts.length + " players, whose payoffs are ";
        table.notes().take(source(), reading + (players.isEmpty() ? "in the order of their strategies" : owners));
        return Names.isNamed(players) && Names.mayBeLabels(players) && !Names.isAutomatic(players)
                ? family.declaring(game -> game.withPopulationNames(players.toArray(String[]::new)))
                : family;
    }

    /** Two players get matrices, so that the game is the one that two tables give. */
    private static Game normalForm(int[] counts, double[][] lines) {
        if (counts.length > 2) {
            return Game.normalForm(counts, (p, profile) -> {
                int number = 0;
                for (int q = 0; q < counts.length; q++) {
                    number = number * counts[q] + profile[q];
                }
                return lines[number][p];
            });
        }
        double[][][] matrices = new double[2][counts[0]][counts[1]];
        for (int k = 0; k < 2 * lines.length; k++) {
            matrices[k % 2][k / 2 / counts[1]][k / 2 % counts[1]] = lines[k / 2][k % 2];
        }
        return Game.bimatrixFirstOnRows(matrices[0], matrices[1]);
    }

    /** Gives each player the payoffs whose heading has their name, initial or number, or else those in their place. */
    private int[] columnsOfPlayers(List<String> players) {
        List<String> headings = payoffHeadings();
        List<String> owners = headings.stream()
                .map(heading -> AFFIX.matcher(heading).replaceAll(""))
                .toList();
        List<String> numbers =
                IntStream.rangeClosed(1, players()).mapToObj(String::valueOf).toList();
        return Stream.of(
                        Names.match(players, headings, players()),
                        Names.match(players, owners, players()),
                        Names.match(numbers, headings, players()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> IntStream.range(0, players()).toArray());
    }
}
