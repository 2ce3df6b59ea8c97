package org.heteroclinic.stability;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.stability.internal.index.Index;

/**
 * The stability index on one connection, with its error bound and the evidence for it. The index is that of Podvigina
 * and Ashwin, <i>On local attraction properties and a stability index for heteroclinic connections</i>.
 */
public final class StabilityIndex {
    private final Index index;
    private final int period;

    private StabilityIndex(Index index, int period) {
        this.index = index;
        this.period = period;
    }

    /** Repeats the indices of one period for a whole cycle. */
    static List<StabilityIndex> lifted(List<Index> period, int length) {
        StabilityIndex[] all = new StabilityIndex[length];
        Arrays.setAll(
                all,
                j -> j < period.size() ? new StabilityIndex(period.get(j), period.size()) : all[j - period.size()]);
        return List.of(all);
    }

    /**
     * Returns σ. It is +∞ when every nearby point follows the cycle, −∞ when almost none does, and NaN when the cycle
     * is degenerate. A value within its error of zero is given as 0 if that error is below 10<sup>−11</sup>, and one
     * above 10<sup>12</sup> may be given as +∞.
     */
    public double value() {
        return index.value();
    }

    /**
     * Returns a bound on the absolute error of the value. It covers the turns that were not followed, and to first
     * order the rounding of the payoffs and of the arithmetic.
     */
    public double error() {
        return index.error();
    }

    /** Returns the rows that decide a finite index: one if it is positive, and those that meet at the witness if not. */
    public List<BasinRow> decidingRows() {
        return index.rows().stream().map(row -> new BasinRow(row, period)).toList();
    }

    /**
     * Returns, for a finite index, depths u ≥ 1 on the edge of the basin with Σ(u − 1) = |σ|, for the coordinates of
     * its section. Started at the shares e<sup>−L u</sup> with L large, the real flow follows the cycle from a little to
     * one side of u and leaves it from a little to the other. A first-return index has none.
     */
    public Optional<double[]> witness() {
        return Optional.ofNullable(index.witness()).map(double[]::clone);
    }

    /** Returns the value and its error. */
    @Override
    public String toString() {
        return Numerals.of(value()) + (error() > 0 && !Double.isNaN(value()) ? " +- " + Numerals.rough(error()) : "");
    }
}
