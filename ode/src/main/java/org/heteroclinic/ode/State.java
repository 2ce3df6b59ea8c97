package org.heteroclinic.ode;

import java.util.Arrays;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Population;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.ode.internal.orbit.Snapshot;

/**
 * The shares of all strategies at one time; for a Lotka-Volterra system, the abundances. It keeps their logarithms, so
 * a share of e<sup>−1000000</sup> is not taken for 0. Arrays have one row for each population.
 */
public final class State {
    /** The greatest abundance of a species. An orbit that passes it has blown up. */
    public static final double MAX_ABUNDANCE = 1e150;

    /** How far each share may have been rounded when it was typed. */
    private static final double TYPED = 0.005;

    private static final double MAX_MISMATCH = 0.0201;

    final List<Population> populations;
    final Snapshot snapshot;

    State(List<Population> populations, Snapshot snapshot) {
        this.populations = populations;
        this.snapshot = snapshot;
    }

    /**
     * Returns the state at time 0 with these shares, one array for each population. Shares that were rounded, such as
     * 0.333 three times, are scaled to the sum 1: the sum may be off by 0.005 for each strategy and 0.02 in all.
     *
     * @throws IllegalArgumentException if the shape is not the game's, a share is negative, or a sum is not 1
     */
    public static State ofShares(Game game, double[]... shares) {
        double[][] logs = new double[shares.length][];
        for (int p = 0; p < shares.length; p++) {
            for (double share : shares[p]) {
                if (!(share >= 0)) {
                    throw new IllegalArgumentException("the start " + Arrays.toString(shares[p]) + " holds " + share
                            + ", which is " + (share < 0 ? "negative" : "not a number"));
                }
            }
            logs[p] = Arrays.stream(shares[p]).map(Math::log).toArray();
        }
        return ofLogShares(game, logs);
    }

    /**
     * Returns the state at time 0 with these natural logarithms of shares; −∞ stands for an absent strategy. The shares
     * are checked and scaled as in {@link #ofShares}.
     */
    public static State ofLogShares(Game game, double[]... logShares) {
        List<Population> populations = game.populations();
        if (logShares.length != populations.size()) {
            throw new IllegalArgumentException("the game needs one start for each of its " + populations.size()
                    + " populations, but got " + logShares.length);
        }

        double[] logs = new double[game.strategies().size()];
        for (int p = 0; p < logShares.length; p++) {
            Population population = populations.get(p);
            double[] row = logShares[p];
            boolean abundances = p == 0 && StateSpace.of(game).abundances;
            if (row.length != population.strategies().size()) {
                throw new IllegalArgumentException(population.name() + " has "
                        + population.strategies().size() + " strategies, but its start has " + row.length + " entries");
            }
            double sum = 0;
            for (double log : row) {
                if (Double.isNaN(log) || (abundances && log > Math.log(MAX_ABUNDANCE))) {
                    throw new IllegalArgumentException("the start of " + population.name() + " holds " + Math.exp(log)
                            + ", which is not a number of size at most " + MAX_ABUNDANCE);
                }
                sum += Math.exp(log);
            }
            if (!abundances && Math.abs(sum - 1) > Math.min(TYPED * row.length, MAX_MISMATCH)) {
                throw new IllegalArgumentException(
                        "the shares of " + population.name() + " sum to " + (float) sum + ", but they must sum to 1");
            }
            for (Strategy strategy : population.strategies()) {
                logs[strategy.ordinal()] = row[strategy.index()] - (abundances ? 0 : Math.log(sum));
            }
        }
        return new State(populations, new Snapshot(0, logs));
    }

    /** Returns the time. */
    public double time() {
        return snapshot.time;
    }

    /** Returns the shares. One below 10<sup>−323</sup> reads as 0 here, but not in {@link #logShares()}. */
    public double[][] shares() {
        return rows(populations, snapshot.shares());
    }

    /** Returns the natural logarithms of the shares, with −∞ for an absent strategy. */
    public double[][] logShares() {
        return rows(populations, snapshot.logs);
    }

    /** Returns the mean of the shares from the start of the run until now; at the start, the shares themselves. */
    public double[][] timeAverage() {
        return snapshot.average.length == 0 ? shares() : rows(populations, snapshot.average);
    }

    /**
     * Returns Σ q<sub>k</sub> ln x<sub>k</sub> over the strategies of all populations, where q is the other state. When
     * the game is zero-sum and q is an interior rest point, this is the conserved quantity.
     */
    public double logSharesWeightedBy(State other) {
        other.requireShape(populations);
        double[] weights = other.snapshot.logs;
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] == Double.NEGATIVE_INFINITY ? 0 : Math.exp(weights[k]) * snapshot.logs[k];
        }
        return sum;
    }

    void requireShape(List<Population> expected) {
        if (!populations.equals(expected) && !counts(populations).equals(counts(expected))) {
            throw new IllegalArgumentException("the state has " + counts(populations)
                    + " strategies in its populations, but the game has " + counts(expected));
        }
    }

    private static List<Integer> counts(List<Population> populations) {
        return populations.stream().map(p -> p.strategies().size()).toList();
    }

    static double[][] rows(List<Population> populations, double[] flat) {
        double[][] rows = new double[populations.size()][];
        int from = 0;
        for (int p = 0; p < rows.length; p++) {
            int to = from + populations.get(p).strategies().size();
            rows[p] = Arrays.copyOfRange(flat, from, to);
            from = to;
        }
        return rows;
    }

    /** Returns the time and the shares. */
    @Override
    public String toString() {
        return "t = " + time() + ": " + Arrays.deepToString(shares());
    }
}
