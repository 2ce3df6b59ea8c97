package org.heteroclinic.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.junit.jupiter.api.Test;

class StiffOrbitTest {
    /** A slow logistic species, and one that follows it a million times as fast. */
    private static final Game DRIVEN =
            Game.lotkaVolterra(new double[] {1e-3, 1e3}, new double[][] {{1e-3, 0}, {500, 1e3}});

    @Test
    void aSlowSpeciesKeepsItsClosedFormBesideAFastOneInFewSteps() {
        List<State> samples = new ArrayList<>();
        Orbit orbit = Flow.of(DRIVEN)
                .from(State.ofShares(DRIVEN, new double[] {0.01, 0.3}))
                .until(1e4)
                .sampling(99, i -> 101.0 * (i + 1), samples::add)
                .withMaxSteps(3000)
                .orbit();

        assertThat(orbit.ending()).isEqualTo(Ending.TIME);
        assertThat(samples).hasSize(99).allSatisfy(state -> {
            double slow = 1 / (1 + 99 * Math.exp(-1e-3 * state.time()));
            double follower = 1 - slow / 2;
            // The follower lags by its rate of change over its own speed.
            double lag = 1e-3 * slow * (1 - slow) / 2 / (1e3 * follower);
            assertThat(state.shares()[0]).containsExactly(new double[] {slow, follower + lag}, within(1e-10));
        });
        assertThat(orbit.end().timeAverage()[0][0]).isCloseTo(Math.log((Math.exp(10) + 99) / 100) / 10, within(1e-10));
    }

    @Test
    void aPayoffFunctionNeedsNoMoreStepsThanATable() {
        Game game = Game.custom(new int[] {2, 2}, x ->
                new double[][] {{1e-3, 0}, {1e3 * (x[0][0] - x[1][0] * x[1][0]), 0}});
        Orbit orbit = Flow.of(game)
                .from(State.ofShares(game, new double[] {0.1, 0.9}, new double[] {0.5, 0.5}))
                .until(2e3)
                .withMaxSteps(3000)
                .orbit();

        double slow = 1 / (1 + 9 * Math.exp(-2));
        assertThat(orbit.ending()).isEqualTo(Ending.TIME);
        assertThat(orbit.end().shares()[0][0]).isCloseTo(slow, within(1e-10));
        assertThat(orbit.end().shares()[1][0]).isCloseTo(Math.sqrt(slow), within(1e-6));
    }

    @Test
    void aRestPointThatSlowlyLosesItsStabilityIsLeft() {
        // The fast population's rest point attracts until the slow share passes a half, and then repels.
        Game game = Game.custom(new int[] {2, 2}, x ->
                new double[][] {{1e-3, 0}, {1e3 * (x[0][0] - 0.5) * (x[1][0] - 0.3 - 1e-14 * x[0][0]), 0}});
        Orbit orbit = Flow.of(game)
                .from(State.ofShares(game, new double[] {0.1, 0.9}, new double[] {0.5, 0.5}))
                .until(3e3)
                .orbit();

        assertThat(Math.abs(orbit.end().shares()[1][0] - 0.3)).isGreaterThan(0.29);
    }
}
