package org.heteroclinic.stability;

import java.util.List;
import java.util.Map;
import org.heteroclinic.stability.internal.proof.Claim;

/**
 * What exact arithmetic has proved about a cycle: its report's {@linkplain StabilityReport#verdict() verdict} and every
 * index, or else nothing, with the reason. A proof assumes that the linearised return maps describe the flow.
 */
public final class Proof {
    private final Claim claim;

    Proof(Claim claim) {
        this.claim = claim;
    }

    /** Tells whether the verdict and all indices are proved. */
    public boolean isProved() {
        return claim.isProved();
    }

    /** Returns the rule that proves the verdict, in words, or why none does. */
    public String reason() {
        return claim.reason();
    }

    /** Returns the index on the connection into each node of the whole cycle, or none if nothing is proved. */
    public List<ExactIndex> exactIndices() {
        return claim.indices().stream().map(ExactIndex::new).toList();
    }

    /** Returns the connections to or from mixed rest points. They were found in the flow, and the proof assumes them. */
    public List<String> assumedConnections() {
        return claim.assumed();
    }

    /**
     * Returns the field {@code proof} of this claim in a certificate, as unmodifiable maps, lists, strings and integers.
     * It is empty if nothing is proved, or if the bounds of an index are too far apart for a certificate.
     */
    public Map<String, Object> evidence() {
        return claim.evidence();
    }

    /** Returns the verdict with the exact indices, or why it is not proved. */
    @Override
    public String toString() {
        return isProved()
                ? "proved " + claim.verdict().description() + ", indices " + exactIndices()
                : "not proved, because " + reason();
    }
}
