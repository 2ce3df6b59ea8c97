package org.heteroclinic.core.game;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GameTest {
    private static final double[][] RPS = {{0, -2, 1}, {1, 0, -2}, {-2, 1, 0}};

    private static double[][] random(Random random, int rows, int columns) {
        double[][] matrix = new double[rows][];
        Arrays.setAll(matrix, i -> random.doubles(columns, -5, 5).toArray());
        return matrix;
    }

    @Property(seed = "1", tries = 50)
    void everyWayToStateABimatrixGameGivesTheSameRatesAndFitness(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] a = random(random, 2, 3);
        double[][] b = random(random, 3, 2);
        double[][] transposed = {{b[0][0], b[1][0], b[2][0]}, {b[0][1], b[1][1], b[2][1]}};
        int[] counts = {2, 3};
        PayoffFunction function = x -> new double[][] {times(a, x[1]), times(b, x[0])};
        double[] state = {0.3, 0.7, 0.2, 0.5, 0.3};
        double[][] paid = function.payoffs(new double[][] {{0.3, 0.7}, {0.2, 0.5, 0.3}});
        for (Game game : List.of(
                Game.bimatrixOwnRows(a, b),
                Game.bimatrixFirstOnRows(a, transposed),
                Game.normalForm(counts, (p, s) -> p == 0 ? a[s[0]][s[1]] : b[s[1]][s[0]]),
                Game.polymatrix(new double[][][][] {{null, a}, {b, {}}}),
                Game.custom(counts, function))) {
            Vertex vertex = game.vertex("2", "3");
            assertThat(game.growthRate(vertex, game.strategy(0, "1"))).isEqualTo(a[0][2] - a[1][2]);
            assertThat(game.growthRate(vertex, game.strategy(1, "1"))).isEqualTo(b[0][1] - b[2][1]);
            assertThat(game.payoff(vertex, game.strategy(1, "2"))).isEqualTo(b[1][1]);
            double[] fitness = new double[5];
            game.fitness(state, fitness);
            assertThat(fitness)
                    .containsExactly(
                            new double[] {
                                0, paid[0][1] - paid[0][0], 0, paid[1][1] - paid[1][0], paid[1][2] - paid[1][0]
                            },
                            within(1e-13));
        }
    }

    private static double[] times(double[][] matrix, double[] vector) {
        return Arrays.stream(matrix)
                .mapToDouble(row -> IntStream.range(0, row.length)
                        .mapToDouble(j -> row[j] * vector[j])
                        .sum())
                .toArray();
    }

    @Test
    void playWithinAPopulationAddsToPlayBetweenThem() {
        double[][] within = {{1, 0}, {4, 0}};
        double[][] between = {{0, 10}, {0, 30}};
        Game game = Game.polymatrix(new double[][][][] {{within, between}, {null, null}});
        assertThat(game.growthRate(game.vertex("1", "2"), game.strategy(0, "2")))
                .isEqualTo(3 + 20);
    }

    @Test
    void aSpeciesInvadesAtItsGrowthLessThePressureOfTheResident() {
        Game game = Game.lotkaVolterra(new double[] {2, 3, -1}, new double[][] {{4, 1, 1}, {5, 1, 1}, {-6, 0, 1}});
        assertThat(game.growthRate(game.vertex("1"), game.strategy(0, "2"))).isEqualTo(3 - 5 * 0.5);
        assertThat(game.state(game.vertex("1"))).containsExactly(0.5, 0, 0);
        assertThat(game.vertices()).containsExactly(game.vertex("1"), game.vertex("2"));
    }

    @Test
    void payoffsThatDifferOnlyByRoundingTie() {
        Game game = Game.onePopulation(new double[][] {{0.3, 1e15}, {0.1 + 0.2, 1e15 + 1}});
        assertThat(game.growthRate(game.vertex("1"), game.strategy(0, "2"))).isZero();
        assertThat(game.growthRate(game.vertex("2"), game.strategy(0, "1"))).isEqualTo(-1);
    }

    @Test
    void anotherGamesVertexOrStrategyIsRefused() {
        Game game = Game.onePopulation(RPS);
        Game other = game.withStrategyNames(0, "a", "b", "c");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> game.growthRate(game.vertex("1"), other.strategy(0, "b")))
                .withMessageContaining("b is not of");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> game.state(other.vertex("c")))
                .withMessageContaining("c is not of");
    }

    @Test
    void aGameKeepsNoArrayOfItsCaller() {
        double[][] payoffs = {{0, 1}, {2, 0}};
        Game game = Game.onePopulation(payoffs);
        payoffs[1][0] = 99;
        assertThat(game.growthRate(game.vertex("1"), game.strategy(0, "2"))).isEqualTo(2);
    }

    @Test
    void aWalkMayBeWrittenInManyWays() {
        Game game = Game.bimatrixOwnRows(RPS, RPS)
                .withStrategyNames(0, "R", "R (big)", "-1")
                .withStrategyNames(1, "a", "b, c", "d");
        List<Vertex> walk = List.of(game.vertex("R", "a"), game.vertex("R (big)", "b, c"), game.vertex("-1", "d"));
        assertThat(game.walk("Ra R (big)b, c -1d")).isEqualTo(walk);
        assertThat(game.walk("(R,a) -> (R (big),b, c) → (-1,d) -> (R,a)")).isEqualTo(walk);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> game.walk("Ra Rx"))
                .withMessageContaining("\"x\"");
        assertThatIllegalArgumentException().isThrownBy(() -> game.walk("Ra R")).withMessageContaining("the end");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Game.onePopulation(new double[12][12]).walk("1 13"))
                .withMessageContaining("\"13\"");
    }

    @Test
    void aDeclaredSymmetryIsVerified() {
        assertThat(Game.onePopulation(RPS).withSymmetry("2 3 1").symmetries()).hasSize(3);
        assertThat(Game.bimatrixOwnRows(RPS, RPS)
                        .withSymmetry("231 231")
                        .withSymmetry(new int[] {3, 4, 5, 0, 1, 2})
                        .symmetries())
                .hasSize(6);
        double[][] shiftedColumn = {{0.7, -2, 1}, {1.7, 0, -2}, {-1.3, 1, 0}};
        assertThat(Game.onePopulation(shiftedColumn).withSymmetry("2 3 1").symmetries())
                .hasSize(3);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Game.onePopulation(RPS).withSymmetry("2 1 3"))
                .withMessageContaining("no symmetry");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Game.onePopulation(RPS).withSymmetry("2 2 3"))
                .withMessageContaining("once");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Game.bimatrixOwnRows(RPS, RPS).withSymmetry(new int[] {3, 1, 2, 0, 4, 5}))
                .withMessageContaining("several populations");
    }

    @Test
    void aFamilyVerifiesItsSymmetryAtEveryMember() {
        GameFamily family = GameFamily.of(
                        List.of(
                                Parameter.named("a").within(-9, 9),
                                Parameter.named("b").withDefault(1)),
                        v -> Game.onePopulation(new double[][] {{0, v[0]}, {v[1], 0}}))
                .declaring(game -> game.withStrategyNames(0, "p", "q").withSymmetry("q p"));
        assertThat(family.at(1, 1).symmetries()).hasSize(2);
        assertThat(family.at(Map.of("a", 1.0)).strategies()).hasToString("[p, q]");
        assertThatIllegalArgumentException().isThrownBy(() -> family.at(1, 2)).withMessageContaining("no symmetry");
        assertThatIllegalArgumentException().isThrownBy(() -> family.at(9, 9)).withMessageContaining("a = 9.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> family.at(Map.of()))
                .withMessageContaining("no value is set for a");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> family.at(Map.of("c", 1.0)))
                .withMessageContaining("no parameter c");
    }

    @Test
    void badGamesAreRefusedWithTheValueAndTheCause() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Game.onePopulation(new double[][] {{0, 1}, {Double.NaN, 0}}))
                .withMessageContainingAll("row 2, column 1", "NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Game.onePopulation(new double[][] {{0, 1}, {0}}))
                .withMessageContaining("row 2 has 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Game.bimatrixOwnRows(new double[2][3], new double[2][3]))
                .withMessageContainingAll("second player on its rows", "3 by 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Game.custom(new int[] {2}, x -> new double[][] {{1}}))
                .withMessageContaining("[2]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Game.onePopulation(RPS).withStrategyNames(0, "a", "a", "b"))
                .withMessageContaining("used twice");
    }

    @Test
    void gamesPastALimitAreRefusedBeforeAnythingIsAllocated() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Game.normalForm(new int[] {300, 300, 300}, (p, s) -> 0))
                .withMessageContaining(Integer.toString(Game.MAX_VERTICES));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Game.custom(new int[] {Integer.MAX_VALUE}, x -> x))
                .withMessageContaining(Integer.toString(Game.MAX_STRATEGIES));
        int[] eighteenPlayers = new int[18];
        Arrays.fill(eighteenPlayers, 2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Game.normalForm(eighteenPlayers, (p, s) -> 0))
                .withMessageContaining(Integer.toString(Game.MAX_TABLE_PAYOFFS));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Game.onePopulation(new double[8][8])
                        .withSymmetry("23456781")
                        .withSymmetry("21345678"))
                .withMessageContaining(Integer.toString(Game.MAX_SYMMETRIES));
    }
}
