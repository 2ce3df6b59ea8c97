package org.heteroclinic.stability.sweep;

import java.util.List;
import org.heteroclinic.core.game.Vertex;

/** A closed walk that a sweep reports on. At some points it may be no cycle of the game. */
public final class SweptCycle {
    private final String name;
    private final List<Vertex> nodes;
    private final int period;

    SweptCycle(String name, List<Vertex> nodes, int period) {
        this.name = name;
        this.nodes = nodes;
        this.period = period;
    }

    /** Returns the text by which it was asked for, or else its name in the game, or else its nodes joined by arrows. */
    public String name() {
        return name;
    }

    /** Returns the nodes of the whole walk. */
    public List<Vertex> nodes() {
        return nodes;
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
