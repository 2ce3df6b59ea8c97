package org.heteroclinic.stability;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Supports;
import org.jspecify.annotations.Nullable;

/** An isolated rest point that attracts within its own face: a vertex, or a mixed node. A face may have several. */
public final class NetworkNode {
    final Node node;

    NetworkNode(Node node) {
        this.node = node;
    }

    /** Returns its name, as {@link MixedCycle#of(Game, String)} reads it: {@code {1,3}#2} is the second node of a face. */
    public String name() {
        return node.toString();
    }

    /** Returns the strategies that are present. */
    public List<Strategy> support() {
        return Supports.strategies(node.game(), node.support());
    }

    /** Returns the shares or abundances, with one row for each population. */
    public double[][] state() {
        return StateSpace.of(node.game()).rows(node.state());
    }

    /** Returns the values of the {@linkplain Game#auxiliaries auxiliary variables}, by name. */
    public Map<String, Double> auxiliary() {
        return Dynamics.of(node.game()).auxiliaries().in(node.state());
    }

    /** Returns the vertex that it is, unless it is a mixed node. */
    public Optional<Vertex> vertex() {
        return Optional.ofNullable(node.vertex());
    }

    /** Nodes are equal when they are the same rest point of the same {@link Game} object. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NetworkNode view
                && node.equals(view.node)
                && node.game().equals(view.node.game());
    }

    @Override
    public int hashCode() {
        return node.hashCode();
    }

    /** Returns the name. */
    @Override
    public String toString() {
        return name();
    }
}
