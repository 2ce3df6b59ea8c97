package org.heteroclinic.core.internal.text;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The characters of users' names: what a message calls them, and the room that they take on a terminal. */
public final class Characters {
    private static final int NAMED = 5;

    /** The first and last of each block that is two columns wide: East Asian scripts, full-width forms and emoji. */
    private static final int[] WIDE = {
        0x1100, 0x115F, 0x2E80, 0x303E, 0x3041, 0xA4CF, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE30, 0xFE6F, 0xFF01, 0xFF60,
        0xFFE0, 0xFFE6, 0x1F300, 0x1F64F, 0x1F680, 0x1F6FF, 0x1F900, 0x1FAFF, 0x20000, 0x3FFFD
    };

    private Characters() {}

    /** Returns the first few characters with their codes, which tell them apart even where they cannot be shown. */
    public static String named(int[] characters) {
        return Arrays.stream(characters)
                        .limit(NAMED)
                        .mapToObj(c -> String.format(Locale.ROOT, "%c (U+%04X)", c, c))
                        .collect(Collectors.joining(", "))
                + (characters.length > NAMED ? " and " + (characters.length - NAMED) + " more" : "");
    }

    /** Returns the number of columns that text fills on a terminal. */
    static int columns(String text) {
        return text.codePoints().map(Characters::columns).sum();
    }

    private static int columns(int c) {
        int type = Character.getType(c);
        if (type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK || type == Character.FORMAT) {
            return 0;
        }
        int place = Arrays.binarySearch(WIDE, c);
        return place >= 0 || ~place % 2 == 1 ? 2 : 1;
    }
}
