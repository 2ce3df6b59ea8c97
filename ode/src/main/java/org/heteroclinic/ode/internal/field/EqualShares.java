package org.heteroclinic.ode.internal.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The strategies that start level and that the payoffs keep level, as on the diagonal of a symmetric game.
 *
 * <p>Such an orbit often tends to a saddle, where rounding would throw it to one side. So twins are made level again
 * after each leg. They are found by splitting the sets of level strategies until, at random
 * states that keep each set level, all members of a set grow alike. A payoff function may differ where it was not
 * probed, so its twins are let go if they part by more than rounding.
 */
public final class EqualShares {
    private static final double LEVEL = 0x1p-49;

    private static final double PARTED = 1e-9;
    private static final int PROBES = 3;

    private final Field field;

    /** The first twin of each strategy, which may be itself. */
    private final int[] first;

    private final Partition sets;

    public EqualShares(Field field, double[] logs) {
        this.field = field;
        sets = new Partition(
                field.dimension,
                (k, l) -> Math.max(k, l) < field.size
                        && Double.isFinite(logs[k] - logs[l])
                        && Math.abs(logs[k] - logs[l]) <= LEVEL * Math.max(1, Math.abs(logs[k])));
        first = sets.first;
        Random random = new Random(1);
        for (int passed = 0; sets.isShared() && passed < PROBES; ) {
            double[] draws = random.doubles(field.dimension).toArray();
            double[] probe = new double[field.dimension];
            Arrays.setAll(
                    probe, k -> Double.isFinite(logs[k]) ? 2 * draws[first[k]] - field.influence[first[k]] : logs[k]);
            double[] shares = field.shares(probe);
            double[] growth = field.growth(shares);
            double[] sizes = field.termSizes(shares, field.leaders(shares));
            // A share's growth is measured against the mean, which has the terms of its whole population.
            double[] largest = new double[field.populations];
            for (int k = field.abundances ? field.counts[0] : 0; k < field.size; k++) {
                largest[field.population[k]] = Math.max(largest[field.population[k]], sizes[k]);
            }
            Arrays.setAll(sizes, k -> Math.max(sizes[k], largest[field.population[k]]));
            boolean changed = sets.split((k, l) -> Math.abs(shares[k] - shares[l]) <= Field.ALIKE * shares[k]
                    && Math.abs(growth[k] - growth[l]) <= Field.ALIKE * Math.max(sizes[k], sizes[l]));
            passed = changed ? 0 : passed + 1;
        }
    }

    public boolean areTwins(int k, int l) {
        return first[k] == first[l];
    }

    /** Makes twins level again, after a leg that began at the previous logarithms. */
    public void level(Position position, double[] previous) {
        if (!sets.isShared()) {
            return;
        }
        double[] logs = field.normalised(position.logs);
        double[] highest = logs.clone();
        for (int k = 0; k < logs.length; k++) {
            if (!field.dynamics.isMultilinear()
                    && Math.abs(logs[k] - logs[first[k]]) > PARTED * (1 + Math.abs(logs[k]) + Math.abs(previous[k]))) {
                sets.split((a, b) -> false);
                return;
            }
            highest[first[k]] = Math.max(highest[first[k]], logs[k]);
        }
        Arrays.setAll(position.logs, k -> highest[first[k]]);
        position.rebase();
    }

    /** Returns the Jacobian in logarithms at a state, for only those changes that keep twins level. */
    public double[][] logJacobian(double[] shares) {
        // Populations that mirror each other must be measured against leaders that are twins.
        int[] leaders = field.leaders(shares);
        Comparator<Integer> rank =
                Comparator.<Integer>comparingDouble(k -> shares[first[k]]).thenComparing(k -> first[k]);
        for (int k = 0; k < field.size; k++) {
            int p = field.population[k];
            leaders[p] = rank.compare(k, leaders[p]) > 0 ? k : leaders[p];
        }
        int[] coordinates = Arrays.stream(field.coordinates(shares, leaders))
                .filter(k -> field.isAbundance(k) || !areTwins(k, leaders[field.population[k]]))
                .toArray();
        double[][] whole = field.logJacobian(shares, leaders, coordinates);
        int[] rows = IntStream.range(0, coordinates.length)
                .filter(i -> first[coordinates[i]] == coordinates[i])
                .toArray();
        double[][] reduced = new double[rows.length][rows.length];
        for (int b = 0; b < rows.length; b++) {
            for (int j = 0; j < coordinates.length; j++) {
                for (int a = 0; a < rows.length && areTwins(coordinates[j], coordinates[rows[b]]); a++) {
                    reduced[a][b] += whole[rows[a]][j];
                }
            }
        }
        return reduced;
    }

    /** Returns an equation, such as {@code X:R = Y:R}, for each set of twins. */
    public List<String> equations() {
        List<String> equations = new ArrayList<>();
        for (int k = 0; sets.isShared() && k < first.length; k++) {
            int set = k;
            List<String> labels = IntStream.range(k, first.length)
                    .filter(l -> first[l] == set)
                    .mapToObj(field::label)
                    .toList();
            if (labels.size() > 1) {
                equations.add(String.join(" = ", labels));
            }
        }
        return equations;
    }
}
