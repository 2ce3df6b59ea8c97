package org.heteroclinic.stability.internal.attractors;

import org.heteroclinic.core.internal.api.LimitExceeded;
import org.heteroclinic.stability.internal.cycles.MixedScope;

/** Something that a report on outcomes says of how it was made, or of what it did not look at. */
public sealed interface OutcomeScope {
    /** Those that need no more than their names. */
    enum Plain implements OutcomeScope {
        BY_PROGRAMME,
        BY_LYAPUNOV_FUNCTION,
        BY_NEWTON,
        VERTICES_ONLY,
        NO_CORNERS,
        NO_NETWORK,
        FEW_STARTS
    }

    /** The search of the faces met a limit. */
    record SomeFaces(LimitExceeded limit) implements OutcomeScope {}

    /** The elementary cycles of vertices were all analysed only below a length. */
    record ElementaryCycles(int completeBelow) implements OutcomeScope {}

    /** The search for cycles through mixed rest points met a limit. */
    record MixedCycles(MixedScope scope) implements OutcomeScope {}

    /** Walks that repeat a vertex were searched up to a length. */
    record Walks(int length) implements OutcomeScope {}
}
