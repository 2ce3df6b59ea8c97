package org.heteroclinic.core.game;

import org.jspecify.annotations.Nullable;

/**
 * A pure strategy of one population, or a species of a Lotka-Volterra system. Get one from a {@link Game}.
 *
 * @param population the number of its population, from 0
 * @param index its place in its population, from 0
 * @param ordinal its place in {@link Game#strategies()}, and so in every array that has one entry per strategy
 * @param name its name, which no other strategy of the population has
 */
public record Strategy(int population, int index, int ordinal, String name) {

    // Written out, because a record's own two are slow to start and strategies are compared in every inner loop.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Strategy strategy
                && ordinal == strategy.ordinal
                && index == strategy.index
                && population == strategy.population
                && name.equals(strategy.name);
    }

    @Override
    public int hashCode() {
        return ordinal;
    }

    /** Returns the name. {@link Game#label(Strategy)} also tells the populations apart. */
    @Override
    public String toString() {
        return name;
    }
}
