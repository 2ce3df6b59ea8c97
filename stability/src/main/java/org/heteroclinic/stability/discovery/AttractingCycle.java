package org.heteroclinic.stability.discovery;

import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.internal.cycles.BasinPoint;

/** A sequence of play that has been found to attract. It stands for its rotations and its symmetric images too. */
public final class AttractingCycle {

    private final StabilityReport report;
    private final String word;
    private final double share;

    AttractingCycle(StabilityReport report, String word, double share) {
        this.report = report;
        this.word = word;
        this.share = share;
    }

    /** Returns its verdict and indices. */
    public StabilityReport report() {
        return report;
    }

    /** Returns its {@linkplain org.heteroclinic.core.network.QuotientNetwork#word word}, such as {@code AAB}; of a mixed cycle, its nodes. */
    public String word() {
        return word;
    }

    /** Returns the share of the sampled starts that settled on it: 0 if only the search found it. */
    public double share() {
        return share;
    }

    /**
     * Returns a start from which the real flow follows it, as the logarithms of each population's shares. It lies on the
     * connection into the first node, well inside the basin, and too deep for plain shares to hold.
     */
    public double[][] logStart() {
        return BasinPoint.logStart(report);
    }

    /** Returns the word. */
    @Override
    public String toString() {
        return word;
    }
}
