package org.heteroclinic.stability.internal.proof;

import java.math.BigInteger;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.exact.Fractions;
import org.heteroclinic.core.internal.text.Numerals;
import org.hipparchus.fraction.BigFraction;

/** Two numbers between which an index is proved to lie, as a certificate writes them, and a double for it. */
public record Bounds(String lower, String upper, double value, double width) {
    public static final Bounds ALL_FOLLOW = new Bounds("Infinity", "Infinity", Double.POSITIVE_INFINITY, 0);
    static final Bounds NONE_FOLLOW = new Bounds("-Infinity", "-Infinity", Double.NEGATIVE_INFINITY, 0);

    /** A report for people gives a fraction only if it is no longer than this. */
    private static final int READABLE = 44;

    private static final double WIDEST = 1e-8;

    static Bounds of(BigFraction lower, BigFraction upper) {
        double value = Fractions.nearest(lower.add(upper).divide(2));
        return new Bounds(text(lower), text(upper), value, Fractions.nearest(upper.subtract(lower)));
    }

    /** Returns how far the index can be from its double. */
    double error() {
        return Double.isInfinite(value) ? 0 : width / 2 + Estimate.ROUNDING * Math.abs(value);
    }

    static String text(BigFraction number) {
        if (!Evidence.fits(number)) {
            throw new ProofLimit("it needs a number of more than " + Evidence.MAX_DIGITS + " digits");
        }
        return number.getNumerator()
                + (number.getDenominator().equals(BigInteger.ONE) ? "" : "/" + number.getDenominator());
    }

    boolean isPositive() {
        return !lower.startsWith("-") && !lower.equals("0");
    }

    boolean isNotPositive() {
        return upper.startsWith("-") || upper.equals("0");
    }

    /** Tells whether the bounds are further apart than a certificate allows. */
    boolean isWide() {
        return width > WIDEST;
    }

    /** Tells whether the index is a fraction, or infinite, and short enough for a table. */
    public boolean isShort() {
        return lower.equals(upper) && lower.length() <= READABLE;
    }

    /** Returns the index for a table, or else how well it is known. */
    public String summary() {
        if (isShort()) {
            return Double.isInfinite(value) ? Numerals.of(value) : lower;
        }
        return lower.equals(upper)
                ? "a fraction of " + lower.chars().filter(Character::isDigit).count() + " digits"
                : isWide() ? "only to within " + Numerals.rough(width) : "within 1e-8";
    }
}
