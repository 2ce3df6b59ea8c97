package org.heteroclinic.core.internal.exact;

import org.hipparchus.fraction.BigFraction;

/** The operations of a formula. Those with one operand ignore the second. */
public enum Operation {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POWER,
    NEGATE,
    SQRT,
    EXP,
    LOG,
    ABS,
    SIN,
    COS,
    TAN,
    TANH,
    MIN,
    MAX,

    /** The second operand where the first is positive, and elsewhere 0 even if the second is no number. */
    GATE;

    /** Tells whether it makes fractions of fractions, given its second operand. */
    public boolean isRational(double second) {
        return switch (this) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE -> true;
            case POWER -> Fractions.isWhole(second);
            default -> false;
        };
    }

    /** Applies it. A sum that is nothing but the rounding of its terms is 0. */
    public Estimate apply(Estimate x, Estimate y) {
        return switch (this) {
            case ADD -> x.plus(y).snapped();
            case SUBTRACT -> x.minus(y).snapped();
            case MULTIPLY -> x.times(y);
            case DIVIDE -> x.over(y);
            case NEGATE -> x.negated();
            case ABS -> x.value() < 0 ? x.negated() : x;
            case MIN, MAX -> pick(x, y);
            case GATE -> x.value() > 0 ? y : Estimate.ZERO;
            case POWER -> power(x, y);
            default -> function(x, Estimate.ZERO);
        };
    }

    /** Where the operands are not told apart, either may be the one. */
    private Estimate pick(Estimate x, Estimate y) {
        Estimate picked = at(x.value(), y.value()) == y.value() ? y : x;
        return x.minus(y).sign() != 0 || (x.exact() != null && y.exact() != null)
                ? picked
                : new Estimate(at(x.value(), y.value()), Math.max(x.error(), y.error()), null);
    }

    private Estimate power(Estimate x, Estimate y) {
        boolean whole = y.error() == 0 && Fractions.isWhole(y.value());
        if (whole && y.value() == 2) {
            return x.times(x);
        }
        BigFraction base = x.exact();
        if (whole && base != null && x.value() != 0) {
            int bits = base.getNumerator().bitLength() + base.getDenominator().bitLength();
            if (Math.abs(y.value()) * bits <= Estimate.MAX_BITS) {
                return Estimate.of(base.pow((int) y.value()));
            }
        }
        return function(x, y);
    }

    /** Bounds the error by moving each operand to the ends of its interval, as far as the function is defined there. */
    private Estimate function(Estimate x, Estimate y) {
        double value = at(x.value(), y.value());
        double error = 2 * Math.ulp(value);
        double dx = x.error() == 0 ? 0 : x.error() + Math.ulp(x.value());
        double dy = y.error() == 0 ? 0 : y.error() + Math.ulp(y.value());
        error += dx == 0 ? 0 : spread(value, at(x.value() - dx, y.value()), at(x.value() + dx, y.value()));
        error += dy == 0 ? 0 : spread(value, at(x.value(), y.value() - dy), at(x.value(), y.value() + dy));
        return new Estimate(value, error, null);
    }

    private static double spread(double value, double low, double high) {
        return Math.max(Double.isNaN(low) ? 0 : Math.abs(low - value), Double.isNaN(high) ? 0 : Math.abs(high - value));
    }

    /** Applies it in doubles alone. */
    public double at(double x, double y) {
        return switch (this) {
            case ADD -> x + y;
            case SUBTRACT -> x - y;
            case MULTIPLY -> x * y;
            case DIVIDE -> x / y;
            case POWER -> StrictMath.pow(x, y);
            case NEGATE -> -x;
            case SQRT -> Math.sqrt(x);
            case EXP -> StrictMath.exp(x);
            case LOG -> StrictMath.log(x);
            case ABS -> Math.abs(x);
            case SIN -> StrictMath.sin(x);
            case COS -> StrictMath.cos(x);
            case TAN -> StrictMath.tan(x);
            case TANH -> StrictMath.tanh(x);
            case MIN -> Math.min(x, y);
            case MAX -> Math.max(x, y);
            case GATE -> x > 0 ? y : 0;
        };
    }
}
