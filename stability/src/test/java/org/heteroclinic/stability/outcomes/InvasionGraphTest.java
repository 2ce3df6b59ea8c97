package org.heteroclinic.stability.outcomes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.Orbit;
import org.heteroclinic.ode.RestPoints;
import org.heteroclinic.ode.State;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.stability.outcomes.Permanence.Answer;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class InvasionGraphTest {
    private static final List<Zoo.Sort> LINEAR = List.of(
            Zoo.Sort.ONE_POPULATION, Zoo.Sort.COMPETITION, Zoo.Sort.FOOD_WEB, Zoo.Sort.BIMATRIX, Zoo.Sort.POLYMATRIX);

    private static List<String> isolated(InvasionGraph graph) {
        return graph.communities().stream()
                .filter(community -> community.dimension() == 0)
                .map(community -> community.support().stream()
                        .map(Strategy::ordinal)
                        .toList()
                        .toString())
                .toList();
    }

    /** The other solver takes each face by itself, by a singular value decomposition. */
    @Property(seed = "1", tries = 400)
    void theCommunitiesAreTheRestPointsThatAnotherSolverFinds(@ForAll long seed) {
        Game game = Zoo.of(LINEAR.get(Math.floorMod(seed >> 2, LINEAR.size())), seed);
        InvasionGraph graph = InvasionGraph.of(game);
        Flow flow = Flow.of(game);
        List<String> expected = byElimination(game);
        assertThat(isolated(graph)).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(RestPoints.of(flow).isolated()).hasSameSizeAs(expected);
        for (Community community : graph.communities()) {
            Statistics.collect(community.dimension() > 0);
            for (double[][] state : Stream.concat(
                            Stream.<double[][]>of(community.state()), community.corners().stream())
                    .toList()) {
                assertThat(List.of(flow.velocity(State.ofShares(game, state))))
                        .allSatisfy(row -> assertThat(Vectors.norm(row))
                                .isLessThan(1e-9 * (1 + Math.pow(Vectors.norm(state[0]), 2))));
            }
        }
        Statistics.coverage(coverage -> coverage.check(true).count(count -> count >= 100));
    }

    /** Returns the supports of the isolated rest points, by solving each face's equations as the public fitness gives them. */
    private static List<String> byElimination(Game game) {
        StateSpace space = StateSpace.of(game);
        List<String> supports = new ArrayList<>();
        for (int mask = 0; mask < 1 << space.size; mask++) {
            int[] members = Supports.of(mask).stream().toArray();
            int m = members.length;
            int n = m + (space.abundances ? 0 : space.populations);
            double[][] matrix = new double[n][n];
            double[] right = new double[n];
            double[] constant = new double[space.size];
            double[] column = new double[space.size];
            game.fitness(new double[space.size], constant);
            for (int j = 0; j < m; j++) {
                game.fitness(Vectors.unit(space.size, members[j]), column);
                for (int i = 0; i < m; i++) {
                    matrix[i][j] = column[members[i]] - constant[members[i]];
                }
                right[j] = -constant[members[j]];
                if (!space.abundances) {
                    int sum = m + space.population[members[j]];
                    matrix[j][sum] = -1;
                    matrix[sum][j] = 1;
                    right[sum] = 1;
                }
            }
            DecompositionSolver solver =
                    n == 0 ? null : new LUDecomposition(new Array2DRowRealMatrix(matrix), 1e-10).getSolver();
            if (solver == null
                    || (solver.isNonSingular()
                            && Arrays.stream(
                                            solver.solve(new ArrayRealVector(right))
                                                    .toArray(),
                                            0,
                                            m)
                                    .allMatch(x -> x > 1e-10))) {
                supports.add(Arrays.toString(members));
            }
        }
        return supports;
    }

    @Property(seed = "2", tries = 40)
    void theWalkThroughTheFacesLosesNoneAndTheTreeNoEdge(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] payoffs = Zoo.matrix(random, 9, 9, seed % 2 == 0);
        double[] growth = Zoo.matrix(random, 1, 9, seed % 2 == 0)[0];
        boolean species = random.nextBoolean();
        for (int l = 0; species && l < 9; l++) {
            double unit = Math.pow(10, random.nextInt(-4, 5));
            for (double[] row : payoffs) {
                row[l] = BigDecimal.valueOf(row[l])
                        .multiply(BigDecimal.valueOf(unit))
                        .doubleValue();
            }
        }
        Game game = species ? Game.lotkaVolterra(growth, payoffs) : Game.onePopulation(payoffs);
        InvasionGraph graph = InvasionGraph.of(game);
        List<RestSet> sets = graph.communities().stream()
                .map(community ->
                        Faces.of(game).on(Supports.of(community.support())).get(0))
                .toList();
        assertThat(sets)
                .hasSize(IntStream.range(0, 512)
                        .map(mask -> Faces.of(game).on(Supports.of(mask)).size())
                        .sum());
        long edges = 0;
        for (int s = 0; s < sets.size(); s++) {
            RestSet from = sets.get(s);
            int[] expected = IntStream.range(0, sets.size())
                    .filter(t -> !sets.get(t).support().equals(from.support())
                            && IntStream.range(0, 9)
                                    .allMatch(k -> from.support().get(k)
                                                    == sets.get(t).support().get(k)
                                            || (from.support().get(k)
                                                    ? sets.get(t).hasSign(k, -1)
                                                    : from.hasSign(k, 1))))
                    .toArray();
            assertThat(graph.successors(s)).containsExactly(expected);
            edges += expected.length;
        }
        assertThat(graph.edgeCount()).isEqualTo(edges);
    }

    @Test
    void aContinuumIsOneCommunityWithItsCornersAndASingularFaceWithoutOneIsCounted() {
        InvasionGraph graph =
                InvasionGraph.of(Game.onePopulation(new double[][] {{3, 0, 3}, {5, 1, 1.4}, {3, 0.9, 3}}));
        assertThat(graph.continuumCount()).isOne();
        Community line = graph.uninvaded().stream()
                .filter(community -> community.dimension() == 1)
                .findAny()
                .orElseThrow();
        assertThat(line.corners().stream().mapToDouble(corner -> corner[0][0]).sorted())
                .containsExactly(0.0, 4.0 / 9);
        InvasionGraph dominated = InvasionGraph.of(Game.onePopulation(new double[][] {{1, 1}, {0, 0}}));
        assertThat(dominated.singularFaceCount()).isOne();
        assertThat(dominated.continuumCount()).isZero();
    }

    @Test
    void fractionsTellAShareOrARateOfZeroFromATinyOne() {
        for (double tiny : new double[] {0, 1e-30}) {
            InvasionGraph graph = InvasionGraph.of(Game.lotkaVolterra(
                    new double[] {0.3, 0.3, 0.3}, new double[][] {{0.1, 0, 0}, {0.1, 0.7, -tiny}, {0, 0, 0.1}}));
            assertThat(isolated(graph).contains("[0, 1, 2]")).isEqualTo(tiny > 0);
            assertThat(graph.communities().stream()
                            .filter(community -> community.toString().equals("{1,3}"))
                            .findAny()
                            .orElseThrow()
                            .growthRate(graph.game().strategy(0, "2")))
                    .isCloseTo(3 * tiny, within(1e-45));
        }
    }

    private static Permanence permanence(double[] growth, double[]... competition) {
        return InvasionGraph.of(Game.lotkaVolterra(growth, competition)).permanence();
    }

    @Test
    void mayLeonardIsPermanentOnOneSideOfItsThresholdOnly() {
        Permanence repelling =
                InvasionGraph.of(Catalogue.MAY_LEONARD.family().at(0.8, 1.19)).permanence();
        assertThat(repelling.answer()).isEqualTo(Answer.YES);
        double[] p = repelling.weights().orElseThrow();
        assertThat(IntStream.range(0, 3)).allMatch(i -> 0.2 * p[(i + 2) % 3] > 0.19 * p[(i + 1) % 3]);
        assertThat(InvasionGraph.of(Catalogue.MAY_LEONARD.family().at(0.8, 1.21))
                        .permanence())
                .asString()
                .contains("not permanent", "the cycle");
        assertThat(InvasionGraph.of(Catalogue.MAY_LEONARD.family().at(0.8, 1.2))
                        .permanence()
                        .answer())
                .isEqualTo(Answer.UNKNOWN);
    }

    @Test
    void speciesArePermanentOnlyIfTheirOrbitsAreShownToBeBounded() {
        assertThat(permanence(new double[] {1, 1}, new double[] {1, -0.9}, new double[] {-0.9, 1})
                        .answer())
                .isEqualTo(Answer.YES);
        assertThat(permanence(new double[] {1, -0.2}, new double[] {1, 1}, new double[] {-5, 0})
                        .answer())
                .isEqualTo(Answer.YES);
        assertThat(permanence(new double[] {1, 1}, new double[] {1, -2}, new double[] {-2, 1})
                        .answer())
                .isEqualTo(Answer.NO);
        assertThat(permanence(new double[] {1, -0.6}, new double[] {0, 0.5}, new double[] {-0.2, 0}))
                .asString()
                .contains("not permanent", "conserves");
        // Prey that help each other swing ever wider.
        assertThat(permanence(new double[] {1, -0.6}, new double[] {-0.1, 0.5}, new double[] {-0.2, 0}))
                .asString()
                .contains("unknown", "bounded");
    }

    @Property(seed = "3", tries = 2000)
    void noOrbitOfAPermanentGameLosesAStrategy(@ForAll long seed) {
        Game game = Zoo.of(LINEAR.get(Math.floorMod(seed >> 2, 3)), seed);
        boolean permanent = InvasionGraph.of(game).permanence().answer() == Answer.YES;
        Statistics.collect(permanent);
        if (permanent) {
            double[] logs =
                    new Random(seed).doubles(game.strategies().size(), -40, -10).toArray();
            logs[0] = 0;
            Orbit orbit = Flow.of(game)
                    .from(State.ofLogShares(game, logs))
                    .until(1e5)
                    .withMaxSteps(20_000)
                    .orbit();
            assertThat(Vectors.norm(orbit.end().logShares()[0])).isLessThan(25);
        }
        Statistics.coverage(coverage -> coverage.check(true).count(count -> count >= 10));
    }

    @Test
    void otherKindsOfGameAreSearchedByNewtonsMethodAndSaySo() {
        InvasionGraph graph = InvasionGraph.of(Catalogue.JORDAN.family().at());
        assertThat(graph.communities()).hasSize(9);
        assertThat(graph.isExhaustive()).isFalse();
        assertThat(graph.permanence().answer()).isEqualTo(Answer.NO);
    }

    @Test
    void aGamePastALimitIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> InvasionGraph.of(Game.onePopulation(new double[27][27])))
                .withMessageContaining("26");
    }

    @Test
    @Tag("campaign")
    void aGamePastTheBoundOnWorkIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> InvasionGraph.of(Game.onePopulation(new double[24][24])))
                .withMessageContaining("bound on work");
    }
}
