package org.heteroclinic.stability.discovery;

import java.util.Arrays;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.internal.index.Inside;

/** A sequence of play that has been found to attract. It stands for its rotations and its symmetric images too. */
public final class AttractingCycle {
    /**
     * The least depth anywhere on the way round. The real flow differs from the linear theory by a few units of depth
     * at each node, so this leaves room for long cycles and thin basins.
     */
    private static final double DEPTH = 1000;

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

    /** Returns its {@linkplain org.heteroclinic.core.network.QuotientNetwork#word word}, such as {@code AAB}. */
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
        CycleMaps maps = CycleMaps.of(report.cycle());
        double[] depths = Inside.of(report, 0);
        double least = 1;
        double[] point = depths;
        for (int j = 0; j < report.cycle().period(); j++) {
            least = Math.min(least, Arrays.stream(point).min().orElseThrow());
            double[] image = new double[point.length];
            maps.basicMatrices().get(j).apply(point, image);
            point = Arrays.stream(image).allMatch(Double::isFinite) ? image : point;
        }
        double scale = DEPTH / least;
        return maps.section(0)
                .logShares(Arrays.stream(depths).map(u -> Math.rint(scale * u)).toArray());
    }

    /** Returns the word. */
    @Override
    public String toString() {
        return word;
    }
}
