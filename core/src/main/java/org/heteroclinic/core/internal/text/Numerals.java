package org.heteroclinic.core.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.heteroclinic.core.poincare.Eigenvalue;

/** Numbers for people to read, the same in every locale. */
public final class Numerals {
    private static final MathContext SHOWN = new MathContext(7, RoundingMode.HALF_EVEN);
    private static final MathContext UPWARDS = new MathContext(1, RoundingMode.UP);

    private Numerals() {}

    public static String of(double value) {
        return rounded(value, SHOWN);
    }

    public static String of(double value, int digits) {
        return rounded(value, new MathContext(digits));
    }

    /** Returns an error bound, rounded up to one digit. */
    public static String rough(double error) {
        return rounded(error, UPWARDS);
    }

    public static String of(double[] values) {
        return Arrays.stream(values).mapToObj(Numerals::of).collect(Collectors.joining(", ", "(", ")"));
    }

    public static String of(Eigenvalue z) {
        return z.imaginary() == 0
                ? of(z.real())
                : of(z.real()) + (z.imaginary() < 0 ? " - " : " + ") + of(Math.abs(z.imaginary())) + "i";
    }

    /**
     * Returns a finite number to some digits: in full if its power of ten is from least to most, and else by a format that
     * takes the mantissa and the power.
     */
    public static String of(double value, int digits, int least, int most, String format) {
        BigDecimal decimal = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        return power(decimal) >= least && power(decimal) <= most
                ? decimal.toPlainString()
                : String.format(Locale.ROOT, format, mantissa(decimal), power(decimal));
    }

    /** Returns the power of ten of the leading digit. */
    public static int power(BigDecimal value) {
        return value.precision() - value.scale() - 1;
    }

    public static String mantissa(BigDecimal value) {
        return value.scaleByPowerOfTen(-power(value)).stripTrailingZeros().toPlainString();
    }

    private static String rounded(double value, MathContext digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NaN" : value > 0 ? "+inf" : "-inf";
        }
        BigDecimal decimal = new BigDecimal(value, digits).stripTrailingZeros();
        double size = Math.abs(value);
        return size == 0 || (size >= 1e-4 && size < 1e7)
                ? decimal.toPlainString()
                : String.format(Locale.ROOT, "%." + (decimal.precision() - 1) + "e", decimal);
    }
}
