package org.heteroclinic.stability.internal.walks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Symmetry;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.graph.Words;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.core.network.Connection;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.core.network.QuotientNetwork;

/** The connections that lie on cycles, indexed by the numbers of their vertices, and one form for each closed walk. */
public final class WalkGraph {
    /** A connection, and the number of its class in the quotient network. */
    record Edge(Connection connection, int from, int to, int label) {}

    public final Game game;
    public final Network network;
    public final QuotientNetwork quotient;
    final List<Edge> edges = new ArrayList<>();
    final List<List<Edge>> outgoing = new ArrayList<>();
    final List<List<Edge>> incoming = new ArrayList<>();

    /** The growth rates at each vertex. */
    final double[][] rates;

    final int[][] growing;

    /** For each vertex and invader, the vertex that their connection leads to, or −1. */
    final int[][] targets;

    final Vertex[] vertices;

    /** The steps within which the ratios of the rates cannot take the depths out of range. */
    final int safeSteps;

    /** For each vertex, the number of its relative equilibrium, and its place in that. */
    private final int[] classes;

    private final int[] places;

    public WalkGraph(Network network) {
        this.network = network;
        game = network.game();
        quotient = QuotientNetwork.of(network);
        int numbers = network.vertices().stream().mapToInt(Vertex::number).max().orElse(-1) + 1;
        for (int v = 0; v < numbers; v++) {
            outgoing.add(new ArrayList<>());
            incoming.add(new ArrayList<>());
        }
        rates = new double[numbers][];
        targets = new int[numbers][];
        growing = new int[numbers][];
        vertices = new Vertex[numbers];
        for (Vertex vertex : network.vertices()) {
            int[] ends = new int[game.strategies().size()];
            Arrays.fill(ends, -1);
            network.outgoing(vertex)
                    .forEach(exit -> ends[exit.invader().ordinal()] = exit.to().number());
            vertices[vertex.number()] = vertex;
            targets[vertex.number()] = ends;
            rates[vertex.number()] = Node.at(game, vertex).rates();
            growing[vertex.number()] = Step.growing(rates[vertex.number()]);
        }
        for (Connection connection : network.recurrentConnections()) {
            Edge edge = new Edge(
                    connection, connection.from().number(), connection.to().number(), quotient.numberOf(connection));
            edges.add(edge);

            outgoing.get(edge.from).add(edge);
            incoming.get(edge.to).add(edge);
        }
        DoubleSummaryStatistics sizes = Arrays.stream(rates)
                .filter(Objects::nonNull)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .filter(size -> size > 0)
                .summaryStatistics();
        safeSteps = (int) (100 / Math.log10(2 + sizes.getMax() / sizes.getMin()));
        classes = new int[numbers];
        places = new int[numbers];
        for (List<Vertex> members : quotient.nodes()) {
            for (int i = 0; i < members.size(); i++) {
                classes[members.get(i).number()] = quotient.numberOf(members.get(i));
                places[members.get(i).number()] = i;
            }
        }
    }

    public boolean isEmpty() {
        return edges.isEmpty();
    }

    /** Returns the same form for all rotations and symmetric images of a cycle: the game's own if it names one. */
    Cycle canonical(Cycle cycle) {
        int length = cycle.length();
        // A symmetry keeps the classes, so the starts at which their word is least are the same for every image.
        List<Integer> word =
                cycle.nodes().stream().map(vertex -> classes[vertex.number()]).toList();
        int first = Words.leastRotation(length, (one, other) -> word.get(one).compareTo(word.get(other)));
        int stride = Words.period(word);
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
            int[] numbers = image.stream().mapToInt(Vertex::number).toArray();
            for (int start = first; start < cycle.period(); start += stride) {
                if (best == null || compare(numbers, start, best, bestStart) < 0) {
                    best = numbers;
                    bestNodes = image;
                    bestStart = start;
                }
            }
        }
        return Cycle.of(game, bestNodes).startingAt(bestStart);
    }

    /** Compares two rotated walks by the places of their vertices. */
    private int compare(int[] one, int start, int[] other, int otherStart) {
        int order = 0;
        for (int j = 0; j < one.length && order == 0; j++) {
            order = Integer.compare(
                    places[one[(start + j) % one.length]], places[other[(otherStart + j) % one.length]]);
        }
        return order;
    }
}
