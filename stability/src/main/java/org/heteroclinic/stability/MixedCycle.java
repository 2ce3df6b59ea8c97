package org.heteroclinic.stability;

import java.util.Collections;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.stability.internal.cycles.BasinPoint;
import org.heteroclinic.stability.internal.cycles.CycleReader;
import org.heteroclinic.stability.internal.cycles.Route;

/**
 * A heteroclinic cycle whose nodes may be mixed. A <i>node</i> is an isolated rest point that attracts within its own
 * face, and is given by the strategies that are present there. At each, one strategy invades, and the orbit that it
 * starts has been followed to the next node in the real flow. Positions count from 0 and wrap round.
 *
 * <p>Sections of such a cycle differ in size. For their stability see Castro and Rucklidge, <i>Robust heteroclinic
 * cycles in pluridimensions</i> (arXiv:2412.12805); the indices are our own extension of those for vertices.
 */
public final class MixedCycle {
    final Circuit circuit;

    MixedCycle(Circuit circuit) {
        this.circuit = circuit.unfolded();
    }

    /**
     * Returns the cycle that a text such as {@code "2 {1,3} 4"} stands for. A mixed node lists its strategies in braces,
     * as {@link Game#label} gives them. Where a face has several nodes, {@code {1,3}#2} is the second. An invader that dies out again may be named, as in {@code {1,2} -(3)-> 1}.
     *
     * @throws IllegalArgumentException if the text names no cycle, with the node or the connection at fault
     */
    public static MixedCycle of(Game game, String text) {
        return new MixedCycle(
                CycleReader.route(game, text).then(route -> route.in(game)).orRefuse());
    }

    /**
     * Returns the cycle through some nodes, each with the strategy that invades it.
     *
     * @throws IllegalArgumentException if that is no cycle, with the node or the connection at fault
     */
    public static MixedCycle of(Game game, List<List<Strategy>> nodes, List<Strategy> invaders) {
        if (nodes.size() != invaders.size()
                || !game.strategies().containsAll(invaders)
                || !nodes.stream().allMatch(game.strategies()::containsAll)) {
            throw new IllegalArgumentException("each node needs one invader, and all must be of the " + game
                    + ", but they are " + nodes + " and " + invaders);
        }
        return new MixedCycle(new Route(
                        nodes.stream().map(Supports::of).toList(),
                        Collections.nCopies(nodes.size(), 0),
                        invaders.stream().map(Strategy::ordinal).toList(),
                        List.of())
                .in(game)
                .orRefuse());
    }

    /** Returns the game. */
    public Game game() {
        return circuit.game();
    }

    /** Returns the strategies present at each node, in the order of travel. */
    public List<List<Strategy>> nodes() {
        return circuit.nodes().stream()
                .map(node -> Supports.strategies(game(), node.support()))
                .toList();
    }

    /** Returns the strategy that invades each node. */
    public List<Strategy> invaders() {
        return circuit.invaders().stream().map(game().strategies()::get).toList();
    }

    /** Returns the shares or abundances at the node at a position, with one row for each population. */
    public double[][] state(int position) {
        return StateSpace.of(game()).rows(circuit.node(position).state());
    }

    /** Returns the coordinates of the section across the connection into the node at a position, as witnesses have them. */
    public List<Strategy> coordinates(int position) {
        return circuit.coordinates(position);
    }

    /**
     * Returns the state at some depths on that section, as logarithms, from which the real flow can be started. It lies
     * just past the node before, where the invader is still rare.
     */
    public double[][] logShares(int position, double... depths) {
        Step.requireDepths(depths, circuit.coordinates(position).size());
        return StateSpace.of(game()).rows(BasinPoint.logs(circuit, position, BasinPoint.SURFACE, depths));
    }

    /** Returns the nodes joined by arrows, as {@link #of(Game, String)} reads them. */
    @Override
    public String toString() {
        return circuit.toString();
    }
}
