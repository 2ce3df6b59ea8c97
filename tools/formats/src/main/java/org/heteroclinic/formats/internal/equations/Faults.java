package org.heteroclinic.formats.internal.equations;

import java.util.TreeMap;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.formats.internal.cells.Source;

/** Sees to it that a refusal names the first line at fault, though the statements are gone through more than once. */
final class Faults {
    /** The most characters that are gone through, with calls and copies written out. */
    private static final int MAX_WRITTEN_OUT = 4 * EquationText.MAX_LENGTH;

    /** What a formula counts for beyond its length, so that many short ones are refused as quickly as a long one. */
    private static final int OVERHEAD = 100;

    private final Source source;
    private final TreeMap<Integer, String> noted = new TreeMap<>();
    private int spent;

    Faults(Source source) {
        this.source = source;
    }

    /** Notes a fault, which is thrown once the lines above it are found to be sound. */
    void refuse(boolean condition, int line, String cause) {
        if (condition) {
            noted.putIfAbsent(line, cause);
        }
    }

    boolean isEmpty() {
        return noted.isEmpty();
    }

    void requireNoneTo(int line) {
        if (noted.floorKey(line) != null) {
            throw error(line, "");
        }
    }

    IllegalArgumentException error(int line, String cause) {
        refuse(true, line, cause);

        return source.error(noted.firstKey(), noted.firstEntry().getValue());
    }

    Program.Place place(int line, String subject) {
        return cause -> source.error(line, subject + " " + cause);
    }

    void spend(Statement formula) {
        spent += formula.text().length() + OVERHEAD;
        if (spent > MAX_WRITTEN_OUT) {
            throw error(
                    formula.line(),
                    "with all calls written out, the formulas pass the limit of " + MAX_WRITTEN_OUT
                            + " characters, with " + OVERHEAD + " more for each");
        }
    }
}
