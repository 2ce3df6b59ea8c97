package org.heteroclinic.ode;

import org.heteroclinic.core.game.Vertex;

/** An entry of an itinerary: a stretch of time during which the same strategy leads each population. */
public final class Visit {
    private final Vertex node;
    private final State state;
    private final double residence;

    Visit(Vertex node, State state, double residence) {
        this.node = node;
        this.state = state;
        this.residence = residence;
    }

    /** Returns the leading strategies. The orbit need not be close to this vertex. */
    public Vertex node() {
        return node;
    }

    /** Returns the time at which the visit begins. */
    public double time() {
        return state.time();
    }

    /** Returns the state at which the visit begins: the start, or one where the old and the new leader are level. */
    public State state() {
        return state;
    }

    /**
     * Returns how long the visit lasts; for the last, until the orbit ends. It is measured on a clock of its own, so it
     * is accurate even when the times of two switches round to the same double.
     */
    public double residence() {
        return residence;
    }

    /** Returns the node and the time. */
    @Override
    public String toString() {
        return node + " from t = " + time();
    }
}
