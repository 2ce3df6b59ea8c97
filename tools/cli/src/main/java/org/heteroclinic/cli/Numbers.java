package org.heteroclinic.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the numbers in arguments: decimals with a point, with or without an exponent, and fractions of them. */
final class Numbers {
    private Numbers() {}

    /** Reads a finite number. The place, such as {@code --set ex=x}, is named if it is none. */
    static double parse(String text, String place) {
        return at(place, () -> real(text));
    }

    /** Reads the arguments of an option that have the form NAME=VALUE. */
    static Map<String, Double> named(String option, List<String> settings) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            Subcommand.require(parts.length == 2, option + " " + setting + " must have the form NAME=VALUE");
            Subcommand.require(
                    !parts[1].contains("="),
                    option + " " + setting + " gives several values; repeat " + option + " for each");
            Double earlier = values.put(parts[0].strip(), parse(parts[1], option + " " + setting));
            Subcommand.require(earlier == null, parts[0] + " is set twice");
        }
        return values;
    }

    /** Reads a whole number as {@link #parse} reads others. */
    static int count(String text, String place) {
        return at(place, () -> (int) whole(text, Integer.MAX_VALUE));
    }

    /** Makes every numeric option of the parser's commands read numbers in this way. */
    static void register(CommandLine parser) {
        register(parser, Numbers::real, Double.class, double.class);
        register(parser, text -> (int) whole(text, Integer.MAX_VALUE), Integer.class, int.class);
        register(parser, text -> whole(text, Long.MAX_VALUE), Long.class, long.class);
    }

    private static <T> void register(CommandLine parser, Function<String, T> reader, Class<T> boxed, Class<T> plain) {
        ITypeConverter<T> converter = text -> {
            try {
                return reader.apply(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        };
        parser.registerConverter(boxed, converter).registerConverter(plain, converter);
    }

    private static <T> T at(String place, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
        }
    }

    private static double real(String text) {
        String[] parts = text.split("/", -1);
        try {
            // One rounding, so that the double stands for the fraction.
            BigDecimal divisor = parts.length == 2 ? decimal(parts[1]) : BigDecimal.ONE;
            double value = Double.parseDouble(
                    decimal(parts[0]).divide(divisor, new MathContext(60)).toString());
            if (parts.length <= 2 && Double.isFinite(value)) {
                return value;
            }
        } catch (NumberFormatException | ArithmeticException e) {
            throw notANumber(text);
        }
        throw notANumber(text);
    }

    /** Reads a whole number, which may be written as {@code 1e6}, with all of its digits. */
    private static long whole(String text, long most) {
        try {
            long value = (text.contains("/") ? new BigDecimal(real(text)) : decimal(text)).longValueExact();
            if (value >= -most - 1 && value <= most) {
                return value;
            }
        } catch (NumberFormatException | ArithmeticException e) {
            throw notWhole(text, most);
        }
        throw notWhole(text, most);
    }

    private static BigDecimal decimal(String text) {
        // BigDecimal refuses what Double would take but nobody means: NaN, 0x10, 1d.
        return new BigDecimal(text.strip().replace('−', '-'));
    }

    private static IllegalArgumentException notANumber(String text) {
        return new IllegalArgumentException("\"" + text + "\" is not a finite number such as -0.25, 1e-3 or 1/3");
    }

    private static IllegalArgumentException notWhole(String text, long most) {
        return new IllegalArgumentException(text + " is not a whole number of at most " + most + " in size");
    }

    /** Reads numbers separated by commas, among which {@code -inf} may stand. */
    static double[] list(String text, String place) {
        return Arrays.stream(text.split(",", -1))
                .mapToDouble(entry -> entry.strip().matches("(?i)-inf(inity)?")
                        ? Double.NEGATIVE_INFINITY
                        : parse(entry, place + " " + text))
                .toArray();
    }
}
