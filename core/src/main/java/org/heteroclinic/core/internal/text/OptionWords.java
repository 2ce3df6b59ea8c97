package org.heteroclinic.core.internal.text;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The words with which a report sends its reader to an option. They are the command line's, unless another front end has
 * given its own. That holds for the whole library, since {@code toString()} takes no argument; Python loads a copy of its own.
 */
public enum OptionWords {
    /** These three go on with what was left out, as in "--all prints them all". */
    ALL_PRINTS("--all prints"),
    JSON_LISTS("--json lists"),
    DETAILS_PRINT("--details --all prints"),
    SAMPLES("--samples"),
    MAX_TOTAL("--max-total"),
    AUXILIARY("--auxiliary"),
    EVERY_POINT("--every-point"),
    OUTCOMES("--outcomes"),
    CYCLE("--cycle");

    private static final Map<OptionWords, String> REWORDED = new ConcurrentHashMap<>();

    private final String usual;

    OptionWords(String usual) {
        this.usual = usual;
    }

    /** Is called by a front end before its first report. */
    public void reword(String words) {
        REWORDED.put(this, words);
    }

    @Override
    public String toString() {
        return REWORDED.getOrDefault(this, usual);
    }
}
