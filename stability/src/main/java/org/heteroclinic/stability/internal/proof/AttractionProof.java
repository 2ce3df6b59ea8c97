package org.heteroclinic.stability.internal.proof;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.heteroclinic.core.internal.passing.Circuit;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A proof that a cycle attracts, or that it does not, without its indices. It uses only the rules that carry over from a point to
 * its cell of a region. A dead end does not, and shrinking depths do only where no transverse direction grows.
 *
 * @param bySpectrum whether it rests on the eigenvectors of the return matrix, and not on the signs of its entries
 */
public record AttractionProof(boolean attracts, boolean bySpectrum, Map<String, Object> evidence) {
    /**
     * Returns the proof for the nodes of a cycle, if a rule applies within the limits.
     *
     * @param rates the growth rate of every strategy at each node
     * @param expected whether to try attraction first
     * @param neutral whether the cycle bounds a face that is filled with closed orbits
     */
    public static Optional<AttractionProof> of(
            Circuit cycle, BigFraction[][] rates, boolean expected, boolean neutral) {
        BigInteger[][] whole = new BigInteger[rates.length][];
        Arrays.setAll(
                whole,
                j -> IntegerVectors.reduced(FractionMatrix.of(1, rates[j].length, (i, k) -> rates[j][k]).rows[0]));
        ExactTurn turn = new ExactTurn(cycle, whole);
        try {
            if (neutral && turn.testRows().values().stream().allMatch(row -> row[0].signum() > 0)) {
                // The spectators die out exponentially, and so move an orbit only a bounded way across the closed ones.
                return Optional.of(new AttractionProof(false, false, Evidence.of("rule", "neutral")));
            }
            AttractionProof first = expected ? attracting(turn) : refuted(turn);
            return Optional.ofNullable(first != null ? first : expected ? refuted(turn) : attracting(turn));
        } catch (ProofLimit limit) {
            return Optional.empty();
        }
    }

    private static @Nullable AttractionProof attracting(ExactTurn turn) {
        if (turn.isNonNegative()) {
            Map<String, Object> evidence = Prover.growth(turn);
            return evidence == null ? null : new AttractionProof(true, false, evidence);
        }
        TrappingCone cone = TrappingCone.find(turn, true);
        return cone == null ? null : new AttractionProof(true, true, cone.evidence());
    }

    private static @Nullable AttractionProof refuted(ExactTurn turn) {
        Map<String, Object> evidence =
                turn.isNonNegative() ? Refutation.shrinking(turn) : Refutation.noEigenvector(turn);
        return evidence == null ? null : new AttractionProof(false, !turn.isNonNegative(), evidence);
    }
}
