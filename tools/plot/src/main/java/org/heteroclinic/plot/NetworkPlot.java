package org.heteroclinic.plot;

import static java.util.Objects.requireNonNull;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.network.Connection;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.plot.internal.network.Arrow;
import org.heteroclinic.plot.internal.network.NetworkLayout;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Legend;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Pen;
import org.heteroclinic.plot.internal.page.Text;
import org.heteroclinic.stability.StabilityIndex;
import org.heteroclinic.stability.StabilityReport;

/**
 * Figures of a game's network. Two populations are laid out as their payoff table, with the first on the rows; three
 * populations of two strategies as a cube; and any other game on a ring.
 */
public final class NetworkPlot {
    /** The most vertices that a figure shows. */
    public static final int MAX_VERTICES = 40;

    /** The most connections that a figure shows. */
    public static final int MAX_CONNECTIONS = 120;

    private static final double NODE_HEIGHT = 18;

    /** The width of a single index, for which every layout has room. */
    private static final double USUAL_LABEL = 30;

    /** How a connection of the marked cycle is drawn, by its least index. */
    private enum Sign {
        POSITIVE(Palette.BLUE, "positive index"),
        NOT_POSITIVE(Palette.VERMILION, "negative or zero index"),
        UNKNOWN(Palette.INK, "index not decided");

        final int colour;
        final String meaning;

        Sign(int colour, String meaning) {
            this.colour = colour;
            this.meaning = meaning;
        }

        static Sign of(List<Double> indices) {
            double least = indices.stream().reduce(Math::min).orElseThrow();
            return least > 0 ? POSITIVE : least <= 0 ? NOT_POSITIVE : UNKNOWN;
        }

        Pen pen() {
            return Pen.of(colour, 1.7);
        }
    }

    private final Drawing drawing = new Drawing();
    private final Legend legend = new Legend();
    private final Map<Vertex, RoundRectangle2D> nodes = new LinkedHashMap<>();
    private final Map<Connection, Arrow> arrows = new LinkedHashMap<>();

    private NetworkPlot(Map<Vertex, Point2D> places, Collection<Connection> connections) {
        places.forEach((vertex, at) -> {
            double width = width(List.of(vertex));
            double left = at.getX() - width / 2;
            double top = at.getY() - NODE_HEIGHT / 2;
            nodes.put(vertex, new RoundRectangle2D.Double(left, top, width, NODE_HEIGHT, NODE_HEIGHT, NODE_HEIGHT));
        });
        for (Connection connection : connections) {
            RoundRectangle2D from = requireNonNull(nodes.get(connection.from()));
            arrows.put(connection, Arrow.between(from, requireNonNull(nodes.get(connection.to())), nodes.values()));
        }
    }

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
        NetworkPlot plot = whole(network, 0);
        plot.arrows.values().forEach(arrow -> arrow.draw(plot.drawing, Pen.of(Palette.INK, 0.8)));
        plot.drawNodes(network.vertices());
        return new Figure(plot.drawing);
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
        Cycle cycle = report.cycle();
        Map<Connection, List<Double>> marked = new LinkedHashMap<>();
        List<StabilityIndex> indices = report.indices();
        for (int j = 0; j < cycle.length(); j++) {
            marked.computeIfAbsent(
                            Connection.of(cycle.game(), cycle.node(j - 1), cycle.node(j)), c -> new ArrayList<>())
                    .add(indices.get(j).value());
        }
        List<Vertex> visited = cycle.nodes().stream().distinct().toList();
        requireFew("the cycle", visited.size(), marked.size(), "");
        boolean whole = fits(cycle.game());
        double widest = Text.widest(marked.values().stream().map(NetworkPlot::label));
        double extra = Math.max(0, widest - USUAL_LABEL);
        NetworkPlot plot = whole
                ? whole(Network.of(cycle.game()), extra)
                : new NetworkPlot(NetworkLayout.ring(visited, width(visited) + extra), marked.keySet());
        plot.legend.note(
                cycle.name().map(name -> "Cycle " + Text.cut(name, 130)).orElse("The marked cycle") + " is "
                        + report.verdict().description());
        plot.legend.gap();
        plot.drawCycle(marked);
        plot.drawNodes(visited);
        if (!whole) {
            plot.legend.gap();
            plot.legend.note("The rest of the network is not shown");
        }
        double top = Vectors.least(
                plot.nodes.values().stream().mapToDouble(RoundRectangle2D::getY).toArray());
        plot.legend.draw(plot.drawing, top);
        return new Figure(plot.drawing);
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

