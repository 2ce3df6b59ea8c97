package org.heteroclinic.core.internal.graph;

import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.StateSpace;

/** Why the edge from one vertex to another is no connection. */
public record Obstacle(Cause cause, Game game, Vertex from, Vertex to) {
    public enum Cause {
        NO_VERTEX,
        NO_EDGE,
        INVADER_DECLINES,
        REPLACED_GROWS,
        REST_POINT_INSIDE,
        LINE_OF_REST_POINTS,
        FLOW_GOES_ELSEWHERE,
        /** One end has a rate of zero. The edge carries an orbit all the same. */
        TIED
    }

    @Override
    public String toString() {
        int population = Math.max(0, Edges.changingPopulation(from, to));
        Strategy invader = to.strategies().get(population);
        Strategy replaced = from.strategies().get(population);
        return switch (cause) {
            case NO_VERTEX -> missing(game.hasVertex(from) ? to : from);
            case NO_EDGE -> "exactly one population must change its strategy";
            case INVADER_DECLINES ->
                game.label(invader) + " does not grow at " + from + " (its rate is " + game.growthRate(from, invader)
                        + ")";
            case REPLACED_GROWS ->
                game.label(replaced) + " does not die out at " + to + " (its rate is " + game.growthRate(to, replaced)
                        + ")";
            case REST_POINT_INSIDE -> "the edge has a rest point inside";
            case FLOW_GOES_ELSEWHERE ->
                "when " + game.label(invader) + " invades " + from + ", the flow is not seen to reach " + to;
            case LINE_OF_REST_POINTS -> "both ends are tied, so a line of rest points joins them";
            case TIED ->
                (game.growthRate(from, invader) == 0
                                ? game.label(invader) + " ties at " + from
                                : game.label(replaced) + " ties at " + to)
                        + ", so the orbit along this edge is outside the linear theory";
        };
    }

    private String missing(Vertex vertex) {
        Strategy species = vertex.strategies().get(0);
        if (!StateSpace.of(game).abundances || !game.strategies().contains(species)) {
            return vertex + " is not a rest point of this game";
        }
        return Dynamics.of(game).abundance(species.ordinal()) < 0
                ? "the rest point of " + vertex + " alone repels radially, so it is no node"
                : vertex + " does not settle at a positive abundance alone";
    }

    /** Returns the sentence that refuses the edge. */
    public String refusal() {
        return from + " -> " + to + " is no connection: " + this;
    }
}
