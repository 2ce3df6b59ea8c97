package org.heteroclinic.core.internal.linear;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.heteroclinic.core.poincare.Eigenvalue;

/** The eigenvalues of a matrix of any scale, by EJML's implementation of Francis's double-shift QR algorithm. */
public final class Eigenvalues {
    private static final Comparator<Eigenvalue> LARGEST_FIRST = Comparator.comparingDouble(Eigenvalue::modulus)
            .thenComparingDouble(Eigenvalue::real)
            .thenComparingDouble(Eigenvalue::imaginary)
            .reversed();

    /** The QR iteration can stall on a matrix with much symmetry; moving the spectrum along breaks that. */
    private static final double[] SHIFTS = {0, 0.3819660112501051, -0.7071067811865476};

    private Eigenvalues() {}

    /** Returns the eigenvalues by decreasing modulus, or nothing if the iteration does not converge. */
    public static Optional<List<Eigenvalue>> of(double[][] matrix) {
        return matrix.length == 0 ? Optional.of(List.of()) : of(new DMatrixRMaj(matrix));
    }

    /** Returns the same for a matrix in EJML's form, which is left as it is. */
    public static Optional<List<Eigenvalue>> of(DMatrixRMaj matrix) {
        int n = matrix.numRows;
        int exponent = Vectors.exponentOf(Vectors.norm(matrix.data));
        for (double shift : SHIFTS) {
            // EJML overwrites its input, and takes a nearly symmetric matrix for a symmetric one unless told not to.
            EigenDecomposition_F64<DMatrixRMaj> qr = DecompositionFactory_DDRM.eig(n, false, false);
            DMatrixRMaj copy = matrix.copy();
            Vectors.scale(copy.data, -exponent);
            double trace = CommonOps_DDRM.trace(copy);
            for (int i = 0; i < n; i++) {
                copy.add(i, i, shift);
            }
            if (qr.decompose(copy)) {
                List<Eigenvalue> found = new ArrayList<>();
                for (int i = 0; i < n; i++) {
                    Complex_F64 z = qr.getEigenvalue(i);
                    found.add(scaled(new Eigenvalue(z.real - shift, z.imaginary + 0.0), exponent));
                    trace -= z.real - shift;
                }
                if (Math.abs(trace) <= 1e-12 * n) {
                    found.sort(LARGEST_FIRST);
                    return Optional.of(found);
                }
            }
        }
        return Optional.empty();
    }

    /** Multiplies by a power of two. */
    public static Eigenvalue scaled(Eigenvalue z, int exponent) {
        return new Eigenvalue(Math.scalb(z.real(), exponent), Math.scalb(z.imaginary(), exponent));
    }
}
