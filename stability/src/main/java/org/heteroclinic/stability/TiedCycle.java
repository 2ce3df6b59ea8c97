package org.heteroclinic.stability;

import java.util.List;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Vertex;

/**
 * A heteroclinic cycle that runs along a tied edge: one with a growth rate of zero at an end. Orbits pass such a node
 * more slowly than exponentially, so the cycle has no transition matrices and no index.
 *
 * @param nodes in the order of travel
 * @param reason where it is tied, and whether it is known to attract or to repel
 */
public record TiedCycle(List<Vertex> nodes, String reason) {
    /** Copies the nodes. */
    public TiedCycle {
        nodes = List.copyOf(nodes);
    }

    /** Returns the nodes joined by arrows, and the reason. */
    @Override
    public String toString() {
        return nodes.stream().map(Vertex::toString).collect(Collectors.joining(" -> ")) + "\n  " + reason;
    }
}
