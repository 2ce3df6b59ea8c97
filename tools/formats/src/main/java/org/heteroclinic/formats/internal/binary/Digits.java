package org.heteroclinic.formats.internal.binary;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The shortest text that gives a stored number back in its own precision, which JDK 17 does not always find. */
final class Digits {
    private Digits() {}

    static String ofDouble(double value) {
        return tidy(NumberOutput.toString(value, true));
    }

    static String ofFloat(float value) {
        return tidy(NumberOutput.toString(value, true));
    }

    /** Takes the bits of an IEEE 754 number of half precision. */
    static String ofHalf(int bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        double sign = (bits & 0x8000) == 0 ? 1 : -1;
        if (exponent == 0x1f) {
            return ofDouble(fraction == 0 ? sign * Double.POSITIVE_INFINITY : Double.NaN);
        }
        double step = Math.scalb(1.0, Math.max(exponent, 1) - 25);
        double size = step * (exponent == 0 ? fraction : fraction + 0x400);
        double stepBelow = fraction == 0 && exponent > 1 ? step / 2 : step;
        // Whole numbers stay as they are: 65500 would be a shorter, but surprising, name for 65504.
        for (int digits = 1; digits <= 5 && size != Math.rint(size); digits++) {
            double rounded = new BigDecimal(size, new MathContext(digits, RoundingMode.HALF_EVEN)).doubleValue();
            if (rounded > size - stepBelow / 2 && rounded < size + step / 2) {
                return ofDouble(sign * rounded);
            }
        }
        return ofDouble(sign * size);
    }

    private static String tidy(String digits) {
        if (digits.endsWith(".0")) {
            return digits.equals("-0.0") ? "0" : digits.substring(0, digits.length() - 2);
        }
        return digits.replace(".0E", "E");
    }
}
