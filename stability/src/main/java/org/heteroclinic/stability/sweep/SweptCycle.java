package org.heteroclinic.stability.sweep;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.stability.MixedCycle;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.internal.cycles.Circuit;
import org.jspecify.annotations.Nullable;

/** A closed walk that a sweep reports on. At some points it may be no cycle of the game. */
public final class SweptCycle {
    private final String name;
    private final List<Vertex> nodes;
    private final List<String> nodeNames;
    private final int period;

    /** The text that gives a cycle through mixed nodes, or null for one of vertices. */
    private final @Nullable String mixed;

    SweptCycle(String name, List<Vertex> nodes, int period) {
        this.name = name;
        this.nodes = nodes;
        this.nodeNames = nodes.stream().map(Vertex::toString).toList();
        this.period = period;
        this.mixed = null;
    }

    SweptCycle(String text, Circuit example) {
        this.name = text;
        this.nodes = List.of();
        this.period = example.nodes().size();
        this.nodeNames = IntStream.range(0, period).mapToObj(example::nodeName).toList();
        this.mixed = text;
    }

    /** Analyses it in a game, if it is a cycle there. */
    Optional<StabilityReport> reportIn(Game game) {
        Cycle cycle;
        try {
            if (mixed != null) {
                return Optional.of(StabilityAnalyzer.forMixedCycle(MixedCycle.of(game, mixed)));
            }
            cycle = Cycle.of(game, nodes);
        } catch (IllegalArgumentException noCycleHere) {
            return Optional.empty();
        }
        return Optional.of(StabilityAnalyzer.forCycle(cycle));
    }

    /** Returns the text by which it was asked for, or else its name in the game, or else its nodes joined by arrows. */
    public String name() {
        return name;
    }

    /** Returns the nodes of the whole walk, or none if it has been given with a mixed node. */
    public List<Vertex> nodes() {
        return nodes;
    }

    /** Returns the names of the nodes of the whole walk, mixed ones included. */
    public List<String> nodeNames() {
        return nodeNames;
    }

    /** Returns the number of indices that a point has for it: those into its first nodes, after which they repeat. */
    public int period() {
        return period;
    }

    /** Returns the name. */
    @Override
    public String toString() {
        return name;
    }
}
