package org.heteroclinic.stability.internal.walks;

import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.ExitTable;
import org.heteroclinic.core.internal.passing.Step;

/** An orbit of the {@link org.heteroclinic.core.poincare.LimitFlow} that moves in place, since sampling takes millions of steps. */
final class LimitOrbit {

    /** The depth of every strategy, which is 0 for those in play, and the logarithm of a factor left out of them. */
    final double[] depths;

    double logScale;

    /** The place of the node that it is heading for, and the strategy that invaded the last one. */
    int node;

    int invader;

    private final WalkGraph graph;
    private int unscaled;

    LimitOrbit(WalkGraph graph, int node, double[] depths) {
        this.graph = graph;
        this.node = node;
        this.depths = depths;
    }

    /** Passes the node, or returns false if no connection takes the orbit on. */
    boolean next() {
        invader = Step.passFirst(depths, graph.table.rates[node], graph.table.growing[node]);
        node = invader < 0 ? ExitTable.NONE : graph.table.targets[node][invader];
        if (++unscaled >= graph.safeSteps) {
            unscaled = 0;
            double sum = Vectors.sum(depths);
            Vectors.multiply(depths, 1 / sum);
            logScale += Math.log(sum);
        }
        return node >= 0;
    }
}
