package org.heteroclinic.stability;

import java.util.List;
import java.util.Optional;
import org.heteroclinic.core.internal.text.Numerals;
import org.jspecify.annotations.Nullable;

/** The stability index on one connection, with its error bound and the evidence for it. */
public final class StabilityIndex {
    static final StabilityIndex ALL_FOLLOW = new StabilityIndex(Double.POSITIVE_INFINITY, 0, List.of(), null);
    static final StabilityIndex NONE_FOLLOW = new StabilityIndex(Double.NEGATIVE_INFINITY, 0, List.of(), null);
    static final StabilityIndex UNKNOWN = new StabilityIndex(Double.NaN, Double.POSITIVE_INFINITY, List.of(), null);

    /** An index within an error this small of zero is taken as the exact tie that whole payoffs often give. */
    private static final double TIE = 1e-11;

    private final double value;
    private final double error;
    private final List<BasinRow> decidingRows;
    private final double @Nullable [] witness;

    StabilityIndex(double value, double error, List<BasinRow> decidingRows, double @Nullable [] witness) {
        this.value = Math.abs(value) <= error && error <= TIE ? 0 : value;
        this.error = error + (this.value == 0 ? Math.abs(value) : 0);
        this.decidingRows = decidingRows;
        this.witness = witness;
    }

    /**
     * Returns σ. It is +∞ when every nearby point follows the cycle, −∞ when almost none does, and NaN when the cycle
     * is degenerate. A value within its error of zero is given as 0 if that error is below 10<sup>−11</sup>, and one
     * above 10<sup>12</sup> may be given as +∞.
     */
    public double value() {
        return value;
    }

    /**
     * Returns a bound on the absolute error of the value. It covers the turns that were not followed, and to first
     * order the rounding of the payoffs and of the arithmetic.
     */
    public double error() {
        return error;
    }

    /** Returns the rows that decide a finite index: one if it is positive, and those that meet at the witness if not. */
    public List<BasinRow> decidingRows() {
        return decidingRows;
    }

    /**
     * Returns, for a finite index, depths u ≥ 1 on the edge of the basin with Σ(u − 1) = |σ|, for the coordinates of
     * its section. Started at the shares e<sup>−L u</sup> with L large, the real flow follows the cycle from a little to
     * one side of u and leaves it from a little to the other. A first-return index has none.
     */
    public Optional<double[]> witness() {
        return witness == null ? Optional.empty() : Optional.of(witness.clone());
    }

    boolean isPositive() {
        return value == Double.POSITIVE_INFINITY ? error == 0 : value > error;
    }

    boolean isNotPositive() {
        return value == 0 ? error <= 2 * TIE : value < -error;
    }

    /** Returns the value and its error. */
    @Override
    public String toString() {
        return Numerals.of(value) + (error > 0 && !Double.isNaN(value) ? " +- " + Numerals.rough(error) : "");
    }
}
