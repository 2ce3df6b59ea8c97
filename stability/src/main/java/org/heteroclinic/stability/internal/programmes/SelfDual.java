package org.heteroclinic.stability.internal.programmes;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.heteroclinic.core.internal.linear.Vectors;

/**
 * Solves z ≥ 0, K z ≥ 0 for a skew matrix K, with as many entries of z positive as can be. By Tucker's theorem exactly
 * one of z<sub>i</sub> and (K z)<sub>i</sub> is then positive. The simplex method would stop at a corner of the set of
 * solutions; the central path of the self-dual embedding, which is followed here, ends in its middle.
 *
 * @param nullity the dimension of the cone of solutions
 */
@SuppressWarnings("ArrayRecordComponent")
public record SelfDual(double[] z, int nullity) {
    private static final int MAX_ITERATIONS = 100;
    private static final double CENTRING = 0.15;
    private static final double GAP = 1e-15;

    /** Once each entry and its partner are this far apart, the larger is tried as the positive one. */
    private static final double APART = 1e3;

    /** What rounding leaves of a zero, relative to the largest entry. */
    private static final double ZERO = 1e-11;

    /** Returns the solution, with exact zeros, or nothing if rounding leaves its support open. */
    public static Optional<SelfDual> solve(double[][] skew) {
        int n = skew.length;
        double scale = Math.max(
                Double.MIN_NORMAL,
                Arrays.stream(skew).mapToDouble(Vectors::norm).max().orElse(0));
        // One more row and column make z = s = 1 a point of s = K z + (0, …, 0, n + 1).
        DMatrixRMaj embedded = new DMatrixRMaj(n + 1, n + 1);
        for (int i = 0; i < n; i++) {
            double[] row = Vectors.divided(skew[i], scale);
            System.arraycopy(row, 0, embedded.data, i * (n + 1), n);
            embedded.set(i, n, 1 - Vectors.sum(row));
            embedded.set(n, i, Vectors.sum(row) - 1);
        }
        double[] z = Vectors.ones(n + 1);
        double[] s = Vectors.ones(n + 1);
        for (int round = 0; round < MAX_ITERATIONS && Vectors.dot(z, s) > GAP && advance(embedded, z, s); round++) {
            if (IntStream.range(0, n).allMatch(i -> z[i] > APART * s[i] || s[i] > APART * z[i])) {
                Optional<SelfDual> solution = onSupport(
                        embedded,
                        z,
                        IntStream.range(0, n).filter(i -> z[i] > s[i]).toArray());
                if (solution.isPresent()) {
                    return solution;
                }
            }
        }
        return Optional.empty();
    }

    /** Projects a point on the solutions of the equations of a support, and checks every sign. */
    private static Optional<SelfDual> onSupport(DMatrixRMaj embedded, double[] near, int[] support) {
        int size = support.length;
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(size, size, false, true, true);
        if (size == 0 || !svd.decompose(CommonOps_DDRM.extract(embedded, support, size, support, size, null))) {
            return Optional.empty();
        }
        double[][] directions = svd.getV(null, true).get2DData();
        double[] start = Arrays.stream(support).mapToDouble(k -> near[k]).toArray();
        double[] z = new double[near.length - 1];
        int nullity = 0;
        for (int d = 0; d < size; d++) {
            if (svd.getSingularValues()[d] <= ZERO) {
                nullity++;
                double along = Vectors.dot(directions[d], start);
                for (int i = 0; i < size; i++) {
                    z[support[i]] += along * directions[d][i];
                }
            }
        }
        double[][] rows = embedded.get2DData();
        double noise = ZERO * Vectors.sum(near);
        boolean holds = IntStream.range(0, z.length)
                .allMatch(k -> (Arrays.binarySearch(support, k) >= 0 ? z[k] : Vectors.dot(z, rows[k])) > noise);
        return holds ? Optional.of(new SelfDual(z, nullity)) : Optional.empty();
    }

    /** Takes a damped Newton step towards z<sub>i</sub> s<sub>i</sub> = a fraction of their mean, if it can. */
    private static boolean advance(DMatrixRMaj skew, double[] z, double[] s) {
        double target = CENTRING * Vectors.dot(z, s) / z.length;
        DMatrixRMaj system = skew.copy();
        DMatrixRMaj change = new DMatrixRMaj(z.length, 1);
        for (int i = 0; i < z.length; i++) {
            system.add(i, i, s[i] / z[i]);
            change.set(i, target / z[i] - s[i]);
        }
        DMatrixRMaj dz = change.createLike();
        if (!CommonOps_DDRM.solve(system, change, dz)) {
            return false;
        }
        double[] ds = new double[z.length];
        double length = 1;
        for (int i = 0; i < z.length; i++) {
            ds[i] = change.get(i) - s[i] / z[i] * dz.get(i);
            length = Math.min(length, 0.9 / Math.max(Math.max(-dz.get(i) / z[i], -ds[i] / s[i]), 0.9));
        }
        if (!(length > 0)) {
            return false;
        }
        Vectors.add(z, length, dz.data);
        Vectors.add(s, length, ds);
        return true;
    }
}
