package org.heteroclinic.stability.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.stability.internal.attractors.AttractorTheory;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.heteroclinic.stability.outcomes.Outcomes;
import org.heteroclinic.stability.sweep.OutcomeBoundary.Cause;
import org.junit.jupiter.api.Test;

class OutcomeSweepTest {
    private static final GameFamily MAY_LEONARD = family(v -> Game.lotkaVolterra(
            new double[] {1, 1, 1}, new double[][] {{1, v[0], v[1]}, {v[1], 1, v[0]}, {v[0], v[1], 1}}));

    /** Four competitors with a limit cycle at (1.5, 0.6). */
    private static final GameFamily FOUR = family(v -> Game.lotkaVolterra(
            new double[] {1, 0.9, 1.1, 0.8},
            new double[][] {{1, v[0], v[1], 0.7}, {v[1], 1, v[0], 0.4}, {v[0], v[1], 1, 1.2}, {0.5, 0.9, 0.6, 1}}));

    private static GameFamily family(Function<double[], Game> game) {
        return GameFamily.of(List.of(Parameter.named("a"), Parameter.named("b")), game);
    }

    private static Sweep line(GameFamily family, double b, Axis a) {
        return Sweep.of(family, Map.of("b", b), a).withColumn(SweepColumn.OUTCOME);
    }

    private static List<String> texts(Sweep sweep) {
        List<String> texts = new ArrayList<>();
        sweep.run(point -> texts.add(point.text(SweepColumn.OUTCOME).orElseThrow()));
        return texts;
    }

    @Test
    void mayLeonardHasItsKnownRegionsAndItsTiesOnGridPoints() {
        List<String> expected = new ArrayList<>();
        for (int a = 0; a <= 4; a++) {
            for (int b = 0; b <= 4; b++) {
                expected.add(
                        a + b < 4
                                ? "REST_POINT{1,2,3}"
                                : a + b == 4
                                        ? a == b ? "REST_SET{1,2,3}" : "NEUTRAL{1,2,3}"
                                        : a > 2 && b > 2
                                                ? "REST_POINT{1} + REST_POINT{2} + REST_POINT{3}"
                                                : "CYCLE{1,2,3}");
            }
        }
        assertThat(texts(Sweep.of(MAY_LEONARD, Axis.of("a", 0, 2, 5), Axis.of("b", 0, 2, 5))
                        .withColumn(SweepColumn.OUTCOME)))
                .isEqualTo(expected);
    }

    @Test
    void theMapDependsOnNeitherThreadsNorShards() {
        Sweep sweep = line(FOUR, 0.6, Axis.of("a", 0.3, 1.5, 5));
        List<String> parts = new ArrayList<>(texts(sweep.withShard(1, 2).withThreads(3)));
        parts.addAll(texts(sweep.withShard(2, 2).withThreads(2)));
        assertThat(parts).isEqualTo(texts(sweep.withThreads(1))).endsWith("LIMIT_CYCLE{1,2,3,4}");
    }

    @Test
    void whereTheoryRulesOutMoreNoStartFindsMore() {
        Random random = new Random(5);
        int byGraph = 0;
        for (int i = 0; i < 60; i++) {
            double[][] matrix = new double[4][4];
            for (int k = 0; k < 16; k++) {
                matrix[k / 4][k % 4] = k / 4 == k % 4 ? 1 : i % 3 == 0 ? random.nextInt(4) : 2 * random.nextDouble();
            }
            Game game = i % 2 == 0 ? Game.onePopulation(matrix) : Game.lotkaVolterra(new double[] {1, 1, 1, 1}, matrix);
            AttractorTheory theory = AttractorTheory.of(game, done -> {});
            if (theory.isComplete() && theory.sole == null) {
                byGraph++;
                assertThat(Outcomes.of(game)
                                .withSamples(12)
                                .withThreads(1)
                                .run()
                                .attractors())
                        .allMatch(found -> found.isFromTheory() && found.form() == Form.REST_POINT);
            }
        }
        assertThat(byGraph).isGreaterThan(10);
    }

    @Test
    void theoryLeavesRoomForALimitCycleAndForGrowthWithoutBound() {
        assertThat(AttractorTheory.of(FOUR.at(Map.of("a", 1.5, "b", 0.6)), done -> {})
                        .isComplete())
                .isFalse();
        GameFamily helpers =
                family(v -> Game.lotkaVolterra(new double[] {v[1], v[1]}, new double[][] {{1, -v[0]}, {-v[0], 1}}));
        assertThat(texts(line(helpers, -1, Axis.of("a", 0.5, 20, 2))))
                .containsExactly("REST_POINT{}", "REST_POINT{} + UNBOUNDED{1,2}");
    }

