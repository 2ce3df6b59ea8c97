package org.heteroclinic.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.Conditions;
import org.heteroclinic.core.poincare.Outcome;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.stability.internal.index.Definition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stated errors hold the true values, and rounding never changes one verdict into another. */
class ErrorBoundsTest {

    /** Returns the game with the same rates in tenths, each of which has lost four digits by cancellation. */
    private static Game blurred(Game game) {
        int size = game.strategies().size();
        double[][] payoffs = new double[size][size];
        for (Vertex vertex : game.vertices()) {
            for (Strategy k : game.strategies()) {
                payoffs[k.ordinal()][vertex.number()] = (0.1 * game.growthRate(vertex, k) + 3000) - 3000;
            }
        }
        return Game.onePopulation(payoffs);
    }

    /** A ring of whole-number rates with spectators, which often lies exactly on a boundary. */
    private static Cycle ring(Random random) {
        int length = random.nextInt(3, 6);
        int size = length + random.nextInt(3);
        int most = random.nextInt(3);
        double[][] payoffs = new double[size][size];
        for (int j = 0; j < length; j++) {
            for (int i = 0; i < size; i++) {
                payoffs[i][j] = i == j ? 0 : random.nextInt(-3, most + 1);
            }
            payoffs[(j + 1) % length][j] = random.nextInt(1, 4);
            payoffs[(j + length - 1) % length][j] = -random.nextInt(1, 4);
        }
        Game game = Game.onePopulation(payoffs);
        return Cycle.of(game, game.vertices().subList(0, length));
    }

    @Property(seed = "1", tries = 1600)
    void payoffsThatHaveLostDigitsGiveTheTrueAnswerWithinItsErrorOrNone(@ForAll long seed) {
        Cycle cycle = ring(new Random(seed));
        StabilityReport exact = StabilityAnalyzer.forCycle(cycle);
        StabilityReport blurred = StabilityAnalyzer.forCycle(Cycle.of(blurred(cycle.game()), cycle.nodes()));
        Statistics.collect(exact.verdict(), blurred.verdict() == exact.verdict());
        assertThat(blurred.verdict()).as(exact::details).isIn(exact.verdict(), Verdict.DEGENERATE);
        for (int j = 0; blurred.verdict().attracts() && j < cycle.length(); j++) {
            assertWithin(blurred.indices().get(j), exact.indices().get(j));
            assertWithin(
                    blurred.firstReturn().indices().get(j),
                    exact.firstReturn().indices().get(j));
        }
    }

    @Tag("campaign")
    @Property(seed = "1", tries = 8000)
    void payoffsThatHaveLostDigitsGiveTheTrueAnswerWithinItsErrorOrNoneInManyTries(@ForAll long seed) {
        payoffsThatHaveLostDigitsGiveTheTrueAnswerWithinItsErrorOrNone(seed);
        Statistics.coverage(coverage -> Arrays.stream(Verdict.values())
                .forEach(verdict -> coverage.check(verdict, true).count(count -> count >= 50)));
    }

    /** Moves each ratio of rates by all of its stated error. */
    @Property(seed = "3", tries = 1600)
    void entriesAtTheEndsOfTheirErrorsGiveTheTrueAnswerWithinItsErrorOrNone(@ForAll long seed) {
        Random random = new Random(seed);
        StabilityReport exact = StabilityAnalyzer.forCycle(ring(random));
        List<TransitionMatrix> moved = new ArrayList<>();
        int blurredRow = random.nextInt(-3, 5);
        for (TransitionMatrix step : exact.basicMatrices()) {
            double[][] rows = step.toArray();
            double[][] errors = new double[rows.length][rows.length];
            for (int i = 0; i < rows.length; i++) {
                errors[i][0] = (blurredRow < 0 || i == blurredRow ? 1e-9 : 1e-15) * Math.abs(rows[i][0]);
                rows[i][0] += (random.nextBoolean() ? 0.8 : -0.8) * errors[i][0];
            }
            moved.add(TransitionMatrix.rectangular(rows, errors));
        }
        StabilityReport blurred = StabilityAnalyzer.forMatrices(moved);
        if (exact.conditions().outcome() == Outcome.UNDECIDED) {
            assertThat(blurred.conditions().outcome()).as(exact::details).isEqualTo(Outcome.UNDECIDED);
        }
        assertThat(blurred.verdict().attracts() ? Verdict.ASYMPTOTICALLY_STABLE : blurred.verdict())
                .as(exact::details)
                .isIn(exact.verdict().attracts() ? Verdict.ASYMPTOTICALLY_STABLE : exact.verdict(), Verdict.DEGENERATE);
        for (int j = 0; blurred.verdict().attracts() && j < moved.size(); j++) {
            StabilityIndex index = blurred.indices().get(j);
            double truth = exact.indices().get(j).value();
            if (Double.isFinite(truth)) {
                assertThat(index.value())
                        .isCloseTo(
                                truth,
                                within(index.error() + exact.indices().get(j).error()));
            }
        }
    }

    @Tag("campaign")
    @Property(seed = "3", tries = 8000)
    void entriesAtTheEndsOfTheirErrorsGiveTheTrueAnswerWithinItsErrorOrNoneInManyTries(@ForAll long seed) {
        entriesAtTheEndsOfTheirErrorsGiveTheTrueAnswerWithinItsErrorOrNone(seed);
    }

