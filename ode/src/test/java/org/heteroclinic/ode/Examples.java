package org.heteroclinic.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.ode.internal.field.Field;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.LutherIntegrator;

/** Games and comparisons that several tests share. */
final class Examples {
    static final Game RSP = RspGame.of(-0.3, -0.2);
    static final double[][] START = {{0.5, 0.3, 0.2}, {0.2, 0.3, 0.5}};
    static final Game MAY_LEONARD =
            Game.lotkaVolterra(new double[] {1, 1, 1}, new double[][] {{1, 0.8, 1.5}, {1.5, 1, 0.8}, {0.8, 1.5, 1}});

    private Examples() {}

    static Run run(Game game, double[]... shares) {
        return Flow.of(game).from(State.ofShares(game, shares));
    }

    static double[] row(double... values) {
        return values;
    }

    static Game matrix(double[]... rows) {
        return Game.onePopulation(rows);
    }

    static double[] flat(double[][] rows) {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }

    static double[][] ties(double tie, double factor, double shift) {
        return Arrays.stream(new double[][] {{tie, -1, 1}, {1, tie, -1}, {-1, 1, tie}})
                .map(r -> Arrays.stream(r).map(v -> v * factor + shift).toArray())
                .toArray(double[][]::new);
    }

    /** Returns the same game as a payoff function, of which the flow knows no structure. */
    static Game opaque(Game game) {
        int[] counts =
                game.populations().stream().mapToInt(p -> p.strategies().size()).toArray();
        return Game.custom(counts, shares -> {
            double[] fitness = new double[game.strategies().size()];
            game.fitness(flat(shares), fitness);
            return StateSpace.of(game).rows(fitness);
        });
    }

    /** Returns a random game of one of six kinds. */
    static Game random(int kind, Random random) {
        return switch (kind) {
            case 0 -> Game.onePopulation(table(random, 4, 4));
            case 1 -> Game.bimatrixOwnRows(table(random, 3, 2), table(random, 2, 3));
            case 2 -> Game.normalForm(new int[] {2, 3, 2}, (player, profile) -> random.nextGaussian());
            case 3 ->
                Game.polymatrix(new double[][][][] {
                    {table(random, 2, 2), table(random, 2, 3)}, {table(random, 3, 2), table(random, 3, 3)}
                });
            case 4 ->
                Game.lotkaVolterra(
                        random.doubles(4, -0.2, 1).toArray(),
                        Arrays.stream(new double[4][])
                                .map(r -> random.doubles(4, 0.2, 2).toArray())
                                .toArray(double[][]::new));
            default -> {
                double[][] c = table(random, 3, 3);
                yield Game.custom(new int[] {3}, x -> new double[][] {
                    Arrays.stream(c)
                            .mapToDouble(r -> r[0] * x[0][0] * x[0][1] + r[1] * Math.sin(2 * x[0][2]) + r[2] * x[0][1])
                            .toArray()
                });
            }
        };
    }

    private static double[][] table(Random random, int rows, int columns) {
        return Arrays.stream(new double[rows][])
                .map(r -> random.doubles(columns, -1, 1).toArray())
                .toArray(double[][]::new);
    }

    static State randomState(Game game, Random random) {
        return State.ofShares(
                game,
                game.populations().stream()
                        .map(p -> random.doubles(p.strategies().size(), 0.05, 1).toArray())
                        .map(r -> Arrays.stream(r)
                                .map(v -> v / Arrays.stream(r).sum())
                                .toArray())
                        .toArray(double[][]::new));
    }

    /** Compares to a tolerance that is absolute below 1 and relative above. */
    static void assertClose(double[][] actual, double[][] expected, double tolerance) {
        double[] a = flat(actual);
        double[] e = flat(expected);
        assertThat(a).hasSameSizeAs(e);
        for (int k = 0; k < e.length; k++) {
            assertThat(a[k]).isCloseTo(e[k], within(tolerance * Math.max(1, Math.abs(e[k]))));
        }
    }

    /**
     * Compares an orbit with short Runge-Kutta steps on the logarithms, and its time average, each entry relative to
     * itself, with Boole's rule on those steps.
     */
    static void assertFollowsAPlainIntegration(Game game, State start, int time) {
        Field field = new Field(game);
        int steps = 40 * time;
        double h = 1 / 40.0;
        double[] logs = flat(start.logShares());
        double[] average = new double[logs.length];
        OrdinaryDifferentialEquation plain = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return field.size;
            }

            @Override
            public double[] computeDerivatives(double t, double[] y) {
                return field.growth(field.shares(y));
            }
        };
        LutherIntegrator method = new LutherIntegrator(h);
        for (int i = 0; i <= steps; i++) {
            logs = i == 0 ? logs : method.singleStep(plain, 0, logs, h);
            double weight = i == 0 || i == steps ? 7 : i % 2 == 1 ? 32 : i % 4 == 2 ? 12 : 14;
            Vectors.add(average, weight * 2 / 45 / steps, field.shares(logs));
        }
        State end = Flow.of(game).from(start).until(time).orbit().end();
        assertClose(end.logShares(), new double[][] {logs}, 1e-8);
        double[] actual = flat(end.timeAverage());
        for (int k = 0; k < actual.length; k++) {
            assertThat(actual[k] / average[k]).isCloseTo(1, within(1e-8));
        }
    }
}
