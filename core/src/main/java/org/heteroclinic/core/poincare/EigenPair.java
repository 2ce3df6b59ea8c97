package org.heteroclinic.core.poincare;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.linear.Inverse;
import org.heteroclinic.core.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The right and left eigenvectors of a simple real eigenvalue, by inverse iteration. The residual enters the error
 * bound, so a poor vector can only lead to doubt.
 *
 * @param right the right eigenvector, whose largest entry is 1
 * @param left the left eigenvector, whose product with the right one is 1
 * @param residual the largest entry of M w − λ w, relative to the largest of M
 */
@SuppressWarnings("ArrayRecordComponent")
record EigenPair(double value, double[] right, double[] left, double[] rightErrors, double residual) {
    private static final int MAX_ITERATIONS = 30;

    /** Returns the vectors of the only eigenvalue within a radius of the estimate, or null if they cannot be had. */
    static @Nullable EigenPair near(Pseudospectrum spectrum, double estimate, double radius) {
        DMatrixRMaj resolvent = spectrum.resolvent(estimate + Math.copySign(radius, estimate));
        if (resolvent == null) {
            return null;
        }
        int n = resolvent.numRows;
        double[] right = dominantDirection(resolvent);
        double[] left = dominantDirection(CommonOps_DDRM.transpose(resolvent, null));
        left = Vectors.divided(left, Vectors.dot(left, right));
        double[] image = times(spectrum.matrix, right);
        double value = Vectors.dot(left, image);

        // The vector moves by the group inverse of λ − M, applied to the error in M w. That inverse is
        // (λ − M + w ℓ)⁻¹ − w ℓ, since the bracket takes w to itself.
        DMatrixRMaj bordered = new DMatrixRMaj(n, n);
        double[] residuals = new double[n];
        for (int i = 0; i < n; i++) {
            residuals[i] = Math.abs(image[i] - value * right[i]);
            for (int j = 0; j < n; j++) {
                bordered.unsafe_set(i, j, (i == j ? value : 0) - spectrum.matrix.unsafe_get(i, j) + right[i] * left[j]);
            }
        }
        DMatrixRMaj inverse = Inverse.of(bordered);
        if (inverse == null) {
            return null;
        }
        double[] errors = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                errors[i] += 2
                        * Math.abs(inverse.unsafe_get(i, j) - right[i] * left[j])
                        * (spectrum.rowErrors[j] + residuals[j]);
            }
        }
        return new EigenPair(value, right, left, errors, Vectors.norm(residuals) / Vectors.norm(spectrum.matrix.data));
    }

    /** Starts from the largest column, which cannot lack the direction that dominates the matrix. */
    private static double[] dominantDirection(DMatrixRMaj matrix) {
        int largest = 0;
        for (int e = 1; e < matrix.getNumElements(); e++) {
            if (Math.abs(matrix.data[e]) > Math.abs(matrix.data[largest])) {
                largest = e;
            }
        }
        double[] vector = new double[matrix.numRows];
        vector[largest % matrix.numCols] = 1;
        double change = 1;
        for (int i = 0; i < MAX_ITERATIONS && (i < 2 || change > 8 * Estimate.ROUNDING); i++) {
            double[] image = times(matrix, vector);
            image = Vectors.divided(image, Vectors.extreme(image));
            change = 0;
            for (int k = 0; k < vector.length; k++) {
                change = Math.max(change, Math.abs(Math.abs(image[k]) - Math.abs(vector[k])));
            }
            vector = image;
        }
        return vector;
    }

    private static double[] times(DMatrixRMaj matrix, double[] vector) {
        DMatrixRMaj product = new DMatrixRMaj(vector.length, 1);
        CommonOps_DDRM.mult(matrix, DMatrixRMaj.wrap(vector.length, 1, vector), product);
        return product.data;
    }
}
