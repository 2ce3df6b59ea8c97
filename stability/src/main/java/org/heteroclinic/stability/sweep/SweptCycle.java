package org.heteroclinic.stability.sweep;

import java.util.List;
import java.util.Optional;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.cycles.Route;
import org.jspecify.annotations.Nullable;

/** A closed walk that a sweep reports on. At some points it may be no cycle of the game. */
public final class SweptCycle {
    private final String name;
    final Route route;
    private final List<String> nodeNames;
    private final int period;

    /** The walk as a cycle of some game of the family, or null if it is one at none of the probes. */
    final @Nullable Circuit example;

    SweptCycle(String name, Circuit example) {
        this(name, Route.of(example), example.nodes(), example.period(), example);
    }

    SweptCycle(String name, List<Vertex> nodes) {
        this(name, Route.along(nodes), nodes, nodes.size(), null);
    }

    private SweptCycle(String name, Route route, List<?> nodes, int period, @Nullable Circuit example) {
        this.name = name;
        this.route = route;
        this.nodeNames = nodes.stream().map(Object::toString).toList();
        this.period = period;
        this.example = example;
    }

    /** Analyses it in a game, if it is a cycle there. */
    Optional<StabilityReport> reportIn(Game game) {
        return route.in(game).optional().map(Reports::of);
    }

    /** Returns the text by which it was asked for, or else its name in the game, or else its nodes joined by arrows. */
    public String name() {
        return name;
    }

    /** Returns the nodes of the whole walk, or none if it has a mixed node. */
    public List<Vertex> nodes() {
        return route.vertices();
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
