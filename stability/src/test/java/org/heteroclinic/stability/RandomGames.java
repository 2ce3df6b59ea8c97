package org.heteroclinic.stability;

import java.util.Arrays;
import java.util.Random;
import org.heteroclinic.core.game.Game;

/** Small games of every tabular kind, with few distinct whole payoffs, so that ties and repeated roots are common. */
public final class RandomGames {
    private RandomGames() {}

    /** Returns the game of a seed. */
    public static Game of(long seed) {
        return of(seed, false, 1, 0);
    }

    /** Returns the game of a seed, with each population's strategies perhaps reversed and its payoffs transformed. */
    public static Game of(long seed, boolean reversed, double scale, double shift) {
        Random random = new Random(seed);
        int range = new int[] {2, 3, 5, 20}[random.nextInt(4)];
        int kind = random.nextInt(6);
        int[] counts = switch (kind) {
            case 0, 1 -> new int[] {random.nextInt(3, 7)};
            case 2 -> new int[] {3, random.nextInt(2, 5)};
            case 3 -> new int[] {2, 2, random.nextInt(2, 4)};
            case 4 -> new int[] {3, 3};
            default -> new int[] {3, 2};
        };
        if (kind <= 1) {
            double[][] rates = tournament(random, counts[0], range);
            double[][] ordered = transformed(rates, reversed, kind == 0 ? scale : -scale, kind == 0 ? shift : 0);
            if (kind == 0) {
                return Game.onePopulation(ordered);
            }
            double[] growth = new double[counts[0]];
            Arrays.fill(growth, scale);
            return Game.lotkaVolterra(growth, transformed(ordered, false, 1, scale));
        }
        if (kind == 5) {
            double[][][][] blocks = new double[2][2][][];
            for (int p = 0; p < 2; p++) {
                for (int q = 0; q < 2; q++) {
                    double[][] block = matrix(random, counts[p], counts[q], p == q ? 1 : range);
                    blocks[p][q] = transformed(block, reversed, scale, shift);
                }
            }
            return Game.polymatrix(blocks);
        }
        double[][] table = matrix(random, counts.length, 64, range);
        return Game.normalForm(counts, (player, profile) -> {
            int cell = 0;
            for (int p = 0; p < counts.length; p++) {
                cell = 4 * cell + (reversed ? counts[p] - 1 - profile[p] : profile[p]);
            }
            // Nearly opposed interests make cycles common.
            return scale * (table[player][cell] - (player > 0 ? 2 * table[player - 1][cell] : 0)) + shift;
        });
    }

    /** Rates of opposite signs on most edges, so that most are connections. */
    private static double[][] tournament(Random random, int size, int range) {
        double[][] rates = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                boolean forward = random.nextBoolean();
                rates[forward ? i : j][forward ? j : i] = random.nextInt(-1, range + 1);
                rates[forward ? j : i][forward ? i : j] = -random.nextInt(2 * range + 1);
            }
        }
        return rates;
    }

    private static double[][] matrix(Random random, int rows, int columns, int range) {
        double[][] matrix = new double[rows][];
        Arrays.setAll(
                matrix,
                i -> random.ints(columns, -range, range + 1).asDoubleStream().toArray());
        return matrix;
    }

    private static double[][] transformed(double[][] matrix, boolean reversed, double scale, double shift) {
        int rows = matrix.length;
        int columns = matrix[0].length;
        double[][] result = new double[rows][columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                result[i][j] = scale * (reversed ? matrix[rows - 1 - i][columns - 1 - j] : matrix[i][j]) + shift;
            }
        }
        return result;
    }
}
