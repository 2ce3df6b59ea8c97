package org.heteroclinic.stability;

/** Whether a {@link CompletedNetwork} attracts as a whole. The first two are proved for the real flow, in exact fractions. */
public enum NetworkVerdict {
    /** It is asymptotically stable: all orbits that start near it stay near, and approach it. */
    AS,
    /** It is not: some face comes arbitrarily near, in which no orbit tends to it. It may still attract most starts. */
    NOT_AS,
    /** Neither was proved. */
    UNKNOWN
}
