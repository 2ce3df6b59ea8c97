package org.heteroclinic.stability.internal.attractors;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.linear.Vectors;

/**
 * The latest of two laps that are all but the same. Either the orbit is closed, or it drifts so evenly that many laps can be
 * skipped, which is known as following the envelope. The absent strategies drift at their mean rates.
 *
 * @param span its levels, and its period for a time
 * @param active the strategies that act on the others
 * @param change that of each level in this lap
 * @param bend how that differs from the change in the lap before
 * @param closed whether those are back where they were, for all that the steps can tell
 * @param crossings how often it crosses the section
 */
@SuppressWarnings("ArrayRecordComponent")
record Lap(Span span, BitSet active, double[] change, double[] bend, boolean closed, int crossings, int steps) {
    /** A strategy whose peaks are below this level does too little in the model's unit of time to keep an orbit from being closed. */
    static final double INERT = -27;

    /** No jump changes a swing or a depth, or the rate at which they drift, by more than this fraction. */
    private static final double STRIDE = 0.2;

    /** Returns the greatest size that some values have among some strategies. */
    static double largest(BitSet strategies, IntToDoubleFunction values) {
        double largest = 0;
        for (int k = strategies.nextSetBit(0); k >= 0; k = strategies.nextSetBit(k + 1)) {
            largest = Math.max(largest, Math.abs(values.applyAsDouble(k)));
        }
        return largest;
    }

    double period() {
        return span.time;
    }

    /** Tells whether an absent strategy is on its way back, by more than rounding. */
    boolean isInvaded() {
        return IntStream.range(0, change.length).anyMatch(k -> !active.get(k) && change[k] > 0);
    }

    /** Returns how many laps can be skipped, of which the last ends before any absent strategy acts. */
    double skippable() {
        double bent = largest(active, k -> bend[k]);
        double laps = bent > 0 ? STRIDE * largest(active, k -> change[k]) / bent : Double.POSITIVE_INFINITY;
        for (int k = 0; k < change.length; k++) {
            double room = active.get(k)
                    ? STRIDE
                            * (span.swing(k) > 3 * Math.abs(change[k])
                                    ? span.swing(k)
                                    : 0.5 + Math.max(0, -span.high[k]))
                    : change[k] > 0 ? headroom(k) : Double.POSITIVE_INFINITY;
            laps = change[k] == 0 ? laps : Math.min(laps, room / Math.abs(change[k]));
        }
        return Math.floor(laps);
    }

    /** Returns the levels after more laps, by extrapolation of the second order, which must not bring back an absent strategy either. */
    double[] after(double laps) {
        return Vectors.of(
                change.length,
                k -> span.end[k]
                        + Math.min(
                                laps * (change[k] + (laps + 1) / 2 * bend[k]),
                                active.get(k) ? Double.POSITIVE_INFINITY : headroom(k)));
    }

    private double headroom(int k) {
        return INERT + 7 - (1 - 1e-12) * span.high[k];
    }
}
