package org.heteroclinic.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heteroclinic.formats.table.SavedTables.assertRefused;
import static org.heteroclinic.formats.table.SavedTables.each;
import static org.heteroclinic.formats.table.SavedTables.member;
import static org.heteroclinic.formats.table.SavedTables.names;
import static org.heteroclinic.formats.table.SavedTables.payoffs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.formats.table.PayoffTable.Labels;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Games of two or more players in one table: pairs of payoffs, and a line for each profile. */
class PlayersTest {
    private static final String PENNIES = "1,1,1,-1\n1,2,-1,1\n2,1,-1,1\n2,2,1,-1";

    @TestFactory
    Stream<DynamicTest> everyFormGivesTheCleanBimatrixGame() {
        Game clean = Game.bimatrixFirstOnRows(
                new double[][] {{3, -1.5, 2}, {0, 4, 1}}, new double[][] {{2, 1, -3}, {5, 0, 7}});
        return each("two-players", sample -> {
            Game game = member(PayoffTable.parse(sample.text()).family());
            assertThat(payoffs(game)).as(sample.name()).isEqualTo(payoffs(clean));
            assertThat(names(game)).as(sample.name()).isEqualTo(sample.expected());
        });
    }

    @TestFactory
    Stream<DynamicTest> aFaultyTableIsRefusedWithItsCause() {
        return each(
                "two-players-refused",
                sample -> assertRefused(PayoffTable.parse(sample.text())::family, sample.expected()));
    }

    @Test
    void pairsMayHoldNothingButParameters() {
        GameFamily family =
                PayoffTable.parse("  C  D\nC  R,R  S,T\nD  T,S  P,P").family();
        assertThat(payoffs(family.at(Map.of("R", 3., "S", 0., "T", 5., "P", 1.))))
                .isEqualTo(payoffs(PayoffTable.parse("3,3 0,5\n5,0 1,1")
                        .withDecimalMark('.')
                        .family()
                        .at()));
    }

    @Test
    void aSquareTableOfProfilesIsReadAsItIsStated() {
        PayoffTable table = PayoffTable.parse(PENNIES);
        assertRefused(table::family, "state that it is long");
        assertThat(table.longTable().at().populations()).hasSize(2);
        assertThat(table.withLabels(Labels.NONE).family().at().populations()).hasSize(1);
        assertRefused(PayoffTable.parse("0,1\n2,3")::longTable, "no long table");
    }

    @Test
    void aMatrixWithRecurringPayoffsIsNotMadeLongByOneHeading() {
        for (String header : List.of("Defect,Punish,Reward", "i,j,k", "Strategy A,Strategy B,Strategy C")) {
            assertThat(payoffs(PayoffTable.parse(header + "\n0,1,2\n0,1,3\n1,0,4")
                            .family()
                            .at()))
                    .as(header)
                    .containsExactly(0., 1., 2., 0., 1., 3., 1., 0., 4.);
        }
    }

    @Test
    void aLongTableIsNotTakenForTheMatrixOfOnePlayer() {
        PayoffTable table = PayoffTable.parse("row,col,payoff\n1,1,5\n1,2,6\n2,1,7\n2,2,8");
        assertRefused(() -> table.bimatrixFirstOnRows(table), "where a matrix belongs");
    }

    @Property(seed = "3", tries = 150, shrinking = ShrinkingMode.OFF)
    void aGameOfAnyNumberOfPlayersComesBackFromItsLinesInAnyOrder(@ForAll long seed) {
        Random random = new Random(seed);
        int[] counts = random.ints(2 + random.nextInt(3), 2, 4).toArray();
        Map<String, Integer> drawn = new HashMap<>();
        Game game = Game.normalForm(
                counts,
                (p, profile) -> drawn.computeIfAbsent(p + Arrays.toString(profile), key -> random.nextInt(7) - 3));
        String separator = List.of(",", ";", "\t", " ").get(random.nextInt(4));
        List<String> lines = new ArrayList<>();
        for (Vertex vertex : game.vertices()) {
            Stream<String> payoffs = IntStream.range(0, counts.length)
                    .mapToObj(p -> "a*"
                            + game.payoff(
                                    vertex, game.strategy(p, vertex.names().get(p))));
            lines.add(Stream.concat(vertex.names().stream(), payoffs).collect(Collectors.joining(separator)));
        }
        Collections.shuffle(lines, random);
        lines.add(
                0,
                Stream.of("player", "u")
                        .flatMap(stem -> IntStream.rangeClosed(1, counts.length).mapToObj(p -> stem + p))
                        .collect(Collectors.joining(separator)));
        String text = String.join("\n", lines);
        assertThat(payoffs(PayoffTable.parse(text).family().at(1))).as(text).isEqualTo(payoffs(game));
    }

    @Test
    void aTournamentOfThreeHundredStrategiesIsRead() {
        String text = IntStream.range(0, 300 * 300)
                .mapToObj(k -> "bot" + k / 300 + ",bot" + k % 300 + "," + k)
                .collect(Collectors.joining("\n"));
        Game game = PayoffTable.parse(text).family().at();
        assertThat(game.payoff(game.vertex("bot7"), game.strategy(0, "bot299"))).isEqualTo(299 * 300 + 7);
    }

    @Test
    void aTitleOrNoteAsWideAsAMatrixOfParametersDoesNotMakeItLong() {
        String matrix = "A;B;C\na;b;2\nb;a;0\nb;b;2\n";
        for (String text : List.of("My game;version;2\n" + matrix, matrix + "Source: my notes;page;4")) {
            assertThat(payoffs(member(PayoffTable.parse(text).family())))
                    .isEqualTo(payoffs(member(PayoffTable.parse(matrix).family())));
        }
    }
}
