package org.heteroclinic.plot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.network.Connection;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.plot.internal.network.Diagram;
import org.heteroclinic.plot.internal.network.Diagram.Edge;
import org.heteroclinic.plot.internal.network.NetworkLayout;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Pen;
import org.heteroclinic.plot.internal.page.Text;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.internal.prose.Subject;
import org.heteroclinic.stability.outcomes.Community;
import org.heteroclinic.stability.outcomes.InvasionGraph;
import org.jspecify.annotations.Nullable;

/**
 * Figures of a game's network. Two populations are laid out as their payoff table, with the first on the rows; three
 * populations of two strategies as a cube; and any other game on a ring.
 */
public final class NetworkPlot {
    /** The most vertices that a figure shows. */
    public static final int MAX_VERTICES = 40;

    /** The most connections that a figure shows. */
    public static final int MAX_CONNECTIONS = 120;

    /** The most communities that a figure of an invasion graph shows. */
    public static final int MAX_COMMUNITIES = 64;

    /** The most edges that a figure of an invasion graph shows. */
    public static final int MAX_INVASIONS = 700;

    /** The width of a single index, for which every layout has room. */
    private static final double USUAL_LABEL = 30;

    private NetworkPlot() {}

    /**
     * Returns the figure of all vertices and connections.
     *
     * @throws IllegalArgumentException if there are more than {@link #MAX_VERTICES} or {@link #MAX_CONNECTIONS}
     */
    public static Figure of(Network network) {
        if (network.vertices().isEmpty()) {
            throw new IllegalArgumentException("there is no vertex to draw in " + network.game());
        }
        String advice = "; a figure of one of its cycles shows that cycle alone";
        requireFew(
                "the network", network.vertices().size(), network.connections().size(), advice);
        Diagram<Vertex> plot = whole(network, 0);
        plot.drawArrows(edge -> Pen.of(Palette.INK, 0.8));
        plot.drawNodes(network.vertices());
        return new Figure(plot.drawing);
    }

    /**
     * Returns the figure of an invasion graph, with the communities in rows by their size. Edges on which several
     * strategies invade at once are faint, and so are the communities that can be invaded.
     *
     * @throws IllegalArgumentException if there are more than {@link #MAX_COMMUNITIES} or {@link #MAX_INVASIONS}
     */
    public static Figure of(InvasionGraph graph) {
        if (graph.communities().size() > MAX_COMMUNITIES || graph.edgeCount() > MAX_INVASIONS) {
            throw new IllegalArgumentException(
                    "the invasion graph has " + graph.communities().size() + " communities and " + graph.edgeCount()
                            + " edges, and a legible figure has at most " + MAX_COMMUNITIES + " and " + MAX_INVASIONS
                            + "; it can still be written for Graphviz");
        }
        List<Community> all = List.copyOf(graph.communities());
        Function<Community, Text> names = community -> Text.elided(community.toString(), 130);
        List<Edge<Community>> edges = new ArrayList<>();
        for (int from = 0; from < all.size(); from++) {
            for (int to : graph.successors(from)) {
                edges.add(new Edge<>(all.get(from), all.get(to)));
            }
        }
        Diagram<Community> plot = new Diagram<>(
                NetworkLayout.rows(
                        all,
                        community -> community.support().size(),
                        Diagram.width(all.stream().map(names))),
                edges,
                names);
        Pen single = Pen.of(Palette.BLUE, 0.9);
        Pen several = Pen.of(0xBFBFBF, 0.4);
        plot.drawArrows(edge -> edge.to().support().stream()
                                .filter(k -> !edge.from().support().contains(k))
                                .count()
                        > 1
                ? several
                : single);
        Set<String> held = graph.uninvaded().stream().map(Community::toString).collect(Collectors.toSet());
        plot.drawNodes(all.stream()
                .filter(community -> held.contains(community.toString()))
                .toList());
        plot.legend.line(single, "one invader");
        plot.legend.line(several, "several at once");
        plot.legend.note(
                held.isEmpty() ? "Every community can be invaded" : "No strategy grows at a community with a dark rim");
        return new Figure(plot.withLegend());
    }

