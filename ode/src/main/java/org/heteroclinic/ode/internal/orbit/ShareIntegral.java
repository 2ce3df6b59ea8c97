package org.heteroclinic.ode.internal.orbit;

import java.util.Arrays;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.field.Position;
import org.heteroclinic.ode.internal.leg.EdgeLeg;
import org.heteroclinic.ode.internal.leg.Leg;

/**
 * Integrates the shares over a leg, each accurately relative to its own integral over the orbit.
 *
 * <p>A leg's own integral has an error that is small relative to the time. That is enough, unless a strategy has been
 * rare all along. Then its share is taken from its logarithm, and integrated by Gauss-Legendre quadrature on pieces of
 * the leg that are found by bisection.
 */
final class ShareIntegral {
    /** A strategy is rare if its mean is below this. */
    private static final double RARE = 1e-4;

    /** The logarithm of the fraction of an integral that a piece must be able to add in order to count. */
    private static final double NEGLIGIBLE = -28;

    /** How far the logarithms of a rare strategy, and of one that acts on the others, may vary on a piece. */
    private static final double RARE_VARIATION = 16;

    private static final double ACTIVE_VARIATION = 4;

    private static final int MAX_HALVINGS = 40;

    /** The positive half of the 12-point rule on [−1, 1], from NumPy. Hipparchus is slow to compute it at start-up. */
    private static final double[] NODES = {
        0.1252334085114689,
        0.3678314989981802,
        0.5873179542866175,
        0.7699026741943047,
        0.9041172563704748,
        0.9815606342467192
    };

    private static final double[] WEIGHTS = {
        0.2491470458134027,
        0.2334925365383546,
        0.20316742672306573,
        0.16007832854334642,
        0.10693932599531907,
        0.04717533638651141
    };

    private final Position position;
    private final Field field;
    private final double[] rareBelow;
    private final double[] part;

    /** Which strategies need the quadrature, and the logarithm of what a piece must be able to add to each. */
    private final boolean[] rare;

    private final double[] least;

    ShareIntegral(Position position) {
        this.position = position;
        field = position.field;
        rareBelow = new double[field.size];
        Arrays.setAll(rareBelow, k -> RARE * field.unit(k));
        part = new double[field.size];
        rare = new boolean[field.size];
        least = new double[field.size];
    }

    /** Adds the integral up to a time of the leg that begins at the position to the sum over the time elapsed. */
    void add(Leg leg, double time, double elapsed, double[] sum) {
        Arrays.fill(part, 0);
        leg.addIntegral(time, part);
        boolean any = false;
        for (int k = 0; k < sum.length; k++) {
            rare[k] = sum[k] < rareBelow[k] * (elapsed + time) && part[k] < rareBelow[k] * time && position.moves(k);
            any |= rare[k];
        }
        if (any && leg.reach() < Double.POSITIVE_INFINITY) {
            refine(leg, time, sum);
        }
        Vectors.add(sum, 1, part);
    }

    private void refine(Leg leg, double time, double[] sum) {
        double[] end = logsAt(leg, time);
        Piece whole = null;
        boolean any = false;
        for (int k = 0; k < sum.length; k++) {
            if (rare[k] && addsNothing(leg, time, Math.max(position.logs[k], end[k]), sum[k])) {
                rare[k] = false;
                part[k] = 0;
            } else if (rare[k]) {
                whole = whole != null ? whole : new Piece(leg, 0, time, position.logs, end);
                rare[k] = !(part[k] > 0 && whole.variation(k) <= leg.reach());
                if (rare[k]) {
                    double estimate = whole.highest(k) + Math.log(time / (1 + whole.variation(k)));
                    least[k] = NEGLIGIBLE + Math.max(Math.log(sum[k]), estimate);
                    part[k] = 0;
                    any = true;
                }
            }
        }
        if (any && whole != null) {
            whole.integrate(MAX_HALVINGS);
        }
    }

    /** Judges a strategy by the higher end of a leg. Only a passage along an edge can take it far above both ends. */
    private static boolean addsNothing(Leg leg, double time, double log, double sum) {
        return log < Position.VANISHED || (!(leg instanceof EdgeLeg) && time * Math.exp(log - 2 * NEGLIGIBLE) < sum);
    }

    private double[] logsAt(Leg leg, double time) {
        double[] logs = new double[field.dimension];
        leg.logsAt(time, logs);
        return logs;
    }

    /** A stretch of a leg, with the logarithms at its start, middle and end. */
    private final class Piece {
        private final Leg leg;
        private final double from;
        private final double length;
        private final double[] start;
        private final double[] middle;
        private final double[] end;

        Piece(Leg leg, double from, double length, double[] start, double[] end) {
            this.leg = leg;
            this.from = from;
            this.length = length;
            this.start = start;
            this.end = end;
            middle = logsAt(leg, from + length / 2);
        }

        double highest(int k) {
            return Math.max(middle[k], Math.max(start[k], end[k]));
        }

        /** A bend costs a polynomial much more accuracy than a slope does. */
        double variation(int k) {
            return Math.abs(end[k] - start[k]) + 8 * Math.abs(start[k] - 2 * middle[k] + end[k]);
        }

        void integrate(int halvings) {
            boolean counts = false;
            boolean rough = false;
            double logLength = Math.log(length);
            for (int k = 0; k < part.length; k++) {
                if (rare[k] && highest(k) + logLength > least[k]) {
                    counts = true;
                    rough |= variation(k) > RARE_VARIATION;
                }
                // The nearer a strategy is to acting on the others, the more sharply it bends their logarithms.
                double depth = -highest(k) - field.influence[k];
                rough |= depth < -Position.DEEP && variation(k) > Math.max(ACTIVE_VARIATION, depth);
            }
            if (rough && halvings > 0) {
                new Piece(leg, from, length / 2, start, middle).integrate(halvings - 1);
                new Piece(leg, from + length / 2, length / 2, middle, end).integrate(halvings - 1);
            } else if (counts) {
                for (int i = 0; i < 2 * NODES.length; i++) {
                    double node = i % 2 == 0 ? NODES[i / 2] : -NODES[i / 2];
                    double[] logs = field.normalised(logsAt(leg, from + length * (1 + node) / 2));
                    for (int k = 0; k < part.length; k++) {
                        part[k] += rare[k] ? Math.exp(logs[k]) * WEIGHTS[i / 2] * length / 2 : 0;
                    }
                }
            }
        }
    }
}
