package org.heteroclinic.stability.discovery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Symmetry;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.network.Connection;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.core.network.QuotientNetwork;

/** The connections that lie on cycles, indexed by the numbers of their vertices, and one form for each closed walk. */
final class Graph {
    /** A connection, and the number of its class in the quotient network. */
    record Edge(Connection connection, int from, int to, int label) {}

    final Game game;
    final Network network;
    final QuotientNetwork quotient;
    final List<Edge> edges = new ArrayList<>();
    final List<List<Edge>> outgoing = new ArrayList<>();
    final List<List<Edge>> incoming = new ArrayList<>();

    /** The growth rates at each vertex on a cycle. */
    final double[][] rates;

    /** For each vertex, the number of its relative equilibrium, and its place in that. */
    private final int[] classes;

    private final int[] places;

    Graph(Network network) {
        this.network = network;
        game = network.game();
        quotient = QuotientNetwork.of(network);
        int numbers = network.vertices().stream().mapToInt(Vertex::number).max().orElse(-1) + 1;
        for (int v = 0; v < numbers; v++) {
            outgoing.add(new ArrayList<>());
            incoming.add(new ArrayList<>());
        }
        rates = new double[numbers][];
        for (Connection connection : network.recurrentConnections()) {
            Edge edge = new Edge(
                    connection, connection.from().number(), connection.to().number(), quotient.numberOf(connection));
            edges.add(edge);
            if (outgoing.get(edge.from).isEmpty()) {
                rates[edge.from] = Node.at(game, connection.from()).rates();
            }
            outgoing.get(edge.from).add(edge);
            incoming.get(edge.to).add(edge);
        }
        classes = new int[numbers];
        places = new int[numbers];
        for (List<Vertex> members : quotient.nodes()) {
            for (int i = 0; i < members.size(); i++) {
                classes[members.get(i).number()] = quotient.numberOf(members.get(i));
                places[members.get(i).number()] = i;
            }
        }
    }

    boolean isEmpty() {
        return edges.isEmpty();
    }

    /** Returns the same form for all rotations and symmetric images of a cycle: the game's own if it names one. */
    Cycle canonical(Cycle cycle) {
        int length = cycle.length();
        int[] best = null;
        List<Vertex> bestNodes = cycle.nodes();
        int bestStart = 0;
        for (Symmetry symmetry : game.symmetries()) {
            List<Vertex> image = cycle.nodes().stream().map(symmetry::apply).toList();
            String name = game.namedCycles().values().stream().anyMatch(named -> named.size() == length)
                    ? Cycle.of(game, image).name().orElse(null)
                    : null;
            if (name != null) {
                return Cycle.of(game, name);
            }
            for (int start = 0; start < cycle.period(); start++) {
                if (best == null || classes[image.get(start).number()] <= best[0]) {
                    int[] key = new int[2 * length];
                    for (int j = 0; j < length; j++) {
                        int number = image.get((start + j) % length).number();
                        key[j] = classes[number];
                        key[length + j] = places[number];
                    }
                    if (best == null || Arrays.compare(key, best) < 0) {
                        best = key;
                        bestNodes = image;
                        bestStart = start;
                    }
                }
            }
        }
        return Cycle.of(game, bestNodes).startingAt(bestStart);
    }
}