    /**
     * Returns the figure of a cycle in its network, with the verdict, and the index to three digits on each of the
     * cycle's connections. One that is travelled more than once has its indices in order, or their range if more than
     * three differ. If the network is too large to show, or the cycle has mixed nodes, the cycle is
     * drawn alone and the legend says so.
     *
     * @throws IllegalArgumentException if the cycle itself passes {@link #MAX_VERTICES} or {@link #MAX_CONNECTIONS}
     * @throws IllegalStateException if the report is about matrices given directly
     */
    public static Figure of(StabilityReport report) {
        if (report.mixedCycle().isPresent()) {
            Subject subject = Subject.of(report);
            List<String> names = IntStream.range(0, subject.length())
                    .mapToObj(subject::nodeName)
                    .toList();
            return cycle(report, names, name -> Text.elided(name, 130), "The cycle", extra -> null);
        }
        Cycle cycle = report.cycle();
        return cycle(
                report,
                cycle.nodes(),
                NetworkLayout::name,
                cycle.name().map(name -> "Cycle " + Text.cut(name, 130)).orElse("The marked cycle"),
                extra -> fits(cycle.game()) ? whole(Network.of(cycle.game()), extra) : null);
    }

    /** Draws a cycle on the diagram of its whole network, which is given some extra space, or alone if there is none. */
    private static <N> Figure cycle(
            StabilityReport report,
            List<N> nodes,
            Function<N, Text> names,
            String title,
            DoubleFunction<@Nullable Diagram<N>> network) {
        Map<Edge<N>, List<Double>> marked = new LinkedHashMap<>();
        for (int j = 0; j < nodes.size(); j++) {
            marked.computeIfAbsent(
                            new Edge<>(nodes.get(Math.floorMod(j - 1, nodes.size())), nodes.get(j)),
                            edge -> new ArrayList<>())
                    .add(report.indices().get(j).value());
        }
        List<N> visited = nodes.stream().distinct().toList();
        requireFew("the cycle", visited.size(), marked.size(), "");
        double extra = Math.max(0, Text.widest(marked.values().stream().map(Diagram::label)) - USUAL_LABEL);
        Diagram<N> whole = network.apply(extra);
        Diagram<N> plot = whole != null
                ? whole
                : new Diagram<>(
                        NetworkLayout.ring(
                                visited, Diagram.width(visited.stream().map(names)) + extra),
                        marked.keySet(),
                        names);
        plot.legend.note(title + " is " + report.verdict().description());
        plot.legend.gap();
        plot.drawCycle(marked);
        plot.drawNodes(visited);
        if (whole == null) {
            plot.legend.gap();
            plot.legend.note("The rest of the network is not shown");
        }
        return new Figure(plot.withLegend());
    }

    private static boolean fits(Game game) {
        return game.vertices().size() <= MAX_VERTICES
                && Network.of(game).connections().size() <= MAX_CONNECTIONS;
    }

    private static void requireFew(String what, int vertices, int connections, String advice) {
        if (vertices > MAX_VERTICES || connections > MAX_CONNECTIONS) {
            throw new IllegalArgumentException(what + " has " + vertices + " vertices and " + connections
                    + " connections, and a legible figure has at most " + MAX_VERTICES + " and " + MAX_CONNECTIONS
                    + advice);
        }
    }

    private static Diagram<Vertex> whole(Network network, double extraSpace) {
        List<Connection> connections = network.connections();
        double width = Diagram.width(network.vertices().stream().map(NetworkLayout::name)) + extraSpace;
        return new Diagram<>(
                NetworkLayout.of(network.game(), connections, width),
                connections.stream().map(c -> new Edge<>(c.from(), c.to())).toList(),
                NetworkLayout::name);
    }
}
