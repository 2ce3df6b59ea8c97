package org.heteroclinic.core.poincare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The eigenvalues of a transition matrix, by the QR algorithm. A simple one is good to about 10<sup>−15</sup> of the
 * largest entry, times its condition number; a k-fold one may be split by the k-th root of that. {@link Conditions}
 * allows for both.
 */
public final class Spectrum {
    private static final Comparator<Eigenvalue> LARGEST_FIRST = Comparator.comparingDouble(Eigenvalue::modulus)
            .thenComparingDouble(Eigenvalue::real)
            .thenComparingDouble(Eigenvalue::imaginary)
            .reversed();

    /** The QR iteration can stall on a matrix with much symmetry; moving the spectrum along breaks that. */
    private static final double[] SHIFTS = {0, 0.3819660112501051, -0.7071067811865476};

    private final List<Eigenvalue> eigenvalues;

    private Spectrum(List<Eigenvalue> eigenvalues) {
        this.eigenvalues = eigenvalues;
    }

    /**
     * Returns the spectrum of {@link TransitionMatrix#toArray() matrix.toArray()}. If the matrix has an exponent, its
     * eigenvalues are these times that power of two.
     *
     * @throws ArithmeticException if the iteration does not converge
     */
    public static Spectrum of(TransitionMatrix matrix) {
        DMatrixRMaj entries = new DMatrixRMaj(matrix.toArray());
        int exponent = Vectors.exponentOf(Vectors.norm(entries.data));
        Vectors.scale(entries.data, -exponent);
        return new Spectrum(
                eigenvaluesOf(entries)
                        .orElseThrow(() -> new ArithmeticException("the QR iteration did not converge for " + matrix))
                        .stream()
                        .map(z -> scaled(z, exponent))
                        .toList());
    }

    static Eigenvalue scaled(Eigenvalue z, int exponent) {
        return new Eigenvalue(Math.scalb(z.real(), exponent), Math.scalb(z.imaginary(), exponent));
    }

    /** Returns the eigenvalues, largest first, of a matrix whose entries are of order 1. */
    static Optional<List<Eigenvalue>> eigenvaluesOf(DMatrixRMaj matrix) {
        int n = matrix.numRows;
        for (double shift : SHIFTS) {
            // Saying "not symmetric" keeps EJML from treating a nearly symmetric matrix as one. It overwrites its
            // input.
            EigenDecomposition_F64<DMatrixRMaj> qr = DecompositionFactory_DDRM.eig(n, false, false);
            DMatrixRMaj copy = matrix.copy();
            for (int i = 0; i < n; i++) {
                copy.add(i, i, shift);
            }
            if (qr.decompose(copy)) {
                List<Eigenvalue> found = new ArrayList<>();
                double trace = 0;
                for (int i = 0; i < n; i++) {
                    Complex_F64 z = qr.getEigenvalue(i);
                    found.add(new Eigenvalue(z.real - shift, z.imaginary + 0.0));
                    trace += z.real - shift;
                }
                if (Math.abs(trace - CommonOps_DDRM.trace(matrix)) <= 1e-12 * n) {
                    found.sort(LARGEST_FIRST);
                    return Optional.of(found);
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the eigenvalues with their multiplicities, by decreasing modulus. */
    public List<Eigenvalue> eigenvalues() {
        return eigenvalues;
    }

    /**
     * Returns the coefficients of det(λI − M), the highest power first. For a 3×3 matrix they are 1, −trace, the sum of
     * the principal 2×2 minors, and −det.
     */
    public double[] characteristicPolynomial() {
        double[] real = new double[eigenvalues.size() + 1];
        double[] imaginary = new double[real.length];
        real[0] = 1;
        for (Eigenvalue z : eigenvalues) {
            for (int k = real.length - 1; k > 0; k--) {
                real[k] -= z.real() * real[k - 1] - z.imaginary() * imaginary[k - 1];
                imaginary[k] -= z.real() * imaginary[k - 1] + z.imaginary() * real[k - 1];
            }
        }
        return real;
    }

    /** Returns the eigenvalues. */
    @Override
    public String toString() {
        return eigenvalues.toString();
    }
}
