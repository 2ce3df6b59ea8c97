package org.heteroclinic.cli;

import static org.heteroclinic.cli.Subcommand.require;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Reads the numbers in arguments: decimals with a point, with or without an exponent, and fractions of them. */
final class Numbers {
    /** What {@link BigDecimal} reads. Double would also take what nobody means: NaN, 0x10, 1d. */
    private static final Pattern DECIMAL =
            Pattern.compile("[-+−]?(?:\\p{Nd}++\\.?\\p{Nd}*+|\\.\\p{Nd}++)(?:[eE][-+−]?0*\\p{Nd}{1,9})?");

    private Numbers() {}

    /** Reads a finite number. The place, such as {@code --set ex=x}, is named if it is none. */
    static double parse(String text, String place) {
        return real(text, at(place));
    }

    /** Reads a whole number as {@link #parse} reads others. */
    static int count(String text, String place) {
        return (int) whole(text, Integer.MAX_VALUE, at(place));
    }

    /** Reads numbers separated by commas, among which {@code -inf} may stand. */
    static double[] list(String text, String place) {
        return Arrays.stream(text.split(",", -1))
                .mapToDouble(entry -> entry.strip().matches("(?i)-inf(inity)?")
                        ? Double.NEGATIVE_INFINITY
                        : parse(entry, place + " " + text))
                .toArray();
    }

    /** Returns the parts of an argument that has some form, in which each word in capitals stands for one. */
    static List<String> fields(String text, String form, String place) {
        String parts = form.replaceAll("[A-Z]++(?==)", "([^=]*+)")
                .replaceAll("[A-Z]++", form.contains("/") ? "([^/]*+)" : "([^:]*+)");
        Matcher found = Pattern.compile(parts).matcher(text);
        require(found.matches(), place + " must have the form " + form);
        return IntStream.rangeClosed(1, found.groupCount())
                .mapToObj(k -> found.group(k).strip())
                .toList();
    }

    /** Reads the arguments of an option that have the form NAME=VALUE. */
    static Map<String, Double> named(String option, List<String> settings) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String setting : settings) {
            String place = option + " " + setting;
            List<String> parts = fields(setting, "NAME=VALUE", place);
            require(!parts.get(1).contains("="), place + " gives several values; repeat " + option + " for each");
            require(values.put(parts.get(0), parse(parts.get(1), place)) == null, parts.get(0) + " is set twice");
        }
        return values;
    }

    /** Makes every numeric option of the parser's commands read numbers in this way. */
    static void register(CommandLine parser) {
        Function<String, RuntimeException> refusal = TypeConversionException::new;
        parser.registerConverter(Double.class, text -> real(text, refusal))
                .registerConverter(Integer.class, text -> (int) whole(text, Integer.MAX_VALUE, refusal))
                .registerConverter(Long.class, text -> whole(text, Long.MAX_VALUE, refusal));
    }

    private static Function<String, RuntimeException> at(String place) {
        return cause -> new IllegalArgumentException(place + ": " + cause);
    }

    private static double real(String text, Function<String, RuntimeException> refusal) {
        return exact(text)
                .map(value -> Double.parseDouble(value.toString()))
                .filter(Double::isFinite)
                .orElseThrow(() -> refusal.apply("\"" + text + "\" is not a finite number such as -0.25, 1e-3 or 1/3"));
    }

    /** Reads a whole number, which may be written as {@code 1e6}, with all of its digits. */
    private static long whole(String text, long most, Function<String, RuntimeException> refusal) {
        return exact(text)
                .map(BigDecimal::stripTrailingZeros)
                .filter(value -> value.scale() <= 0
                        && value.compareTo(BigDecimal.valueOf(most)) <= 0
                        && value.compareTo(BigDecimal.valueOf(-most - 1)) >= 0)
                .orElseThrow(() -> refusal.apply(text + " is not a whole number of at most " + most + " in size"))
                .longValue();
    }

    /** A fraction gets so many digits that its double is rounded once, and so stands for it. */
    private static Optional<BigDecimal> exact(String text) {
        List<String> parts = Stream.of(text.split("/", -1)).map(String::strip).toList();
        if (parts.size() > 2 || !parts.stream().allMatch(DECIMAL.asMatchPredicate())) {
            return Optional.empty();
        }
        List<BigDecimal> numbers = parts.stream()
                .map(part -> new BigDecimal(part.replace('−', '-')))
                .toList();
        return Optional.of(numbers.size() == 2 ? numbers.get(1) : BigDecimal.ONE)
                .filter(divisor -> divisor.signum() != 0)
                .map(divisor -> numbers.get(0).divide(divisor, new MathContext(60)));
    }
}
