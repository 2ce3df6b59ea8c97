package org.heteroclinic.core.game;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A state in which each population plays one pure strategy; a node, when it lies on a cycle. Get one from a
 * {@link Game}. Vertices with the same strategies are equal, so one serves for every member of a {@link GameFamily}.
 */
public final class Vertex {
    private final List<Strategy> strategies;
    private final int number;

    /** The ordinal of the strategy that each population plays. */
    final int[] ordinals;

    /** The shape that made it; it fits others with the same strategies too. */
    final Shape shape;

    Vertex(Shape shape, List<Strategy> strategies, int number) {
        this.shape = shape;
        this.strategies = List.copyOf(strategies);
        this.number = number;
        this.ordinals = new int[strategies.size()];
        for (int p = 0; p < ordinals.length; p++) {
            ordinals[p] = strategies.get(p).ordinal();
        }
    }

    /** Returns the strategy in play in each population. */
    public List<Strategy> strategies() {
        return strategies;
    }

    /** Returns the names of the strategies in play. */
    public List<String> names() {
        return strategies.stream().map(Strategy::name).toList();
    }

    /** Returns the place, from 0, of this vertex among all profiles when the first population changes fastest. */
    public int number() {
        return number;
    }

    /** Tells whether the strategy is in play here. */
    public boolean plays(Strategy strategy) {
        return strategy.population() < ordinals.length && ordinals[strategy.population()] == strategy.ordinal();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Vertex vertex && number == vertex.number && strategies.equals(vertex.strategies);
    }

    @Override
    public int hashCode() {
        return number;
    }

    /** Returns {@code (R,P)}, or just {@code R} in a game with one population. */
    @Override
    public String toString() {
        return strategies.size() == 1
                ? strategies.get(0).name()
                : strategies.stream().map(Strategy::name).collect(Collectors.joining(",", "(", ")"));
    }
}
