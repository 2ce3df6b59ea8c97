package org.heteroclinic.stability;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.State;

/** Games whose networks often attract, in whole numbers so small that many have ties, and the real flow beside a network. */
public final class RandomNetworks {
    private RandomNetworks() {}

    /** Returns by the seed's remainder of 4 a game of one population, of two players, of three in pairs, or of species. */
    public static Game of(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        int range = new int[] {2, 4, 20}[random.nextInt(3)];
        int size = random.nextInt(4, 7);
        switch ((int) (seed % 4)) {
            case 0 -> {
                return Game.onePopulation(contests(random, size, range));
            }
            case 1 -> {
                int own = random.nextInt(3, 5);
                double[][][] two = {replies(random, own, 4, 0, range), replies(random, 4, own, 1, range)};
                return random.nextBoolean()
                        ? Game.bimatrixOwnRows(two[0], two[1])
                        : Game.normalForm(new int[] {own, 4}, (p, profile) -> two[p][profile[p]][profile[1 - p]]);
            }
            case 2 -> {
                int[] counts = {2, random.nextInt(2, 4), random.nextInt(2, 4)};
                double[][][][] blocks = new double[3][3][][];
                for (int p = 0; p < 3; p++) {
                    for (int q = 0; q < 3; q++) {
                        blocks[p][q] = q == (p + 1) % 3
                                ? replies(random, counts[p], counts[q], p / 2, range)
                                : replies(random, counts[p], counts[q], -1, random.nextInt(range));
                    }
                }
                return Game.polymatrix(blocks);
            }
            default -> {
                double[][] competition = contests(random, size, range);
                double[] growth = new double[size];
                Arrays.fill(growth, range);
                for (double[] row : competition) {
                    Arrays.setAll(row, j -> range - row[j]);
                }
                if (random.nextBoolean()) {
                    // The last species becomes a predator of the first, and may not limit itself.
                    growth[size - 1] = -1;
                    competition[size - 1] = new double[size];
                    competition[size - 1][0] = -random.nextInt(1, 3 * range);
                    competition[size - 1][size - 1] = random.nextInt(2);
                }
                return Game.lotkaVolterra(growth, competition);
            }
        }
    }

    /** One of each pair wins or ties, and the losses are mostly larger than the gains. */
    private static double[][] contests(Random random, int size, int range) {
        double[][] rates = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                boolean forward = random.nextBoolean();
                rates[forward ? i : j][forward ? j : i] = random.nextInt(range + 1);
                rates[forward ? j : i][forward ? i : j] = -random.nextInt(range / 2, 3 * range);
            }
        }
        return rates;
    }

    /** Noise, with bonuses for the strategy that is some places on from the opponent's and for the one before, unless that shift is negative. */
    private static double[][] replies(Random random, int rows, int columns, int shift, int range) {
        double[][] matrix = new double[rows][columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                int behind = shift < 0 ? 2 : Math.floorMod(j + shift - i, rows);
                matrix[i][j] = random.nextInt(range + 1)
                        + (behind == 0 ? 2 * range : behind == 1 && rows > 2 ? range * 3 / 4 : 0);
            }
        }
        return matrix;
    }

    /** Returns the ring in which each strategy is invaded by the next two. */
    public static Game ring(int size) {
        double[][] payoffs = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                int ahead = Math.floorMod(i - j, size);
                payoffs[i][j] = ahead == 0 ? 0 : ahead == 1 ? 1 : ahead == 2 ? 0.8 : -1.5;
            }
        }
        return Game.onePopulation(payoffs);
    }

    /**
     * Tells whether an orbit that starts within e<sup>−60</sup> of some faces stays within 0.001 of them, and comes within e<sup>−200</sup>.
     *
     * @param present the strategies that are present at all
     */
    public static boolean attracts(Game game, List<BitSet> faces, BitSet present, Random random) {
        StateSpace space = StateSpace.of(game);
        List<BitSet> met = faces.stream()
                .map(face -> Supports.of(space.size, k -> face.get(k) && present.get(k)))
                .filter(face -> !face.isEmpty() && space.isFace(face))
                .toList();
        BitSet face = met.get(random.nextInt(met.size()));
        double[] logs = new double[space.size];
        Arrays.setAll(logs, k -> face.get(k) ? -10 * random.nextDouble() : Double.NEGATIVE_INFINITY);
        double[] start = space.normalised(logs);
        if (space.abundances) {
            start = Flow.of(game)
                    .from(State.ofLogShares(game, start))
                    .until(5)
                    .orbit()
                    .end()
                    .logShares()[0];
        }
        for (int k = 0; k < space.size; k++) {
            start[k] = present.get(k) && !face.get(k) ? -random.nextDouble(60, 90) : start[k];
        }
        ToDoubleFunction<State> depth = state -> {
            double[] all = Arrays.stream(state.logShares())
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            return faces.stream()
                    .mapToDouble(own -> IntStream.range(0, all.length)
                            .filter(k -> !own.get(k))
                            .mapToDouble(k -> -all[k])
                            .reduce(1e9, Math::min))
                    .max()
                    .orElseThrow();
        };
        State end = Flow.of(game)
                .from(State.ofLogShares(game, space.rows(space.normalised(start))))
                .untilCrossing(state -> (depth.applyAsDouble(state) - 7) * (depth.applyAsDouble(state) - 200))
                .until(1e6)
                .withMaxSteps(100_000)
                .orbit()
                .end();
        return depth.applyAsDouble(end) > 199;
    }
}
