package org.heteroclinic.core.poincare;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.linear.Inverse;
import org.heteroclinic.core.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Where the eigenvalues of a product can be, given its errors. If each row of the error sums to at most e<sub>i</sub>
 * in size and every entry of |(M − z)<sup>−1</sup>| e is below 1, then z is an eigenvalue of no such matrix. Unlike a
 * condition number, that test also holds at repeated eigenvalues. It is the componentwise form of the resolvent
 * criterion for a pseudospectrum.
 */
final class Pseudospectrum {
    /** A point counts as clear below this, which leaves room for the bounds being of first order. */
    private static final double CLEAR = 0.25;

    private static final int MAX_WIDENINGS = 40;

    final DMatrixRMaj matrix;
    final double[] rowErrors;
    private final int size;

    Pseudospectrum(Product product) {
        size = product.columns.length;
        matrix = new DMatrixRMaj(product.columns);
        CommonOps_DDRM.transpose(matrix);
        // The QR algorithm and the inversions act like a further error of this size.
        double solver = 4 * Estimate.ROUNDING * Vectors.norm(product.absoluteRowSums());
        rowErrors = product.rowErrors();
        for (int i = 0; i < size; i++) {
            rowErrors[i] += solver + Double.MIN_NORMAL;
        }
    }

    /** Tells whether the real number is certainly not an eigenvalue. */
    boolean excludes(double x) {
        return resolventError(x, 0) < CLEAR;
    }

    /** Returns how far the errors may move a computed eigenvalue. */
    double radius(Eigenvalue z) {
        double modulus = z.modulus();
        double radius = 16 * Vectors.norm(rowErrors);
        for (int round = 0; round < MAX_WIDENINGS; round++) {
            double resolventError = modulus == 0
                    ? resolventError(radius, 0)
                    : resolventError(
                            z.real() + radius * z.real() / modulus, z.imaginary() + radius * z.imaginary() / modulus);
            if (resolventError < CLEAR) {
                return radius;
            }
            radius *= Math.min(16, 2 * resolventError / CLEAR);
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Returns (M − x)<sup>−1</sup>, or null if that is singular. */
    @Nullable
    DMatrixRMaj resolvent(double x) {
        return resolvent(x, 0);
    }

    /** A complex matrix A + iB is inverted as the real one with the blocks A, −B and B, A. */
    private @Nullable DMatrixRMaj resolvent(double real, double imaginary) {
        int order = imaginary == 0 ? size : 2 * size;
        DMatrixRMaj shifted = new DMatrixRMaj(order, order);
        for (int corner = 0; corner < order; corner += size) {
            CommonOps_DDRM.insert(matrix, shifted, corner, corner);
        }
        for (int i = 0; i < order; i++) {
            shifted.add(i, i, -real);
            shifted.add(i, (i + size) % order, i < size ? imaginary : -imaginary);
        }
        return Inverse.of(shifted);
    }

    private double resolventError(double real, double imaginary) {
        DMatrixRMaj inverse = resolvent(real, imaginary);
        if (inverse == null) {
            return Double.POSITIVE_INFINITY;
        }
        double resolventError = 0;
        for (int i = 0; i < size; i++) {
            double sum = 0;
            for (int j = 0; j < inverse.numCols; j++) {
                sum += Math.abs(inverse.unsafe_get(i, j)) * rowErrors[j % size];
            }
            resolventError = Math.max(resolventError, sum);
        }
        return resolventError;
    }
}
