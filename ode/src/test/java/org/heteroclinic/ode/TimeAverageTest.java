package org.heteroclinic.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.heteroclinic.ode.Examples.matrix;
import static org.heteroclinic.ode.Examples.row;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heteroclinic.core.game.Game;
import org.junit.jupiter.api.Test;

/** The time averages of strategies that are rare all along. */
class TimeAverageTest {
    @Test
    void rareStrategiesBesideATieHaveTheirTinyAverages() {
        Game table = matrix(row(0, -2, 1, -1), row(1, 0, -2, -1), row(-2, 1, 0, -1), row(0, -1, -1, 0));
        for (Game game : List.of(table, Examples.opaque(table))) {
            State start = State.ofLogShares(game, row(-0.01005, -200, -200, -4.605));
            double[] average =
                    Flow.of(game).from(start).until(1e4).orbit().end().timeAverage()[0];
            // SciPy's DOP853 on the logarithms, with rtol 1e-13, and Simpson's rule on 2,000,001 points of its
            // solution.
            assertThat(average[1]).isCloseTo(1.3593142659e-48, withinPercentage(1e-6));
            assertThat(average[2]).isCloseTo(6.9893740503e-92, withinPercentage(1e-6));
        }
    }

    @Test
    void aDeepStrategyAtAVertexHasTheAverageOfAnExponential() {
        Game game = matrix(row(0, 0, 0), row(-2, -2, -2), row(1, 1, 1));
        State end = Flow.of(game)
                .from(State.ofLogShares(game, row(0, -100, -1e9)))
                .until(1e9 - 50)
                .orbit()
                .end();
        assertThat(end.timeAverage()[0][1]).isCloseTo(Math.exp(-100) / 2 / end.time(), withinPercentage(1e-10));
        assertThat(end.timeAverage()[0][2]).isCloseTo(Math.exp(-50) / end.time(), withinPercentage(1e-10));
    }

    @Property(seed = "9", tries = 15)
    void smallAveragesAgreeWithAPlainIntegration(@ForAll long seed) {
        Random random = new Random(seed);
        for (int kind = 0; kind < 6; kind++) {
            Game game = Examples.random(kind, random);
            double[][] logs = Examples.randomState(game, random).logShares();
            for (double[] row : logs) {
                int kept = random.nextInt(row.length);
                Arrays.setAll(row, i -> i == kept ? 0 : -6 - 150 * Math.pow(random.nextDouble(), 2));
            }
            Examples.assertFollowsAPlainIntegration(game, State.ofLogShares(game, logs), 100);
        }
    }
}
