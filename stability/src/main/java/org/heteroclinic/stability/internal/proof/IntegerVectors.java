package org.heteroclinic.stability.internal.proof;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.IntFunction;

/** Vectors of whole numbers. Rows and points matter only up to a positive factor, so they need no denominators. */
final class IntegerVectors {
    private IntegerVectors() {}

    static BigInteger[] of(int size, IntFunction<BigInteger> entry) {
        BigInteger[] vector = new BigInteger[size];
        Arrays.setAll(vector, entry);
        return vector;
    }

    static BigInteger[] unit(int size, int place) {
        return of(size, i -> i == place ? BigInteger.ONE : BigInteger.ZERO);
    }

    static BigInteger[] picked(BigInteger[] vector, int[] places) {
        return of(places.length, i -> vector[places[i]]);
    }

    /** Returns the vector of a size that has some entries at their places, and zeros elsewhere. */
    static BigInteger[] spread(BigInteger[] entries, int[] places, int size) {
        BigInteger[] vector = unit(size, -1);
        for (int i = 0; i < places.length; i++) {
            vector[places[i]] = entries[i];
        }
        return vector;
    }

    static BigInteger[] appended(BigInteger[] vector, BigInteger last) {
        return of(vector.length + 1, i -> i < vector.length ? vector[i] : last);
    }

    static BigInteger[] negated(BigInteger[] vector) {
        return of(vector.length, i -> vector[i].negate());
    }

    static BigInteger dot(BigInteger[] a, BigInteger[] b) {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < a.length; i++) {
            sum = sum.add(a[i].multiply(b[i]));
        }
        return sum;
    }

    static BigInteger sum(BigInteger[] vector) {
        return Arrays.stream(vector).reduce(BigInteger.ZERO, BigInteger::add);
    }

    static BigInteger least(BigInteger[] vector) {
        return Collections.min(Arrays.asList(vector));
    }

    static BigInteger greatest(BigInteger[] vector) {
        return Collections.max(Arrays.asList(vector));
    }

    /** Returns the greatest size of an entry. */
    static BigInteger norm(BigInteger[] vector) {
        return greatest(vector).max(least(vector).negate());
    }

    /** Returns a·x + b·y. */
    static BigInteger[] combined(BigInteger a, BigInteger[] x, BigInteger b, BigInteger[] y) {
        return of(x.length, i -> a.multiply(x[i]).add(b.multiply(y[i])));
    }

    /** Returns (a·x − b·y) / divisor, the step of Bareiss's elimination, in which the division leaves nothing over. */
    static BigInteger[] eliminated(BigInteger a, BigInteger[] x, BigInteger b, BigInteger[] y, BigInteger divisor) {
        return of(x.length, i -> a.multiply(x[i]).subtract(b.multiply(y[i])).divide(divisor));
    }

    /** Returns the vector without the common factor of its entries. */
    static BigInteger[] reduced(BigInteger[] vector) {
        BigInteger common = Arrays.stream(vector).reduce(BigInteger.ZERO, BigInteger::gcd);
        return common.signum() == 0 ? vector : of(vector.length, i -> vector[i].divide(common));
    }

    /** Scales a row to at most so many bits, rounding up: whatever is 0 or more on the row is so on the result. */
    static BigInteger[] loosened(BigInteger[] row, int bits) {
        int excess = norm(row).bitLength() - bits;
        return excess <= 0
                ? row
                : of(row.length, i -> row[i].negate().shiftRight(excess).negate());
    }

    /** Returns the vector over its largest entry, roughly. */
    static double[] direction(BigInteger[] vector) {
        BigInteger norm = norm(vector).max(BigInteger.ONE);
        double[] direction = new double[vector.length];
        Arrays.setAll(direction, i -> ratio(vector[i], norm));
        return direction;
    }

    /** Returns ln |a / b| roughly, even where the ratio is outside the range of doubles. */
    static double logRatio(BigInteger a, BigInteger b) {
        int shift = a.bitLength() - b.bitLength();
        return Math.log(Math.abs(shift > 0 ? ratio(a, b.shiftLeft(shift)) : ratio(a.shiftLeft(-shift), b)))
                + shift * Math.log(2);
    }

    /** Returns a / b roughly, however long they are. */
    static double ratio(BigInteger a, BigInteger b) {
        int dropA = Math.max(0, a.bitLength() - 62);
        int dropB = Math.max(0, b.bitLength() - 62);
        return Math.scalb(
                (double) a.shiftRight(dropA).longValue()
                        / (double) b.shiftRight(dropB).longValue(),
                dropA - dropB);
    }
}
