package org.heteroclinic.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.heteroclinic.stability.References.assertClose;
import static org.heteroclinic.stability.References.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.LongStream;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.core.rsp.RspCycle;
import org.heteroclinic.core.rsp.RspGame;
import org.junit.jupiter.api.Test;

class StabilityAnalyzerTest {

    /** A ring in which each species invades the one before it, and has the given rates one back, two on and elsewhere. */
    private static Game ring(int species, double back, double twoOn, double elsewhere) {
        double[] growth = new double[species];
        Arrays.fill(growth, 1);
        double[][] competition = new double[species][species];
        for (int i = 0; i < species; i++) {
            for (int k = 0; k < species; k++) {
                int ahead = Math.floorMod(k - i, species);
                double rate = ahead == 1 ? 0.5 : ahead == species - 1 ? back : ahead == 2 ? twoOn : elsewhere;
                competition[k][i] = ahead == 0 ? 1 : 1 - rate;
            }
        }
        return Game.lotkaVolterra(growth, competition);
    }

    private static StabilityReport roundTheRing(Game game) {
        return StabilityAnalyzer.forCycle(Cycle.of(game, game.vertices()));
    }

    @Test
    void aRingOfAHundredSpeciesAgreesWithItsQuotientOfOneNode() {
        Game game = ring(100, -1, 0.05, -0.3);
        int[] rotation = new int[100];
        Arrays.setAll(rotation, i -> (i + 1) % 100);
        StabilityReport whole = roundTheRing(game);
        StabilityReport quotient = roundTheRing(game.withSymmetry(rotation));
        assertThat(quotient.cycle().period()).isOne();
        assertThat(whole.verdict()).isEqualTo(Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE);
        assertClose(values(whole.indices()), values(quotient.indices()), 1e-9);
    }

    @Test
    void withZeroTransverseRatesContractionAgainstExpansionDecides() {
        for (int species : new int[] {4, 6, 100}) {
            assertThat(roundTheRing(ring(species, -0.6, 0, 0)).indices())
                    .allMatch(index -> index.value() == Double.POSITIVE_INFINITY);
            assertThat(roundTheRing(ring(species, -0.5, 0, 0)).verdict()).isEqualTo(Verdict.DEGENERATE);
            assertThat(roundTheRing(ring(species, -0.4, 0, 0)).verdict()).isEqualTo(Verdict.COMPLETELY_UNSTABLE);
        }
    }

    @Test
    void aThousandStepsDoNotOverflowAndGiveTheIndicesOfOneTurn() {
        Game game = Catalogue.KIRK_SILBER.family().at(Map.of("c21", 50.0, "c32", 50.0));
        StabilityReport once = StabilityAnalyzer.forCycle(Cycle.of(game, "123"));
        List<TransitionMatrix> steps = new ArrayList<>();
        Collections.nCopies(334, once.basicMatrices()).forEach(steps::addAll);
        StabilityReport many = StabilityAnalyzer.forMatrices(steps);
        assertThat(many.conditions().logGrowth()).isCloseTo(334 * Math.log(2500), within(1e-9));
        assertClose(values(many.indices().subList(999, 1002)), values(once.indices()), 1e-9);
        assertThat(many.reason()).contains("10^1134.9");

        StabilityReport aperiodic = StabilityAnalyzer.forCycle(Cycle.of(game, "123".repeat(333) + "124"));
        assertThat(aperiodic.cycle().period()).isEqualTo(1002);
        assertThat(aperiodic.verdict()).isEqualTo(Verdict.COMPLETELY_UNSTABLE);
    }

    @Test
    void theFourCycleOfATwoByTwoGameIsDegenerate() {
        Game game = Game.bimatrixFirstOnRows(new double[][] {{0.3, 0}, {0, 0.7}}, new double[][] {{0, 1.1}, {5, 0}});
        assertThat(StabilityAnalyzer.forGame(game).reports()).singleElement().satisfies(report -> {
            assertThat(report.verdict()).isEqualTo(Verdict.DEGENERATE);
            assertThat(report.reason()).contains("exactly 1", "equivalent to a constant-sum one");
            assertThat(report.indices()).allMatch(index -> Double.isNaN(index.value()));
        });
    }

    @Test
    void anIndexOfExactlyZeroIsNotPositiveAndIsNoted() {
        Game game = Catalogue.KIRK_SILBER.family().at(Map.of("e23", 0.3, "e24", 0.1 + 0.2));
        StabilityReport report = StabilityAnalyzer.forCycle(Cycle.of(game, "123"));
        assertThat(report.indexInto(game.vertex("2")).value()).isZero();
        assertThat(report.verdict()).isEqualTo(Verdict.FRAGMENTARILY_ASYMPTOTICALLY_STABLE);
        assertThat(report.notes()).anyMatch(note -> note.contains("tie"));
    }

    @Test
    void ratesFarApartGetTheSameVerdictFromEveryStart() {
        Game game = Game.onePopulation(
                new double[][] {{0, -10, 50, 0.005}, {0.001, 0, -8, -0.002}, {500, 0.001, 0, -1000}, {-0.5, 0.03, 2, 0}
                });
        Cycle corner = Cycle.of(RspGame.of(0.999999, -0.999999999), "C0");
        for (int start = 0; start < 4; start++) {
            assertThat(StabilityAnalyzer.forCycle(Cycle.of(game, "1234").startingAt(start))
                            .verdict())
                    .isEqualTo(Verdict.COMPLETELY_UNSTABLE);
            assertThat(StabilityAnalyzer.forCycle(corner.startingAt(start))
                            .indexInto(RspGame.XI0)
                            .value())
                    .isCloseTo(-0.998998, within(2e-6));
        }
    }

