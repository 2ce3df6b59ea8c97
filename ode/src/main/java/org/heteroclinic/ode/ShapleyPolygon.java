package org.heteroclinic.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.Conditions;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.core.poincare.Outcome;
import org.heteroclinic.core.poincare.TransitionMatrix;

/**
 * The polygon that the {@linkplain State#timeAverage() time average} approaches along an attracting cycle.
 *
 * <p>The depths come to be in the proportions of the dominant eigenvector, so the stay at each node takes a fixed
 * fraction of all time so far. During it the average moves that fraction of the way towards the node.
 */
public final class ShapleyPolygon {
    private final Cycle cycle;
    private final List<double[]> corners = new ArrayList<>();

    private ShapleyPolygon(Cycle cycle, double[] logStays, double logGrowth) {
        this.cycle = cycle;
        double[] average = new double[cycle.game().strategies().size()];
        double logTime = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < logStays.length; j++) {
            logTime = addStay(average, logTime, j, logStays[j]);
        }
        // All earlier turns have this turn's average, and together last 1 / (growth − 1) times as long.
        logTime -= logGrowth + Math.log(-Math.expm1(-logGrowth));
        for (int j = 0; j < logStays.length; j++) {
            logTime = addStay(average, logTime, j, logStays[j]);
            corners.add(average.clone());
        }
    }

    /**
     * Returns the polygon of a cycle, from its transition matrices.
     *
     * @throws IllegalArgumentException unless the cycle is known to attract
     */
    public static ShapleyPolygon of(Cycle cycle) {
        List<TransitionMatrix> matrices = CycleMaps.of(cycle).basicMatrices();
        Conditions conditions = Conditions.of(matrices);
        if (conditions.outcome() != Outcome.HOLDS) {
            throw new IllegalArgumentException(
                    cycle + " has no Shapley polygon, since it is not known to attract: " + conditions);
        }
        double[] logStays = new double[cycle.length()];
        double logGrowth = 0;
        for (int j = 0; j < logStays.length; j++) {
            int section = j % matrices.size();
            double[] depths = conditions.eigenvector(section).orElseThrow();
            logStays[j] =
                    logGrowth + Math.log(Math.abs(depths[0]) / cycle.passage(j).expanding());
            double[] next = new double[depths.length];
            matrices.get(section).apply(depths, next);
            logGrowth += Math.log(Vectors.norm(next));
        }
        return new ShapleyPolygon(cycle, logStays, logGrowth);
    }

    private double addStay(double[] average, double logTime, int position, double logStay) {
        double logTotal = Math.max(logTime, logStay) + Math.log1p(Math.exp(-Math.abs(logTime - logStay)));
        double fraction = Math.exp(logStay - logTotal);
        double[] node = cycle.game().state(cycle.node(position));
        Arrays.setAll(average, k -> (1 - fraction) * average[k] + fraction * node[k]);
        return logTotal;
    }

    /** Returns the cycle. The polygon has a corner for each of its nodes. */
    public Cycle cycle() {
        return cycle;
    }

    /** Returns the time average on leaving the node at a position of the cycle, with one row for each population. */
    public double[][] corner(int position) {
        Game game = cycle.game();
        return StateSpace.of(game).rows(corners.get(Math.floorMod(position, corners.size())));
    }
}
