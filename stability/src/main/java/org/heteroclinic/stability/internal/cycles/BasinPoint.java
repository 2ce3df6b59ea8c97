package org.heteroclinic.stability.internal.cycles;

import java.util.Arrays;
import java.util.List;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.stability.StabilityReport;

/** Depths well inside the basin of an attracting cycle. */
public final class BasinPoint {
    /**
     * The least depth anywhere on the way round. The real flow differs from the linear theory by a few units of depth
     * at each node, so this leaves room for long cycles and thin basins.
     */
    private static final double DEPTH = 1000;

    private BasinPoint() {}

    /** Returns the dominant eigenvector on a section, or equal depths if any will do, since it may then have zeros. */
    public static double[] of(StabilityReport report, int section) {
        List<TransitionMatrix> steps = report.basicMatrices();
        return steps.stream().allMatch(TransitionMatrix::isNonNegative)
                ? Vectors.ones(steps.get(section).size())
                : report.conditions().eigenvector(section).orElseThrow();
    }

    /** Returns the logarithms of a start from which the real flow follows the cycle, on the way into its first node. */
    public static double[][] logStart(StabilityReport report) {
        double[] direction = of(report, 0);
        double least = 1;
        double[] point = direction;
        for (TransitionMatrix step : report.basicMatrices()) {
            least = Math.min(least, Vectors.least(point));
            double[] image = new double[step.rows()];
            step.apply(point, image);
            if (!Double.isFinite(Vectors.norm(image))) {
                break;
            }
            point = image;
        }
        double scale = DEPTH / least;
        double[] depths =
                Arrays.stream(direction).map(u -> Math.rint(scale * u)).toArray();
        return report.mixedCycle()
                .map(cycle -> cycle.logShares(0, depths))
                .orElseGet(() -> report.section(0).logShares(depths));
    }
}