    private static void assertWithin(StabilityIndex blurred, StabilityIndex exact) {
        if (Double.isFinite(exact.value())) {
            assertThat(blurred.value()).isCloseTo(exact.value(), within(blurred.error() + exact.error()));
            assertThat(blurred.error()).isLessThan(1e-5 * (1 + exact.value() * exact.value()));
        } else {
            assertThat(blurred.value()).isGreaterThan(1e8);
        }
    }

    /** Returns P diag(1, a rotation) P⁻¹, whose rows are those of some turn of a slowly spiralling cycle. */
    private static RealMatrix spiral(double[] eigenvector, double radius, double angle) {
        RealMatrix basis = MatrixUtils.createRealMatrix(
                new double[][] {{eigenvector[0], 1, 0}, {eigenvector[1], -0.5, 0.8}, {eigenvector[2], -0.5, -0.8}});
        double cos = radius * Math.cos(angle);
        double sin = radius * Math.sin(angle);
        return basis.multiply(MatrixUtils.createRealMatrix(new double[][] {{1, 0, 0}, {0, cos, -sin}, {0, sin, cos}}))
                .multiply(MatrixUtils.inverse(basis));
    }

    /** The other eigenvalues turn so slowly that the deciding rows come long after the last turn that is followed. */
    @ParameterizedTest
    @CsvSource({"1.1, 1e-6", "1.1, -1e-6", "4, 1e-6", "4, -1e-6", "1.1, 1e-3", "4, 1e-3"})
    void whatIsLeftUnprovedIsInTheError(double first, double angle) {
        double[] eigenvector = {first, 1, 0.9};
        StabilityIndex index = StabilityAnalyzer.forMatrices(List.of(TransitionMatrix.of(
                        spiral(eigenvector, 1 - 1e-11, angle).scalarMultiply(3).getData())))
                .indices()
                .get(0);
        double truth =
                Definition.index(List.of(spiral(eigenvector, 1 - 1e-9, 0.005).scalarMultiply(3)), 0, 1300);
        assertThat(index.value()).isCloseTo(truth, within(index.error() + 1e-4));
        assertThat(index.error() < 1e-4).isEqualTo(angle > 1e-4);
    }

    private static StabilityReport beside(double... block) {
        // A repeated dominant eigenvalue leaves the conditions undecided.
        return StabilityAnalyzer.forMatrices(List.of(TransitionMatrix.of(new double[][] {
            {3, 0, 0, 0}, {0, 3, 0, 0}, {block[4], 0, block[0], block[1]}, {0, 0, block[2], block[3]}
        })));
    }

    @Test
    void whereTheConditionsAreUndecidedOnlyClearGrowthDecides() {
        assertThat(beside(2, 0, 0, 0.5, 0).verdict()).isEqualTo(Verdict.COMPLETELY_UNSTABLE);
        assertThat(beside(0.5, 0, 0.1, 0.5, 1e-9).verdict()).isEqualTo(Verdict.ASYMPTOTICALLY_STABLE);
        assertThat(beside(0.3, 0.7, 0.6, 0.4, 0).verdict()).isEqualTo(Verdict.DEGENERATE);
        assertThat(beside(0, 7, 1.0 / 7, 0, 0).verdict()).isEqualTo(Verdict.DEGENERATE);
    }

    @Property(seed = "4", tries = 8000)
    void aDeadEndIsClaimedWhereNoDepthsFollowTheCycleForLongAndOnlyThere(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] rows = new double[3][];
        Arrays.setAll(rows, i -> random.ints(3, -1, 3).asDoubleStream().toArray());
        StabilityReport report = StabilityAnalyzer.forMatrices(List.of(TransitionMatrix.of(rows)));
        Conditions conditions = report.conditions();
        if (conditions.outcome() == Outcome.UNDECIDED
                && conditions.spectatorPeriod() == 0
                && !report.basicMatrices().get(0).isNonNegative()) {
            boolean claimed = report.verdict() == Verdict.COMPLETELY_UNSTABLE;
            Statistics.collect(claimed);
            assertThat(canFollow(rows, claimed ? 100 : 2, claimed ? 0 : -0.01))
                    .as(Arrays.deepToString(rows))
                    .isEqualTo(!claimed);
        }
        Statistics.coverage(coverage -> coverage.check(true).count(count -> count >= 20));
    }

    /** Tells whether some point of a fine grid on the simplex keeps its depths above a level for some turns. */
    private static boolean canFollow(double[][] rows, int turns, double level) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(rows);
        return IntStream.range(0, 121 * 121)
                .filter(cell -> cell / 121 + cell % 121 <= 120)
                .anyMatch(cell -> {
                    double[] u = Vectors.divided(
                            new double[] {
                                cell % 121, Math.floorDiv(cell, 121), 120 - Math.floorDiv(cell, 121) - cell % 121
                            },
                            120);
                    for (int turn = 0; turn < turns && Vectors.least(u) > level; turn++) {
                        u = matrix.operate(u);
                    }
                    return Vectors.least(u) > level;
                });
    }
}
