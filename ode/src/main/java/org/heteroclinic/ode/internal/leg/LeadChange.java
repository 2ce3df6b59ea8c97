package org.heteroclinic.ode.internal.leg;

import org.heteroclinic.ode.internal.field.Position;

/** Finds the first time within a leg at which a strategy overtakes its population's leader. */
public final class LeadChange {
    /** A lead must exceed this to count, so that rounding errors around a tie make no switches. */
    private static final double MARGIN = 1e-11;

    /** A rival this close to the leader at an end of a step may lead briefly within it. */
    private static final double NEAR = -0.25;

    private static final int LOOKS = 8;

    private final Position position;
    private final double[] logs;

    /** The strategy that takes the lead, or −1, after a search. */
    public int winner;

    public LeadChange(Position position) {
        this.position = position;
        logs = new double[position.logs.length];
    }

    /** Returns the time of the first change, or the span if there is none. */
    public double search(Leg leg, double span) {
        winner = -1;
        if (leg instanceof EdgeLeg edge) {
            winner = edge.rises() && span == edge.duration() ? edge.minor : -1;
            return span;
        }
        leg.logsAt(span, logs);
        boolean near = false;
        for (int k = 0; k < position.field.size; k++) {
            near |= k != position.leaderOf(k) && (lead(logs, k) > NEAR || lead(position.logs, k) > NEAR);
        }
        double first = span;
        for (int look = 1; near && look <= LOOKS && winner < 0; look++) {
            double to = span / LOOKS * look;
            leg.logsAt(to, logs);
            for (int k = 0; k < position.field.size; k++) {
                if (lead(logs, k) > MARGIN * (1 + Math.abs(logs[k]))) {
                    double time = overtaking(leg, k, span / LOOKS * (look - 1), to);
                    if (winner < 0 || time < first) {
                        winner = k;
                        first = time;
                    }
                }
            }
        }
        return first;
    }

    private double overtaking(Leg leg, int k, double from, double to) {
        double[] trial = new double[logs.length];
        // A leader that has just been replaced starts level, and the root that is wanted is the next one.
        double bias = from == 0 && lead(position.logs, k) > -MARGIN ? MARGIN : 0;
        return Roots.rising(
                time -> {
                    leg.logsAt(time, trial);
                    return lead(trial, k) - bias;
                },
                from,
                to);
    }

    private double lead(double[] values, int k) {
        return values[k] - values[position.leaderOf(k)] - position.handicap(k);
    }
}
