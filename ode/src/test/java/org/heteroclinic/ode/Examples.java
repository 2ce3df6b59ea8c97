package org.heteroclinic.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.rsp.RspGame;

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
            return State.rows(game.populations(), fitness);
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
}
