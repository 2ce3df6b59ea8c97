package org.heteroclinic.ode.internal.community;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.threads.Interruption;

/**
 * The edges of the invasion graph of Hofbauer and Schreiber, <i>Permanence via invasion graphs</i>. There is one from S
 * to T if all of T − S grow at S and all of S − T decline at T. They are too many to store, so they are found when
 * needed, in a tree over the communities whose branches know what all their members have and what any allows.
 */
public final class Invasions {
    private static final int LEAF = 16;

    public final long edgeCount;
    public final boolean acyclic;

    @SuppressWarnings("ThreadLocalUsage") // It goes with this object.
    private final ThreadLocal<int[]> scratch;

    private final int count;
    private final int[] present;
    private final int[] growing;
    private final int[] allowed;
    private final int leaves;
    private final int[] allPresent;
    private final int[] anyAllowed;

    public Invasions(Census census, DoubleConsumer progress) {
        count = census.count;
        scratch = ThreadLocal.withInitial(() -> new int[census.count]);
        present = census.present;
        growing = census.growing;
        allowed = new int[count];
        leaves = Integer.highestOneBit(Math.max(1, count / LEAF)) * 2;
        allPresent = new int[2 * leaves];
        anyAllowed = new int[2 * leaves];
        Arrays.fill(allPresent, -1);
        for (int t = 0; t < count; t++) {
            allowed[t] = present[t] | census.declining[t];
            for (int branch = leaves + t / LEAF; branch > 0; branch /= 2) {
                allPresent[branch] &= present[t];
                anyAllowed[branch] |= allowed[t];
            }
        }
        int[] found = new int[count];
        int[] incoming = new int[count];
        long edges = 0;
        for (int s = 0; s < count; s++) {
            int successors = successors(s, found);
            edges += successors;
            for (int i = 0; i < successors; i++) {
                incoming[found[i]]++;
            }
            if (s % 1024 == 0) {
                progress.accept((double) s / count);
            }
        }
        edgeCount = edges;
        acyclic = canBeSorted(incoming, found);
    }

    /** Kahn's topological sort, which gets through all communities exactly when there is no cycle. */
    private boolean canBeSorted(int[] incoming, int[] found) {
        int[] order = new int[count];
        int sorted = 0;
        for (int s = 0; s < count; s++) {
            if (incoming[s] == 0) {
                order[sorted++] = s;
            }
        }
        for (int next = 0; next < sorted; next++) {
            for (int i = successors(order[next], found) - 1; i >= 0; i--) {
                if (--incoming[found[i]] == 0) {
                    order[sorted++] = found[i];
                }
            }
        }
        return sorted == count;
    }

    /** Returns the communities that one leads to. */
    public IntStream successors(int s) {
        int[] found = scratch.get();
        return Arrays.stream(Arrays.copyOf(found, successors(s, found)));
    }

    private int successors(int s, int[] into) {
        Interruption.check();

        return collect(1, s, present[s], ~(present[s] | growing[s]), into, 0);
    }

    private int collect(int branch, int s, int members, int barred, int[] into, int found) {
        if (((allPresent[branch] & barred) | (members & ~anyAllowed[branch])) != 0) {
            return found;
        }
        if (branch < leaves) {
            return collect(
                    2 * branch + 1, s, members, barred, into, collect(2 * branch, s, members, barred, into, found));
        }
        int total = found;
        for (int t = (branch - leaves) * LEAF, end = Math.min(count, t + LEAF); t < end; t++) {
            if (((present[t] & barred) | (members & ~allowed[t])) == 0 && t != s) {
                into[total++] = t;
            }
        }
        return total;
    }
}
