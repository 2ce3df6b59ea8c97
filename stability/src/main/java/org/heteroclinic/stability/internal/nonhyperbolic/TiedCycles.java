package org.heteroclinic.stability.internal.nonhyperbolic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.graph.Edges;
import org.heteroclinic.core.internal.graph.ElementaryCycles;
import org.heteroclinic.core.internal.graph.Obstacle;
import org.heteroclinic.core.internal.graph.StrongComponents;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.core.poincare.Outcome;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.stability.internal.programmes.CuttingPlanes;

/**
 * The elementary cycles of a game that have a tied edge, shortest first.
 *
 * @param completeBelow if the list was cut, the length below which it still holds them all
 */
public record TiedCycles(List<Walk> cycles, OptionalInt completeBelow) {
    public static final TiedCycles NONE = new TiedCycles(List.of(), OptionalInt.empty());

    private static final int MAX_LISTED = 1000;

    /** Tied cycles are picked from this many of the shortest cycles of either kind. */
    private static final int MAX_TRIED = 20_000;

    /**
     * A cycle with its first tied edge.
     *
     * @param attraction whether it is known to attract, or to repel
     */
    public record Walk(List<Vertex> nodes, Obstacle tie, Outcome attraction) {}

    /** Returns those of a network's game, which keeps them. */
    public static TiedCycles of(Network network) {
        return Access.derived(network.game(), TiedCycles.class, () -> searched(network));
    }

    private static TiedCycles searched(Network network) {
        Game game = network.game();
        List<Vertex> vertices = network.vertices();
        int[][] edges = StrongComponents.edgesWithin(Edges.successors(game, vertices, true));
        if (IntStream.range(0, edges.length)
                .noneMatch(
                        v -> Arrays.stream(edges[v]).anyMatch(to -> isTied(game, vertices.get(v), vertices.get(to))))) {
            return NONE;
        }
        List<Walk> found = new ArrayList<>();
        ElementaryCycles all = new ElementaryCycles(edges, Cycle.MAX_LENGTH);
        for (int tried = 0; all.hasNext(); tried++) {
            int[] walk = all.next();
            if (tried == MAX_TRIED || found.size() == MAX_LISTED) {
                return new TiedCycles(List.copyOf(found), OptionalInt.of(walk.length));
            }
            along(game, Arrays.stream(walk).mapToObj(vertices::get).toList()).ifPresent(found::add);
        }
        return new TiedCycles(List.copyOf(found), OptionalInt.empty());
    }

    private static boolean isTied(Game game, Vertex from, Vertex to) {
        int p = Edges.changingPopulation(from, to);
        return game.growthRate(from, to.strategies().get(p)) == 0
                || game.growthRate(to, from.strategies().get(p)) == 0;
    }

    /** Returns a closed walk as a tied cycle, if it is one. */
    public static Optional<Walk> along(Game game, List<Vertex> nodes) {
        Obstacle tie = null;
        for (int j = 0; j < nodes.size(); j++) {
            Obstacle obstacle = Edges.obstacle(game, nodes.get(j), nodes.get((j + 1) % nodes.size()));
            if (obstacle != null && obstacle.cause() != Obstacle.Cause.TIED) {
                return Optional.empty();
            }
            tie = tie == null ? obstacle : tie;
        }
        return Optional.ofNullable(tie).map(first -> new Walk(nodes, first, attraction(game, nodes)));
    }

    /**
     * Looks for an average Lyapunov function in Hofbauer's sense: a product of powers of the played shares that grows,
     * or falls, at every node. One that falls shows an approach to the boundary of the cycle's face, which is the cycle
     * itself only if that is a triangle.
     */
    private static Outcome attraction(Game game, List<Vertex> nodes) {
        if (drifts(game, nodes, 1)) {
            return Outcome.FAILS;
        }
        boolean attracts = nodes.size() == 3
                && !StateSpace.of(game).abundances
                && game.strategies().stream()
                        .allMatch(k ->
                                isPlayed(k, nodes) || nodes.stream().allMatch(node -> game.growthRate(node, k) < 0))
                && drifts(game, nodes, -1);
        return attracts ? Outcome.HOLDS : Outcome.UNDECIDED;
    }

    private static boolean isPlayed(Strategy k, List<Vertex> nodes) {
        return nodes.stream().anyMatch(node -> node.plays(k));
    }

    private static boolean drifts(Game game, List<Vertex> nodes, int sign) {
        List<Strategy> played =
                game.strategies().stream().filter(k -> isPlayed(k, nodes)).toList();
        List<double[]> rates = nodes.stream()
                .map(node -> played.stream()
                        .mapToDouble(k -> sign * game.growthRate(node, k))
                        .toArray())
                .toList();
        return played.size() < TransitionMatrix.MAX_SIZE
                && CuttingPlanes.positiveWeights(played.size(), rates).outcome() == Outcome.HOLDS;
    }
}
