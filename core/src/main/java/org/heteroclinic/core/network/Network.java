package org.heteroclinic.core.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.api.LimitExceeded;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.graph.Edges;
import org.heteroclinic.core.internal.graph.ElementaryCycles;
import org.heteroclinic.core.internal.graph.StrongComponents;
import org.heteroclinic.core.internal.passing.Circuit;

/**
 * All connections of a game.
 *
 * <p>An edge with a rest point inside is no connection. For payoff tables the rates at its ends decide that. For a
 * payoff function the edge is also sampled at 256 points, and each dip between them is followed to its bottom; a
 * narrower feature can be missed.
 */
public final class Network {
    /** The most edges, connections or not, that the game may have. */
    public static final int MAX_EDGES = 1_000_000;

    private final Game game;
    private final List<Vertex> vertices;

    /** The places of the vertices that each vertex leads to. */
    private final int[][] successors;

    private Network(Game game) {
        this.game = game;
        vertices = game.vertices();
        successors = Edges.successors(game, vertices, false);
    }

    /**
     * Returns the network of a game.
     *
     * @throws IllegalArgumentException if the game has more than {@link #MAX_EDGES} edges
     */
    public static Network of(Game game) {
        StateSpace space = StateSpace.of(game);
        long edges = (long) space.profiles() * (space.size - space.populations) / 2;
        if (edges > MAX_EDGES) {
            throw new LimitExceeded("the game has " + edges + " edges, and the limit for a whole network is "
                    + MAX_EDGES + "; a cycle that is given by its nodes can still be analysed");
        }
        return new Network(game);
    }

    /** Returns the game. */
    public Game game() {
        return game;
    }

    /** Returns the game's vertices, with or without connections. */
    public List<Vertex> vertices() {
        return vertices;
    }

    /** Returns every connection, in the order of the vertices that they leave. */
    public List<Connection> connections() {
        return connections(successors);
    }

    /** Returns the connections that leave a vertex, in the order of the strategies that take over. */
    public List<Connection> outgoing(Vertex from) {
        if (!game.hasVertex(from)) {
            throw new IllegalArgumentException(from + " is not a vertex of " + game);
        }
        int place = Collections.binarySearch(vertices, from, Comparator.comparingInt(Vertex::number));
        return leaving(place, successors).toList();
    }

    private Stream<Connection> leaving(int from, int[][] graph) {
        return Arrays.stream(graph[from]).mapToObj(to -> new Connection(vertices.get(from), vertices.get(to)));
    }

    private List<Connection> connections(int[][] graph) {
        return IntStream.range(0, graph.length)
                .boxed()
                .flatMap(from -> leaving(from, graph))
                .toList();
    }
    /** Tells whether any closed walk runs along the connections. */
    public boolean hasCycle() {
        return Arrays.stream(StrongComponents.edgesWithin(successors)).anyMatch(within -> within.length > 0);
    }

    /** Returns the connections that lie on some cycle. */
    public List<Connection> recurrentConnections() {
        return connections(StrongComponents.edgesWithin(successors));
    }
    /**
     * Returns the cycles that visit no vertex twice, shortest first, each started at its first vertex in dictionary order. They
     * are found as the stream is read, so {@link Stream#limit} is the way to take some from a game that has billions.
     *
     * @param maxLength the most nodes that a cycle may have; anything above {@link Cycle#MAX_LENGTH} means that
     */
    public Stream<Cycle> elementaryCycles(int maxLength) {
        if (maxLength < 1) {
            throw new IllegalArgumentException("the greatest length must be positive, but it is " + maxLength);
        }
        ElementaryCycles cycles =
                new ElementaryCycles(StrongComponents.edgesWithin(successors), Math.min(maxLength, Cycle.MAX_LENGTH));
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(cycles, Spliterator.ORDERED), false)
                .map(this::cycleThrough);
    }

    private Cycle cycleThrough(int[] walk) {
        List<Vertex> nodes =
                new ArrayList<>(Arrays.stream(walk).mapToObj(vertices::get).toList());
        Vertex first = Collections.min(nodes, Comparator.comparing(Dynamics::played, Arrays::compare));
        Collections.rotate(nodes, -nodes.indexOf(first));
        return new Cycle(Circuit.along(game, nodes));
    }

    /** Returns the numbers of vertices and of connections. */
    @Override
    public String toString() {
        return vertices.size() + " vertices, "
                + Arrays.stream(successors).mapToLong(next -> next.length).sum() + " connections"
                + (hasCycle() ? "" : ", none of them on a cycle");
    }
}
