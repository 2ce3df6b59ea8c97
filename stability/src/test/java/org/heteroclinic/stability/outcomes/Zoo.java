package org.heteroclinic.stability.outcomes;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.linear.Vectors;

/** Random games of every kind, with whole payoffs for even seeds. */
public final class Zoo {
    private Zoo() {}

    public enum Sort {
        ONE_POPULATION,
        COMPETITION,
        FOOD_WEB,
        BIMATRIX,
        THREE_PLAYERS,
        POLYMATRIX,
        FUNCTION
    }

    static double[][] matrix(Random random, int rows, int columns, boolean whole) {
        double[][] matrix = new double[rows][];
        Arrays.setAll(
                matrix,
                i -> whole
                        ? random.ints(columns, -2, 3).asDoubleStream().toArray()
                        : random.doubles(columns, -1, 1).toArray());
        return matrix;
    }

    public static Game of(Sort sort, long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        boolean whole = seed % 2 == 0;
        int n = random.nextInt(3, 7);
        double[][] a = matrix(random, n, n, whole);
        double[][] b = matrix(random, 3, 27, whole);
        for (int i = 0; i < n && sort != Sort.BIMATRIX; i++) {
            for (int j = 0; j < n; j++) {
                a[i][j] = switch (sort) {
                    case COMPETITION -> i == j ? (whole ? 2 : 1) : a[i][j] + (whole ? 2 : 1);
                    case FOOD_WEB -> i == j ? 1 : a[i][j];
                    default -> i == j && seed % 4 < 2 ? 0 : a[i][j];
                };
            }
        }
        return switch (sort) {
            case ONE_POPULATION -> Game.onePopulation(a);
            case COMPETITION -> Game.lotkaVolterra(Vectors.ones(n), a);
            case FOOD_WEB -> Game.lotkaVolterra(Arrays.copyOf(b[0], n), a);
            case BIMATRIX -> Game.bimatrixOwnRows(matrix(random, 3, n - 1, whole), matrix(random, n - 1, 3, whole));
            case THREE_PLAYERS ->
                Game.normalForm(new int[] {2, 2, 2 + n % 2}, (p, s) -> b[p][s[0] + 3 * s[1] + 9 * s[2]]);
            case POLYMATRIX ->
                Game.polymatrix(new double[][][][] {
                    {matrix(random, 3, 3, whole), matrix(random, 3, 2, whole)},
                    {matrix(random, 2, 3, whole), matrix(random, 2, 2, whole)}
                });
            case FUNCTION ->
                Game.custom(new int[] {3 + n % 2}, x -> new double[][] {
                    IntStream.range(0, x[0].length)
                            .mapToDouble(i -> IntStream.range(0, x[0].length)
                                    .mapToDouble(j -> x[0][j] * (b[0][4 * i + j] + b[1][4 * i + j] * x[0][j]))
                                    .sum())
                            .toArray()
                });
        };
    }
}
