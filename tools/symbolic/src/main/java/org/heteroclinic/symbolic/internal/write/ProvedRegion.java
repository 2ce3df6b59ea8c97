package org.heteroclinic.symbolic.internal.write;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.heteroclinic.stability.internal.proof.AttractionProof;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.internal.algebra.Box;
import org.heteroclinic.symbolic.internal.algebra.SignCondition;

/**
 * Where a cycle of vertices attracts, as proved off the zeros of some polynomials.
 *
 * @param undecided where, of the points at which it exists, nothing is claimed
 * @param attracts where it attracts, of the others; empty if no signs describe that, so that only the cells do
 */
public record ProvedRegion(
        List<Formula> curves,
        SignCondition exists,
        SignCondition undecided,
        Optional<SignCondition> attracts,
        List<Cell> cells) {
    /** A point in a cell, with the proof there if the cycle exists and one was found. */
    public record Cell(List<BigDecimal> point, Optional<AttractionProof> proof) {
        public boolean attracts() {
            return proof.filter(AttractionProof::attracts).isPresent();
        }

        public double[] rounded() {
            return Box.rounded(point.toArray(BigDecimal[]::new));
        }
    }
}
