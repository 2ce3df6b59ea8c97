package org.heteroclinic.core.internal.dynamics;

import java.util.Arrays;

/** The numbering of a game's strategies and profiles. */
public class Numbering {
    /** How many strategies each population has. */
    public final int[] counts;

    /** The ordinal of each population's first strategy, and after them the number of strategies. */
    public final int[] offsets;

    /** By how much a profile's number grows when a population moves to its next strategy; last, all profiles. */
    public final int[] strides;

    private final int[] populations;

    protected Numbering(int[] counts) {
        this.counts = counts;
        offsets = new int[counts.length + 1];
        strides = new int[counts.length + 1];
        populations = new int[Arrays.stream(counts).sum()];
        strides[0] = 1;
        for (int p = 0; p < counts.length; p++) {
            offsets[p + 1] = offsets[p] + counts[p];
            strides[p + 1] = strides[p] * counts[p];
            Arrays.fill(populations, offsets[p], offsets[p + 1], p);
        }
    }

    public int size() {
        return populations.length;
    }

    public int profiles() {
        return strides[counts.length];
    }

    int populationOf(int k) {
        return populations[k];
    }

    public int[] profile(int number) {
        int[] profile = new int[counts.length];
        for (int p = 0; p < counts.length; p++) {
            profile[p] = number / strides[p] % counts[p];
        }
        return profile;
    }
}
