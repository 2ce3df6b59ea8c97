package org.heteroclinic.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heteroclinic.ode.Examples.assertClose;
import static org.heteroclinic.ode.Examples.matrix;
import static org.heteroclinic.ode.Examples.row;
import static org.heteroclinic.ode.Examples.run;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heteroclinic.core.game.Game;
import org.junit.jupiter.api.Test;

/** Symmetric starts and tied payoffs, where rounding must not decide the orbit. */
class TiesTest {
    @Test
    void aSymmetricStartTendsToItsSaddle() {
        Game coordination = matrix(row(1, 0, 0), row(0, 1, 0), row(0, 0, 1));
        for (Game game : List.of(coordination, Examples.opaque(coordination))) {
            Orbit orbit = run(game, row(0.4, 0.4, 0.2)).until(1e100).orbit();
            assertClose(orbit.end().shares(), new double[][] {{0.5, 0.5, 0}}, 1e-10);
            assertThat(orbit.hasConverged()).isTrue();
            assertThat(orbit.notes().get(0)).contains("symmetry", "1 = 2");
        }
        Orbit beside = run(coordination, row(0.4, 0.4 + 1e-12, 0.2)).orbit();
        assertClose(beside.end().shares(), new double[][] {{0, 1, 0}}, 1e-10);
    }

    @Test
    void equalAbundancesTendToTheUnstableCentreOfMayLeonard() {
        Orbit orbit = run(Examples.MAY_LEONARD, row(0.1, 0.1, 0.1)).until(1e100).orbit();
        assertClose(orbit.end().shares(), new double[][] {{1 / 3.3, 1 / 3.3, 1 / 3.3}}, 1e-10);
    }

    @Test
    void theDiagonalOfASymmetricGameIsTheGameOfOnePopulation() {
        double[] start = Examples.START[0];
        for (double tie : row(-0.3, 0.3)) {
            double[][] table = Examples.ties(tie, 1, 0);
            double[] alone = run(Game.onePopulation(table), start)
                    .until(1e50)
                    .orbit()
                    .end()
                    .logShares()[0];
            Orbit mirrored = run(Game.bimatrixOwnRows(table, table), start, start)
                    .until(1e50)
                    .orbit();
            assertClose(mirrored.end().logShares(), new double[][] {alone, alone}, 1e-8);
            assertThat(mirrored.notes()).noneMatch(note -> note.contains("arrive together"));
        }
    }

    @Property(seed = "7", tries = 100)
    void mirroredPlayersAreRecognisedInAnyOrderOfStrategies(@ForAll long seed) {
        Random random = new Random(seed);
        double[] a = random.doubles(16, -1, 1).toArray();
        double[] x = Examples.randomState(Examples.random(0, random), random).shares()[0];
        Game game =
                Game.normalForm(new int[] {4, 4}, (p, s) -> p == 0 ? a[4 * s[0] + 3 - s[1]] : a[4 * (3 - s[1]) + s[0]]);
        Orbit orbit = run(game, x, row(x[3], x[2], x[1], x[0])).until(1).orbit();
        assertThat(orbit.notes()).anyMatch(note -> note.contains("X:1 = Y:4, X:2 = Y:3, X:3 = Y:2, X:4 = Y:1"));
    }

    @Test
    void aFunctionThatIsSymmetricOnlyAtFirstIsFollowed() {
        // The first two strategies part only once the third is very rare.
        Game game = Game.custom(new int[] {3}, x -> new double[][] {{Math.max(0, 1 - 1e6 * x[0][2]), 0, -1}});
        Orbit orbit = run(game, row(0.25, 0.25, 0.5)).until(100).orbit();
        assertThat(orbit.end().shares()[0][0]).isCloseTo(1, within(1e-12));
        assertThat(orbit.notes()).noneMatch(note -> note.contains("symmetry"));
    }

