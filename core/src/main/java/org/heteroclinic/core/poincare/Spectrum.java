package org.heteroclinic.core.poincare;

import java.util.List;
import org.heteroclinic.core.internal.linear.Eigenvalues;

/**
 * The eigenvalues of a transition matrix, by the QR algorithm. A simple one is good to about 10<sup>−15</sup> of the
 * largest entry, times its condition number; a k-fold one may be split by the k-th root of that. {@link Conditions}
 * allows for both.
 */
public final class Spectrum {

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
        if (matrix.rows() != matrix.size()) {
            throw new IllegalArgumentException("only a square matrix has eigenvalues, and this is " + matrix);
        }
        return new Spectrum(List.copyOf(Eigenvalues.of(matrix.toArray())
                .orElseThrow(() -> new ArithmeticException("the QR iteration did not converge for " + matrix))));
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
