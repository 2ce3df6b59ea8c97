package org.heteroclinic.core.game;

/** Payoffs that depend on the state in any smooth way. It must be a pure function: many threads may call it at once. */
@FunctionalInterface
public interface PayoffFunction {

    /**
     * Returns the payoff of every strategy, absent ones included, in the shape of the argument.
     *
     * @param shares {@code shares[p][i]} is the share of strategy {@code i} in population {@code p}
     */
    double[][] payoffs(double[][] shares);
}
