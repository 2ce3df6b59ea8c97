package org.heteroclinic.core.game;

import java.util.Arrays;

/** A user's payoff function, with each of its answers checked. */
final class FunctionPayoffs implements Payoffs {
    /** The roundings that the function is taken to make, each relative to the population's largest payoff. */
    private static final int ROUNDINGS = 16;

    private final Shape shape;
    private final PayoffFunction function;

    FunctionPayoffs(Shape shape, PayoffFunction function) {
        this.shape = shape;
        this.function = function;
        at(shape.vertex(shape.profile(0)));
    }

    @Override
    public Game.Kind kind() {
        return Game.Kind.CUSTOM;
    }

    @Override
    public double payoff(Vertex vertex, int k) {
        return at(vertex)[k];
    }

    @Override
    public double rateError(Vertex vertex, int k, int resident) {
        int p = shape.strategies.get(k).population();
        return ROUNDINGS
                * ROUNDING
                * Arrays.stream(at(vertex), shape.offsets[p], shape.offsets[p + 1])
                        .map(Math::abs)
                        .max()
                        .orElseThrow();
    }

    @Override
    public void fitness(double[] state, double[] into) {
        double[] payoffs = evaluate(state);
        for (Strategy strategy : shape.strategies) {
            into[strategy.ordinal()] = payoffs[strategy.ordinal()] - payoffs[shape.offsets[strategy.population()]];
        }
    }

    private double[] at(Vertex vertex) {
        double[] state = new double[shape.size()];
        for (int played : vertex.ordinals) {
            state[played] = 1;
        }
        return evaluate(state);
    }

    private double[] evaluate(double[] state) {
        double[][] shares = split(state);
        double[][] payoffs = function.payoffs(shares);
        if (payoffs == null || payoffs.length != shares.length) {
            throw wrongShape(payoffs == null ? "null" : Arrays.deepToString(payoffs));
        }
        double[] flat = new double[state.length];
        for (int p = 0; p < shares.length; p++) {
            if (payoffs[p] == null || payoffs[p].length != shape.counts[p]) {
                throw wrongShape(Arrays.deepToString(payoffs));
            }
            for (int i = 0; i < shape.counts[p]; i++) {
                if (!Payoffs.isUsable(payoffs[p][i])) {
                    throw Payoffs.unusable(
                            "payoff [" + p + "][" + i + "] at the shares " + Arrays.deepToString(split(state)),
                            payoffs[p][i]);
                }
                flat[shape.offsets[p] + i] = payoffs[p][i];
            }
        }
        return flat;
    }

    private double[][] split(double[] state) {
        double[][] shares = new double[shape.counts.length][];
        Arrays.setAll(shares, p -> Arrays.copyOfRange(state, shape.offsets[p], shape.offsets[p + 1]));
        return shares;
    }

    private IllegalArgumentException wrongShape(String returned) {
        return new IllegalArgumentException("the payoff function must return rows of the lengths "
                + Arrays.toString(shape.counts) + ", but it returned " + returned);
    }
}