    /** The true values were computed with 90 digits. */
    @Test
    void illConditionedIndicesAreWithinTheirErrorBounds() {
        StabilityIndex closeEigenvalues = StabilityAnalyzer.forMatrices(List.of(
                        TransitionMatrix.of(new double[][] {{2.000013, -6.23069e-12}, {978.4099, 1.999521}})))
                .firstReturn()
                .indices()
                .get(0);
        assertThat(closeEigenvalues.value()).isCloseTo(76922552.48084, within(closeEigenvalues.error()));
        StabilityIndex huge = roundTheRing(Game.onePopulation(new double[][] {
                    {0, -3e-6, -40000, 1e7}, {7, 0, -0.0004, 3e-7}, {-60000, 80000, 0, -30000}, {-3e7, 0.0006, 1e-8, 0}
                }))
                .firstReturn()
                .indices()
                .get(3);
        assertThat(huge.value()).isCloseTo(33327501020653.6, within(huge.error() + 0.05));
        assertThat(List.of(closeEigenvalues, huge)).allMatch(index -> index.error() < 1e-3 * index.value());
    }

    @Test
    void aLimitThatCutsTheListSaysSo() {
        Game game = RspGame.of(0.1, 0.2);
        int all = StabilityAnalyzer.forElementaryCycles(game, 9, 1000).reports().size();
        assertThat(StabilityAnalyzer.forElementaryCycles(game, 9, all).notes()).noneMatch(note -> note.contains("cut"));
        GameReport few = StabilityAnalyzer.forElementaryCycles(game, 9, all - 1);
        assertThat(few.truncatedAtCount()).hasValue(all - 1);
        assertThat(few.toString()).contains("cut at the limit of " + (all - 1) + " cycles");
        assertThat(StabilityAnalyzer.forElementaryCycles(game, 6, all).truncatedAtLength())
                .hasValue(6);
        assertThat(StabilityAnalyzer.forGame(Game.onePopulation(new double[][] {{1, 1}, {0, 0}})))
                .asString()
                .contains("No closed walk runs along", "All faces were searched");
    }

    @Test
    void anIndexIsFoundByNodeOnlyWhereThatIsUnambiguous() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> StabilityAnalyzer.forCycle(RspCycle.C0, 0, 0).indexInto(RspGame.XI2))
                .withMessageContaining("(R,R) is not a node");
        Game game = Catalogue.KIRK_SILBER.family().at(Map.of());
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        StabilityAnalyzer.forCycle(Cycle.of(game, "123 124")).indexInto(game.vertex("2")))
                .withMessageContaining("2 ways");
    }

    @Test
    void workPastALimitIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> roundTheRing(ring(400, -1, 0, 0)))
                .withMessageContaining(Integer.toString(CycleMaps.MAX_DEPTHS));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Cycle.of(ring(3, -1, 0, 0), "123".repeat(4000)))
                .withMessageContaining(Integer.toString(Cycle.MAX_LENGTH));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> StabilityAnalyzer.forElementaryCycles(RspGame.of(0, 0), 9, Integer.MAX_VALUE))
                .withMessageContaining(Integer.toString(StabilityAnalyzer.MAX_CYCLES));
    }

    @Test
    void manyThreadsAtOnceGiveTheResultsOfOne() throws Exception {
        List<Game> games = LongStream.range(0, 400)
                .mapToObj(i -> i % 2 == 0 ? RandomGames.of(i / 8) : RspGame.of(-0.7, i / 500.0))
                .toList();
        List<String> alone =
                games.stream().map(StabilityAnalyzerTest::everything).toList();
        ForkJoinPool pool = new ForkJoinPool(8);
        try {
            assertThat(pool.submit(() -> games.parallelStream()
                                    .map(StabilityAnalyzerTest::everything)
                                    .toList())
                            .get())
                    .isEqualTo(alone);
        } finally {
            pool.shutdown();
        }
    }

    private static String everything(Game game) {
        return StabilityAnalyzer.forGame(game).reports().stream()
                .map(report -> report.details() + Arrays.toString(values(report.indices())))
                .toList()
                .toString();
    }

    /** The fourth strategy's entry of the eigenvector is 0 on one section, but for rounding. Large games bound errors another way. */
    @Test
    void anEntryThatCancelsIsUndecidedAmongAnyNumberOfSpectators() {
        for (int size : new int[] {4, 80}) {
            for (double rate : new double[] {-7, -7.0001, -6.9999}) {
                double[][] rates = {{0, -8, 3}, {4, 0, -4}, {-5, 3, 0}, {2, 3, rate}};
                double[][] payoffs = new double[size][size];
                for (int i = 0; i < size; i++) {
                    for (int j = 0; j < 3; j++) {
                        payoffs[i][j] = i < 4 ? rates[i][j] : -1;
                    }
                }
                Game game = Game.onePopulation(payoffs);
                assertThat(StabilityAnalyzer.forCycle(Cycle.of(game, "1 2 3")).verdict())
                        .isEqualTo(
                                rate == -7
                                        ? Verdict.DEGENERATE
                                        : rate < -7
                                                ? Verdict.FRAGMENTARILY_ASYMPTOTICALLY_STABLE
                                                : Verdict.COMPLETELY_UNSTABLE);
            }
        }
    }
}
