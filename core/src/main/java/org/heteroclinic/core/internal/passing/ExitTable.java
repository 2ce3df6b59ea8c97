package org.heteroclinic.core.internal.passing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Connection;
import org.heteroclinic.core.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * All that the limit flow needs: some nodes, the growth rates at each, and where each invader leads. Nodes are given by their
 * places here, the vertices first and in their network's order. Nothing may be changed once it has been handed out.
 */
public final class ExitTable {
    /** Stands for the end of an invasion that is no connection. */
    public static final int NONE = -1;

    public final List<Node> nodes;
    public final double[][] rates;
    public final int[][] growing;

    /** For each node and invader, the node that their connection leads to. */
    public final int[][] targets;

    private final Map<Node, Integer> places = new HashMap<>();

    private ExitTable(List<Node> nodes) {
        this.nodes = nodes;
        rates = nodes.stream().map(Node::rates).toArray(double[][]::new);
        growing = Arrays.stream(rates).map(Step::growing).toArray(int[][]::new);
        targets = new int[nodes.size()][];
        for (int place = 0; place < targets.length; place++) {
            places.put(nodes.get(place), place);
            targets[place] = new int[rates[place].length];
            Arrays.fill(targets[place], NONE);
        }
    }

    /** Returns the table of a network, with some mixed nodes whose connections the caller fills in. */
    public static ExitTable of(Network network, List<Node> mixed) {
        Game game = network.game();
        ExitTable table = new ExitTable(Stream.concat(
                        network.vertices().stream().map(vertex -> Node.at(game, vertex)), mixed.stream())
                .toList());
        for (int from = 0; from < network.vertices().size(); from++) {
            for (Connection exit : network.outgoing(network.vertices().get(from))) {
                table.targets[from][exit.invader().ordinal()] = table.placeOf(Node.at(game, exit.to()));
            }
        }
        return table;
    }

    /** Returns the place of a node, or {@link #NONE}. */
    public int placeOf(@Nullable Node node) {
        return places.getOrDefault(node, NONE);
    }

    /** Returns the nodes that each leads to. */
    public int[][] successors() {
        return Arrays.stream(targets)
                .map(ends -> Arrays.stream(ends).filter(end -> end != NONE).toArray())
                .toArray(int[][]::new);
    }
}
