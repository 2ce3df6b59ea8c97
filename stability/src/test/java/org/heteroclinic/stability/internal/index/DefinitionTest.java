package org.heteroclinic.stability.internal.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heteroclinic.stability.References.assertClose;
import static org.heteroclinic.stability.References.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.core.internal.passing.Turn;
import org.heteroclinic.core.poincare.Outcome;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.core.rsp.RspCycle;
import org.heteroclinic.stability.RandomGames;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.programmes.CuttingPlanes;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.linear.LinearConstraint;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.NonNegativeConstraint;
import org.hipparchus.optim.linear.PivotSelectionRule;
import org.hipparchus.optim.linear.Relationship;
import org.hipparchus.optim.linear.SimplexSolver;
import org.junit.jupiter.api.Test;

class DefinitionTest {
    private static List<RealMatrix> plain(StabilityReport report) {
        return report.basicMatrices().stream()
                .map(matrix -> MatrixUtils.createRealMatrix(matrix.toArray()))
                .toList();
    }

    /** The definition is silent where the conditions are undecided, and finds rounded zeros negative. */
    private static void assertAsDefined(StabilityReport report) {
        if (report.conditions().outcome() != Outcome.UNDECIDED && report.verdict() != Verdict.DEGENERATE) {
            Statistics.collect(report.verdict());
            List<RealMatrix> basic = plain(report);
            double[] defined = IntStream.range(0, report.verdict().attracts() ? basic.size() : 1)
                    .mapToDouble(j -> Definition.index(basic, j, 400))
                    .map(index -> index > 1e9 ? Double.POSITIVE_INFINITY : index)
                    .toArray();
            assertClose(values(report.indices().subList(0, defined.length)), defined, 1e-6);
        }
    }

    private static void requireEveryVerdict() {
        Statistics.coverage(coverage -> Arrays.stream(Verdict.values(), 0, 4)
                .forEach(verdict -> coverage.check(verdict).count(count -> count >= 20)));
    }

    @Property(seed = "4", tries = 600)
    void theEngineComputesTheIndexAsDefined(@ForAll long seed) {
        StabilityAnalyzer.forElementaryCycles(RandomGames.of(seed), 12, 40)
                .reports()
                .forEach(DefinitionTest::assertAsDefined);
    }

    @Tag("campaign")
    @Property(seed = "4", tries = 3000)
    void theEngineComputesTheIndexAsDefinedInManyTries(@ForAll long seed) {
        theEngineComputesTheIndexAsDefined(seed);
        requireEveryVerdict();
    }

    @Property(seed = "5", tries = 300)
    void itDoesSoWhereTheSectionsDifferInSize(@ForAll long seed) {
        StabilityReport report = StabilityAnalyzer.forMatrices(throughMixedNodes(new Random(seed)));
        assertThat(report.basicMatrices()).anyMatch(matrix -> matrix.rows() != matrix.size());
        assertThat(report.details()).contains(report.reason());
        assertAsDefined(report);
    }

    @Tag("campaign")
    @Property(seed = "5", tries = 1500)
    void itDoesSoWhereTheSectionsDifferInSizeInManyTries(@ForAll long seed) {
        itDoesSoWhereTheSectionsDifferInSize(seed);
        requireEveryVerdict();
    }

    /** The communities {0}, {0, 1}, {2}, {2, 3}, {2, 3, 4} follow each other, and 5 looks on. */
    private static List<TransitionMatrix> throughMixedNodes(Random random) {
        long[] communities = {0b1, 0b11, 0b100, 0b1100, 0b11100};
        int[] invaders = {1, 2, 3, 4, 0};
        Game game = Game.onePopulation(new double[6][6]);
        List<Node> nodes = new ArrayList<>();
        for (int j = 0; j < invaders.length; j++) {
            BitSet present = BitSet.valueOf(new long[] {communities[j]});
            Estimate[] rates = new Estimate[6];
            for (int k = 0; k < rates.length; k++) {
                int before = (j + 4) % 5;
                boolean died = (communities[before] >> k & 1) == 1 || k == invaders[before];
                boolean grows = k == invaders[j] || (!died && random.nextInt(5) == 0);
                double rate = random.nextDouble(0.1, 2) * (grows ? 1 : -1.2);
                rates[k] = present.get(k) ? Estimate.ZERO : Estimate.given(rate, 1, false);
            }
            nodes.add(Node.at(game, present, new double[6], rates));
        }
        List<Step> steps = Turn.of(Circuit.of(nodes, invaders)).steps();
        List<TransitionMatrix> matrices = new ArrayList<>();
        for (int j = 0; j < steps.size(); j++) {
            Step step = steps.get(j);
            double[][] rows = new double[step.after().length][step.before().length];
            for (int row = 0; row < rows.length; row++) {
                rows[row][step.source(row)] = 1;
                rows[row][0] = step.gain(row, nodes.get(j)::rate).value();
            }
            matrices.add(TransitionMatrix.rectangular(rows, new double[rows.length][rows[0].length]));
            assertPassesAlike(step, nodes.get(j), matrices.get(j), random);
        }
        return matrices;
    }

    private static void assertPassesAlike(Step step, Node node, TransitionMatrix matrix, Random random) {
        double[] depths = random.doubles(matrix.size()).toArray();
        double[] all = new double[node.size()];
        IntStream.range(0, depths.length).forEach(i -> all[step.before()[i]] = depths[i]);
        double[] passed = Step.pass(all, node.rates(), step.before()[0]);
        double[] image = new double[matrix.rows()];
        matrix.apply(depths, image);
        assertThat(Arrays.stream(step.after()).mapToDouble(k -> passed[k]).toArray())
                .containsExactly(image, within(1e-13));
    }

    @Test
    void oneTurnGivesThePublishedIndexAndAllTurnsTheExactFraction() {
        List<RealMatrix> basic = plain(StabilityAnalyzer.forCycle(RspCycle.C0, -0.7, 0.6));
        assertThat(Definition.index(basic, 0, 1)).isCloseTo(0.05, within(1e-12));
        assertThat(Definition.index(basic, 0, 50)).isCloseTo(-20383.0 / 161532, within(1e-12));
    }

    @Property(seed = "6", tries = 500)
    void theCuttingPlanesFindTheOptimumOfAnotherSolver(@ForAll long seed) {
        Random random = new Random(seed);
        int size = random.nextInt(2, 7);
        double[] inside = random.ints(size, 1, 9).asDoubleStream().toArray();
        List<double[]> rows = Stream.generate(
                        () -> random.ints(size, -3, 4).asDoubleStream().toArray())
                .filter(row -> Vectors.dot(row, inside) >= 0)
                .limit(12)
                .toList();
        double least = new SimplexSolver(1e-12, 10, 1e-14)
                .optimize(
                        new MaxIter(10_000),
                        new LinearObjectiveFunction(Vectors.ones(size), size),
                        new LinearConstraintSet(rows.stream()
                                .map(row -> new LinearConstraint(row, Relationship.GEQ, -Vectors.sum(row)))
                                .toList()),
                        new NonNegativeConstraint(true),
                        PivotSelectionRule.BLAND)
                .getValue();
        assertThat(Vectors.sum(CuttingPlanes.solve(size, rows, 1e-13)
                        .cone()
                        .orElseThrow()
                        .point()))
                .isCloseTo(least, within(1e-9));
    }
}
