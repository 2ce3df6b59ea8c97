package org.heteroclinic.stability.check;

import java.util.ArrayList;
import java.util.List;
import org.heteroclinic.core.internal.linear.Vectors;

/** Starts the real flow on one section of a cycle and watches whether it follows. */
abstract class Probe {
    /** An orbit is followed past this many nodes, or for at least a few whole turns. */
    static final int SWITCHES = 3000;

    private static final int FEWEST_TURNS = 4;

    /** Depths that have grown in proportions this steady over a turn will go on doing so. */
    private static final double STEADY = 1e-3;

    /** Deeper than this the flow's clock runs out of range. */
    private static final double DEEPEST = 1e200;

    /** The number of coordinates of the section, and of nodes of the cycle. */
    final int size;

    private final int length;

    Probe(int size, int length) {
        this.size = size;
        this.length = length;
    }

    /** Follows an orbit and adds its depths on each section until the trail is over, or returns false if it leaves. */
    abstract boolean follow(Trail trail);

    /** Tells whether the orbit from these depths follows the cycle and ends deeper than it began. */
    final boolean follows(double[] depths) {
        Trail trail = new Trail(depths, Math.max(SWITCHES, FEWEST_TURNS * length), true);
        boolean stayed = follow(trail);
        int wholeTurns = trail.steps() / length * length;
        return stayed && (wholeTurns == 0 || Vectors.least(trail.depths.get(wholeTurns)) > Vectors.least(depths));
    }

    /** Returns the depths at the start and on each later section, for as long as the orbit follows and up to a count. */
    final List<double[]> trail(double[] depths, int switches) {
        Trail trail = new Trail(depths, switches, false);
        follow(trail);
        return trail.depths;
    }

    /** The depths of one orbit on the sections that it has crossed. */
    final class Trail {
        final List<double[]> depths = new ArrayList<>();
        final int switches;
        private final boolean stopsWhenSteady;

        private Trail(double[] start, int switches, boolean stopsWhenSteady) {
            this.switches = switches;
            this.stopsWhenSteady = stopsWhenSteady;
            depths.add(start);
        }

        int steps() {
            return depths.size() - 1;
        }

        /** Adds the depths on the next section, and tells whether that is enough. */
        boolean endsWith(double[] next) {
            depths.add(next);
            return steps() == switches || Vectors.least(next) > DEEPEST || (stopsWhenSteady && isSteady(next));
        }

        private boolean isSteady(double[] now) {
            if (steps() % length != 0 || steps() < 2 * length) {
                return false;
            }
            double[] before = depths.get(steps() - length);
            double growth = now[0] / before[0];
            for (int i = 0; i < size; i++) {
                if (Math.abs(now[i] / before[i] - growth) > STEADY * (growth - 1)) {
                    return false;
                }
            }
            return Vectors.least(now) > Vectors.least(depths.get(0));
        }
    }
}
