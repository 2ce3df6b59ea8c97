package org.heteroclinic.ode.internal.field;

import java.util.Arrays;

/** Sets of strategies, found by partition refinement: all begin in one set, which tests split. */
final class Partition {
    /** The first member of each strategy's set, which may be itself. */
    final int[] first;

    private boolean shared;

    interface Likeness {
        boolean holds(int k, int l);
    }

    Partition(int size, Likeness likeness) {
        first = new int[size];
        split(likeness);
    }

    /** Tells whether some set has several members. */
    boolean isShared() {
        return shared;
    }

    /** Splits each set into strategies that are alike, and tells whether that changed anything. */
    boolean split(Likeness likeness) {
        int[] old = first.clone();
        shared = false;
        for (int k = 0; k < first.length; k++) {
            int l = old[k];
            while (l < k && !(first[l] == l && old[l] == old[k] && likeness.holds(k, l))) {
                l++;
            }
            first[k] = l;
            shared |= l < k;
        }
        return !Arrays.equals(old, first);
    }
}
