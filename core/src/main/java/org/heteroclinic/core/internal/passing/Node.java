package org.heteroclinic.core.internal.passing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.exact.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * An isolated rest point that attracts within its own face, of which a vertex is the simplest: the strategies that are present,
 * and the growth rates of the others. Strategies are given by their ordinals, and nothing that it hands out may be changed.
 */
public final class Node {
    /** A game keeps this many rates at its vertices, since its cycles share them. */
    private static final int KEPT_RATES = 1 << 18;

    private final Game game;
    private final BitSet support;
    private final @Nullable Vertex vertex;

    /** It is empty for a vertex, whose game knows it. */
    private final double[] state;

    /** Those of a vertex are filled in as they are asked for, or have no room here if the game keeps too many. */
    private final @Nullable Estimate[] rates;

    /** Its place, from 1, among the nodes of a face that has several, and else 0. */
    private final int rank;

    private Node(
            Game game, BitSet support, @Nullable Vertex vertex, double[] state, @Nullable Estimate[] rates, int rank) {
        this.rank = rank;
        this.game = game;
        this.support = support;
        this.vertex = vertex;
        this.state = state;
        this.rates = rates;
    }

    public static Node at(Game game, Vertex vertex) {
        Map<Object, Object> kept = Access.get().memo(game);
        Node node = (Node) kept.get(vertex);
        if (node == null) {
            int size = game.strategies().size();
            boolean room = kept.size() < KEPT_RATES / size;
            node = new Node(
                    game, Supports.of(vertex.strategies()), vertex, new double[0], new Estimate[room ? size : 0], 0);
            if (room) {
                kept.put(vertex, node);
            }
        }
        return node;
    }

    /** Returns the node at a rest point, and keeps the arguments. The rate of a strategy that is present is 0. */
    public static Node at(Game game, BitSet support, double[] state, Estimate[] rates) {
        return new Node(game, support, null, state, rates, 0);
    }

    /** Returns this node with a place among those of its face, unless it is a vertex and so has a name of its own. */
    public Node ranked(int place) {
        return vertex != null ? this : new Node(game, support, null, state, rates, place);
    }

    public int rank() {
        return rank;
    }

    public Game game() {
        return game;
    }

    public BitSet support() {
        return support;
    }

    /** Returns the vertex, or null if the node is mixed. */
    public @Nullable Vertex vertex() {
        return vertex;
    }

    public double[] state() {
        return vertex == null ? state : Dynamics.of(game).state(Dynamics.played(vertex));
    }

    /** Returns the number of strategies, present or not. */
    public int size() {
        return game.strategies().size();
    }

    public boolean has(int strategy) {
        return support.get(strategy);
    }

    /** Two threads may each work out the same rate, which is immutable. */
    public Estimate rate(int strategy) {
        Estimate rate = rates.length == 0 ? null : rates[strategy];
        if (rate == null) {
            rate = has(strategy)
                    ? Estimate.ZERO
                    : Dynamics.of(game)
                            .rate(
                                    Dynamics.played(Objects.requireNonNull(vertex)),
                                    game.strategies().get(strategy))
                            .rough();
            if (rates.length > 0) {
                rates[strategy] = rate;
            }
        }
        return rate;
    }

    /** Returns the growth rate of each strategy, in a new array. */
    public double[] rates() {
        double[] values = new double[size()];
        Arrays.setAll(values, k -> rate(k).value());
        return values;
    }

    /** Tells whether it lies in a face, and every other strategy of the face declines here. */
    public boolean attractsWithin(BitSet face) {
        for (int k = face.nextSetBit(0); k >= 0; k = face.nextSetBit(k + 1)) {
            if (!has(k) && !(rate(k).value() < 0)) {
                return false;
            }
        }
        return Supports.contains(face, support);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Node node && support.equals(node.support) && Arrays.equals(state, node.state);
    }

    @Override
    public int hashCode() {
        return support.hashCode();
    }

    /** Returns the name of a vertex, or else the strategies in braces, with its rank if it has one. */
    @Override
    public String toString() {
        return vertex != null ? vertex.toString() : Supports.name(game, support) + (rank > 0 ? "#" + rank : "");
    }
}
