package org.heteroclinic.core.poincare;

/** What is known of a condition. */
public enum Outcome {
    /** It holds, whatever the rounding errors were. */
    HOLDS,
    /** It is on its boundary, or so near that rounding could change the answer. */
    UNDECIDED,
    /** It fails, whatever the rounding errors were. */
    FAILS;

    static Outcome ofPositive(double value, double error) {
        if (value > error) {
            return HOLDS;
        }
        return value < -error ? FAILS : UNDECIDED;
    }

    /** A clear failure outranks doubt. */
    Outcome and(Outcome other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
