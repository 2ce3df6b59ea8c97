package org.heteroclinic.ode.internal.field;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A game in which each set of {@link Duplicates} is one strategy, a lump, that plays its members in the ratios of a start.
 *
 * <p>The logarithms of two duplicates would lose their difference at a great depth. A lump has one logarithm, and its
 * members' shares are worked out from that, so the ratios hold for any time.
 */
final class Lumping {
    final Field whole;

    /** The commonest member of each lump, which stands for it in an itinerary. They ascend. */
    final int[] heads;

    /** For each strategy of the whole game: its lump, its fraction of that, and the logarithm of the fraction. */
    private final int[] lumps;

    private final double[] weights;
    final double[] logWeights;

    private final double[] start;

    /** Whether a payoff function has told two members of a lump apart, at a state where it had not been probed. */
    boolean parted;

    Lumping(Field whole, int[] first, double[] start) {
        this.whole = whole;
        this.start = start;
        int[] commonest = first.clone();
        for (int k = 0; k < whole.size; k++) {
            commonest[first[k]] = start[k] > start[commonest[first[k]]] ? k : commonest[first[k]];
        }
        heads = IntStream.range(0, whole.size)
                .filter(k -> commonest[first[k]] == k)
                .toArray();
        lumps = Arrays.stream(first)
                .map(k -> Arrays.binarySearch(heads, commonest[k]))
                .toArray();
        logWeights = new double[whole.size];
        double[] totals = new double[heads.length];
        for (int k = 0; k < whole.size; k++) {
            logWeights[k] = k == headOf(k) ? 0 : start[k] - start[headOf(k)];
            totals[lumps[k]] += Math.exp(logWeights[k]);
        }
        Arrays.setAll(logWeights, k -> logWeights[k] - Math.log(totals[lumps[k]]));
        weights = Arrays.stream(logWeights).map(Math::exp).toArray();
    }

    private int headOf(int k) {
        return heads[lumps[k]];
    }

    private IntStream members(int lump) {
        return IntStream.range(0, whole.size).filter(k -> lumps[k] == lump);
    }

    String label(int lump) {
        return members(lump).mapToObj(whole::label).collect(Collectors.joining(" + "));
    }

    /** Divides the amount of each lump among its members. */
    double[] divide(double[] amounts) {
        double[] divided = new double[whole.size];
        Arrays.setAll(divided, k -> amounts[lumps[k]] * weights[k]);
        return divided;
    }

    /** Does the same in logarithms. */
    double[] divideLogs(double[] logs) {
        double[] divided = new double[whole.size];
        Arrays.setAll(divided, k -> logs[lumps[k]] + logWeights[k]);
        return divided;
    }

    double[] ofHeads(double[] values) {
        return Arrays.stream(heads).mapToDouble(k -> values[k]).toArray();
    }

    /** Returns the derivatives of the lumps' fitness by their amounts, given those of the whole game. */
    double[][] fold(double[][] slopes) {
        double[][] folded = new double[heads.length][heads.length];
        for (int a = 0; a < heads.length; a++) {
            for (int l = 0; l < whole.size; l++) {
                folded[a][lumps[l]] += weights[l] * slopes[heads[a]][l];
            }
        }
        return folded;
    }

    double[] fitness(double[] state) {
        double[] shares = divide(state);
        double[] fitness = whole.fitness(shares);
        if (!whole.dynamics.isMultilinear()
                && IntStream.range(0, whole.size)
                        .allMatch(k -> shares[k] == 0 || start[k] > Double.NEGATIVE_INFINITY)) {
            Partition.Likeness alike = Duplicates.earningAlike(whole, shares, fitness);
            parted |= !IntStream.range(0, whole.size).allMatch(k -> alike.holds(k, headOf(k)));
        }
        return ofHeads(fitness);
    }

    /** Returns the corner at which these lumps lead. Unless each has one member, it is a mixed rest point of the game. */
    Field.Corner corner(int[] leaders) {
        int[] profile = Arrays.stream(leaders).map(lump -> heads[lump]).toArray();
        Field.Corner ofHeads = whole.corner(profile);
        int[][] members =
                Arrays.stream(leaders).mapToObj(lump -> members(lump).toArray()).toArray(int[][]::new);
        int profiles = Arrays.stream(members).mapToInt(set -> set.length).reduce(1, (a, b) -> a * b);
        double[] rates = profiles == 1
                ? ofHeads.rates
                : !whole.dynamics.isMultilinear() ? probedRates(leaders) : meanRates(members, profiles);
        return new Field.Corner(ofHeads.vertex, ofHeads(rates), profiles == 1);
    }

    private double[] probedRates(int[] leaders) {
        double[] state = new double[heads.length];
        Arrays.stream(leaders).forEach(lump -> state[lump] = 1);
        return whole.invasionRates(divide(state));
    }

    /** Averages the rates at the members' vertices, so that a tie at all of them stays exact. */
    private double[] meanRates(int[][] members, int profiles) {
        double[] rates = new double[whole.size];
        double[] terms = new double[whole.size];
        int[] profile = new int[members.length];
        for (int number = 0; number < profiles; number++) {
            double weight = 1;
            for (int p = 0, rest = number; p < profile.length; rest /= members[p++].length) {
                profile[p] = members[p][rest % members[p].length];
                weight *= weights[profile[p]];
            }
            double[] there = whole.corner(profile).rates;
            for (int k = 0; k < rates.length; k++) {
                rates[k] += weight * there[k];
                terms[k] += weight * Math.abs(there[k]);
            }
        }
        Arrays.setAll(rates, k -> Math.abs(rates[k]) > Field.STILL * terms[k] ? rates[k] : 0);
        return rates;
    }
}
