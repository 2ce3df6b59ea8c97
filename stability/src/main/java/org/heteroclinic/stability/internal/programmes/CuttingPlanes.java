package org.heteroclinic.stability.internal.programmes;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.poincare.Cone;
import org.jspecify.annotations.Nullable;

/**
 * Kelley's cutting-plane method for min Σu, u ≥ 1, over a cone with too many rows to list: find the best point for the
 * rows so far, add a row that it violates, and repeat.
 */
public final class CuttingPlanes {
    private static final int CUTS_PER_COORDINATE = 100;

    private CuttingPlanes() {}

    /**
     * Returns the cone of the rows that were needed, or nothing if no point meets them all.
     *
     * @param violated gives a row that a point violates, or null if there is none
     * @throws ArithmeticException if rounding, or the limit on the cuts, leaves the answer open
     */
    public static Optional<Cone> solve(int size, Function<double[], double @Nullable []> violated) {
        Optional<Cone> cone = Optional.of(Cone.orthant(size));
        for (int cuts = 0; cuts <= CUTS_PER_COORDINATE * size; cuts++) {
            double[] row = cone.isEmpty() ? null : violated.apply(cone.get().point());
            if (row == null) {
                return cone;
            }
            cone = cone.get().cut(row);
        }
        throw new ArithmeticException("the cutting planes did not come to an end");
    }

    /** Does the same for rows in a list, each of which may fall short by a tolerance times Σu. */
    public static Optional<Cone> solve(int size, List<double[]> rows, double tolerance) {
        return solve(size, point -> {
            double[] worst = null;
            double least = -tolerance * Vectors.sum(point);
            for (double[] row : rows) {
                double value = Vectors.dot(row, point);
                if (value < least) {
                    least = value;
                    worst = row;
                }
            }
            return worst;
        });
    }

    /**
     * Looks for positive weights that make every row's weighted sum positive.
     *
     * @return the weights, whose sums have been checked; nothing if there are none or they are 10<sup>10</sup> apart
     * @throws ArithmeticException if that is left open
     */
    public static Optional<double[]> positiveWeights(int size, List<double[]> rows) {
        // A last coordinate, at least 1 like the others, is the margin by which each row must be positive.
        List<double[]> strict = new AbstractList<>() {
            @Override
            public double[] get(int i) {
                double[] row = Arrays.copyOf(rows.get(i), size + 1);
                Vectors.multiply(row, 1 / Math.max(Vectors.norm(row), Double.MIN_NORMAL));
                row[size] = -1;
                return row;
            }

            @Override
            public int size() {
                return rows.size();
            }
        };
        return solve(size + 1, strict, 1e-12)
                .map(Cone::point)
                .filter(point -> Vectors.sum(point) < 1e10 * point[size])
                .map(point -> Arrays.copyOf(point, size));
    }
}
