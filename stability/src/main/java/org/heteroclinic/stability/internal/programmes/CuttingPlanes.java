package org.heteroclinic.stability.internal.programmes;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.poincare.Cone;
import org.heteroclinic.core.poincare.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Kelley's cutting-plane method for min Σu, u ≥ 1, over a cone with too many rows to list: find the best point for the
 * rows so far, add a row that it violates, and repeat.
 */
public final class CuttingPlanes {
    private static final int CUTS_PER_COORDINATE = 100;

    private CuttingPlanes() {}

    /**
     * Whether some point meets all rows. It is undecided if rounding, or the limit on the cuts, leaves that open.
     *
     * @param cone if one does, the cone of the rows that were needed
     */
    public record Result(Outcome outcome, Optional<Cone> cone) {
        private static final Result NONE = new Result(Outcome.FAILS, Optional.empty());
        private static final Result IN_DOUBT = new Result(Outcome.UNDECIDED, Optional.empty());
    }

    /** Solves the programme, given a function from a point to a row that it violates, or to null if there is none. */
    public static Result solve(int size, Function<double[], double @Nullable []> violated) {
        Optional<Cone> cone = Optional.of(Cone.orthant(size));
        try {
            for (int cuts = 0; cuts <= CUTS_PER_COORDINATE * size; cuts++) {
                double[] row = cone.isEmpty() ? null : violated.apply(cone.get().point());
                if (row == null) {
                    return cone.isEmpty() ? Result.NONE : new Result(Outcome.HOLDS, cone);
                }
                cone = cone.get().cut(row);
            }
            return Result.IN_DOUBT;
        } catch (ArithmeticException rounding) {
            return Result.IN_DOUBT;
        }
    }

    /** Does the same for rows in a list, each of which may fall short by a tolerance times Σu. */
    public static Result solve(int size, List<double[]> rows, double tolerance) {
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

    /** Whether there are weights, less than 10<sup>10</sup> apart, and those that were found, whose sums have been checked. */
    public record Weights(Outcome outcome, Optional<double[]> found) {}

    /** Looks for positive weights that make every row's weighted sum positive. */
    public static Weights positiveWeights(int size, List<double[]> rows) {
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
        Result result = solve(size + 1, strict, 1e-12);
        Optional<double[]> found = result.cone
                .map(Cone::point)
                .filter(point -> Vectors.sum(point) < 1e10 * point[size])
                .map(point -> Arrays.copyOf(point, size));
        return new Weights(found.isPresent() || result.cone.isEmpty() ? result.outcome : Outcome.FAILS, found);
    }
}
