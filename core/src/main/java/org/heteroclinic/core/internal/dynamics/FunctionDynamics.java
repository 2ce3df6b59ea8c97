package org.heteroclinic.core.internal.dynamics;

import java.util.Arrays;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.PayoffFunction;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.linear.Vectors;

/** A user's payoff function, with each of its answers checked. */
public final class FunctionDynamics implements Dynamics {
    /** The roundings that the function is taken to make, each relative to the population's largest payoff. */
    private static final int ROUNDINGS = 16;

    private final StateSpace space;
    private final PayoffFunction function;

    /** The size of the payoffs at the first vertex. */
    private final double scale;

    public FunctionDynamics(StateSpace space, PayoffFunction function) {
        this.space = space;
        this.function = function;
        try {
            scale = Vectors.norm(at(Arrays.copyOf(space.offsets, space.populations)));
        } catch (IllegalArgumentException e) {
            throw new Failure(e);
        }
    }

    /** The function's failure as its game is made, which is not to be taken for a parameter outside its range. */
    static final class Failure extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        private Failure(IllegalArgumentException cause) {
            super(cause.getMessage(), cause);
        }
    }

    @Override
    public StateSpace space() {
        return space;
    }

    /** They are differences of fourth order. */
    @Override
    public double[][] slopes(double[] state) {
        return differences(state, 0x1p-12, 4, -3, 4 / 3.0, -0.25);
    }

    @Override
    public Game.Kind kind() {
        return Game.Kind.CUSTOM;
    }

    @Override
    public double payoff(int[] played, int k) {
        return at(played)[k];
    }

    @Override
    public Estimate advantage(int[] played, int k, int other, boolean exactly) {
        double[] payoffs = at(played);
        int p = space.population[k];
        double largest = Vectors.norm(Arrays.copyOfRange(payoffs, space.offsets[p], space.offsets[p + 1]));
        Estimate own = Estimate.given(payoffs[k], Math.max(scale, largest), false);
        Estimate difference = own.minus(Estimate.given(payoffs[other], Math.max(scale, largest), false));
        return new Estimate(
                difference.value(), Math.max(difference.error(), ROUNDINGS * Estimate.ROUNDING * largest), null);
    }

    @Override
    public void fitness(double[] state, double[] into) {
        double[] payoffs = evaluate(state);
        for (int k = 0; k < into.length; k++) {
            into[k] = payoffs[k] - payoffs[space.offsets[space.population[k]]];
        }
    }

    private double[] at(int[] played) {
        double[] state = new double[space.size];
        for (int k : played) {
            state[k] = 1;
        }
        return evaluate(state);
    }

    private double[] evaluate(double[] state) {
        double[][] shares = space.rows(state);
        double[][] payoffs = function.payoffs(shares);
        if (payoffs == null || payoffs.length != shares.length) {
            throw wrongShape(payoffs == null ? "null" : Arrays.deepToString(payoffs));
        }
        double[] flat = new double[state.length];
        for (int p = 0; p < shares.length; p++) {
            if (payoffs[p] == null || payoffs[p].length != space.counts[p]) {
                throw wrongShape(Arrays.deepToString(payoffs));
            }
            for (int i = 0; i < space.counts[p]; i++) {
                if (!Dynamics.isUsable(payoffs[p][i])) {
                    IllegalArgumentException refusal = Dynamics.unusable(
                            "payoff [" + p + "][" + i + "] at the shares " + Arrays.deepToString(space.rows(state)),
                            payoffs[p][i]);
                    throw !Double.isNaN(payoffs[p][i])
                            ? refusal
                            : new IllegalArgumentException(
                                    refusal.getMessage()
                                            + ". If the formula is 0/0 there, cancel the common factor so that it gives its limit, as in (1 - z^3) / (1 - z) = 1 + z + z^2");
                }
                flat[space.offsets[p] + i] = payoffs[p][i];
            }
        }
        return flat;
    }

    private IllegalArgumentException wrongShape(String returned) {
        return new IllegalArgumentException("the payoff function must return rows of the lengths "
                + Arrays.toString(space.counts) + ", but it returned " + returned);
    }
}
