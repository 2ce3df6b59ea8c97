package org.heteroclinic.core.network;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.graph.Edges;
import org.heteroclinic.core.internal.graph.Obstacle;
import org.jspecify.annotations.Nullable;

/** An edge along which the flow runs from one vertex to the next, as one strategy replaces another. */
public final class Connection {
    private final Vertex from;
    private final Vertex to;
    private final int population;

    /** Joins two vertices that are known to be connected. */
    Connection(Vertex from, Vertex to) {
        this.from = from;
        this.to = to;
        this.population = Edges.changingPopulation(from, to);
    }

    /**
     * Returns the connection between two vertices.
     *
     * @throws IllegalArgumentException if the game has none, with the reason
     */
    public static Connection of(Game game, Vertex from, Vertex to) {
        Obstacle obstacle = Edges.obstacle(game, from, to);
        if (obstacle != null) {
            throw new IllegalArgumentException(obstacle.refusal());
        }
        return new Connection(from, to);
    }

    /** Returns the vertex that it leaves. */
    public Vertex from() {
        return from;
    }

    /** Returns the vertex that it reaches. */
    public Vertex to() {
        return to;
    }

    /** Returns the strategy that takes over. */
    public Strategy invader() {
        return to.strategies().get(population);
    }

    /** Returns the strategy that dies out. */
    public Strategy replaced() {
        return from.strategies().get(population);
    }

    /** Returns the strategies present along it, in order. They span the smallest invariant face that holds it. */
    public List<Strategy> face() {
        return Stream.concat(from.strategies().stream(), Stream.of(invader()))
                .sorted(Comparator.comparingInt(Strategy::ordinal))
                .toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Connection connection && from.equals(connection.from) && to.equals(connection.to);
    }

    @Override
    public int hashCode() {
        return 1_000_003 * from.hashCode() + to.hashCode();
    }

    /** Returns {@code (R,P) -> (S,P)}. */
    @Override
    public String toString() {
        return from + " -> " + to;
    }
}
