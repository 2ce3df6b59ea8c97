package org.heteroclinic.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.stability.sweep.Sweep;
import org.junit.jupiter.api.Test;

/** Games on which one safeguard of the engine or of the sweep's shortcut decides the answer. */
class SafeguardsTest {
    private static StabilityReport report(String cycle, double[][] payoffs) {
        return StabilityAnalyzer.forCycle(Cycle.of(Game.onePopulation(payoffs), cycle));
    }

    private static List<Optional<Verdict>> swept(String cycle, DoubleFunction<Game> game, double from, double to) {
        List<Optional<Verdict>> verdicts = new ArrayList<>();
        Sweep.of(GameFamily.of(List.of(Parameter.named("t")), v -> game.apply(v[0])), Axis.of("t", from, to, 2))
                .withCycles(cycle)
                .run(point -> verdicts.add(point.verdict(0)));
        return verdicts;
    }

    @Test
    void aSpectatorMayCutTheBasinInTheTurnAfterThePlayersAreSafe() {
        StabilityReport report = report("1 2 3 4", new double[][] {
            {0, -3, -1, 2, -1}, {2, 0, -2, -3, -1}, {-1, 2, 0, -1, -1}, {-3, -3, 4, 0, -1}, {1.8, -4, 2, -4, 0}
        });
        assertThat(report.indices().get(3).value()).isCloseTo(0.7902375, within(1e-7));
    }

    @Test
    void aSweepSeesASpectatorThatLosesDepthForSomeTurns() {
        DoubleFunction<Game> game = t -> Game.onePopulation(new double[][] {
            {0, -4, -3, 4, -1}, {3, 0, -4, -4, -1}, {t, 2, 0, -4, -1}, {-1, -1, 4, 0, -1}, {2, -3, 0, -2, 0}
        });
        assertThat(swept("1 2 3 4", game, 0.8, 0.9).get(0)).contains(Verdict.FRAGMENTARILY_ASYMPTOTICALLY_STABLE);
    }

    @Test
    void aSweepSeesTheRestPointThatAPayoffFunctionPutsInsideAnEdge() {
        DoubleFunction<Game> game = s -> Game.custom(new int[] {3}, shares -> {
            double x = shares[0][0];
            double y = shares[0][1];
            double z = shares[0][2];
            return new double[][] {{z - 2 * y, x - 2 * z - s * x * y, y - 2 * x}};
        });
        assertThat(swept("1 2 3", game, 0, 20))
                .containsExactly(Optional.of(Verdict.ASYMPTOTICALLY_STABLE), Optional.empty());
    }

    @Test
    void theEigensolversOwnErrorDoesNotPassForAFailedCondition() {
        StabilityReport report = report("1 2 3 4 5", new double[][] {
            {0, -700000, -70, -6.0E-6, 1.0E-7, -1},
            {0.4, 0, -3.0E-4, -2.0E-4, -6000, -1},
            {0, 0.1, 0, -30000, -1.0E-9, -1},
            {-3.0E-7, 0.7, 7.0E7, 0, -6000000, -1},
            {-0.04, -2000, 0, 900000, 0, -1},
            {-2.0E8, -700000, -1.0E-8, 5000, 5.0E-6, 0}
        });
        assertThat(report.verdict()).isEqualTo(Verdict.FRAGMENTARILY_ASYMPTOTICALLY_STABLE);
    }

    @Test
    void aSweepLeavesOpenASpectatorThatNeitherGainsNorLoses() {
        DoubleFunction<Game> game = t ->
                Game.onePopulation(new double[][] {{0, -4, 1, -1}, {1, 0, -1, -1}, {-1, 3, 0, -1}, {t, -1, -3, 0}});
        assertThat(swept("1 2 3", game, 3.25, 3.5).get(0)).contains(Verdict.DEGENERATE);
    }
}
