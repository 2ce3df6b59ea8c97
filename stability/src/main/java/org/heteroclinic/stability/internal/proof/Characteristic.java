package org.heteroclinic.stability.internal.proof;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.threads.Interruption;
import org.hipparchus.fraction.BigFraction;

/** The characteristic polynomial of a matrix, which tells exactly where its eigenvalues lie. */
final class Characteristic {
    /** Of the matrix of numerators, the leading one first. */
    private final BigInteger[] coefficients;

    private final BigInteger denominator;

    /** Takes the coefficients from the traces of powers. */
    Characteristic(FractionMatrix matrix) {
        denominator = matrix.denominator;
        FractionMatrix numerators = new FractionMatrix(matrix.rows, BigInteger.ONE);
        FractionMatrix identity = FractionMatrix.identity(matrix.size());
        coefficients = IntegerVectors.unit(matrix.size() + 1, 0);
        FractionMatrix partial = identity;
        for (int k = 1; k < coefficients.length; k++) {
            partial = numerators.times(partial);
            coefficients[k] = partial.wholeTrace().divide(BigInteger.valueOf(-k));
            partial = partial.plus(new BigFraction(coefficients[k]), identity);
        }
    }

    /** Tells whether every eigenvalue has a negative real part, by the test of Routh and Hurwitz. */
    boolean rootsAreLeft() {
        int width = coefficients.length / 2 + 1;
        IntFunction<BigInteger> entry = k -> k < coefficients.length ? coefficients[k] : BigInteger.ZERO;
        BigInteger[] upper = IntegerVectors.of(width, k -> entry.apply(2 * k));
        BigInteger[] lower = IntegerVectors.of(width, k -> entry.apply(2 * k + 1));
        // The first entries of the rows are Hurwitz's determinants, and that of three rows before divides each row.
        BigInteger divisor = BigInteger.ONE;
        for (int row = 1; row < coefficients.length; row++) {
            Interruption.check();
            if (lower[0].signum() <= 0) {
                return false;
            }
            BigInteger[] next = IntegerVectors.eliminated(lower[0], upper, upper[0], lower, divisor);
            divisor = upper[0];
            upper = lower;
            lower = IntegerVectors.appended(Arrays.copyOfRange(next, 1, width), BigInteger.ZERO);
        }
        return true;
    }

    /** Tells whether every eigenvalue has a modulus below a positive number, by the test of Schur and Cohn. */
    boolean rootsAreBelow(BigFraction radius) {
        int degree = coefficients.length - 1;
        BigInteger up = radius.getNumerator().multiply(denominator);
        BigInteger[] rest = IntegerVectors.of(
                degree + 1,
                k -> coefficients[k]
                        .multiply(up.pow(degree - k))
                        .multiply(radius.getDenominator().pow(k)));
        // From the third step on, the leading coefficient of two steps before divides all.
        BigInteger divisor = BigInteger.ONE;
        for (int n = degree; n > 0; n--) {
            Interruption.check();
            BigInteger first = rest[0];
            if (rest[n].abs().compareTo(first) >= 0) {
                return false;
            }
            BigInteger[] reversed = IntegerVectors.picked(
                    rest, IntStream.iterate(n, k -> k - 1).limit(n).toArray());
            rest = IntegerVectors.eliminated(first, Arrays.copyOf(rest, n), rest[n], reversed, divisor);
            divisor = n == degree ? BigInteger.ONE : first;
        }
        return true;
    }
}
