package org.heteroclinic.stability.internal.proof;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.exact.Fractions;
import org.heteroclinic.stability.internal.proof.ExactTurn.Place;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The parts of a certificate, as the maps, lists, strings and integers of its JSON. */
final class Evidence {
    /** The most digits that a numerator or a denominator may have in a certificate. */
    static final int MAX_DIGITS = 4000;

    /** Numbers of this many bits have fewer digits than that. */
    static final int MAX_BITS = 13_000;

    private Evidence() {}

    /** Returns an object with its fields in order, from names and values in turn. */
    static Map<String, Object> of(Object... namesAndValues) {
        return with(Map.of(), namesAndValues);
    }

    static Map<String, Object> with(Map<String, Object> object, Object... namesAndValues) {
        Map<String, Object> fields = new LinkedHashMap<>(object);
        for (int i = 0; i < namesAndValues.length; i += 2) {
            fields.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return Collections.unmodifiableMap(fields);
    }

    static boolean fits(BigFraction number) {
        return Math.max(
                        number.getNumerator().bitLength(),
                        number.getDenominator().bitLength())
                <= MAX_BITS;
    }

    static List<String> texts(BigInteger[] vector) {
        return texts(vector, BigInteger.ONE);
    }

    static List<String> texts(BigInteger[] numerators, BigInteger denominator) {
        return Arrays.stream(numerators)
                .map(entry -> Bounds.text(new BigFraction(entry, denominator)))
                .toList();
    }

    /**
     * Returns rows with the shortest weights that still make their sum show something, or null if none do. Each row counts
     * as scaled to a largest entry of 1.
     */
    static @Nullable List<Map<String, Object>> weighted(
            Map<Place, BigFraction> weights, Function<Place, BigInteger[]> rowAt, Predicate<BigInteger[]> shows) {
        List<Place> places = List.copyOf(weights.keySet());
        List<BigInteger[]> rows = places.stream().map(rowAt).toList();
        BigFraction largest = Collections.max(weights.values());
        List<BigFraction> exact =
                weights.values().stream().map(weight -> weight.divide(largest)).toList();
        for (int digits : new int[] {3, 12, 48, 192, 0}) {
            List<BigFraction> tried = digits == 0
                    ? exact
                    : exact.stream()
                            .map(weight -> Fractions.rounded(weight, digits))
                            .toList();
            if (tried.stream().allMatch(Evidence::fits) && shows.test(sum(tried, rows))) {
                return IntStream.range(0, places.size())
                        .mapToObj(i -> of(
                                "steps", places.get(i).steps(),
                                "strategy", places.get(i).strategy(),
                                "power", places.get(i).power(),
                                "weight", Bounds.text(tried.get(i))))
                        .toList();
            }
        }
        return null;
    }

    private static BigInteger[] sum(List<BigFraction> weights, List<BigInteger[]> rows) {
        BigInteger[] sum = IntegerVectors.unit(rows.get(0).length, -1);
        BigInteger denominator = BigInteger.ONE;
        for (int i = 0; i < rows.size(); i++) {
            BigInteger own =
                    IntegerVectors.norm(rows.get(i)).multiply(weights.get(i).getDenominator());
            sum = IntegerVectors.combined(
                    own, sum, denominator.multiply(weights.get(i).getNumerator()), rows.get(i));
            denominator = denominator.multiply(own);
        }
        return sum;
    }
}
