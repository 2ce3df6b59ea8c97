package org.heteroclinic.stability.internal.cycles;

import java.util.Arrays;
import java.util.List;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.ode.internal.community.ConnectionFinder;
import org.heteroclinic.stability.StabilityReport;

/** Depths well inside the basin of an attracting cycle, and the states that depths stand for. */
public final class BasinPoint {
    /** A section of a mixed cycle lies where the last invader has risen to this level, and depths are measured from it. */
    public static final double SURFACE = -20;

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
        Circuit cycle = Reports.cycle(report);
        return report.mixedCycle().isEmpty() && Dynamics.of(cycle.game()).hasPlainEdges()
                ? report.section(0).logShares(depths)
                : StateSpace.of(cycle.game()).rows(logs(cycle, 0, SURFACE, depths));
    }

    /** Returns the logarithms of the state at some depths on the section of a mixed cycle into the node at a position. */
    public static double[] logs(Circuit cycle, int position, double surface, double[] depths) {
        ConnectionFinder finder = ConnectionFinder.of(cycle.game());
        double[] logs = finder.beside(cycle.node(position - 1), cycle.invader(position - 1), surface);
        List<Strategy> coordinates = cycle.coordinates(position);
        for (int i = 0; i < depths.length; i++) {
            int k = coordinates.get(i).ordinal();
            logs[k] = surface - finder.faces.field.influence[k] - depths[i];
        }
        return logs;
    }
}
