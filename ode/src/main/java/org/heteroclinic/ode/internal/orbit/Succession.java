package org.heteroclinic.ode.internal.orbit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The changes of community along an orbit. A strategy joins when its logarithm rises through one level, and leaves when
 * that falls through a lower one, so that a small oscillation makes no changes.
 */
public final class Succession {
    /** The older half of the changes is dropped when there are this many. */
    private static final int KEPT = 20_000;

    /**
     * One change.
     *
     * @param members those after it, not to be changed
     * @param trough for a strategy that joins, the least logarithm that it has had since it left; else NaN
     */
    public record Change(double time, int strategy, BitSet members, double trough) {
        public boolean joins() {
            return members.get(strategy);
        }

        public BitSet before() {
            BitSet before = (BitSet) members.clone();
            before.flip(strategy);
            return before;
        }
    }

    public final List<Change> changes = new ArrayList<>();

    /** The community now, which is replaced rather than changed. */
    public BitSet members;

    /** Whether old changes have been dropped. */
    public boolean forgetful;

    private final double joining;
    private final double leaving;
    private final double[] troughs;
    private double[] levels;
    private double time;

    public Succession(double joining, double leaving, double time, double[] levels) {
        this.joining = joining;
        this.leaving = leaving;
        this.time = time;
        this.levels = levels;
        troughs = levels.clone();
        members = new BitSet();
        for (int k = 0; k < levels.length; k++) {
            members.set(k, levels[k] > leaving);
        }
    }

    /** Takes the logarithms at the end of a leg, and keeps the array. Times within the leg are interpolated. */
    public void update(double now, double[] next) {
        for (int k = earliest(next); k >= 0; k = earliest(next)) {
            double when = time + fraction(k, next) * (now - time);
            members = (BitSet) members.clone();
            members.flip(k);
            changes.add(new Change(when, k, members, members.get(k) ? troughs[k] : Double.NaN));
            troughs[k] = next[k];
        }
        for (int k = 0; k < next.length; k++) {
            troughs[k] = Math.min(troughs[k], next[k]);
        }
        if (changes.size() >= KEPT) {
            changes.subList(0, KEPT / 2).clear();
            forgetful = true;
        }
        levels = next;
        time = now;
    }

    private int earliest(double[] next) {
        int first = -1;
        for (int k = 0; k < next.length; k++) {
            if ((members.get(k) ? next[k] < leaving : next[k] > joining)
                    && (first < 0 || fraction(k, next) < fraction(first, next))) {
                first = k;
            }
        }
        return first;
    }

    private double fraction(int k, double[] next) {
        return ((members.get(k) ? leaving : joining) - levels[k]) / (next[k] - levels[k]);
    }
}
