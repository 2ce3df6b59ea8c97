package org.heteroclinic.stability.internal.attractors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.stability.internal.attractors.OrbitFollower.Result;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.junit.jupiter.api.Test;

class OrbitFollowerTest {
    private static Result follow(Game game, double... logs) {
        return new OrbitFollower(AttractorTheory.of(game, done -> {}), 1, Integer.MAX_VALUE).follow(logs);
    }

    /** Returns some competitors, and one more that grows at a slow rate whatever they do, and then ousts them. */
    private static Game withInvader(double[] growth, double[][] competition) {
        int size = growth.length;
        double[][] all = new double[size + 1][];
        Arrays.setAll(
                all,
                i -> i < size
                        ? Arrays.copyOf(competition[i], size + 1)
                        : Vectors.times(Vectors.unit(size + 1, size), 0.01));
        IntStream.range(0, size).forEach(i -> all[i][size] = 5);
        return Game.lotkaVolterra(Vectors.of(size + 1, k -> k < size ? growth[k] : 0.01), all);
    }

    @Test
    void aStayOnAClosedOrbitCostsNoMoreStepsForBeingLong() {
        Game game = withInvader(new double[] {1, -1}, new double[][] {{0, 1}, {-1, 0}});

        for (double depth : new double[] {1e4, 1e9, 1e20}) {
            Result result = follow(game, 0.5, 0, -depth);
            assertThat(result.destination().support).hasToString("{2}");
            assertThat(result.steps()).isLessThan(2500);
        }
    }

    @Test
    void aStayInChaosIsPassedToo() {
        double[] growth = {1, 0.72, 1.53, 1.27};
        double[][] effects = {{1, 1.09, 1.52, 0}, {0, 1, 0.44, 1.36}, {2.33, 0, 1, 0.47}, {1.21, 0.51, 0.35, 1}};
        Arrays.setAll(effects, i -> Vectors.times(effects[i], growth[i]));

        assertThat(follow(withInvader(growth, effects), -1, -1, -2, -1, -1e9).destination().support)
                .hasToString("{4}");
    }

    /** The second strategy ties with the first, and its own share decides whether it grows, stays or fades. */
    @Test
    void aTiedStrategyIsJudgedHoweverDeepItIs() {
        Function<Double, Destination> end =
                own -> follow(Game.onePopulation(new double[][] {{0, 0, 0}, {0, own, 0}, {-1, -1, 1}}), 0, -5000, -50)
                        .destination();

        assertThat(end.apply(1.0).support).hasToString("{1}");
        assertThat(end.apply(0.0).support).hasToString("{0, 1}");
        assertThat(end.apply(-1.0).support).hasToString("{0}");
    }

    /** The normal form of a Hopf bifurcation, slowed so that the radius takes 100,000 turns to settle at 1/2. */
    @Test
    void aSlowDriftIsFollowedByItsEnvelope() {
        Game game = Game.custom(new int[] {2, 2}, shares -> {
            double x = Math.log((shares[0][1] + 1e-300) / (shares[0][0] + 1e-300));
            double y = Math.log((shares[1][1] + 1e-300) / (shares[1][0] + 1e-300));
            double radial = 1e-5 * (Math.tanh(0.25) - Math.tanh(x * x + y * y));
            double pace = 1 / (1 + x * x + y * y);
            return new double[][] {{0, pace * (radial * x - y)}, {0, pace * (radial * y + x)}};
        });
        Destination cycle = follow(game, 0, 0.1, 0, 0).destination();

        assertThat(cycle.form).isEqualTo(Form.LIMIT_CYCLE);
        assertThat(cycle.period).isCloseTo(2 * Math.PI * 1.25, within(1e-4));
    }

    @Test
    void theoryAloneSettlesAGameWithOneAttractor() {
        Game game = Game.lotkaVolterra(new double[] {1, 1}, new double[][] {{1, 0.5}, {0.5, 1}});

        assertThat(follow(game, 0, -3).steps()).isZero();
        assertThat(follow(game, 0, Double.NEGATIVE_INFINITY).destination().support)
                .hasToString("{0}");
    }
}
