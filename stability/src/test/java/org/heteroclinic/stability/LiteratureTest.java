package org.heteroclinic.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heteroclinic.stability.References.assertClose;
import static org.heteroclinic.stability.References.values;
import static org.heteroclinic.stability.Verdict.ASYMPTOTICALLY_STABLE;
import static org.heteroclinic.stability.Verdict.COMPLETELY_UNSTABLE;
import static org.heteroclinic.stability.Verdict.DEGENERATE;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.junit.jupiter.api.Test;

class LiteratureTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    private static void assertOnly(Game game, String name, double... period) {
        GameReport report = StabilityAnalyzer.forGame(game);
        assertThat(report.reports()).extracting(StabilityReport::verdict).doesNotContain(DEGENERATE);
        assertThat(report.attracting()).hasSize(1);
        StabilityReport only = report.attracting().get(0);
        assertThat(only.cycle().name()).contains(name);
        assertClose(Arrays.copyOf(values(only.indices()), only.cycle().period()), period, 1e-6);
    }

    private static double[] typeC4(double[] a, double[] b) {
        return values(StabilityAnalyzer.forMatrices(IntStream.range(0, 4)
                        .mapToObj(j -> TransitionMatrix.of(new double[][] {{b[j], 1}, {a[j], 0}}))
                        .toList())
                .indices());
    }

    @Test
    void cyclesOfTypeC4MatchThroughTheirMatrices() {
        assertClose(
                typeC4(new double[] {1.68, .86, .61, 1}, new double[] {-.76, .82, 1.02, .63}),
                new double[] {0.315789, INF, INF, -0.458173},
                1e-6);
        assertClose(
                typeC4(new double[] {.6, 2.3, .7, 2}, new double[] {-.5, 1.2, .2, .9}),
                new double[] {0.968124, 73.092139, 31.735713, 2.036248},
                1e-6);
    }

    @Property(seed = "1", tries = 300)
    void mayLeonardAttractsExactlyWhenChiHsuAndWuSay(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] competition = new double[3][3];
        double ratio = 1;
        for (int i = 0; i < 3; i++) {
            double alpha = random.nextDouble(0.01, 0.99);
            double beta = random.nextDouble(1.01, 2);
            competition[i][i] = 1;
            competition[i][(i + 1) % 3] = alpha;
            competition[i][(i + 2) % 3] = beta;
            ratio *= (beta - 1) / (1 - alpha);
        }
        assertThat(StabilityAnalyzer.forGame(Game.lotkaVolterra(new double[] {1, 1, 1}, competition))
                        .reports())
                .extracting(StabilityReport::verdict)
                .containsExactly(ratio > 1 ? ASYMPTOTICALLY_STABLE : COMPLETELY_UNSTABLE);
    }

    @Test
    void theSymmetricThreeCyclesTurnWhereContractionEqualsExpansion() {
        for (int side = -1; side <= 1; side++) {
            Verdict expected = List.of(COMPLETELY_UNSTABLE, DEGENERATE, ASYMPTOTICALLY_STABLE)
                    .get(side + 1);
            double step = side * 1e-9;
            assertThat(List.of(
                            Catalogue.MAY_LEONARD.family().at(0.8, 1.2 + step),
                            Catalogue.GUCKENHEIMER_HOLMES.family().at(0.3, 0.1, 0.5 + step),
                            Catalogue.RPS.family().at(0.7, 0.7 + step)))
                    .extracting(game ->
                            StabilityAnalyzer.forGame(game).reports().get(0).verdict())
                    .containsOnly(expected);
        }
    }

    @Test
    void kirkSilberMatches() {
        assertOnly(Catalogue.KIRK_SILBER.family().at(1, 1, 1, 1, 1, .5, 1, 1.5, .5, 1, 1.5, .5), "123", INF, 1, INF);
        Game game = Catalogue.KIRK_SILBER.family().at(1, 4, .5, 1, 1, .8, 1, 1, .2, 1, 2, .5);
        assertThat(StabilityAnalyzer.forCycle(Cycle.of(game, "123")).verdict()).isEqualTo(COMPLETELY_UNSTABLE);
        assertClose(
                values(List.of(StabilityAnalyzer.forCycle(Cycle.of(game, "124")).indexInto(game.vertex("2")))),
                new double[] {-0.25},
                1e-12);
    }

    @Test
    void lizardSpockMatches() {
        assertOnly(Catalogue.RPSLS.family().at(Map.of("cA", 1.2, "cB", 1.0)), "A", -1.6);
        assertOnly(Catalogue.RPSLS.family().at(Map.of("cA", 1.5, "cB", 2.5)), "B", -0.386364);
        assertOnly(Catalogue.RPSLS.family().at(Map.of("cA", 1.1, "cB", 2.7)), "AAB", -0.06, 0.25, -1.35);
    }

    @Test
    void shapleyAndJordanAreAsymptoticallyStableAndAZeroRateIsNoted() {
        Game shapley = Catalogue.SHAPLEY.family().at();
        assertOnly(shapley, "Shapley", INF, INF);
        assertOnly(Catalogue.JORDAN.family().at(), "Jordan", INF, INF, INF);
        assertThat(StabilityAnalyzer.forElementaryCycles(shapley, 9, 9).reports())
                .singleElement()
                .satisfies(report -> assertThat(report.notes()).anyMatch(note -> note.contains("rate is zero")));
    }
}
