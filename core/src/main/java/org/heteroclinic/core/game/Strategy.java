package org.heteroclinic.core.game;

import org.jspecify.annotations.Nullable;

/** A pure strategy of one population, or a species of a Lotka-Volterra system. Get one from a {@link Game}. */
public final class Strategy {
    private final int population;
    private final int index;
    private final int ordinal;
    private final String name;

    Strategy(int population, int index, int ordinal, String name) {
        this.population = population;
        this.index = index;
        this.ordinal = ordinal;
        this.name = name;
    }

    /** Returns the number of its population, from 0. */
    public int population() {
        return population;
    }

    /** Returns its place in its population, from 0. */
    public int index() {
        return index;
    }

    /** Returns its place in {@link Game#strategies()}, and so in every array that has one entry per strategy. */
    public int ordinal() {
        return ordinal;
    }

    /** Returns its name, which no other strategy of the population has. */
    public String name() {
        return name;
    }

    /** Strategies are equal when they have the same name and the same place, as in all members of a family. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Strategy strategy
                        && ordinal == strategy.ordinal
                        && index == strategy.index
                        && population == strategy.population
                        && name.equals(strategy.name));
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