    @Test
    void duplicateStrategiesKeepTheirRatioAndConverge() {
        Orbit orbit = run(matrix(row(0, 0, 2), row(0, 0, 2), row(1, 1, 0)), row(0.1, 0.3, 0.6))
                .until(1e100)
                .orbit();
        assertThat(orbit.ending()).isEqualTo(Ending.TIME);
        assertClose(orbit.end().shares(), new double[][] {{1 / 6.0, 0.5, 1 / 3.0}}, 1e-10);
    }

    @Test
    void nearDuplicatesAreNotTakenToHaveConverged() {
        Game game = matrix(row(1e-12, 1e-12, 2 + 1e-12), row(0, 0, 2), row(1, 1, 0));
        Orbit orbit = run(game, row(0.1, 0.3, 0.6)).withMaxSteps(2000).orbit();
        assertThat(orbit.ending()).isEqualTo(Ending.WORK_LIMIT);
    }

    @Test
    void aDeepStrategyThatTiesAtAMixedRestPointStaysDeep() {
        for (double e = 1e-3; e < 0.1; e *= 1.5) {
            // At (2/3, 1/3) all three earn 2e/3, and off it the third's rate is far more sensitive than the others'.
            Game game = matrix(row(0, 2 * e, 0), row(e, 0, 0), row(1 + 2 * e / 3, -2 + 2 * e / 3, 0));
            Run run = Flow.of(game).from(State.ofLogShares(game, row(Math.log(0.9), Math.log(0.1), -1e5)));
            assertClose(
                    run.until(1e30).orbit().end().logShares(),
                    run.until(1e6).orbit().end().logShares(),
                    1e-9);
        }
    }

    @Test
    void aTieAmongThreePlayersDeclinesAlgebraically() {
        // Each player's third strategy loses 1 against the next player's third, so x' = -x^2 (1 - x) at last.
        Game game = Game.normalForm(
                new int[] {3, 3, 3}, (p, s) -> s[p] == 0 ? -0.7 : s[p] == 2 && s[(p + 1) % 3] == 2 ? -1 : 0);
        double[] start = {0.1, 0.6, 0.3};
        Orbit orbit = run(game, start, start, start).until(1e250).orbit();
        assertThat(orbit.ending()).isEqualTo(Ending.TIME);
        assertThat(orbit.end().logShares()[0][2]).isCloseTo(-Math.log(1e250), within(1e-10));
    }

    @Test
    void aDeepStrategyArrivesOnTimeBesideAnIndifferentPlayer() {
        Game game =
                Game.normalForm(new int[] {2, 2, 2}, (p, s) -> p == 0 ? s[0] * 0.3 : p == 1 ? 0 : -0.1 * s[2] * s[0]);
        Orbit orbit = Flow.of(game)
                .from(State.ofLogShares(
                        game, row(0, -3e60), row(Math.log(0.7), Math.log(0.3)), row(Math.log(0.2), Math.log(0.8))))
                .untilSwitches(2)
                .orbit();
        assertThat(orbit.itinerary().get(1).time() / 1e61).isCloseTo(1, within(1e-12));
        // The third player is level when the first one's share has summed to 10 ln 4; the sum is ln(1 + e^(0.3 t)) /
        // 0.3.
        assertThat(orbit.itinerary().get(1).residence()).isCloseTo(Math.log(Math.pow(4, 3) - 1) / 0.3, within(1e-9));
    }

    @Test
    void theTimeAverageIsRightThroughALogisticSwitch() {
        // The first player's share is logistic, and its series about 1/2 has no even terms.
        Game game = Game.bimatrixOwnRows(new double[][] {{0, 0}, {2, 2}}, new double[2][2]);
        for (double share = 0.5; share < 0.95; share += 0.01) {
            State end = run(game, row(share, 1 - share), row(0.9, 0.1))
                    .until(60)
                    .orbit()
                    .end();
            assertThat(end.timeAverage()[0][0]).isCloseTo(-Math.log(1 - share) / 120, within(1e-12));
        }
    }
}
