package org.heteroclinic.core.internal.exact;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Tells which fraction a double stands for. People type whole numbers, short decimals and simple fractions, and so few
 * doubles are nearest to one of those (about 1 in 10,000) that such a double is taken to mean it.
 */
public final class Fractions {
    /** A decimal with more digits may have been rounded, as spreadsheets do at 15. */
    static final int EXACT_DIGITS = 12;

    /** The greatest product of the numerator and the denominator of a simple fraction. */
    private static final double SIMPLE = 1e12;

    private static final double LOG10_2 = Math.log10(2);

    /** The powers of ten that doubles hold exactly. */
    private static final double[] TENS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private Fractions() {}

    /** Returns the whole number, short decimal or simple fraction that a double is nearest to, or null. */
    public static @Nullable BigFraction meantBy(double x) {
        if (isWhole(x)) {
            return new BigFraction((long) x);
        }
        if (!Double.isFinite(x)) {
            return null;
        }
        if (isDecimal(x, EXACT_DIGITS)) {
            return of(new BigDecimal(x, new MathContext(EXACT_DIGITS)));
        }
        return simple(x);
    }

    public static BigFraction of(BigDecimal decimal) {
        BigInteger power = BigInteger.TEN.pow(Math.abs(decimal.scale()));
        return decimal.scale() > 0
                ? new BigFraction(decimal.unscaledValue(), power)
                : new BigFraction(decimal.unscaledValue().multiply(power));
    }

    /** Returns the shortest decimal that reads as a finite double. Java 17's own text for it is sometimes longer. */
    public static BigDecimal shortestDecimal(double x) {
        return IntStream.rangeClosed(1, 17)
                .mapToObj(digits -> new BigDecimal(x, new MathContext(digits)))
                .filter(decimal -> decimal.doubleValue() == x)
                .findFirst()
                .orElseThrow();
    }

    /** Returns a fraction rounded to some significant digits. */
    public static BigFraction rounded(BigFraction x, int digits) {
        return of(new BigDecimal(x.getNumerator()).divide(new BigDecimal(x.getDenominator()), new MathContext(digits)));
    }

    static boolean isWhole(double x) {
        return x == Math.rint(x) && Math.abs(x) <= 0x1p53;
    }

    /** Tells whether a finite double other than 0 is the nearest to a decimal of at most 15 or fewer digits. */
    static boolean isDecimal(double x, int digits) {
        // The binary exponent gives the number of places, or one too many.
        int places = digits - 1 - (int) Math.floor(Math.getExponent(x) * LOG10_2);
        if (places < 1 || places >= TENS.length) {
            return new BigDecimal(x, new MathContext(digits)).doubleValue() == x;
        }
        double power = Math.abs(x) * TENS[places] < TENS[digits] ? TENS[places] : TENS[places - 1];
        return Math.rint(x * power) / power == x;
    }

    /** Tries the convergents of the continued fraction, whose denominators at least double in every two steps. */
    private static @Nullable BigFraction simple(double x) {
        double size = Math.abs(x);
        double rest = size;
        double p = 1;
        double q = 0;
        double earlierP = 0;
        double earlierQ = 1;
        while (p * q <= SIMPLE) {
            if (p / q == size) {
                return new BigFraction((long) Math.copySign(p, x), (long) q);
            }
            double term = Math.floor(rest);
            double nextP = term * p + earlierP;
            double nextQ = term * q + earlierQ;
            earlierP = p;
            earlierQ = q;
            p = nextP;
            q = nextQ;
            // Both differences are exact before they are rounded, so no error builds up from term to term.
            rest = Math.abs(Math.fma(earlierQ, size, -earlierP) / Math.fma(q, size, -p));
        }
        return null;
    }

    /**
     * Returns the nearest double, which is 0 only for 0. Hipparchus's own conversion rounds three times, and gives 0
     * when only the denominator overflows.
     */
    public static double nearest(BigFraction fraction) {
        BigInteger numerator = fraction.getNumerator().abs();
        BigInteger denominator = fraction.getDenominator();
        if (numerator.bitLength() <= 53 && denominator.bitLength() <= 53) {
            return fraction.getNumerator().doubleValue() / denominator.doubleValue();
        }
        int shift = 60 + denominator.bitLength() - numerator.bitLength();
        BigInteger[] parts =
                numerator.shiftLeft(Math.max(shift, 0)).divideAndRemainder(denominator.shiftLeft(Math.max(-shift, 0)));
        double size = Math.scalb((double) (parts[0].longValue() | parts[1].signum()), -shift);
        return fraction.getNumerator().signum() * Math.max(size, Double.MIN_VALUE);
    }
}
