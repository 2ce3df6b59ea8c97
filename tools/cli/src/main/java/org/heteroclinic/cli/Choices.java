package org.heteroclinic.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Reads an option whose values are the constants of an enum, in lower case and with hyphens. */
final class Choices {
    private Choices() {}

    static <E extends Enum<E>> E of(Class<E> type, String option, String value) {
        List<E> constants = Arrays.asList(type.getEnumConstants());
        List<String> words = constants.stream().map(Choices::word).toList();
        if (!words.contains(value)) {
            throw new IllegalArgumentException(option + " " + value + " is none of " + String.join(", ", words));
        }
        return constants.get(words.indexOf(value));
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
