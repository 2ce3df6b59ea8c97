package org.heteroclinic.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.stability.outcomes.InvasionGraph;
import org.junit.jupiter.api.Test;

/** Every loop that can run for long heeds an interrupt, and leaves nothing half done for later calls. */
class InterruptionTest {
    private final Game game = Game.onePopulation(new double[][] {{0, -2, 1}, {1, 0, -2}, {-2, 1, 0}});

    private static void assertEndsIn(String loop, ThrowingCallable call) {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(call).isInstanceOf(CancellationException.class).hasStackTraceContaining(loop);
            assertThat(Thread.currentThread().isInterrupted()).isTrue();
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void theListingOfCyclesEnds() {
        assertEndsIn("Edges.successors", () -> Network.of(game));
        Network network = Network.of(game);
        assertEndsIn(
                "ElementaryCycles.enter",
                () -> assertThat(network.elementaryCycles(3).toList()).hasSize(1));
    }

    @Test
    void theAnalysisOfManyCyclesEnds() {
        Game named = Catalogue.RSP.family().at(-0.3, -0.2);
        assertEndsIn("StabilityAnalyzer.forCycle", () -> StabilityAnalyzer.forGame(named));
    }

    @Test
    void theSearchForMixedCyclesEndsAndCanBeRepeated() {
        GameReport report = StabilityAnalyzer.forGame(game);
        assertEndsIn("MixedSearch.collect", report::mixedCycles);
        assertThat(report.hasAllMixedCycles()).isTrue();
    }

    @Test
    void theSearchOfFacesEnds() {
        assertEndsIn("FaceScreen.visit", () -> InvasionGraph.of(game));
    }

    @Test
    void theListingOfInvasionsEnds() {
        InvasionGraph graph = InvasionGraph.of(game);
        assertEndsIn("Invasions.successors", () -> graph.successors(0));
    }
}
