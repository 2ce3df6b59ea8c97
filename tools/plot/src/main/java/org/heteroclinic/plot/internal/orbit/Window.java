package org.heteroclinic.plot.internal.orbit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.State;
import org.heteroclinic.ode.internal.field.Field;

/**
 * The part of the state space that a figure shows: all shares, and a range of each abundance and auxiliary variable. A
 * state is given by its logarithms, as a {@link Field} has them.
 */
@SuppressWarnings("ArrayRecordComponent") // Windows are never compared.
public record Window(Field field, double[] low, double[] high) {
    /** The part of a range, or the difference of logarithms, at which an orbit starts from a rest point. */
    public static final double TRACE = 2e-4;

    /** Returns the window that reaches from 0 to a multiple of the extremes among some states. */
    public static Window around(Field field, List<double[]> states, double margin) {
        Window window = new Window(field, new double[field.dimension], new double[field.dimension]);
        for (int k = 0; k < field.dimension; k++) {
            for (double[] logs : states) {
                window.low[k] = Math.min(window.low[k], margin * value(field, k, logs[k]));
                window.high[k] = Math.max(window.high[k], margin * value(field, k, logs[k]));
            }
            if (!field.isAbundance(k) || window.high[k] - window.low[k] < 1e-300) {
                window.high[k] = field.isAbundance(k) && k < field.size ? 2 * field.unit(k) : 1;
            }
        }
        return window;
    }

    /** Returns this window, or if some states fill under an eighth of an abundance's range, the part that is twice as wide as they are. */
    public Window closeUp(List<double[]> states) {
        double[] tops = high.clone();
        boolean small = false;
        for (int k = 0; k < field.size; k++) {
            int own = k;
            double top = states.stream()
                    .mapToDouble(logs -> Math.exp(logs[own]))
                    .max()
                    .orElse(0);
            if (field.isAbundance(k) && top > 0) {
                small |= 8 * top < high[k];
                tops[k] = Math.min(high[k], 2 * top);
            }
        }
        return small ? new Window(field, low, tops) : this;
    }

    /** Returns one coordinate for each dimension: all but the last strategy of each population of shares. */
    public static int[] axes(StateSpace space) {
        return IntStream.range(0, space.dimension)
                .filter(k -> space.isAbundance(k) || k + 1 < space.offsets[space.population[k] + 1])
                .toArray();
    }

    public static double[] flat(double[][] byPopulation) {
        return Arrays.stream(byPopulation).flatMapToDouble(Arrays::stream).toArray();
    }

    /** Returns a state with a trace of a strategy that it lacks. */
    public double[] invaded(double[] logs, int k) {
        double[] seed = logs.clone();
        seed[k] = Math.log(TRACE * high[k]);
        return field.normalised(seed);
    }

    public State toState(double[] logs) {
        State state = State.ofLogShares(field.game, field.rows(logs));
        for (int k = field.size; k < field.dimension; k++) {
            state = state.withAuxiliary(field.auxiliaries.get(k - field.size), value(field, k, logs[k]));
        }
        return state;
    }

    /** Returns a share, an abundance or the value of an auxiliary variable. */
    static double value(Field field, int k, double log) {
        double amount = Math.exp(log);
        return k < field.size ? amount : field.dynamics.auxiliaries().value(k - field.size, amount);
    }

    /** Returns where a state lies in each range, from 0 to 1. */
    public double[] parts(double[] logs) {
        double[] parts = new double[field.dimension];
        Arrays.setAll(parts, k -> (value(field, k, logs[k]) - low[k]) / (high[k] - low[k]));
        return parts;
    }

    public boolean contains(double[] logs) {
        double[] parts = parts(logs);
        return Vectors.least(parts) >= 0 && Vectors.greatest(parts) <= 1 + 1e-9;
    }

    /** Returns the state at some part of each {@linkplain #axes axis}. It holds NaN if shares come out negative. */
    public double[] state(double... parts) {
        int[] axes = axes(field);
        double[] values = new double[field.dimension];
        Arrays.fill(values, 1);
        for (int i = 0; i < axes.length; i++) {
            int k = axes[i];
            values[k] = low[k] + parts[i] * (high[k] - low[k]);
            values[field.offsets[field.population[k] + 1] - 1] -= field.isAbundance(k) ? 0 : values[k];
        }
        return field.dynamics
                .auxiliaries()
                .appended(
                        Arrays.stream(values, 0, field.size).map(Math::log).toArray(),
                        Arrays.copyOfRange(values, field.size, field.dimension));
    }
}
