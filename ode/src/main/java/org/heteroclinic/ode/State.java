package org.heteroclinic.ode;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Population;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.Auxiliaries;
import org.heteroclinic.core.internal.dynamics.Dynamics;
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

    final Game game;
    final Snapshot snapshot;

    State(Game game, Snapshot snapshot) {
        this.game = game;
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
        Auxiliaries auxiliaries = Dynamics.of(game).auxiliaries();
        return new State(game, new Snapshot(0, auxiliaries.appended(logs, auxiliaries.starts())));
    }

    /** Returns the value of each {@linkplain Game#auxiliaries auxiliary variable}. A new state has them at their starts. */
    public Map<String, Double> auxiliary() {
        return Dynamics.of(game).auxiliaries().in(snapshot.shares());
    }

    /** Returns this state with another value of an auxiliary variable. */
    public State withAuxiliary(String name, double value) {
        Map<String, Double> values = new LinkedHashMap<>(auxiliary());
        values.put(game.auxiliaries().get(Dynamics.of(game).auxiliaries().place(name, value)), value);
        return in(game, values);
    }

    /** Returns the same time and strategies in a game, with some values of its auxiliary variables. */
    State in(Game other, Map<String, Double> values) {
        double[] logs = Arrays.copyOf(snapshot.logs, other.strategies().size());
        return new State(
                other,
                new Snapshot(
                        time(),
                        Dynamics.of(other)
                                .auxiliaries()
                                .appended(
                                        logs,
                                        values.values().stream()
                                                .mapToDouble(Double::doubleValue)
                                                .toArray())));
    }

    /** Returns the time. */
    public double time() {
        return snapshot.time;
    }

    /** Returns the shares. One below 10<sup>−323</sup> reads as 0 here, but not in {@link #logShares()}. */
    public double[][] shares() {
        return StateSpace.of(game).rows(snapshot.shares());
    }

    /** Returns the natural logarithms of the shares, with −∞ for an absent strategy. */
    public double[][] logShares() {
        return StateSpace.of(game).rows(snapshot.logs);
    }

    /** Returns the mean of the shares from the start of the run until now; at the start, the shares themselves. */
    public double[][] timeAverage() {
        return snapshot.average.length == 0 ? shares() : StateSpace.of(game).rows(snapshot.average);
    }

    /**
     * Returns Σ q<sub>k</sub> ln x<sub>k</sub> over the strategies of all populations, where q is the other state. When
     * the game is zero-sum and q is an interior rest point, this is the conserved quantity.
     */
    public double logSharesWeightedBy(State other) {
        other.requireShape(game);
        double[] weights = other.snapshot.logs;
        double sum = 0;
        for (int k = 0; k < game.strategies().size(); k++) {
            sum += weights[k] == Double.NEGATIVE_INFINITY ? 0 : Math.exp(weights[k]) * snapshot.logs[k];
        }
        return sum;
    }

    void requireShape(Game expected) {
        StateSpace own = StateSpace.of(game);
        StateSpace other = StateSpace.of(expected);
        if (!Arrays.equals(own.counts, other.counts) || !own.auxiliaries.equals(other.auxiliaries)) {
            throw new IllegalArgumentException("the state has " + Arrays.toString(own.counts)
                    + " strategies in its populations, but the game has " + Arrays.toString(other.counts)
                    + (own.auxiliaries.equals(other.auxiliaries)
                            ? ""
                            : ", and their auxiliary variables are " + own.auxiliaries + " and " + other.auxiliaries));
        }
    }

    /** Returns the time and the shares. */
    @Override
    public String toString() {
        return "t = " + time() + ": " + Arrays.deepToString(shares())
                + (game.auxiliaries().isEmpty() ? "" : " " + auxiliary());
    }
}
