package org.heteroclinic.core.game;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A population, or player, of a {@link Game}. */
public final class Population {
    private final String name;
    private final List<Strategy> strategies;

    Population(String name, List<Strategy> strategies) {
        this.name = name;
        this.strategies = List.copyOf(strategies);
    }

    /** Returns its name: X, Y and Z unless given, or P1, P2, … when there are more than three. */
    public String name() {
        return name;
    }

    /** Returns its strategies, in order. */
    public List<Strategy> strategies() {
        return strategies;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Population population
                && name.equals(population.name)
                && strategies.equals(population.strategies);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    /** Returns the name and the strategies. */
    @Override
    public String toString() {
        return name + " " + strategies;
    }
}
