package org.heteroclinic.stability.internal.attractors;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.heteroclinic.core.internal.linear.Inverse;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Tie;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;

/**
 * How the tied strategies at a rest point act on each other's growth once those in play have adjusted to them. It is the
 * matrix Q of {@link Tie}, for a point that may be mixed, and in doubles.
 */
final class SecondOrder {
    /** What is not told from zero, relative to the largest derivative; a payoff function's are only differences. */
    private static final double ZERO = 1e-7;

    private static final int STEPS = 4000;

    final int[] tied;

    /** It is all zero if the point is not isolated within its face. */
    private final double[][] slopes;

    SecondOrder(Field field, RestSet point) {
        tied = IntStream.range(0, field.size)
                .filter(k -> !point.support().get(k) && point.rate(k) == 0)
                .toArray();
        slopes = new double[tied.length][tied.length];
        if (tied.length == 0 || point.dimension() > 0) {
            return;
        }
        int[] free = field.coordinates(point.state(), field.leaders(point.state()));
        DMatrixRMaj all = new DMatrixRMaj(Definiteness.derivative(
                field,
                point.state(),
                IntStream.concat(Arrays.stream(free), Arrays.stream(tied)).toArray()));
        int m = free.length;
        int n = all.numRows;
        DMatrixRMaj direct = CommonOps_DDRM.extract(all, m, n, m, n);
        if (m > 0) {
            DMatrixRMaj inverse = Inverse.of(CommonOps_DDRM.extract(all, 0, m, 0, m));
            if (inverse == null) {
                return;
            }
            CommonOps_DDRM.multAdd(
                    -1,
                    CommonOps_DDRM.extract(all, m, n, 0, m),
                    CommonOps_DDRM.mult(inverse, CommonOps_DDRM.extract(all, 0, m, m, n), null),
                    direct);
        }
        Arrays.setAll(slopes, i -> Arrays.copyOfRange(direct.data, i * tied.length, (i + 1) * tied.length));
    }

    /** Returns 1 if a tied strategy, by its place among them, leads away on its own, −1 if it dies out, and else 0. */
    int sign(int i) {
        return Math.abs(slopes[i][i]) > ZERO ? (int) Math.signum(slopes[i][i]) : 0;
    }

    /**
     * Tells whether none of them turns to growth from some logarithms on. Their proportions obey an equation of their own,
     * which is followed by Euler's method on a clock that slows as they fall.
     */
    boolean keepsFalling(double[] levels) {
        double[] logs = Arrays.stream(tied).mapToDouble(k -> levels[k]).toArray();
        double ceiling = Vectors.greatest(logs) + 1;
        for (int step = 0; step < STEPS; step++) {
            double top = Vectors.greatest(logs);
            double[] shares =
                    Arrays.stream(logs).map(log -> Math.exp(log - top)).toArray();
            Arrays.setAll(logs, i -> logs[i] + 0.1 * Vectors.dot(slopes[i], shares));
            if (top > ceiling) {
                return false;
            }
        }
        return true;
    }

    /** Tells whether each hinders itself more than the others help it, so that all die out. */
    boolean holds() {
        return IntStream.range(0, tied.length)
                .allMatch(i -> slopes[i][i]
                                + IntStream.range(0, tied.length)
                                        .filter(j -> j != i)
                                        .mapToDouble(j -> Math.max(0, slopes[i][j]))
                                        .sum()
                        < -ZERO);
    }
}