    @Test
    void aCycleGainsStabilityOnAGridPointAndLosesANodeLater() {
        List<OutcomeBoundary> found =
                line(MAY_LEONARD, 1.5, Axis.of("a", 0.25, 1.25, 5)).outcomeBoundaries();
        assertThat(found).extracting(OutcomeBoundary::cause).containsExactly(Cause.CYCLE_STABILITY, Cause.INVASION);
        assertThat(found.get(0).values().get("a")).isCloseTo(0.5, within(1e-9));
        assertThat(found.get(0).before()).contains("REST_POINT{1,2,3}");
        assertThat(found.get(0).after()).contains("CYCLE{1,2,3}");
        assertThat(found.get(1).values().get("a"))
                .isCloseTo(1, within(found.get(1).error()));
    }

    @Test
    void aJumpOfThePayoffsIsNoFoldOrHopfPoint() {
        GameFamily jumping = family(v -> Game.onePopulation(new double[][] {{0, 1}, {v[0] < 0.3 ? 1 : -1, 0}}));
        List<OutcomeBoundary> found = line(jumping, 0, Axis.of("a", 0, 1, 3)).outcomeBoundaries();
        assertThat(found).extracting(OutcomeBoundary::cause).containsExactly(Cause.UNKNOWN);
        assertThat(found.get(0).values().get("a"))
                .isCloseTo(0.3, within(found.get(0).error()));
    }

    @Test
    void aBoundarySaysWhereTheGameCannotBeMade() {
        OutcomeBoundary edge = Sweep.of(
                        Catalogue.MAY_LEONARD.family(), Map.of("alpha", 0.5), Axis.of("beta", 0.5, 1.3, 3))
                .withColumn(SweepColumn.OUTCOME)
                .outcomeBoundaries()
                .get(0);
        assertThat(edge.before()).isEmpty();
        assertThat(edge.after()).contains("REST_POINT{1,2,3}");
        assertThat(edge.cause()).isEqualTo(Cause.EXISTENCE);
        assertThat(edge.failure()).isPresent();
    }

    private static Sweep plane(GameFamily family, double from, double to, int points) {
        return Sweep.of(family, Axis.of("a", from, to, points), Axis.of("b", from, to, points))
                .withColumn(SweepColumn.OUTCOME);
    }

    @Test
    void aLargeMapHasTheKnownRegionsOfMayLeonardUpToTheirEdges() {
        SweepCounts counts = plane(MAY_LEONARD, 0, 2, 41).run(point -> {
            int a = point.position(0);
            int b = point.position(1);
            if (a != 20 && b != 20) {
                assertThat(point.text(SweepColumn.OUTCOME))
                        .contains(
                                a + b < 40
                                        ? "REST_POINT{1,2,3}"
                                        : a + b == 40
                                                ? "NEUTRAL{1,2,3}"
                                                : a > 20 && b > 20
                                                        ? "REST_POINT{1} + REST_POINT{2} + REST_POINT{3}"
                                                        : "CYCLE{1,2,3}");
            }
        });

        assertThat(counts.notes()).anyMatch(note -> note.contains("--every-point"));
    }

    @Test
    void aLargeMapOfLimitCyclesIsThatOfEveryPointWhateverTheThreadsAndShards() {
        Sweep sweep = Sweep.of(FOUR, Axis.of("a", 1.2, 1.5, 35), Axis.of("b", 0.45, 0.75, 3))
                .withColumn(SweepColumn.OUTCOME);
        List<String> parts = new ArrayList<>(texts(sweep.withShard(1, 2).withThreads(3)));
        parts.addAll(texts(sweep.withShard(2, 2).withThreads(1)));

        assertThat(parts)
                .isEqualTo(texts(sweep.withEveryPoint()))
                .contains("LIMIT_CYCLE{1,2,3,4}", "REST_POINT{1,2,3,4}");
    }

    @Test
    void theTipOfARegionOfCyclesIsFoundWhereTheEquilibriaChange() {
        Sweep sweep = Sweep.of(FOUR, Axis.of("a", 0.21, 1.93, 150), Axis.of("b", 0.23, 1.97, 150))
                .withColumn(SweepColumn.OUTCOME)
                .withShard(51 * 150 + 97, 22_500);

        assertThat(texts(sweep)).containsExactly("CYCLE{1,2,3,4} + REST_POINT{1,2,3,4}");
    }

    @Test
    void aPointOfALargeMapThatFailsLeavesThoseRoundItAlone() {
        GameFamily holed =
                family(v -> Game.onePopulation(new double[][] {{0, 1 / (Math.abs(v[0]) + Math.abs(v[1]))}, {1, 0}}));

        SweepCounts counts = plane(holed, -1, 1, 33).run();

        assertThat(counts.failed()).isEqualTo(1);
        assertThat(counts.texts(SweepColumn.OUTCOME)).isEqualTo(Map.of("REST_POINT{1,2}", 33L * 33 - 1));
    }

    @Test
    void aRestPointIsListedInARegionThatLiesBetweenTheSearchedPoints() {
        GameFamily narrow = family(v ->
                Game.lotkaVolterra(new double[] {Math.abs(v[0] - 3) + Math.abs(v[1] - 5) - 0.5}, new double[][] {{1}}));

        assertThat(plane(narrow, 0, 64, 65).run().texts(SweepColumn.OUTCOME)).containsEntry("REST_POINT{}", 1L);
    }
}
