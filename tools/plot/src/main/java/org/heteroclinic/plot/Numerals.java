package org.heteroclinic.plot;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as a typesetter writes them, in any locale. */
final class Numerals {
    private Numerals() {}

    /** Returns a number to three significant digits. */
    static String rounded(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "?" : value > 0 ? "+∞" : "−∞";
        }
        BigDecimal digits = new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros();
        return minus(
                isModerate(digits)
                        ? digits.toPlainString()
                        : digits.toString().replace("E+", "e").replace('E', 'e'));
    }

    /** Tells whether a number reads well without a power of ten. */
    static boolean isModerate(BigDecimal value) {
        return value.signum() == 0 || (exponent(value) >= -4 && exponent(value) <= 4);
    }

    static Text plain(BigDecimal value) {
        return Text.of(minus(value.toPlainString()));
    }

    static Text scientific(BigDecimal value) {
        if (value.signum() == 0) {
            return Text.of("0");
        }
        int exponent = exponent(value);
        String digits = value.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString();
        return power(minus(digits) + "×", exponent);
    }

    static Text power(String before, long exponent) {
        return Text.of(before + "10").sup(minus(Long.toString(exponent)));
    }

    private static int exponent(BigDecimal value) {
        return value.precision() - value.scale() - 1;
    }

    private static String minus(String number) {
        return number.replace('-', '−');
    }
}
