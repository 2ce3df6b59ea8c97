package org.heteroclinic.stability.internal.walks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Symmetry;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.graph.StrongComponents;
import org.heteroclinic.core.internal.graph.Words;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.ExitTable;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.network.Connection;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.core.network.QuotientNetwork;

/** The connections that lie on cycles of nodes of any kind, in classes that the symmetries exchange, and one form for each closed walk. */
public final class WalkGraph {
    /** Two rates that a symmetry exchanges agree to this fraction. */
    private static final double ALIKE = 1e-9;

    /**
     * A connection, by the places of its nodes.
     *
     * @param label that of its class: its number in the quotient network, or a negative one if it has a mixed end
     */
    record Edge(int from, int invader, int to, int label) {}

    public final Game game;
    public final QuotientNetwork quotient;
    final ExitTable table;
    final List<Edge> edges = new ArrayList<>();
    final List<List<Edge>> outgoing = new ArrayList<>();
    final List<List<Edge>> incoming = new ArrayList<>();

    /** The steps within which the ratios of the rates cannot take the depths out of range. */
    final int safeSteps;

    /** For each vertex, the number of its relative equilibrium and its place in that. */
    private final Map<Vertex, int[]> classes = new HashMap<>();

    private final Map<BitSet, Integer> bySupport = new HashMap<>();

    /** The symmetries of walks through mixed nodes. The game's are verified only at vertices, and serve if they hold here too. */
    private List<Symmetry> mixedSymmetries;

    private WalkGraph(Network network, ExitTable table) {
        this.table = table;
        game = network.game();
        quotient = QuotientNetwork.of(network);
        mixedSymmetries = game.symmetries();
        DoubleSummaryStatistics sizes = Arrays.stream(table.rates)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .filter(size -> size > 0)
                .summaryStatistics();
        safeSteps = (int) (100 / Math.log10(2 + sizes.getMax() / sizes.getMin()));
    }

    public static WalkGraph of(Network network, ExitTable table) {
        WalkGraph graph = new WalkGraph(network, table);
        for (List<Vertex> members : graph.quotient.nodes()) {
            for (int i = 0; i < members.size(); i++) {
                graph.classes.put(members.get(i), new int[] {graph.quotient.numberOf(members.get(i)), i});
            }
        }
        for (Node node : table.nodes) {
            graph.bySupport.put(node.support(), graph.outgoing.size());
            graph.outgoing.add(new ArrayList<>());
            graph.incoming.add(new ArrayList<>());
        }
        graph.connect(network);
        return graph;
    }

    private void connect(Network network) {
        int[][] recurrent = StrongComponents.edgesWithin(table.successors());
        List<Edge> mixed = new ArrayList<>();
        for (int from = 0; from < recurrent.length; from++) {
            List<Connection> plain = from < network.vertices().size()
                    ? network.outgoing(network.vertices().get(from))
                    : List.of();
            for (int invader : table.growing[from]) {
                int to = table.targets[from][invader];
                if (Arrays.stream(recurrent[from]).anyMatch(end -> end == to)) {
                    Connection connection = plain.stream()
                            .filter(exit -> exit.invader().ordinal() == invader)
                            .findAny()
                            .orElse(null);
                    (connection == null ? mixed : edges)
                            .add(new Edge(from, invader, to, connection == null ? 0 : quotient.numberOf(connection)));
                }
            }
        }
        if (!mixed.stream().allMatch(edge -> game.symmetries().stream().allMatch(symmetry -> isKept(symmetry, edge)))) {
            mixedSymmetries = game.symmetries().subList(0, 1);
        }
        for (Edge edge : mixed) {
            int least = mixedSymmetries.stream()
                    .mapToInt(symmetry -> step(symmetry, step(edge)))
                    .min()
                    .orElseThrow();
            edges.add(new Edge(edge.from, edge.invader, edge.to, Integer.MIN_VALUE + least));
        }
        for (Edge edge : edges) {
            outgoing.get(edge.from).add(edge);
            incoming.get(edge.to).add(edge);
        }
    }

    /** Tells whether a symmetry takes a connection to another, with the same rates at the node that it leaves. */
    private boolean isKept(Symmetry symmetry, Edge edge) {
        int from = image(symmetry, edge.from);
        return from >= 0
                && table.targets[from][ordinal(symmetry, edge.invader)] == image(symmetry, edge.to)
                && IntStream.range(0, size())
                        .allMatch(k -> Math.abs(table.rates[from][ordinal(symmetry, k)] - table.rates[edge.from][k])
                                <= ALIKE * Math.abs(table.rates[edge.from][k]));
    }

