package org.heteroclinic.ode.internal.community;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.api.LimitExceeded;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.passing.Supports;

/**
 * The extreme rays of a cone within the solutions of linear equations, by Motzkin's double description method. Its
 * arithmetic is exact if the equations are; otherwise whatever is within its error of zero is zero.
 */
final class Rays {
    private static final int MAX_RAYS = 400;

    List<Estimate[]> all = new ArrayList<>();

    /** The dimension of the solutions. */
    final int nullity;

    /** The coordinates whose sign is constrained so far. */
    private final BitSet bounded = new BitSet();

    /**
     * Starts from the solutions whose free unknowns are not negative, by Gauss-Jordan elimination with complete pivoting.
     *
     * @param rows the equations, which are overwritten; then further linear forms, whose values follow the unknowns in
     *     each ray
     */
    Rays(Estimate[][] rows, int equations, int unknowns) {
        int[] solvedBy = new int[unknowns];
        Arrays.fill(solvedBy, -1);
        for (int rank = 0; rank < equations; rank++) {
            int row = -1;
            int column = -1;
            for (int i = rank; i < equations; i++) {
                for (int j = 0; j < unknowns; j++) {
                    if (rows[i][j].sign() != 0
                            && (row < 0 || Math.abs(rows[i][j].value()) > Math.abs(rows[row][column].value()))) {
                        row = i;
                        column = j;
                    }
                }
            }
            if (row < 0) {
                break;
            }
            Collections.swap(Arrays.asList(rows), rank, row);
            eliminate(rows, rank, column);
            solvedBy[column] = rank;
        }
        for (int free = 0; free < unknowns; free++) {
            if (solvedBy[free] < 0) {
                Estimate[] ray = new Estimate[unknowns + rows.length - equations];
                for (int j = 0; j < ray.length; j++) {
                    ray[j] = j >= unknowns
                            ? rows[equations + j - unknowns][free].snapped()
                            : solvedBy[j] >= 0
                                    ? rows[solvedBy[j]][free].negated().snapped()
                                    : j == free ? Estimate.ONE : Estimate.ZERO;
                }
                all.add(ray);
                bounded.set(free);
            }
        }
        nullity = all.size();
    }

    private static void eliminate(Estimate[][] rows, int row, int column) {
        Estimate pivot = rows[row][column];
        Arrays.setAll(rows[row], j -> rows[row][j].over(pivot));
        for (int i = 0; i < rows.length; i++) {
            Estimate factor = rows[i][column];
            for (int j = 0; i != row && !factor.isZero() && j < rows[i].length; j++) {
                rows[i][j] = j == column
                        ? Estimate.ZERO
                        : rows[row][j].isZero() ? rows[i][j] : rows[i][j].minus(factor.times(rows[row][j]));
            }
        }
    }

    /**
     * Keeps the part of the cone where a coordinate has a sign or is zero.
     *
     * @throws LimitExceeded if that has too many rays
     */
    void cut(int coordinate, int sign) {
        List<BitSet> zeros = all.stream().map(this::zeros).toList();
        List<Estimate[]> kept = new ArrayList<>();
        for (int a = 0; a < all.size(); a++) {
            Estimate[] inside = all.get(a);
            if (inside[coordinate].sign() != -sign) {
                kept.add(inside);
            }
            for (int b = 0; inside[coordinate].sign() == sign && b < all.size(); b++) {
                Estimate[] outside = all.get(b);
                if (outside[coordinate].sign() == -sign && areAdjacent(zeros, a, b)) {
                    Estimate weight = inside[coordinate].over(outside[coordinate]);
                    Estimate[] between = new Estimate[inside.length];
                    Arrays.setAll(
                            between,
                            j -> j == coordinate
                                    ? Estimate.ZERO
                                    : inside[j].minus(weight.times(outside[j])).snapped());
                    kept.add(between);
                }
            }
            if (kept.size() > MAX_RAYS) {
                throw new LimitExceeded("a continuum has more than " + MAX_RAYS + " corners, which is the limit");
            }
        }
        all = kept;
        bounded.set(coordinate);
    }

    private BitSet zeros(Estimate[] ray) {
        BitSet zeros = new BitSet();
        bounded.stream().filter(j -> ray[j].sign() == 0).forEach(zeros::set);
        return zeros;
    }

    /** Two rays span an edge unless a third meets with equality all the constraints that they both do. */
    private static boolean areAdjacent(List<BitSet> zeros, int a, int b) {
        BitSet common = (BitSet) zeros.get(a).clone();
        common.and(zeros.get(b));
        return IntStream.range(0, zeros.size())
                .noneMatch(c -> c != a && c != b && Supports.contains(zeros.get(c), common));
    }

    /** Tells whether a coordinate is other than zero somewhere on the cone. */
    boolean varies(int coordinate) {
        return all.stream().anyMatch(ray -> ray[coordinate].sign() != 0);
    }
}
