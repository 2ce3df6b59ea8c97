package org.heteroclinic.core.internal.dynamics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;

/**
 * Where a model's states lie. Strategies are numbered population by population. The shares of a population sum to 1, and
 * each is measured against the population's <i>leader</i>. Species have abundances instead, with no fixed sum; if there
 * are any, they are the first population.
 *
 * <p>A state may go on with auxiliary variables, which cannot die out and may have either sign. Each is held as a positive number
 * that grows with it (see {@link Auxiliaries}), and so passes for a species that is always there.
 */
public class StateSpace {
    /** The numbers of strategies and of populations. */
    public final int size;

    public final int populations;

    public final List<String> auxiliaries;

    /** The length of a state. */
    public final int dimension;

    /** The population of each strategy. */
    public final int[] population;

    /** How many strategies each population has. */
    public final int[] counts;

    /** The ordinal of each population's first strategy, and after them the number of strategies. */
    public final int[] offsets;

    /** By how much a profile's number grows when a population moves to its next strategy; last, all profiles. */
    public final int[] strides;

    /** Whether the first population is one of species. */
    public final boolean abundances;

    protected StateSpace(int[] counts, boolean abundances, List<String> auxiliaries) {
        this.counts = counts;
        this.auxiliaries = auxiliaries;
        this.abundances = abundances;
        populations = counts.length;
        size = Arrays.stream(counts).sum();
        dimension = size + auxiliaries.size();
        offsets = new int[populations + 1];
        strides = new int[populations + 1];
        population = new int[dimension];
        strides[0] = 1;
        for (int p = 0; p < populations; p++) {
            offsets[p + 1] = offsets[p] + counts[p];
            strides[p + 1] = strides[p] * counts[p];
            Arrays.fill(population, offsets[p], offsets[p + 1], p);
        }
    }

    public static StateSpace of(Game game) {
        return Dynamics.of(game).space();
    }

    /** Tells whether a strategy is a species, or stands for an auxiliary variable. */
    public final boolean isAbundance(int k) {
        return k >= size || (abundances && k < offsets[1]);
    }

    /** Tells whether an entry of a state is positive inside a face, as an auxiliary variable's always is. */
    public final boolean isPresent(int k, BitSet support) {
        return k >= size || support.get(k);
    }

    /** Returns the entries for which that holds. */
    public final BitSet present(BitSet support) {
        BitSet present = (BitSet) support.clone();
        present.set(size, dimension);
        return present;
    }

    /** Tells whether states are shares alone, so that the vertices are the corners. */
    public final boolean isSimplices() {
        return !abundances && dimension == size;
    }

    public final int profiles() {
        return strides[populations];
    }

    public final int[] profile(int number) {
        int[] profile = new int[populations];
        for (int p = 0; p < populations; p++) {
            profile[p] = number / strides[p] % counts[p];
        }
        return profile;
    }

    /** Returns the number of faces: the sets of strategies that leave no population of shares empty. */
    public final double faces() {
        double faces = 1;
        for (int p = 0; p < populations; p++) {
            faces *= Math.pow(2, counts[p]) - (isAbundance(offsets[p]) ? 0 : 1);
        }
        return faces;
    }

    /** Tells whether a set of strategies is that of a face. */
    public final boolean isFace(BitSet support) {
        for (int p = abundances ? 1 : 0; p < populations; p++) {
            int first = support.nextSetBit(offsets[p]);
            if (first < 0 || first >= offsets[p + 1]) {
                return false;
            }
        }
        return true;
    }

    /** Returns the first of the largest entries in each population. */
    public final int[] leaders(double[] values) {
        int[] leaders = Arrays.copyOf(offsets, populations);
        for (int k = 0; k < size; k++) {
            if (values[k] > values[leaders[population[k]]]) {
                leaders[population[k]] = k;
            }
        }
        return leaders;
    }

    /** Tells whether a strategy has a coordinate of its own, as all have but the leaders of shares. */
    public final boolean isFree(int k, int[] leaders) {
        return isAbundance(k) || leaders[population[k]] != k;
    }

    /** Returns the free strategies that are present. */
    public final int[] coordinates(double[] state, int[] leaders) {
        return IntStream.range(0, dimension)
                .filter(k -> state[k] > 0 && isFree(k, leaders))
                .toArray();
    }

    /** Returns a strategy's entry less that of its leader; a species' entry as it is. */
    public final double againstLeader(double[] values, int k, int[] leaders) {
        return values[k] - (isAbundance(k) ? 0 : values[leaders[population[k]]]);
    }

    /** Turns logarithms, known up to a constant in each population, into those of shares that sum to 1. */
    public final double[] normalised(double[] logs) {
        double[] result = logs.clone();
        for (int p = abundances ? 1 : 0; p < populations; p++) {
            int leader = offsets[p];
            for (int k = leader; k < offsets[p + 1]; k++) {
                leader = logs[k] > logs[leader] ? k : leader;
            }
            double others = 0;
            for (int k = offsets[p]; k < offsets[p + 1]; k++) {
                result[k] -= logs[leader];
                others += k == leader ? 0 : Math.exp(result[k]);
            }
            double total = Math.log1p(others);
            for (int k = offsets[p]; k < offsets[p + 1]; k++) {
                result[k] -= total;
            }
        }
        return result;
    }

    /** Returns the shares that belong to logarithms known up to a constant in each population. */
    public final double[] shares(double[] logs) {
        double[] shares = normalised(logs);
        Arrays.setAll(shares, k -> Math.exp(shares[k]));
        return shares;
    }

    /** Returns the state in which a fraction of one population has changed to strategy l. */
    public final double[] towards(double[] state, int l, double fraction) {
        double[] moved = state.clone();
        for (int k = offsets[population[l]]; k < offsets[population[l] + 1]; k++) {
            moved[k] *= 1 - fraction;
        }
        moved[l] += fraction;
        return moved;
    }

    /** Splits one value for each strategy into a row for each population. */
    public final double[][] rows(double[] values) {
        double[][] rows = new double[populations][];
        Arrays.setAll(rows, p -> Arrays.copyOfRange(values, offsets[p], offsets[p + 1]));
        return rows;
    }
}
