package org.heteroclinic.plot;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.plot.internal.network.Diagram;
import org.heteroclinic.plot.internal.network.Diagram.Edge;
import org.heteroclinic.plot.internal.network.NetworkLayout;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Pen;
import org.heteroclinic.plot.internal.page.Text;
import org.heteroclinic.stability.CompletedNetwork;
import org.heteroclinic.stability.NetworkReport;
import org.heteroclinic.stability.NetworkVerdict;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.internal.cycles.NodeNetwork;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.prose.NetworkText;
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

    /** The nodes and connections of a network, with or without the mixed ones. */
    private record Contents(List<Node> nodes, List<Edge<Node>> edges) {
        static Contents of(Network network, boolean mixed) {
            Game game = network.game();
            List<Node> nodes = new ArrayList<>();
            Set<Edge<Node>> edges = new LinkedHashSet<>();
            network.vertices().forEach(vertex -> nodes.add(Node.at(game, vertex)));
            network.connections().forEach(c -> edges.add(new Edge<>(Node.at(game, c.from()), Node.at(game, c.to()))));
            if (mixed) {
                NodeNetwork all = NodeNetwork.of(network);
                nodes.addAll(all.mixed());
                all.exits().forEach(exit -> edges.add(new Edge<>(exit.from(), exit.to())));
            }
            return new Contents(nodes, List.copyOf(edges));
        }

        boolean fits() {
            return nodes.size() <= MAX_VERTICES && edges.size() <= MAX_CONNECTIONS;
        }

        Diagram<Node> diagram(double extraSpace) {
            double width = Diagram.width(nodes.stream().map(NetworkLayout::name)) + extraSpace;
            return new Diagram<>(NetworkLayout.of(nodes, edges, width), edges, NetworkLayout::name);
        }
    }

    private NetworkPlot() {}

    /**
     * Returns the figure of all nodes and connections. Mixed nodes are left out, with a note, if they would pass the limits.
     *
     * @throws IllegalArgumentException if there are more than {@link #MAX_VERTICES} or {@link #MAX_CONNECTIONS}
     */
    public static Figure of(Network network) {
        return of(network, List.of());
    }

    /**
     * Returns the same figure with the faces of each completed network filled, in the colour of its verdict. For a report that
     * started from just one cycle it returns {@linkplain #of(StabilityReport) the figure of that cycle}.
     */
    public static Figure of(NetworkReport report) {
        return report.cycles().size() == 1 ? of(report.cycles().get(0)) : of(report.network(), report.networks());
    }

    private static Figure of(Network network, List<CompletedNetwork> completed) {
        if (network.vertices().isEmpty()) {
            throw new IllegalArgumentException("there is no vertex to draw in " + network.game());
        }
        String advice = "; a figure of one of its cycles shows that cycle alone";
        requireFew(
                "the network", network.vertices().size(), network.connections().size(), advice);
        Contents all = Contents.of(network, true);
        boolean room = all.fits();
        Diagram<Node> plot = (room ? all : Contents.of(network, false)).diagram(0);
        Map<NetworkVerdict, List<List<Node>>> faces = new EnumMap<>(NetworkVerdict.class);
        for (CompletedNetwork own : completed) {
            own.faces()
                    .forEach(face -> faces.computeIfAbsent(own.verdict(), verdict -> new ArrayList<>())
                            .add(plot.nodes().stream()
                                    .filter(node -> Supports.contains(Supports.of(face), node.support()))
                                    .toList()));
        }
        faces.forEach((verdict, filled) -> plot.fillFaces(
                filled,
                verdict == NetworkVerdict.AS
                        ? Palette.BLUE
                        : verdict == NetworkVerdict.NOT_AS ? Palette.VERMILION : Palette.GREY,
                "network: " + NetworkText.verdict(verdict)));
        plot.drawArrows(edge -> Pen.of(Palette.INK, 0.8));
        plot.drawNodes(plot.nodes());
        if (!room) {
            plot.legend.note("Mixed nodes are too many to show");
        }
        return new Figure(room && faces.isEmpty() ? plot.drawing : plot.withLegend());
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
        plot.drawArrows(edge -> {
            List<Strategy> invaders = new ArrayList<>(edge.to().support());
            invaders.removeAll(edge.from().support());
            return invaders.size() > 1 ? several : single;
        });
        Set<List<Strategy>> held =
                graph.uninvaded().stream().map(Community::support).collect(Collectors.toSet());
        plot.drawNodes(all.stream()
                .filter(community -> held.contains(community.support()))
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
     * three differ. If the network is too large to show, the cycle is drawn alone and the legend says so.
     *
     * @throws IllegalArgumentException if the cycle itself passes {@link #MAX_VERTICES} or {@link #MAX_CONNECTIONS}
     * @throws IllegalStateException if the report is about matrices given directly
     */
    public static Figure of(StabilityReport report) {
        Circuit cycle = Reports.cycle(report);
        Map<Edge<Node>, List<Double>> marked = new LinkedHashMap<>();
        for (int j = 0; j < cycle.length(); j++) {
            marked.computeIfAbsent(new Edge<>(cycle.node(j - 1), cycle.node(j)), edge -> new ArrayList<>())
                    .add(report.indices().get(j).value());
        }
        List<Node> visited = cycle.nodes().stream().distinct().toList();
        requireFew("the cycle", visited.size(), marked.size(), "");
        double extra = Math.max(0, Text.widest(marked.values().stream().map(Diagram::label)) - USUAL_LABEL);
        Diagram<Node> whole = around(cycle, marked.keySet(), extra);
        Diagram<Node> plot = whole != null
                ? whole
                : new Diagram<>(
                        NetworkLayout.ring(
                                visited, Diagram.width(visited.stream().map(NetworkLayout::name)) + extra),
                        marked.keySet(),
                        NetworkLayout::name);
        plot.legend.note(
                cycle.declaredName().map(name -> "Cycle " + Text.cut(name, 130)).orElse("The marked cycle") + " is "
                        + report.verdict().description());
        plot.legend.gap();
        plot.drawCycle(marked);
        plot.drawNodes(visited);
        if (whole == null) {
            plot.legend.gap();
            plot.legend.note("The rest of the network is not shown");
        }
        return new Figure(plot.withLegend());
    }

    /** Returns the diagram of the network that a cycle lies in, which has mixed nodes if the cycle does, or null if it is too large. */
    private static @Nullable Diagram<Node> around(Circuit cycle, Set<Edge<Node>> marked, double extraSpace) {
        if (cycle.game().vertices().size() > MAX_VERTICES) {
            return null;
        }
        Contents all = Contents.of(Network.of(cycle.game()), cycle.isMixed());
        return all.fits() && all.edges.containsAll(marked) ? all.diagram(extraSpace) : null;
    }

    private static void requireFew(String what, int vertices, int connections, String advice) {
        if (vertices > MAX_VERTICES || connections > MAX_CONNECTIONS) {
            throw new IllegalArgumentException(what + " has " + vertices + " vertices and " + connections
                    + " connections, and a legible figure has at most " + MAX_VERTICES + " and " + MAX_CONNECTIONS
                    + advice);
        }
    }
}
