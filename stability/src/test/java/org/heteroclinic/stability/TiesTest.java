package org.heteroclinic.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.Orbit;
import org.heteroclinic.ode.State;
import org.heteroclinic.stability.internal.nonhyperbolic.ConstantSum;
import org.junit.jupiter.api.Test;

/** Verdicts on games with payoffs in −2…2, most of which have ties. */
@PropertyDefaults(tries = 2000)
class TiesTest {
    /** One or two matrices, in which each entry has been multiplied by a factor and one column raised, in decimals. */
    static Game game(long seed, String factor, String raise) {
        Random random = new Random(seed);
        boolean two = random.nextInt(4) == 0;
        int size = two ? 3 : random.nextInt(3, 6);
        double[][][] matrices = new double[2][size][size];
        for (double[][] matrix : matrices) {
            int column = random.nextInt(size);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    // Every other game has a ring in it, since few random ones have a cycle that attracts.
                    boolean ring = seed % 2 == 0;
                    int whole = !ring || j > 2
                            ? random.nextInt(-2, 3)
                            : i == (j + 1) % 3 && j < 3 ? 1 : i == j ? 0 : random.nextInt(-2, 1);
                    matrix[i][j] = BigDecimal.valueOf(whole)
                            .multiply(new BigDecimal(factor))
                            .add(new BigDecimal(j == column ? raise : "0"))
                            .doubleValue();
                }
            }
        }
        return two ? Game.bimatrixOwnRows(matrices[0], matrices[1]) : Game.onePopulation(matrices[0]);
    }

    private static List<StabilityReport> reports(Game game) {
        return StabilityAnalyzer.forElementaryCycles(game, 9, 100).reports();
    }

    private static List<String> verdicts(Game game) {
        GameReport report = StabilityAnalyzer.forElementaryCycles(game, 9, 100);
        return Stream.concat(
                        report.reports().stream().map(cycle -> cycle.cycle() + " " + cycle.verdict()),
                        report.tiedCycles().stream().map(TiedCycle::toString))
                .toList();
    }

    @Property(seed = "1")
    void aChangeOfUnitsOrOfAColumnsOriginChangesNoVerdict(@ForAll long seed) {
        List<String> whole = verdicts(game(seed, "1", "0"));
        assertThat(verdicts(game(seed, "0.1", "0"))).isEqualTo(whole);
        assertThat(verdicts(game(seed, "1", "0.7"))).isEqualTo(whole);
    }

    @Property(seed = "2")
    void theRealFlowReturnsToAnAsymptoticallyStableCycleFromBesideEachTiedEdge(@ForAll long seed) {
        Game game = game(seed, "1", "0");
        for (StabilityReport report : reports(game)) {
            if (report.indices().stream().allMatch(index -> index.value() == Double.POSITIVE_INFINITY)) {
                boolean returns = true;
                for (Vertex node : report.cycle().nodes()) {
                    for (List<Strategy> tied : tiedSets(game, node)) {
                        boolean back = returns(report.cycle(), node, tied);
                        Statistics.collect(report.verdict(), back);
                        returns &= back;
                    }
                }
                if (report.verdict() == Verdict.ASYMPTOTICALLY_STABLE) {
                    assertThat(returns).as(report::toString).isTrue();
                } else if (report.reason().matches(".*(leads away|line of rest points).*")) {
                    assertThat(returns).as(report::toString).isFalse();
                }
            }
        }
        Statistics.coverage(coverage -> {
            coverage.check(Verdict.ASYMPTOTICALLY_STABLE, true).count(count -> count >= 20);
            coverage.check(Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE, false).count(count -> count >= 20);
        });
    }

    /** Returns each tied strategy alone, and all together. */
    private static List<List<Strategy>> tiedSets(Game game, Vertex node) {
        List<Strategy> tied = game.strategies().stream()
                .filter(k -> !node.plays(k) && game.growthRate(node, k) == 0)
                .toList();
        return Stream.concat(tied.stream().map(List::of), tied.size() > 1 ? Stream.of(tied) : Stream.empty())
                .toList();
    }

    /** Tells whether tied strategies that start at 1%, while all others are far too rare to act, fall to a tenth. */
    private static boolean returns(Cycle cycle, Vertex node, List<Strategy> tied) {
        Game game = cycle.game();
        double[][] logs = game.populations().stream()
                .map(population -> population.strategies().stream()
                        .mapToDouble(k -> node.plays(k)
                                ? Math.log1p(-0.01
                                        * tied.stream()
                                                .filter(l -> l.population() == k.population())
                                                .count())
                                : tied.contains(k) ? Math.log(0.01) : -1e5)
                        .toArray())
                .toArray(double[][]::new);
        Flow flow = Flow.of(game);
        Orbit stay = flow.from(State.ofLogShares(game, logs)).until(1e4).orbit();
        boolean fell = stay.switches() == 0
                && tied.stream().allMatch(k -> stay.end().shares()[k.population()][k.index()] < 1e-3);
        return fell
                && flow.from(stay.end()).untilSwitches(4L * cycle.length()).orbit().itinerary().stream()
                        .allMatch(visit -> cycle.nodes().contains(visit.node()));
    }

    @Test
    void tiedStrategiesThatEachDieOutAloneMayGrowTogether() {
        for (double help : new double[] {0.5, 3}) {
            Game game = Game.onePopulation(new double[][] {
                {0, -2, 1, 1, 1},
                {1, 0, -2, -1, -1},
                {-2, 1, 0, -1, -1},
                {0, -1, -1, 0, 1 + help},
                {0, -1, -1, 1 + help, 0}
            });
            Cycle cycle = Cycle.of(game, "1 2 3");
            assertThat(returns(cycle, cycle.node(0), game.strategies().subList(3, 5)))
                    .isEqualTo(help < 1);
            assertThat(StabilityAnalyzer.forCycle(cycle).verdict())
                    .isEqualTo(help < 1 ? Verdict.ASYMPTOTICALLY_STABLE : Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE);
        }
    }

    @Test
    void aTiedSpeciesIsJudgedWithTheResidentThatItDisplaces() {
        for (double onResident : new double[] {0.5, 1, 2}) {
            Game game = Game.lotkaVolterra(
                    new double[] {1, 1, 1, 1},
                    new double[][] {{1, 3, 0.5, onResident}, {0.5, 1, 3, 2}, {3, 0.5, 1, 2}, {1, 2, 2, 1}});
            assertThat(StabilityAnalyzer.forCycle(Cycle.of(game, "1 2 3")).reason())
                    .contains(
                            onResident < 1
                                    ? "no transverse direction grows"
                                    : onResident == 1 ? "line of rest points" : "leads away");
        }
    }

    @Test
    void aPayoffFunctionsTieIsNeverTakenForHarmlessAndItsTiedEdgesAreSampled() {
        Game tied = Game.custom(new int[] {4}, shares -> {
            double[] x = shares[0];
            return new double[][] {
                {x[2] - 2 * x[1] + x[3], x[0] - 2 * x[2], x[1] - 2 * x[0], -x[1] - x[2] + 9 * x[0] * x[3]}
            };
        });
        assertThat(StabilityAnalyzer.forCycle(Cycle.of(tied, "1 2 3")).verdict())
                .isEqualTo(Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE);
        for (double dip : new double[] {0, 9}) {
            Game game = Game.custom(new int[] {3}, shares -> {
                double[] x = shares[0];
                return new double[][] {{-x[1] + dip * x[0] * x[1] * x[1], -x[2], -x[0]}};
            });
            assertThat(StabilityAnalyzer.forGame(game).tiedCycles()).hasSize(dip == 0 ? 1 : 0);
        }
    }

    @Property(seed = "3", tries = 12)
    void theSurvivorsOfAConstantSumGameAndTheirAveragesAreThoseOfTheFlow(@ForAll long seed) {
        Random random = new Random(seed);
        int size = random.nextInt(2, 7);
        double[][] a = new double[size][size];
        double[][] b = new double[size][size];
        boolean two = random.nextBoolean();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                a[i][j] = two || i < j ? random.nextInt(-2, 3) : i == j ? 0 : -a[j][i];
                b[i][j] = 3 * i - 0.5 * a[i][j];
            }
        }
        Game game = two ? Game.bimatrixFirstOnRows(a, b) : Game.onePopulation(a);
        ConstantSum answer = ConstantSum.of(game).orElseThrow();
        double[] shares = random.doubles(size, 1, 2).toArray();
        double[] start = Vectors.divided(shares, Vectors.sum(shares));
        State end = Flow.of(game)
                .from(two ? State.ofShares(game, start, start) : State.ofShares(game, start))
                .until(2e4)
                .orbit()
                .end();
        for (Strategy k : game.strategies()) {
            double expected = answer.equilibrium()[k.ordinal()];
            assertThat(end.logShares()[k.population()][k.index()] < -100).isEqualTo(expected == 0);
            if (answer.dimension() == 0) {
                assertThat(end.timeAverage()[k.population()][k.index()]).isCloseTo(expected, within(0.01));
            }
        }
    }

    @Tag("campaign")
    @Property(seed = "3", tries = 60)
    void theSurvivorsOfAConstantSumGameAndTheirAveragesAreThoseOfTheFlowInManyTries(@ForAll long seed) {
        theSurvivorsOfAConstantSumGameAndTheirAveragesAreThoseOfTheFlow(seed);
    }
}
