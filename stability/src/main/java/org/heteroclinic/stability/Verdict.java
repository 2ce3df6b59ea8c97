package org.heteroclinic.stability;

import java.util.Locale;

/** How stable a cycle is, from the strongest kind to none; or that this cannot be told. */
public enum Verdict {
    /** Every nearby orbit follows it: every index is +∞, and no tie at a node holds an orbit back or leads it away. */
    ASYMPTOTICALLY_STABLE("AS"),
    /** Nearly all nearby orbits follow it: every index is positive. Beside a tie they may all be +∞. */
    ESSENTIALLY_ASYMPTOTICALLY_STABLE("EAS"),
    /** A set of positive measure follows it, but some index is zero or negative. */
    FRAGMENTARILY_ASYMPTOTICALLY_STABLE("FAS"),
    /** Almost no nearby orbit follows it: every index is −∞. */
    COMPLETELY_UNSTABLE("CU"),
    /** The linear theory cannot decide, or rounding could change the answer. The report says why. */
    DEGENERATE("DEGENERATE");

    private final String code;

    Verdict(String code) {
        this.code = code;
    }

    /** Returns the code used in JSON and CSV: AS, EAS, FAS, CU or DEGENERATE. */
    public String code() {
        return code;
    }

    /** Returns the verdict in words, such as "completely unstable". */
    public String description() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** Tells whether the cycle is known to attract a set of positive measure. */
    public boolean attracts() {
        return this != COMPLETELY_UNSTABLE && this != DEGENERATE;
    }
}
