package org.heteroclinic.core.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Symmetry;
import org.heteroclinic.core.game.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * A closed walk along the connections of a game. It may visit a vertex more than once. Positions count from 0 and wrap
 * round, so that position −1 is the last.
 */
public final class Cycle {
    /** The most nodes that a cycle may have. */
    public static final int MAX_LENGTH = 10_000;

    private final Game game;
    private final List<Vertex> nodes;
    private final int period;
    private final Symmetry shift;

    /** Takes nodes that are known to be connected. */
    Cycle(Game game, List<Vertex> nodes) {
        this.game = game;
        this.nodes = List.copyOf(nodes);
        int steps = 0;
        Symmetry found = null;
        while (found == null) {
            steps++;
            found = nodes.size() % steps == 0 ? symmetryAdvancing(game, nodes, steps) : null;
        }
        this.period = steps;
        this.shift = found;
    }

    private static @Nullable Symmetry symmetryAdvancing(Game game, List<Vertex> nodes, int steps) {
        for (Symmetry symmetry : game.symmetries()) {
            int j = steps == nodes.size() ? steps : 0;
            while (j < nodes.size() && symmetry.apply(nodes.get(j)).equals(nodes.get((j + steps) % nodes.size()))) {
                j++;
            }
            if (j == nodes.size()) {
                return symmetry;
            }
        }
        return null;
    }

    /**
     * Returns the cycle through these nodes, and from the last back to the first.
     *
     * @throws IllegalArgumentException if some step is no connection, naming it and the reason
     */
    public static Cycle of(Game game, List<Vertex> nodes) {
        if (nodes.size() < 2 || nodes.size() > MAX_LENGTH) {
            throw new IllegalArgumentException(
                    "a cycle has from 2 to " + MAX_LENGTH + " nodes, but this walk has " + nodes.size()
                            + (nodes.size() < 2 ? ": " + nodes + "; list all the nodes of one cycle together" : ""));
        }
        for (int j = 0; j < nodes.size(); j++) {
            Connection.of(game, nodes.get(j), nodes.get((j + 1) % nodes.size()));
        }
        return new Cycle(game, nodes);
    }

    /**
     * Returns the cycle that a text stands for: one of the game's named cycles; or else a list of nodes, as
     * {@link Game#walk} reads them; or else a {@linkplain QuotientNetwork#word word} such as {@code 0102}.
     *
     * @throws IllegalArgumentException if the text is none of these, or some step is no connection
     */
    public static Cycle of(Game game, String text) {
        List<Vertex> named = game.namedCycles().get(text);
        try {
            return of(game, named != null ? named : game.walk(text));
        } catch (IllegalArgumentException e) {
            if (named != null) {
                throw new IllegalArgumentException(text + " is no cycle of this game: " + e.getMessage(), e);
            }
            List<Vertex> spelt = game.symmetries().size() > 1 && text.matches("[0-9]+|[A-Z]+")
                    ? QuotientNetwork.of(Network.of(game)).spelt(text)
                    : List.of();
            if (!spelt.isEmpty()) {
                return of(game, spelt);
            }
            throw game.namedCycles().isEmpty()
                    ? e
                    : new IllegalArgumentException(
                            e.getMessage() + "; the named cycles are "
                                    + game.namedCycles().keySet(),
                            e);
        }
    }

    /** Returns the game. */
    public Game game() {
        return game;
    }

    /** Returns the nodes in the order of travel, without the first repeated at the end. */
    public List<Vertex> nodes() {
        return nodes;
    }

    /** Returns the number of nodes, and so of connections. */
    public int length() {
        return nodes.size();
    }

    /** Returns the node at a position. */
    public Vertex node(int position) {
        return nodes.get(Math.floorMod(position, nodes.size()));
    }

    /** Returns the visit to the node at a position, with the connections in and out and the eigenvalues. */
    public Passage passage(int position) {
        Vertex node = node(position);
        return new Passage(game, new Connection(node(position - 1), node), new Connection(node, node(position + 1)));
    }

    /** Returns the length of the quotient cycle: the fewest steps after which the walk repeats up to a symmetry. */
    public int period() {
        return period;
    }

    /** Returns a symmetry that takes each node to the one a {@linkplain #period() period} later. */
    public Symmetry shift() {
        return shift;
    }

    /** Returns the same cycle, started at a position. */
    public Cycle startingAt(int position) {
        List<Vertex> rotated = new ArrayList<>();
        for (int j = 0; j < length(); j++) {
            rotated.add(node(Math.floorMod(position, length()) + j));
        }
        return new Cycle(game, rotated);
    }

    /** Returns the name that the game has for this walk, wherever it is started, if it has one. */
    public Optional<String> name() {
        for (Map.Entry<String, List<Vertex>> named : game.namedCycles().entrySet()) {
            if (visitsInTurn(named.getValue())) {
                return Optional.of(named.getKey());
            }
        }
        return Optional.empty();
    }

    /** Tells whether another cycle is the same walk, wherever each is started. */
    public boolean isRotationOf(Cycle other) {
        return visitsInTurn(other.nodes);
    }

    private boolean visitsInTurn(List<Vertex> other) {
        for (int start = 0; other.size() == length() && start < length(); start++) {
            int j = 0;
            while (j < length() && other.get(j).equals(node(start + j))) {
                j++;
            }
            if (j == length()) {
                return true;
            }
        }
        return false;
    }

    /** Cycles are equal when they have the same nodes from the same start, in the same {@link Game} object. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cycle cycle && game.equals(cycle.game) && nodes.equals(cycle.nodes);
    }

    @Override
    public int hashCode() {
        return nodes.hashCode();
    }

    /** Returns the nodes joined by arrows, as {@link #of(Game, String)} reads them. */
    @Override
    public String toString() {
        return nodes.stream().map(Vertex::toString).collect(Collectors.joining(" -> "));
    }
}
