package org.heteroclinic.stability.internal.proof;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.stability.NetworkVerdict;

/**
 * What has been proved about a completed network.
 *
 * @param faces its largest
 * @param culprit the face that stands in the way of stability, which is empty if none does
 * @param weights the evidence for the grounds
 * @param bounds for species, weights on each of the faces that show its orbits to be bounded
 */
public record NetworkClaim(
        List<BitSet> faces, Grounds grounds, BitSet culprit, List<Weights> weights, List<Weights> bounds) {
    /** What decides, or else what is missing. */
    public enum Grounds {
        ATTRACTING(NetworkVerdict.AS),
        REPELLING(NetworkVerdict.NOT_AS),
        CONSERVED(NetworkVerdict.NOT_AS),
        NO_WEIGHTS(NetworkVerdict.UNKNOWN),
        NOT_BOUNDED(NetworkVerdict.UNKNOWN);

        public final NetworkVerdict verdict;

        Grounds(NetworkVerdict verdict) {
            this.verdict = verdict;
        }
    }

    /** A weight for each strategy of a face, up to a common factor. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Weights(BitSet face, BigInteger[] values) {
        Weights(int face, BigInteger[] values) {
            this(Supports.of(face), values);
            if (IntegerVectors.sum(values).bitLength() > Evidence.MAX_BITS) {
                throw new ProofLimit("a weight has more than " + Evidence.MAX_DIGITS + " digits, which is the limit");
            }
        }

        /** Returns them as fractions that add up to 1. */
        public List<String> fractions() {
            return Evidence.texts(values, IntegerVectors.sum(values));
        }
    }

    NetworkClaim refuted(Grounds by, Weights found) {
        return new NetworkClaim(faces, by, found.face, List.of(found), bounds);
    }

    /** Tells whether the face of some strategies lies in the network. */
    public boolean holds(BitSet support) {
        return faces.stream().anyMatch(face -> Supports.contains(face, support));
    }
}
