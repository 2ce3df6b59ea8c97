package org.heteroclinic.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heteroclinic.core.rsp.RspCycle.C0;
import static org.heteroclinic.core.rsp.RspCycle.C1;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.rsp.RspGame;
import org.junit.jupiter.api.Test;

class StabilityProverTest {
    private static Proof proof(StabilityReport report) {
        return report.proof().orElseThrow();
    }

    private static StabilityReport prove(Game game, String cycle) {
        return StabilityProver.forCycle(Cycle.of(game, cycle));
    }

    /** Floating point and fractions reach their answers by different routes. */
    private static void assertProves(StabilityReport rounded) {
        StabilityReport report = StabilityProver.prove(rounded);
        assertThat(proof(report).isProved()).as("%s", report).isTrue();
        if (report.verdict() != rounded.verdict()) {
            assertThat(rounded.verdict()).isEqualTo(Verdict.ASYMPTOTICALLY_STABLE);
            assertThat(report.notes()).anyMatch(note -> note.contains("only essential stability is proved"));
        }
        assertThat(proof(report).exactIndices()).hasSameSizeAs(rounded.indices());
        for (int j = 0; j < rounded.indices().size(); j++) {
            StabilityIndex index = rounded.indices().get(j);
            ExactIndex exact = proof(report).exactIndices().get(j);
            assertThat(exact.value()).isCloseTo(index.value(), within(index.error() + (exact.isExact() ? 0 : 3e-9)));
        }
    }

    @Test
    void theReferenceCyclesAreProvedWithTheirFractions() {
        int fractions = 0;
        for (JsonNode entry : References.cases("exact.json")) {
            Game game = References.game(entry);
            for (JsonNode expected : entry.has("cycles") ? entry.get("cycles") : entry.get("attracting")) {
                StabilityReport rounded = StabilityAnalyzer.forCycle(References.cycle(game, expected));
                assertProves(rounded);
                StabilityReport report = StabilityProver.prove(rounded);
                assertThat(report.verdict().code())
                        .isEqualTo(expected.get("verdict").asText());
                for (int j = 0; j < expected.path("fractions").size(); j++) {
                    if (!expected.get("fractions").get(j).isNull()) {
                        assertThat(proof(report).exactIndices().get(j))
                                .hasToString(expected.get("fractions").get(j).asText());
                        fractions++;
                    }
                }
            }
        }
        assertThat(fractions).isEqualTo(147);
    }

    @Test
    void longItinerariesAreProved() {
        for (JsonNode entry : References.cases("itineraries.json")) {
            assertProves(StabilityAnalyzer.forCycle(References.cycle(References.game(entry), entry)));
        }
    }

    @Property(tries = 150, seed = "14")
    void everyVerdictOfAWholeNumberGameIsProved(@ForAll long seed) {
        GameReport report = StabilityAnalyzer.forElementaryCycles(RandomGames.of(seed), 8, 30);
        Stream.concat(report.reports().stream(), report.mixedCycles().stream())
                .filter(cycle -> cycle.verdict() != Verdict.DEGENERATE)
                .forEach(StabilityProverTest::assertProves);
    }

    @Test
    void theCyclesThroughMixedRestPointsAreProvedUnderAStatedAssumption() {
        List<StabilityReport> mixed = References.cases("faces.json").stream()
                .flatMap(entry -> StabilityAnalyzer.forGame(References.game(entry)).mixedCycles().stream())
                .filter(cycle -> cycle.verdict().attracts())
                .toList();
        assertThat(mixed).hasSizeGreaterThan(5).allSatisfy(cycle -> {
            assertProves(cycle);
            StabilityReport report = StabilityProver.prove(cycle);
            assertThat(proof(report).assumedConnections()).isNotEmpty().allMatch(name -> name.contains("{"));
            assertThat(report.toString()).contains("assuming the connections that were found only in the flow");
        });
    }

    @Test
    void thePapersCycleHasItsFractionsInTheReport() {
        StabilityReport report = StabilityProver.forCycle(C0, -0.7, 0.6);
        assertThat(report.toString()).contains("-20383/161532", "-2533/33850", "Proved in exact fractions.");
        assertThat(proof(report).assumedConnections()).isEmpty();
        assertThat(StabilityAnalyzer.forCycle(C0, -0.7, 0.6).proof()).isEmpty();
    }

    @Test
    void anIndexThatTheLimitRowDecidesIsEnclosed() {
        Game game = Game.onePopulation(new double[][] {
            {0, 2, -2, -4, 1, 2, -4},
            {-2, 0, 0, -4, -6, 0, 2},
            {2, 1, 0, 1, 0, 1, -4},
            {0, 3, -4, 0, 1, -2, -4},
            {-6, 0, -4, -2, 0, -6, 2},
            {0, 2, -6, 0, 3, 0, -6},
            {2, -2, 2, 0, -4, 3, 0}
        });
        // Equal depths lie on the limit row of the third section, and never reach the cone.
        ExactIndex index = proof(prove(game, "2 4 3 7")).exactIndices().get(2);
        assertThat(index.isExact()).isFalse();
        assertThat(index.lower()).startsWith("-");
        assertThat(index.upper()).doesNotStartWith("-");
    }