    private int ordinal(Symmetry symmetry, int k) {
        return symmetry.apply(game.strategies().get(k)).ordinal();
    }

    private int image(Symmetry symmetry, int node) {
        if (symmetry.equals(game.symmetries().get(0))) {
            return node;
        }
        BitSet support = new BitSet();
        table.nodes.get(node).support().stream().forEach(k -> support.set(ordinal(symmetry, k)));
        return bySupport.getOrDefault(support, ExitTable.NONE);
    }

    int size() {
        return game.strategies().size();
    }

    public boolean isEmpty() {
        return edges.isEmpty();
    }

    /** Returns a step of a walk as one number: the place of its node times the number of strategies, plus the invader. */
    int step(Edge edge) {
        return edge.from * size() + edge.invader;
    }

    /** Returns the image of such a step. */
    int step(Symmetry symmetry, int step) {
        return image(symmetry, step / size()) * size() + ordinal(symmetry, step % size());
    }

    /** Returns the symmetries of the walks that begin with a connection. */
    List<Symmetry> symmetries(Edge first) {
        return first.label < 0 ? mixedSymmetries : game.symmetries();
    }

    /** Returns the coordinates of the section across a connection, in order. */
    int[] coordinates(Edge edge) {
        return IntStream.range(0, size())
                .filter(k -> k != edge.invader && !table.nodes.get(edge.from).has(k))
                .toArray();
    }

    Circuit cycle(List<Integer> steps) {
        return Circuit.of(
                steps.stream().map(step -> table.nodes.get(step / size())).toList(),
                steps.stream().mapToInt(step -> step % size()).toArray());
    }

    /** Returns a short word for a cycle: that of the quotient network, or else its nodes. */
    public String word(Circuit cycle) {
        return cycle.isMixed() ? cycle.toString() : quotient.word(cycle.view());
    }

    /** Returns the same form for all rotations and symmetric images of a walk: the game's own if it names one. */
    Circuit canonical(List<Integer> steps) {
        Circuit cycle = cycle(steps);
        if (!cycle.isMixed()) {
            return canonical(cycle);
        }
        return mixedSymmetries.stream()
                .map(symmetry -> cycle(
                                steps.stream().map(step -> step(symmetry, step)).toList())
                        .canonical())
                .min((one, other) -> IntStream.range(0, steps.size())
                        .map(j -> one.compare(j, other, j))
                        .filter(order -> order != 0)
                        .findFirst()
                        .orElse(0))
                .orElseThrow();
    }

    private Circuit canonical(Circuit cycle) {
        // A symmetry keeps the classes, so the starts at which their word is least are the same for every image.
        List<Integer> word =
                cycle.vertices().stream().map(vertex -> classOf(vertex)[0]).toList();
        int first =
                Words.leastRotation(word.size(), (one, other) -> word.get(one).compareTo(word.get(other)));
        int stride = Words.period(word);
        int[] best = null;
        List<Vertex> bestNodes = cycle.vertices();
        int bestStart = 0;
        for (Symmetry symmetry : game.symmetries()) {
            List<Vertex> image = cycle.vertices().stream().map(symmetry::apply).toList();
            for (List<Vertex> named : game.namedCycles().values()) {
                if (Words.isRotation(image, named)) {
                    return Circuit.along(game, named);
                }
            }
            int[] places = image.stream().mapToInt(vertex -> classOf(vertex)[1]).toArray();
            for (int start = first; start < cycle.period(); start += stride) {
                if (best == null || compare(places, start, best, bestStart) < 0) {
                    best = places;
                    bestNodes = image;
                    bestStart = start;
                }
            }
        }
        List<Vertex> rotated = new ArrayList<>(bestNodes);
        Collections.rotate(rotated, -bestStart);
        return Circuit.along(game, rotated);
    }

    private int[] classOf(Vertex vertex) {
        return Objects.requireNonNull(classes.get(vertex));
    }

    private static int compare(int[] one, int start, int[] other, int otherStart) {
        int order = 0;
        for (int j = 0; j < one.length && order == 0; j++) {
            order = Integer.compare(one[(start + j) % one.length], other[(otherStart + j) % one.length]);
        }
        return order;
    }
}
