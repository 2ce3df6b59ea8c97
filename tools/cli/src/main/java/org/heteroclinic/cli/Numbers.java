package org.heteroclinic.cli;

import java.math.BigDecimal;
import java.util.Arrays;

/** Reads the numbers in arguments: decimals with a point, with or without an exponent, and fractions of them. */
final class Numbers {
    private Numbers() {}

    /** Reads a finite number. The place, such as {@code --set ex=x}, is named if it is none. */
    static double parse(String text, String place) {
        String[] parts = text.replace('−', '-').split("/", -1);
        try {
            double value = decimal(parts[0]) / (parts.length == 2 ? decimal(parts[1]) : 1);
            if (parts.length <= 2 && Double.isFinite(value)) {
                return value;
            }
        } catch (NumberFormatException e) {
            throw notANumber(text, place);
        }
        throw notANumber(text, place);
    }

    private static double decimal(String text) {
        // BigDecimal refuses what Double would take but nobody means: NaN, 0x10, 1d.
        return Double.parseDouble(new BigDecimal(text.strip()).toString());
    }

    private static IllegalArgumentException notANumber(String text, String place) {
        return new IllegalArgumentException(
                place + ": \"" + text + "\" is not a finite number such as -0.25, 1e-3 or 1/3");
    }

    /** Reads numbers separated by commas, among which {@code -inf} may stand. */
    static double[] list(String text, String place) {
        return Arrays.stream(text.split(",", -1))
                .mapToDouble(entry -> entry.strip().matches("(?i)-inf(inity)?")
                        ? Double.NEGATIVE_INFINITY
                        : parse(entry, place + " " + text))
                .toArray();
    }

    /** Reads a whole number, which may be written as {@code 1e6}. */
    static int count(String text, String place) {
        double value = parse(text, place);
        if (value != (int) value) {
            throw new IllegalArgumentException(
                    place + ": " + text + " is not a whole number of at most " + Integer.MAX_VALUE);
        }
        return (int) value;
    }
}
