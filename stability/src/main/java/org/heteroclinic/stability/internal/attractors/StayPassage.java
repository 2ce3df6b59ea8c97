package org.heteroclinic.stability.internal.attractors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.internal.field.Field;

/**
 * Decides whether an orbit that has settled in a face keeps to it, by the mean rates of the absent strategies, and carries it
 * on if it is only staying. A strategy with a positive rate is waited for in one jump.
 *
 * <p>A strategy that <i>ties</i>, with the rate 0, moves only as fast as the tied ones are common, and waiting for that may
 * take longer than any clock runs. But to the leading order only their ratios matter. So they are lifted together to where
 * they act within reach, and the flow shows whether they lead away, stop or fall back.
 */
final class StayPassage {
    /** The orbit is in the face while all others are below this level. */
    static final double OUTSIDE = -12;

    /** The level to which the first tied strategy is lifted, and how far below it the others are in a later lift. */
    private static final double LIFTED = -6;

    private static final double GAP = 5;

    /** A strategy that gets above this level has done more than fall back. */
    static final double RISEN = -4;

    /** Levels and gaps that a lift changes by less than this have settled. */
    private static final double SETTLED = 0.01;

    /** A gap that closes by no more than that in each lift, and ever faster, has closed within two thirds of these. */
    private static final int MAX_LIFTS = 150;

    /** No jump multiplies the time by more than this, which is enough to swamp all earlier depths. */
    static final double LEAP = 1000;

    private final Field field;
    private final OrbitHistory history;

    /** The face of the latest lifts, their number, the peaks before the first, and the levels after the last. */
    private BitSet face = new BitSet();

    private int lifts;
    private double[] unlifted = {};
    private double[] lifted = {};
    private boolean gathered;
    private double highest;

    /** The strategies that were present or tied at the latest jump, if that was a lift. */
    private BitSet unhindered = new BitSet();

    StayPassage(Field field, OrbitHistory history) {
        this.field = field;
        this.history = history;
    }

    /** Takes note of a window, so that an orbit that has left a face is not thought to have fallen back to it. */
    void watch() {
        double[] peaks = history.window(0).high;
        for (int k = face.nextClearBit(0); k < field.size; k = face.nextClearBit(k + 1)) {
            highest = Math.max(highest, peaks[k]);
        }
    }

    /**
     * Returns true if the orbit keeps to a face for ever, and else makes a jump.
     *
     * @param at the levels now, and their peaks as the orbit goes round the face
     * @param tiesDieOut whether theory shows that
     */
    boolean keeps(BitSet support, Span at, double[] rates, boolean tiesDieOut) {
        double[] peaks = at.high;
        double arrival = IntStream.range(0, field.size)
                .filter(k -> rates[k] > 0 && peaks[k] > Double.NEGATIVE_INFINITY)
                .mapToDouble(k -> (OUTSIDE + 1 - peaks[k]) / rates[k])
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        double tooDeep = -Math.log(arrival * field.scale);
        int[] tied = IntStream.range(0, field.size)
                .filter(k -> !support.get(k) && rates[k] == 0 && peaks[k] > tooDeep)
                .toArray();
        double top = Arrays.stream(tied).mapToDouble(k -> peaks[k]).max().orElse(0);
        // The last lift may have pushed the orbit off the end of a continuum, and another would only put it back.
        boolean slidIn = highest <= RISEN
                && !support.equals(face)
                && Supports.contains(face, support)
                && Arrays.stream(tied).allMatch(unhindered::get);
        if (!support.equals(face) || highest > RISEN) {
            face = support;
            lifts = 0;
            gathered = false;
            unlifted = peaks;
        }
        highest = Double.NEGATIVE_INFINITY;
        // A tied strategy dies out so slowly that it can push the others any distance along a continuum.
        boolean slid = gathered
                && support.stream().anyMatch(k -> at.swing(k) == 0 && Math.abs(peaks[k] - lifted[k]) > SETTLED);

        boolean fallen = tied.length == 0
                || slidIn
                || tiesDieOut
                || lifts >= MAX_LIFTS
                || (gathered
                        && !slid
                        && Arrays.stream(tied).allMatch(k -> hasSettled(top - peaks[k], LIFTED - lifted[k])));
        if (fallen && arrival == Double.POSITIVE_INFINITY) {
            return true;
        }
        double duration =
                fallen ? arrival : Math.min(Math.min(arrival / 2, Math.exp(-top) / field.scale), LEAP * history.time());
        double[] levels = at.end.clone();
        // The sum of a great depth and a great climb has no digits left, and must not come out above the arrival.
        for (int k = 0; k < field.size; k++) {
            levels[k] += duration * rates[k];
            levels[k] = rates[k] > 0 && levels[k] > at.end[k]
                    ? Math.min(levels[k], at.end[k] - peaks[k] + OUTSIDE + 1)
                    : levels[k];
        }
        lifted = peaks.clone();
        gathered = !fallen;
        unhindered = Supports.of(field.size, k -> !fallen && (support.get(k) || rates[k] == 0));
        for (int k : tied) {
            // The first lift keeps all ratios, since they decide what comes next if the first strategy leads away.
            double gap = lifts == 0 ? top - peaks[k] : Math.min(GAP, top - peaks[k]);
            gathered &= gap <= GAP;
            lifted[k] = fallen ? Math.min(unlifted[k], tooDeep) : LIFTED - gap;
            levels[k] = lifted[k] + (at.end[k] - peaks[k]);
        }
        lifts = fallen ? 0 : lifts + 1;
        history.jump(levels, duration);
        return false;
    }

    /** Tells whether a tied strategy has kept its distance from the first since the last lift, or has dropped out of reach. */
    private static boolean hasSettled(double gap, double lifted) {
        return gap > lifted - SETTLED && (gap < lifted + SETTLED || gap > GAP);
    }
}
