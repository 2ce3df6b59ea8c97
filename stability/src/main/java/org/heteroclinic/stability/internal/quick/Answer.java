package org.heteroclinic.stability.internal.quick;

/** The answer to a question about signs. Any call within the errors is {@link #UNSURE}. */
enum Answer {
    YES,
    NO,
    UNSURE,

    /** The conditions would hold, except that the dominant eigenvalue is not told from 1. */
    AT_ONE
}
