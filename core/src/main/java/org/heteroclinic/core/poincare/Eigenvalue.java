package org.heteroclinic.core.poincare;

/**
 * An eigenvalue, as a complex number.
 *
 * @param real its real part
 * @param imaginary its imaginary part
 */
public record Eigenvalue(double real, double imaginary) {

    /** Returns its absolute value. */
    public double modulus() {
        return imaginary == 0 ? Math.abs(real) : Math.hypot(real, imaginary);
    }

    /** Returns {@code 1.5} or {@code -0.5 + 0.25i}. */
    @Override
    public String toString() {
        return imaginary == 0
                ? Double.toString(real)
                : real + (imaginary < 0 ? " - " : " + ") + Math.abs(imaginary) + "i";
    }
}