    /** May and Leonard's cycle attracts where alpha + beta > 2, however slightly. */
    @Test
    void fractionsSettleWhatRoundingLeavesDegenerate() {
        for (double side : new double[] {-1, 1}) {
            Game game = Game.onePopulation(
                    new double[][] {{0, -(0x1p52 + side), 0x1p52}, {0x1p52, 0, -0x1p52}, {-0x1p52, 0x1p52, 0}});
            assertThat(StabilityAnalyzer.forCycle(Cycle.of(game, "1 2 3")).verdict())
                    .isEqualTo(Verdict.DEGENERATE);
            GameReport proved = StabilityProver.forGame(game);
            StabilityReport report = proved.reports().get(0);
            assertThat(report.verdict())
                    .isEqualTo(side > 0 ? Verdict.ASYMPTOTICALLY_STABLE : Verdict.COMPLETELY_UNSTABLE);
            assertThat(References.values(report.indices())).containsOnly(side * Double.POSITIVE_INFINITY);
            assertThat(report.details()).contains("Without the proof, the verdict is degenerate.");
            assertThat(proved.attracting()).hasSize(side > 0 ? 1 : 0);
            assertThat(StabilityProver.prove(proved).notes()).isEqualTo(proved.notes());
        }
    }

    @Test
    void whatTheTheoryLeavesOpenIsNotProved() {
        StabilityReport report = StabilityProver.forCycle(C0, -0.3, 0.3);
        assertThat(report.verdict()).isEqualTo(Verdict.DEGENERATE);
        assertThat(proof(report).isProved()).isFalse();
        assertThat(proof(report).exactIndices()).isEmpty();
        assertThat(report.toString()).contains("Not proved, because no rule applies");
    }

    /** One depth has no part of the dominant eigenvector there, and the other eigenvalues are negative. */
    @Test
    void onTheDiagonalC1IsADeadEnd() {
        assertThat(StabilityAnalyzer.forCycle(C1, 0.8, 0.8).verdict()).isEqualTo(Verdict.DEGENERATE);
        StabilityReport report = StabilityProver.forCycle(C1, 0.8, 0.8);
        assertThat(report.verdict()).isEqualTo(Verdict.COMPLETELY_UNSTABLE);
        assertThat(proof(report).evidence()).containsEntry("rule", "dead end");
    }

    @Test
    void besideATieOnlyEssentialStabilityIsProved() {
        Game game = Game.onePopulation(new double[][] {{0, -2, 1, 1}, {1, 0, -2, 1}, {-2, 1, 0, 1}, {0, -1, -1, 0}});
        assertThat(StabilityAnalyzer.forCycle(Cycle.of(game, "1 2 3")).verdict())
                .isEqualTo(Verdict.ASYMPTOTICALLY_STABLE);
        StabilityReport report = prove(game, "1 2 3");
        assertThat(report.verdict()).isEqualTo(Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE);
        assertThat(report.toString())
                .contains("only essential stability is proved", "the verdict is asymptotically stable");
    }

    @Test
    void aRoundedPayoffIsTakenAsWrittenWithAWarning() {
        double third = 0.333333333333333;
        GameReport report = StabilityProver.forGame(Game.onePopulation(
                new double[][] {{0, -2, 1, -1}, {1, 0, -2, -1}, {-2, 1, 0, -1}, {third, -1, -1, 0}}));
        assertThat(report.notes()).anyMatch(note -> note.contains("One payoff is rounded, such as 0.333333333333333."));
        assertThat(report.reports().get(0).toString()).contains("for the rounded payoffs as written");
        // The only row with a negative entry is (−third, 1).
        assertThat(proof(report.reports().get(0)).exactIndices().get(0)).hasToString("666666666666667/333333333333333");
    }

    @Test
    void aPayoffFunctionOrBareMatricesHaveNoProof() {
        Game custom = Game.custom(new int[] {3}, x ->
                new double[][] {{x[0][2] - 2 * x[0][1], x[0][0] - 2 * x[0][2], x[0][1] - 2 * x[0][0]}});
        StabilityReport report = prove(custom, "1 2 3");
        assertThat(report.verdict()).isEqualTo(Verdict.ASYMPTOTICALLY_STABLE);
        assertThat(proof(report).toString()).contains("not proved, because the payoffs are a function");
        assertThat(proof(StabilityProver.prove(StabilityAnalyzer.forMatrices(report.basicMatrices())))
                        .reason())
                .contains("starts from a game");
    }

    @Test
    void aCyclePastALimitSaysWhich() {
        int size = 64;
        double[][] ring = new double[size][size];
        for (int i = 0; i < size; i++) {
            Arrays.fill(ring[i], -1);
            ring[i][i] = 0;
            ring[i][(i + size - 1) % size] = 1;
        }
        String walk = IntStream.rangeClosed(1, size).mapToObj(String::valueOf).collect(Collectors.joining(" "));
        assertThat(proof(prove(Game.onePopulation(ring), walk)).isProved()).isTrue();
        ring[5][0] = 0.5;
        assertThat(proof(prove(Game.onePopulation(ring), walk)).reason()).contains("62 coordinates", "the limit is 60");
        Game rps = Game.onePopulation(new double[][] {{0, -2e40, 1e-40}, {1e-40, 0, -2e40}, {-2e40, 1e-40, 0}});
        assertThat(proof(prove(rps, "1 2 3 ".repeat(1000))).reason()).contains("two turns need numbers");
        assertThat(proof(prove(RspGame.of(0.6, -0.55), "RP SP SR PR PS RS ".repeat(1000)))
                        .reason())
                .contains("the rows of two turns have");
    }

    @Test
    void anInterruptStopsAProof() {
        StabilityReport report = StabilityAnalyzer.forCycle(C0, -0.7, 0.6);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> StabilityProver.prove(report)).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
