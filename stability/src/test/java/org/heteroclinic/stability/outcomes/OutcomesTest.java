package org.heteroclinic.stability.outcomes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.State;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.outcomes.Attractor.Kind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class OutcomesTest {
    private static OutcomeReport run(Game game, int samples) {
        return Outcomes.of(game).withSamples(samples).run();
    }

    private static Attractor only(Game game) {
        List<Attractor> found = run(game, 4).attractors();
        assertThat(found).hasSize(1);
        return found.get(0);
    }

    @Property(seed = "1", tries = 105)
    void theAuditFindsNothingOnGamesOfEveryKindAndStartsEndWhereTheyAreSaidTo(@ForAll long seed) {
        Random random = new Random(seed);
        Game game = Zoo.of(List.of(Zoo.Sort.values()).get(random.nextInt(Zoo.Sort.values().length)), seed);
        OutcomeReport report = run(game, 3);

        assertThat(OutcomeAudit.of(report)).isEmpty();
        for (Attractor attractor : report.attractors()) {
            Statistics.collect(attractor.isUndecided() ? null : attractor.kind());
            assertThat(attractor.share()).isBetween(attractor.shareLower(), attractor.shareUpper());
        }
        if (!game.hasSpecies()) {
            double[][] start = game.populations().stream()
                    .map(p -> random.doubles(p.strategies().size(), 0.1, 1).toArray())
                    .map(row -> Vectors.divided(row, Vectors.sum(row)))
                    .toArray(double[][]::new);
            assertThat(OutcomeAudit.ofStart(report, start)).isEmpty();
        }
        Statistics.coverage(coverage -> {
            coverage.check((Object) null).percentage(share -> share < 3);
            Stream.of(Kind.REST_POINT, Kind.REST_SET, Kind.NEUTRAL, Kind.UNBOUNDED)
                    .forEach(kind -> coverage.check(kind).count(count -> count >= 1));
        });
    }

    /** With equal growth rates the proportions of the species follow the replicator equation, on another clock. */
    @Property(seed = "2", tries = 60)
    void aPopulationAndItsSpeciesHaveTheSameOutcomes(@ForAll long seed) {
        Random random = new Random(seed);
        int size = random.nextInt(3, 7);
        double[][] payoffs = Zoo.matrix(random, size, size, false);
        double[][] competition = Arrays.stream(payoffs)
                .map(row -> Arrays.stream(row).map(a -> 2 - a).toArray())
                .toArray(double[][]::new);
        Function<Game, List<String>> outcomes = game -> run(game, 16).attractors().stream()
                .map(found -> found.kind() + " " + found.support() + found.communities() + found.share())
                .sorted()
                .toList();
        assertThat(outcomes.apply(Game.lotkaVolterra(Vectors.ones(size), competition)))
                .isEqualTo(outcomes.apply(Game.onePopulation(payoffs)));
    }

    /** The normal form of a Hopf bifurcation about the centre, in the logarithms of the shares' ratios. */
    private static Game hopf(double growth) {
        return Game.custom(new int[] {3}, shares -> {
            double x = Math.log((shares[0][1] + 1e-300) / (shares[0][0] + 1e-300));
            double y = Math.log((shares[0][2] + 1e-300) / (shares[0][0] + 1e-300));
            double radial = growth - Math.tanh(x * x + y * y);
            return new double[][] {
                {
                    0,
                    (radial * x - y) / Math.hypot(1, Math.pow(x * x + y * y, 2)),
                    (radial * y + x) / Math.hypot(1, Math.pow(x * x + y * y, 2))
                }
            };
        });
    }

    @Test
    void aLimitCycleHasItsPeriodAndASlowOrSmallOscillationIsNoRestPoint() {
        double[] near = {0.34, 0.33, 0.33};
        Game wide = hopf(0.25);
        Attractor cycle = run(wide, 4).from(near).orElseThrow();
        assertThat(cycle.period().orElseThrow())
                .isCloseTo(2 * Math.PI * Math.hypot(1, Math.pow(0.5 * Math.log(1.25 / 0.75), 2)), within(1e-5));
        assertThat(Outcomes.of(hopf(1e-5)).withSamples(2).withEffort(0.1).run().attractors())
                .noneMatch(found -> found.support().size() == 3 && found.isNash());
        for (double loss : new double[] {1 - 1e-6, 1 + 1e-6}) {
            // The first spirals in, too slowly to see; the second spirals out as slowly.
            OutcomeReport report = Outcomes.of(Catalogue.RPS.family().at(1, loss))
                    .withSamples(2)
                    .withEffort(0.1)
                    .run();
            assertThat(report.attractors())
                    .extracting(Attractor::kind)
                    .doesNotContain(Kind.NEUTRAL)
                    .contains(loss < 1 ? Kind.REST_POINT : Kind.CYCLE);
            assertThat(report.undecided()).isZero();
        }
    }

    /** Vano, Wildenberg, Anderson, Noel and Sprott give 0.0203 for these four species. */
    @Test
    void chaosHasItsExponent() {
        double[] growth = {1, 0.72, 1.53, 1.27};
        double[][] effects = {{1, 1.09, 1.52, 0}, {0, 1, 0.44, 1.36}, {2.33, 0, 1, 0.47}, {1.21, 0.51, 0.35, 1}};
        Arrays.setAll(effects, i -> Vectors.times(effects[i], growth[i]));
        Attractor chaos = only(Game.lotkaVolterra(growth, effects));
        assertThat(chaos.exponent().orElseThrow()).isCloseTo(0.0203, within(0.006));
        assertThat(chaos.state().orElseThrow()[0])
                .containsExactly(new double[] {0.3013, 0.4586, 0.1307, 0.3557}, within(1e-4));
    }

    @Test
    @Tag("campaign")
    void anOrbitThatCreepsAmongManySpeciesComesToRest() {
        Random random = new Random(1);
        double[][] effects = new double[150][150];
        for (int i = 0; i < 150; i++) {
            int own = i;
            Arrays.setAll(effects[i], j -> j == own ? 1 : 0.3 + 0.047 * random.nextGaussian());
        }
        Game game = Game.lotkaVolterra(Vectors.ones(150), effects);
        OutcomeReport report = Outcomes.of(game).withSamples(2).withEffort(0.3).run();
        assertThat(report.attractors()).singleElement().satisfies(found -> {
            assertThat(found.kind()).isEqualTo(Kind.REST_POINT);
            assertThat(Flow.of(game)
                            .from(State.ofShares(game, new double[][] {Vectors.times(Vectors.ones(150), 0.01)}))
                            .until(1e4)
                            .orbit()
                            .end()
                            .shares()[0])
                    .containsExactly(found.state().orElseThrow()[0], within(1e-3));
        });
    }

    @Test
    void closedOrbitsAreNeutralAlsoWhereNoSumIsConstant() {
        assertThat(only(Game.lotkaVolterra(new double[] {1, -0.6}, new double[][] {{0, 0.5}, {-0.2, 0}}))
                        .kind())
                .isEqualTo(Kind.NEUTRAL);
        assertThat(only(Game.onePopulation(new double[][] {{0, -2, 3}, {1, 0, -3}, {-1, 2, 0}}))
                        .kind())
                .isEqualTo(Kind.NEUTRAL);
    }

    @Test
    void aRestPointThatAttractsNeedNotBeEvolutionarilyStable() {
        // Zeeman's example.
        Map<String, Boolean> stable =
                run(Game.onePopulation(new double[][] {{0, 6, -4}, {-3, 0, 5}, {-1, 3, 0}}), 0).attractors().stream()
                        .collect(Collectors.toMap(
                                found -> found.support().toString(),
                                found -> found.isEvolutionarilyStable().orElseThrow()));
        assertThat(stable).isEqualTo(Map.of("[1]", true, "[1, 2, 3]", false));
        assertThat(only(Game.onePopulation(new double[][] {{0, 1}, {0, 0}})).isEvolutionarilyStable())
                .contains(true);
    }

    @Test
    void longerItinerariesAreListedWithTheirIndices() {
        assertThat(run(RspGame.of(0.6, -0.55), 2).attractors())
                .as("the chaos here is a slow way to the boundary")
                .noneMatch(found -> found.exponent().isPresent())
                .anyMatch(found ->
                        found.report().map(report -> report.cycle().period()).orElse(0) == 12);
    }

    @Test
    void aConstantSumGameOfAnySizeIsSolvedWithoutSampling() {
        Random random = new Random(1);
        double[][] rates = new double[120][120];
        for (int i = 0; i < rates.length; i++) {
            for (int j = 0; j <= i; j++) {
                rates[i][j] = i == j ? 0.5 : random.nextInt(1001) / 1000.0;
                rates[j][i] = (1000 - Math.rint(1000 * rates[i][j])) / 1000;
            }
        }
        OutcomeReport report = Outcomes.of(Game.onePopulation(rates)).run();
        double[] q = report.attractors().get(0).state().orElseThrow()[0];
        assertThat(report.samples()).isZero();
        assertThat(IntStream.range(0, q.length))
                .allMatch(k -> q[k] > 0
                        ? Math.abs(Vectors.dot(rates[k], q) - 0.5) < 1e-12
                        : Vectors.dot(rates[k], q) < 0.5 - 1e-9);
    }

    @Test
    void itSaysWhenTheWorkHasCutTheStartsShort() {
        OutcomeReport report =
                Outcomes.of(RspGame.of(-0.3, -0.2)).withEffort(0.01).run();
        assertThat(report.samples()).isLessThan(1000);
        assertThat(report.notes()).anyMatch(note -> note.startsWith("Only " + report.samples() + " starts were drawn"));
    }

    @Test
    @Tag("campaign")
    void beyondTheLimitItSamplesAndSaysSo() {
        double[][] competition = Zoo.matrix(new Random(1), 40, 40, false);
        for (int i = 0; i < 40; i++) {
            int own = i;
            Arrays.setAll(competition[i], j -> j == own ? 1 : 0.3 + 0.2 * competition[own][j]);
        }
        OutcomeReport report = run(Game.lotkaVolterra(Vectors.ones(40), competition), 3);
        assertThat(report.isExhaustive()).isFalse();
        assertThat(report.notes()).anyMatch(note -> note.contains("Not all faces"));
        assertThat(report.attractors())
                .singleElement()
                .matches(found -> found.eigenvalues().size() == 40
                        && found.eigenvalues().get(0).real() < 0);
    }

    /** Hauert's optional public goods game, in groups of 5 with r = 3 and σ = 1. */
    private static Game publicGoods(boolean cancelled) {
        return Game.custom(new int[] {3}, shares -> {
            double x = shares[0][0];
            double z = shares[0][2];
            double mean = cancelled ? (1 + z * (1 + z * (1 + z * (1 + z)))) / 5 : (1 - Math.pow(z, 5)) / (5 * (1 - z));
            double others = cancelled ? (4 + z * (3 + z * (2 + z))) / 5 : (1 - mean) / (1 - z);
            double defector = Math.pow(z, 4) + 3 * x * others;
            return new double[][] {{defector - (1 + 2 * Math.pow(z, 4) - 3 * mean), defector, 1}};
        });
    }

    @Test
    void aFormulaThatIsZeroOverZeroAtAVertexIsRefusedWithTheCure() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> StabilityAnalyzer.forGame(publicGoods(false)))
                .withMessageContaining("cancel the common factor");
        Game game = publicGoods(true);
        assertThat(StabilityAnalyzer.forGame(game).tiedCycles())
                .singleElement()
                .matches(cycle -> cycle.nodes().equals(game.walk("1 2 3")));
        assertThat(game.strategies()).allMatch(k -> game.growthRate(game.vertex("3"), k) == 0);
        assertThat(run(game, 4).attractors().get(0).kind()).isEqualTo(Kind.NEUTRAL);
    }

    @Test
    void theResultDependsOnTheSeedAndNotOnTheThreads() {
        Outcomes outcomes = Outcomes.of(Game.onePopulation(new double[][] {{3, 0, 3}, {5, 1, 1.4}, {3, 0.9, 3}}))
                .withEffort(0.05);
        String alone = outcomes.withThreads(1).run().toString();
        assertThat(outcomes.withThreads(5).run()).hasToString(alone);
        assertThat(outcomes.withSeed(2).run().toString()).isNotEqualTo(alone);
    }

    @Test
    void anInterruptEndsARunAndBadSettingsAreRefused() {
        Outcomes outcomes = Outcomes.of(Catalogue.RPS.family().at(1, 2));
        assertThatThrownBy(() -> outcomes.withProgress(
                                done -> Thread.currentThread().interrupt())
                        .run())
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThatIllegalArgumentException().isThrownBy(() -> outcomes.withSamples(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> outcomes.withEffort(0));
    }
}
