package org.heteroclinic.core.network;

import java.util.List;
import java.util.Optional;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Symmetry;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.api.Checked;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.graph.Words;
import org.heteroclinic.core.internal.passing.Circuit;
import org.jspecify.annotations.Nullable;

/**
 * A closed walk along the connections of a game. It may visit a vertex more than once. Positions count from 0 and wrap
 * round, so that position −1 is the last.
 */
public final class Cycle {
    /** The most nodes that a cycle may have. */
    public static final int MAX_LENGTH = 10_000;

    static {
        Circuit.BEHIND.open(cycle -> cycle.circuit);
        Circuit.VIEW.open(Cycle::new);
        Circuit.READER.open(Cycle::read);
    }

    private final Circuit circuit;

    Cycle(Circuit circuit) {
        this.circuit = circuit;
    }

    /**
     * Returns the cycle through these nodes, and from the last back to the first.
     *
     * @throws IllegalArgumentException if some step is no connection, naming it and the reason
     */
    public static Cycle of(Game game, List<Vertex> nodes) {
        return new Cycle(Circuit.through(game, nodes).orRefuse());
    }

    /**
     * Returns the cycle that a text stands for: one of the game's named cycles; or else a list of nodes, as
     * {@link Game#walk} reads them; or else a {@linkplain QuotientNetwork#word word} such as {@code 0102}.
     *
     * @throws IllegalArgumentException if the text is none of these, or some step is no connection
     */
    public static Cycle of(Game game, String text) {
        return new Cycle(read(game, text).orRefuse());
    }

    private static Checked<Circuit> read(Game game, String text) {
        List<Vertex> named = game.namedCycles().get(text);
        Checked<Circuit> listed = named != null
                ? Circuit.through(game, named)
                : Access.get().vertices(game, text).then(walk -> Circuit.through(game, Words.open(walk)));
        if (listed.isPresent()) {
            return listed;
        }
        if (named != null) {
            return Checked.refused(() -> text + " is no cycle of this game: " + listed.reason());
        }
        List<Vertex> spelt = game.symmetries().size() > 1 && text.matches("[0-9]+|[A-Z]+")
                ? QuotientNetwork.of(Network.of(game)).spelt(text)
                : List.of();
        return spelt.isEmpty()
                ? Checked.refused(() -> listed.reason()
                        + (game.namedCycles().isEmpty()
                                ? ""
                                : "; the named cycles are " + game.namedCycles().keySet()))
                : Circuit.through(game, spelt);
    }

    /** Returns the game. */
    public Game game() {
        return circuit.game();
    }

    /** Returns the nodes in the order of travel, without the first repeated at the end. */
    public List<Vertex> nodes() {
        return circuit.vertices();
    }

    /** Returns the number of nodes, and so of connections. */
    public int length() {
        return circuit.length();
    }

    /** Returns the node at a position. */
    public Vertex node(int position) {
        return nodes().get(Math.floorMod(position, length()));
    }

    /** Returns the visit to the node at a position, with the connections in and out and the eigenvalues. */
    public Passage passage(int position) {
        Vertex node = node(position);
        return new Passage(game(), new Connection(node(position - 1), node), new Connection(node, node(position + 1)));
    }

    /** Returns the length of the quotient cycle: the fewest steps after which the walk repeats up to a symmetry. */
    public int period() {
        return circuit.period();
    }

    /** Returns a symmetry that takes each node to the one a {@linkplain #period() period} later. */
    public Symmetry shift() {
        return circuit.shift();
    }

    /** Returns the same cycle, started at a position. */
    public Cycle startingAt(int position) {
        return new Cycle(circuit.startingAt(position));
    }

    /** Returns the name that the game has for this walk, wherever it is started, if it has one. */
    public Optional<String> name() {
        return circuit.declaredName();
    }

    /** Tells whether another cycle is the same walk, wherever each is started. */
    public boolean isRotationOf(Cycle other) {
        return Words.isRotation(nodes(), other.nodes());
    }

    /** Cycles are equal when they have the same nodes from the same start, in the same {@link Game} object. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cycle cycle && circuit.equals(cycle.circuit);
    }

    @Override
    public int hashCode() {
        return nodes().hashCode();
    }

    /** Returns the nodes joined by arrows, as {@link #of(Game, String)} reads them. */
    @Override
    public String toString() {
        return circuit.toString();
    }
}