    private static NetworkPlot whole(Network network, double extraSpace) {
        List<Connection> connections = network.connections();
        return new NetworkPlot(
                NetworkLayout.of(network.game(), connections, width(network.vertices()) + extraSpace), connections);
    }

    private static double width(List<Vertex> vertices) {
        return Math.max(NODE_HEIGHT, 1.05 * Text.widest(vertices.stream().map(NetworkLayout::name)) + 11);
    }

    private void drawNodes(List<Vertex> prominent) {
        nodes.forEach((vertex, shape) -> {
            boolean strong = prominent.contains(vertex);
            drawing.fill(shape, strong ? 0xF2F2F2 : Palette.WHITE);
            drawing.stroke(shape, strong ? Pen.of(Palette.INK, 0.8) : Pen.of(Palette.GREY, 0.6));
            int ink = strong ? Palette.INK : 0x666666;
            drawing.text(NetworkLayout.name(vertex), shape.getCenterX(), shape.getCenterY(), Drawing.MIDDLE, ink);
        });
    }

    private void drawCycle(Map<Connection, List<Double>> marked) {
        Pen faint = Pen.of(0xA6A6A6, 0.6);
        arrows.forEach((connection, arrow) -> {
            if (!marked.containsKey(connection)) {
                arrow.draw(drawing, faint);
            }
        });
        Set<Sign> signs = EnumSet.noneOf(Sign.class);
        marked.forEach((connection, indices) -> {
            signs.add(Sign.of(indices));
            requireNonNull(arrows.get(connection))
                    .draw(drawing, Sign.of(indices).pen());
        });
        List<Rectangle2D> taken = new ArrayList<>();
        nodes.values().forEach(node -> taken.add(node.getBounds2D()));
        for (Arrow arrow : arrows.values()) {
            Point2D tip = arrow.tip();
            taken.add(new Rectangle2D.Double(tip.getX() - 5, tip.getY() - 5, 10, 10));
        }
        marked.forEach((connection, indices) -> {
            Text label = label(indices);
            Rectangle2D box = room(connection, label.width() + 5, marked.keySet(), taken);
            taken.add(box);
            drawing.fill(box, Palette.WHITE);
            drawing.text(label, box.getCenterX(), box.getCenterY(), Drawing.MIDDLE);
        });
        signs.forEach(sign -> legend.line(sign.pen(), sign.meaning));
        if (arrows.size() > marked.size()) {
            legend.line(faint, "other connections");
        }
    }

    private static Text label(List<Double> indices) {
        List<String> values = indices.stream().map(Text::rounded).toList();
        List<String> distinct = values.stream().distinct().toList();
        return Text.of(
                distinct.size() <= 3
                        ? String.join(", ", distinct)
                        : Text.rounded(Collections.min(indices)) + " to " + Text.rounded(Collections.max(indices)));
    }

    /** Returns the box on a connection that hides least of anything else, and among those is nearest its middle. */
    private Rectangle2D room(Connection connection, double width, Set<Connection> marked, List<Rectangle2D> taken) {
        List<Point2D> points = requireNonNull(arrows.get(connection)).points();
        Rectangle2D best = new Rectangle2D.Double();
        double least = Double.POSITIVE_INFINITY;
        for (int percent = 20; percent <= 76; percent += 2) {
            Point2D at = points.get(points.size() * percent / 100);
            Rectangle2D box = new Rectangle2D.Double(at.getX() - width / 2, at.getY() - 5.5, width, 11);
            Rectangle2D around = new Rectangle2D.Double(box.getX() - 2, box.getY() - 2, width + 4, 15);
            double cost = Math.abs(percent - 48) / 10.0
                    + 1000.0 * taken.stream().filter(around::intersects).count();
            for (Map.Entry<Connection, Arrow> other : arrows.entrySet()) {
                if (!other.getKey().equals(connection)
                        && other.getValue().points().stream().anyMatch(around::contains)) {
                    cost += marked.contains(other.getKey()) ? 100 : 10;
                }
            }
            if (cost < least) {
                least = cost;
                best = box;
            }
        }
        return best;
    }
}
