package org.heteroclinic.stability.internal.proof;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.heteroclinic.core.internal.threads.Interruption;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A matrix of fractions, as whole numbers over one positive denominator. Hipparchus's reduces every entry after every
 * operation, which takes far longer than the operation. With {@link #rounded} it also serves as a floating-point matrix of any
 * precision and range.
 */
final class Matrix {
    /** Not to be changed. */
    final BigInteger[][] rows;

    final BigInteger denominator;

    Matrix(BigInteger[][] rows, BigInteger denominator) {
        this.rows = rows;
        this.denominator = denominator;
    }

    static Matrix of(int height, IntFunction<BigInteger[]> row, BigInteger denominator) {
        BigInteger[][] rows = new BigInteger[height][];
        Arrays.setAll(rows, row);
        return new Matrix(rows, denominator);
    }

    static Matrix of(int height, int width, BiFunction<Integer, Integer, BigFraction> entry) {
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
                i -> Wholes.of(
                        width,
                        j -> entries[i][j].getNumerator().multiply(factor.divide(entries[i][j].getDenominator()))),
                common);
    }

    static Matrix identity(int size) {
        return of(size, i -> Wholes.unit(size, i), BigInteger.ONE);
    }

    static Matrix row(BigInteger[] entries) {
        return new Matrix(new BigInteger[][] {entries}, BigInteger.ONE);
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
        return Wholes.greatest(Wholes.of(size(), i -> Wholes.norm(rows[i])));
    }

    BigFraction trace() {
        return new BigFraction(wholeTrace(), denominator);
    }

    BigInteger wholeTrace() {
        return Wholes.sum(Wholes.of(size(), i -> rows[i][i]));
    }

    Matrix transposed() {
        return of(rows[0].length, j -> Wholes.of(size(), i -> rows[i][j]), denominator);
    }

    /** Returns the numerators times a column. */
    BigInteger[] apply(BigInteger[] column) {
        return Wholes.of(size(), i -> Wholes.dot(rows[i], column));
    }

    /** Returns xᵀ A x for the numerators A. */
    BigInteger form(BigInteger[] x) {
        return Wholes.dot(x, apply(x));
    }

    Matrix times(Matrix other) {
        Interruption.check();
        Matrix columns = other.transposed();
        return of(size(), i -> columns.apply(rows[i]), denominator.multiply(other.denominator));
    }

    Matrix times(BigFraction factor) {
        return of(
                size(),
                i -> Wholes.of(rows[i].length, j -> rows[i][j].multiply(factor.getNumerator())),
                denominator.multiply(factor.getDenominator()));
    }

    /** Returns this matrix plus a multiple of another. */
    Matrix plus(BigFraction factor, Matrix other) {
        BigInteger own = other.denominator.multiply(factor.getDenominator());
        BigInteger theirs = denominator.multiply(factor.getNumerator());
        return of(size(), i -> Wholes.combined(own, rows[i], theirs, other.rows[i]), denominator.multiply(own));
    }

    Matrix minus(Matrix other) {
        return plus(BigFraction.MINUS_ONE, other);
    }

    /** Returns a matrix near this one, good to so many bits of its largest entry, whose denominator is a power of two. */
    Matrix rounded(int bits) {
        int shift = Math.max(0, bits + denominator.bitLength() - largest().bitLength());
        return of(
                size(),
                i -> Wholes.of(rows[i].length, j -> rows[i][j].shiftLeft(shift).divide(denominator)),
                BigInteger.ONE.shiftLeft(shift));
    }

    /** Returns a positive multiple of this matrix, rounded to whole numbers of at most so many bits. */
    Matrix scaledTo(int bits) {
        int excess = Math.max(0, largest().bitLength() - bits);
        BigInteger divisor = BigInteger.ONE.shiftLeft(excess);
        return of(size(), i -> Wholes.of(rows[i].length, j -> rows[i][j].divide(divisor)), BigInteger.ONE);
    }

    /** Returns the inverse, or null if there is none. */
    @Nullable
    Matrix inverse() {
        int n = size();
        BigInteger[][] work = of(
                        n,
                        i -> Wholes.of(2 * n, j -> j < n ? rows[i][j] : j == n + i ? denominator : BigInteger.ZERO),
                        denominator)
                .rows;
        BigInteger last = BigInteger.ONE;
        for (int k = 0; k < n; k++) {
            int chosen = k;
            while (chosen < n && work[chosen][k].signum() == 0) {
                chosen++;
            }
            if (chosen == n) {
                return null;
            }
            Collections.swap(Arrays.asList(work), k, chosen);
            last = pivot(work, k, 0, last);
        }
        return of(n, i -> Arrays.copyOfRange(work[i], n, 2 * n), last.abs()).times(new BigFraction(last.signum()));
    }

    /** Tells whether this symmetric matrix is positive definite, by the signs of its leading minors. */
    boolean isPositiveDefinite() {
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
            work[i] = i == k ? work[i] : Wholes.eliminated(work[k][k], work[i], work[i][k], work[k], before);
        }
        return work[k][k];
    }
}
