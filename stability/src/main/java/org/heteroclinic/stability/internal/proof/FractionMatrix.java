package org.heteroclinic.stability.internal.proof;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.heteroclinic.core.internal.threads.Interruption;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A matrix of fractions, as whole numbers over one positive denominator. Hipparchus's reduces every entry after every
 * operation, which takes far longer than the operation. With {@link #rounded} it also serves as a floating-point matrix of any
 * precision and range.
 */
final class FractionMatrix {
    /** Not to be changed. */
    final BigInteger[][] rows;

    final BigInteger denominator;

    FractionMatrix(BigInteger[][] rows, BigInteger denominator) {
        this.rows = rows;
        this.denominator = denominator;
    }

    static FractionMatrix of(int height, IntFunction<BigInteger[]> row, BigInteger denominator) {
        BigInteger[][] rows = new BigInteger[height][];
        Arrays.setAll(rows, row);
        return new FractionMatrix(rows, denominator);
    }

    static FractionMatrix of(int height, int width, BiFunction<Integer, Integer, BigFraction> entry) {
        BigFraction[][] entries = new BigFraction[height][width];
        BigInteger common = BigInteger.ONE;
        for (int i = 0; i < height; i++) {
            for (int j = 0; j < width; j++) {
                entries[i][j] = entry.apply(i, j);
                BigInteger own = entries[i][j].getDenominator();
                common = common.multiply(own.divide(own.gcd(common)));
            }
        }
        BigInteger factor = common;
        return of(
                height,
                i -> IntegerVectors.of(
                        width,
                        j -> entries[i][j].getNumerator().multiply(factor.divide(entries[i][j].getDenominator()))),
                common);
    }

    static FractionMatrix identity(int size) {
        return of(size, i -> IntegerVectors.unit(size, i), BigInteger.ONE);
    }

    static FractionMatrix row(BigInteger[] entries) {
        return new FractionMatrix(new BigInteger[][] {entries}, BigInteger.ONE);
    }

    int size() {
        return rows.length;
    }

    BigFraction get(int i, int j) {
        return new BigFraction(rows[i][j], denominator);
    }

    /** Returns the greatest size of an entry. */
    BigFraction norm() {
        return new BigFraction(largest(), denominator);
    }

    BigInteger largest() {
        return IntegerVectors.greatest(IntegerVectors.of(size(), i -> IntegerVectors.norm(rows[i])));
    }

    BigFraction trace() {
        return new BigFraction(wholeTrace(), denominator);
    }

    BigInteger wholeTrace() {
        return IntegerVectors.sum(IntegerVectors.of(size(), i -> rows[i][i]));
    }

    FractionMatrix transposed() {
        return of(rows[0].length, j -> IntegerVectors.of(size(), i -> rows[i][j]), denominator);
    }

    /** Returns the numerators times a column. */
    BigInteger[] apply(BigInteger[] column) {
        return IntegerVectors.of(size(), i -> IntegerVectors.dot(rows[i], column));
    }

    /** Returns xᵀ A x for the numerators A. */
    BigInteger form(BigInteger[] x) {
        return IntegerVectors.dot(x, apply(x));
    }

    FractionMatrix times(FractionMatrix other) {
        Interruption.check();
        FractionMatrix columns = other.transposed();
        return of(size(), i -> columns.apply(rows[i]), denominator.multiply(other.denominator));
    }

    FractionMatrix times(BigFraction factor) {
        return mapped(factor.getNumerator()::multiply, denominator.multiply(factor.getDenominator()));
    }

    private FractionMatrix mapped(UnaryOperator<BigInteger> numerator, BigInteger newDenominator) {
        return of(size(), i -> IntegerVectors.of(rows[i].length, j -> numerator.apply(rows[i][j])), newDenominator);
    }

    /** Returns this matrix plus a multiple of another. */
    FractionMatrix plus(BigFraction factor, FractionMatrix other) {
        BigInteger own = other.denominator.multiply(factor.getDenominator());
        BigInteger theirs = denominator.multiply(factor.getNumerator());
        return of(size(), i -> IntegerVectors.combined(own, rows[i], theirs, other.rows[i]), denominator.multiply(own));
    }

    FractionMatrix minus(FractionMatrix other) {
        return plus(BigFraction.MINUS_ONE, other);
    }

    /** Returns a matrix near this one, good to so many bits of its largest entry, whose denominator is a power of two. */
    FractionMatrix rounded(int bits) {
        int shift = Math.max(0, bits + denominator.bitLength() - largest().bitLength());
        return mapped(entry -> entry.shiftLeft(shift).divide(denominator), BigInteger.ONE.shiftLeft(shift));
    }

    /** Returns a positive multiple of this matrix, rounded to whole numbers of at most so many bits. */
    FractionMatrix scaledTo(int bits) {
        int excess = Math.max(0, largest().bitLength() - bits);
        BigInteger divisor = BigInteger.ONE.shiftLeft(excess);
        return mapped(entry -> entry.divide(divisor), BigInteger.ONE);
    }

    /** Returns the inverse, or null if there is none. */
    @Nullable
    FractionMatrix inverse() {
        int n = size();
        BigInteger[][] work = new BigInteger[n][];
        Arrays.setAll(
                work,
                i -> IntegerVectors.of(2 * n, j -> j < n ? rows[i][j] : j == n + i ? denominator : BigInteger.ZERO));
        BigInteger last = diagonalise(work);
        return last.signum() == 0
                ? null
                : of(n, i -> Arrays.copyOfRange(work[i], n, 2 * n), last.abs()).times(new BigFraction(last.signum()));
    }

    /** Makes the leading square of some rows a multiple of the identity, and returns that multiple, or 0 if it is singular. */
    static BigInteger diagonalise(BigInteger[][] work) {
        int n = work.length;
        BigInteger last = BigInteger.ONE;
        for (int k = 0; k < n; k++) {
            int chosen = k;
            while (chosen < n && work[chosen][k].signum() == 0) {
                chosen++;
            }
            if (chosen == n) {
                return BigInteger.ZERO;
            }
            Collections.swap(Arrays.asList(work), k, chosen);
            last = pivot(work, k, 0, last);
        }
        return last;
    }

    /**
     * Tells whether this symmetric matrix is positive definite. Minors are as many times longer than the entries as there
     * are rows, so the leading bits are asked first: cutting off the rest moves no eigenvalue by as much as the size.
     */
    boolean isPositiveDefinite() {
        for (int bits = 32; bits < largest().bitLength() / 2; bits *= 2) {
            FractionMatrix leading = scaledTo(bits);
            if (leading.plus(new BigFraction(-size()), identity(size())).hasPositiveMinors()) {
                return true;
            }
            if (!leading.plus(new BigFraction(size()), identity(size())).hasPositiveMinors()) {
                return false;
            }
        }
        return hasPositiveMinors();
    }

    private boolean hasPositiveMinors() {
        BigInteger[][] work = rows.clone();
        BigInteger minor = BigInteger.ONE;
        for (int k = 0; k < size() && minor.signum() > 0; k++) {
            minor = pivot(work, k, k, minor);
        }
        return minor.signum() > 0;
    }

    /** Clears column k from some row on, given the pivot before, and returns the new pivot. */
    private static BigInteger pivot(BigInteger[][] work, int k, int from, BigInteger before) {
        Interruption.check();
        for (int i = from; i < work.length; i++) {
            work[i] = i == k ? work[i] : IntegerVectors.eliminated(work[k][k], work[i], work[i][k], work[k], before);
        }
        return work[k][k];
    }
}
