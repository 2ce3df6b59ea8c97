package org.heteroclinic.stability.internal.cycles;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.api.Checked;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.ode.internal.community.ConnectionFinder;
import org.heteroclinic.ode.internal.community.Faces;

/**
 * A closed walk by the supports of its nodes, and so the same in all members of a family. In some it may be no cycle.
 *
 * @param ranks the place of each node among those of its face, or 0 for any
 * @param invaders the ordinal of each node's invader, or {@link #ANY}
 * @param vertices the nodes if all are known to be vertices, and else none
 */
public record Route(List<BitSet> supports, List<Integer> ranks, List<Integer> invaders, List<Vertex> vertices) {
    /** Stands for an invader that is to be found. */
    static final int ANY = -1;

    public static Route of(Circuit cycle) {
        return new Route(
                cycle.nodes().stream().map(Node::support).toList(),
                cycle.nodes().stream()
                        .map(node -> node.vertex() != null ? 1 : node.rank())
                        .toList(),
                cycle.invaders(),
                cycle.vertices());
    }

    public static Route along(List<Vertex> vertices) {
        return new Route(
                vertices.stream()
                        .map(vertex -> Supports.of(vertex.strategies()))
                        .toList(),
                Collections.nCopies(vertices.size(), 0),
                Collections.nCopies(vertices.size(), ANY),
                vertices);
    }

    /** Returns it as a cycle of a game, with every connection established, or else the node or the connection at fault. */
    public Checked<Circuit> in(Game game) {
        if (!vertices.isEmpty()) {
            return Circuit.through(game, vertices);
        }
        int most = Math.min(
                Cycle.MAX_LENGTH, CycleMaps.MAX_DEPTHS / game.strategies().size());
        if (supports.size() < 2 || supports.size() > most) {
            return Checked.refused(() ->
                    "a cycle of this game has from 2 to " + most + " nodes, but this walk has " + supports.size());
        }
        ConnectionFinder finder = ConnectionFinder.of(game);
        for (int j = 0; j < supports.size(); j++) {
            BitSet support = supports.get(j);
            if (nodes(finder, j).isEmpty()) {
                return Checked.refused(() -> Supports.nodeName(game, support) + " is no node: "
                        + (finder.nodes(support).isEmpty()
                                ? whyNoNode(finder.faces.isolatedOn(support))
                                : "those of its face are " + finder.nodes(support)));
            }
        }
        // Following an orbit is dear, so the signs at all nodes are asked first.
        for (int j = 0; j < supports.size(); j++) {
            int step = j;
            if (nodes(finder, j).stream().allMatch(from -> allowed(finder, from, step).length == 0)) {
                return noConnection(
                        game, j, () -> "no strategy that grows at the first node leads to the second by itself");
            }
        }
        Checked<Circuit> cycle = Checked.refused(String::new);
        for (Node start : nodes(finder, 0)) {
            cycle = cycle.isPresent() ? cycle : from(finder, start);
        }
        return cycle;
    }

    private static String whyNoNode(Faces.Isolated found) {
        return !found.points().isEmpty()
                ? "its rest point does not attract within its face"
                : found.degenerate() ? "its face holds no isolated rest point" : "its face holds no rest point";
    }

    /** Returns the nodes that a position may stand for. The only one of a face has every rank, so that a sweep can follow it. */
    private List<Node> nodes(ConnectionFinder finder, int position) {
        List<Node> all = finder.nodes(supports.get(position % supports.size()));
        int rank = ranks.get(position % supports.size());
        return rank == 0 || all.size() == 1
                ? all
                : all.stream().skip(rank - 1L).limit(1).toList();
    }

    private BitSet after(int step) {
        return supports.get((step + 1) % supports.size());
    }

    /** Returns the invaders by which the signs allow a step. */
    private int[] allowed(ConnectionFinder finder, Node from, int step) {
        return nodes(finder, step + 1).stream()
                .flatMapToInt(to -> ConnectionFinder.invaders(from, to))
                .filter(k -> invaders.get(step) == ANY || invaders.get(step) == k)
                .distinct()
                .toArray();
    }

    private Checked<Circuit> from(ConnectionFinder finder, Node start) {
        Game game = start.game();
        List<Node> nodes = new ArrayList<>(List.of(start));
        int[] found = new int[supports.size()];
        for (int j = 0; j < found.length; j++) {
            Node end = null;
            for (int k : allowed(finder, nodes.get(j), j)) {
                if (end == null || !nodes(finder, j + 1).contains(end)) {
                    found[j] = k;
                    end = finder.follow(nodes.get(j), k).end();
                }
            }
            if (end == null || !nodes(finder, j + 1).contains(end)) {
                Node reached = end;
                Strategy invader = game.strategies().get(found[j]);
                return noConnection(
                        game,
                        j,
                        () -> "when " + game.label(invader) + " invades, the flow "
                                + (reached == null
                                        ? "reaches no node within " + ConnectionFinder.MAX_STEPS + " steps"
                                        : "goes to " + reached));
            }
            nodes.add(end);
        }
        return nodes.remove(found.length).equals(start)
                ? Checked.of(Circuit.of(nodes, found))
                : Checked.refused(() -> "the walk ends at another rest point of its first face");
    }

    private Checked<Circuit> noConnection(Game game, int step, Supplier<String> cause) {
        return Checked.refused(() -> Supports.nodeName(game, supports.get(step)) + " -> "
                + Supports.nodeName(game, after(step)) + " is no connection: " + cause.get());
    }
}
