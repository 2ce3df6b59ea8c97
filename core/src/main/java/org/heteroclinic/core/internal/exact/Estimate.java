package org.heteroclinic.core.internal.exact;

import java.math.BigInteger;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A number as a double with a bound on its error, and as a fraction where that is known. Arithmetic on two fractions is
 * exact. Otherwise it is quick, and carries the bound along by running error analysis, so cancellation shows in it.
 */
public record Estimate(double value, double error, @Nullable BigFraction exact) implements Scalar<Estimate> {
    /** The relative error of one rounding. */
    public static final double ROUNDING = 0x1p-53;

    public static final Estimate ZERO = new Estimate(0, 0, BigFraction.ZERO);

    public static final Estimate ONE = new Estimate(1, 0, BigFraction.ONE);

    /** Fractions longer than this are let go, which bounds the cost of every operation. */
    public static final int MAX_BITS = 8192;

    /** A double that came from cancellation is taken to be good to this fraction of the numbers round it. */
    private static final double CANCELLATION = 0x1p-36;

    private static final int SPREADSHEET_DIGITS = 15;

    public static Estimate of(BigFraction exact) {
        double value = Fractions.nearest(exact);
        boolean whole = exact.getDenominator().equals(BigInteger.ONE) && Math.abs(value) < 0x1p53;
        boolean kept = exact.getNumerator().bitLength() + exact.getDenominator().bitLength() <= MAX_BITS;
        return new Estimate(value, whole ? 0 : rounding(value), kept ? exact : null);
    }

    /**
     * Returns what is known of a double from outside. One that stands for no {@linkplain Fractions#meantBy fraction} is
     * good to its last two bits, or to 15 digits if it has no more. A difference that has cancelled, such as 5.1 − 5,
     * betrays itself by a run of zero bits at its end, and is good only to the last bit that is set.
     *
     * @param scale the size of the numbers that it stands among
     * @param exactly whether to make the fraction, if there is one
     */
    public static Estimate given(double x, double scale, boolean exactly) {
        BigFraction exact = exactly ? Fractions.meantBy(x) : null;
        if (exact != null) {
            return of(exact);
        }
        if (Fractions.isWhole(x) || !Double.isFinite(x)) {
            return new Estimate(x, 0, null);
        }
        boolean spreadsheet = Fractions.isDecimal(x, SPREADSHEET_DIGITS);
        if (spreadsheet && Fractions.isDecimal(x, Fractions.EXACT_DIGITS)) {
            return new Estimate(x, rounding(x), null);
        }
        double lastBit = Math.ulp(x) * Long.lowestOneBit(Double.doubleToRawLongBits(x) | 1L << 52);
        double error = Math.max(2 * Math.ulp(x), Math.min(2 * lastBit, CANCELLATION * scale));
        return new Estimate(x, error + (spreadsheet ? 5e-15 * Math.abs(x) : 0), null);
    }

    private static double rounding(double value) {
        return ROUNDING * Math.abs(value) + Double.MIN_VALUE;
    }

    /** Tells whether the error is at most a fraction of the value. */
    public boolean isGoodTo(double fraction) {
        return error <= fraction * Math.abs(value);
    }

    /** Returns the sign, which is 0 where rounding may have made it. */
    public int sign() {
        return exact != null || !(Math.abs(value) <= error) ? (int) Math.signum(value) : 0;
    }

    /** Returns this number with the value 0 if it has no {@link #sign}. */
    public Estimate snapped() {
        return value == 0 || sign() != 0 || !Double.isFinite(error)
                ? this
                : new Estimate(0, error + Math.abs(value), null);
    }

    /** Returns this number without its fraction, so that arithmetic on it is quick. */
    public Estimate rough() {
        return exact == null ? this : new Estimate(value, error, null);
    }

    /** Tells whether it is known to be exactly 0. */
    public boolean isZero() {
        return value == 0 && error == 0;
    }

    @Override
    public Estimate plus(Estimate other) {
        if (isZero() || other.isZero()) {
            return other.isZero() && (exact != null || !isZero()) ? this : other;
        }
        return exact != null && other.exact != null ? of(exact.add(other.exact)) : sum(other.value, other.error);
    }

    @Override
    public Estimate minus(Estimate other) {
        return exact == null ? sum(0 - other.value, other.error) : plus(other.negated());
    }

    /** Knuth's two-sum gives the rounding itself, which is none for whole numbers. */
    private Estimate sum(double other, double otherError) {
        double sum = value + other;
        double part = sum - value;
        return new Estimate(sum, error + otherError + Math.abs((value - (sum - part)) + (other - part)), null);
    }

    @Override
    public Estimate negated() {
        return new Estimate(0 - value, error, exact == null ? null : exact.negate());
    }

    @Override
    public Estimate times(Estimate other) {
        if ((isZero() || other.isZero()) && Double.isFinite(value * other.value)) {
            return ZERO;
        }
        if (exact != null && other.exact != null) {
            return of(exact.multiply(other.exact));
        }
        double product = value * other.value;
        double carried = error * (Math.abs(other.value) + other.error) + Math.abs(value) * other.error;
        return new Estimate(product, carried + rounding(product), null);
    }

    @Override
    public Estimate over(Estimate other) {
        if (exact != null && other.exact != null && other.value != 0) {
            return of(exact.divide(other.exact));
        }
        double quotient = value / other.value;
        double carried = (error + Math.abs(quotient) * other.error) / Math.max(0, Math.abs(other.value) - other.error);
        return new Estimate(quotient, isZero() ? 0 : carried + rounding(quotient), null);
    }
}
