package org.heteroclinic.plot;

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
import java.util.Objects;
import java.util.Set;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.network.Connection;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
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
            nodes.put(
                    vertex,
                    new RoundRectangle2D.Double(
                            at.getX() - width / 2,
                            at.getY() - NODE_HEIGHT / 2,
                            width,
                            NODE_HEIGHT,
                            NODE_HEIGHT,
                            NODE_HEIGHT));
        });
        for (Connection connection : connections) {
            arrows.put(
                    connection,
                    Arrow.between(
                            Objects.requireNonNull(nodes.get(connection.from())),
                            Objects.requireNonNull(nodes.get(connection.to())),
                            nodes.values()));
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
        if (!fits(network.game())) {
            throw tooLarge(
                    "the network",
                    network.vertices().size(),
                    network.connections().size(),
                    "; a figure of one of its cycles shows that cycle alone");
        }
        NetworkPlot plot = whole(network, 0);
        plot.arrows.values().forEach(arrow -> arrow.draw(plot.drawing, Pen.of(Palette.INK, 0.8)));
        plot.drawNodes(network.vertices());
        return plot.drawing.figure();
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
        if (visited.size() > MAX_VERTICES || marked.size() > MAX_CONNECTIONS) {
            throw tooLarge("the cycle", visited.size(), marked.size(), "");
        }
        boolean whole = fits(cycle.game());
        double widest = marked.values().stream()
                .mapToDouble(values -> label(values).width())
                .max()
                .orElseThrow();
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
        plot.legend.draw(
                plot.drawing,
                plot.nodes.values().stream()
                        .mapToDouble(RoundRectangle2D::getY)
                        .min()
                        .orElseThrow());
        return plot.drawing.figure();
    }

    private static boolean fits(Game game) {
        return game.vertices().size() <= MAX_VERTICES
                && Network.of(game).connections().size() <= MAX_CONNECTIONS;
    }

    private static IllegalArgumentException tooLarge(String what, int vertices, int connections, String advice) {
        return new IllegalArgumentException(what + " has " + vertices + " vertices and " + connections
                + " connections, and a legible figure has at most " + MAX_VERTICES + " and " + MAX_CONNECTIONS
                + advice);
    }

    private static NetworkPlot whole(Network network, double extraSpace) {
        List<Connection> connections = network.connections();
        return new NetworkPlot(
                NetworkLayout.of(network.game(), connections, width(network.vertices()) + extraSpace), connections);
    }

    private static double width(List<Vertex> vertices) {
        return vertices.stream()
                .mapToDouble(
                        v -> Math.max(NODE_HEIGHT, 1.05 * NetworkLayout.name(v).width() + 11))
                .max()
                .orElseThrow();
    }

    private void drawNodes(List<Vertex> prominent) {
        nodes.forEach((vertex, shape) -> {
            boolean strong = prominent.contains(vertex);
            drawing.fill(shape, strong ? 0xF2F2F2 : Palette.WHITE);
            drawing.stroke(shape, strong ? Pen.of(Palette.INK, 0.8) : Pen.of(Palette.GREY, 0.6));
            drawing.text(
                    NetworkLayout.name(vertex),
                    shape.getCenterX(),
                    shape.getCenterY(),
                    Drawing.MIDDLE,
                    strong ? Palette.INK : 0x666666);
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
            Objects.requireNonNull(arrows.get(connection))
                    .draw(drawing, Sign.of(indices).pen());
        });
        List<Rectangle2D> taken = new ArrayList<>();
        nodes.values().forEach(node -> taken.add(node.getBounds2D()));
        for (Arrow arrow : arrows.values()) {
            Point2D tip = arrow.points.get(arrow.points.size() - 1);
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
        List<String> values = indices.stream().map(Numerals::rounded).toList();
        List<String> distinct = values.stream().distinct().toList();
        return Text.of(
                distinct.size() <= 3
                        ? String.join(", ", distinct)
                        : Numerals.rounded(Collections.min(indices)) + " to "
                                + Numerals.rounded(Collections.max(indices)));
    }

    /** Returns the box on a connection that hides least of anything else, and among those is nearest its middle. */
    private Rectangle2D room(Connection connection, double width, Set<Connection> marked, List<Rectangle2D> taken) {
        List<Point2D> points = Objects.requireNonNull(arrows.get(connection)).points;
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
                        && other.getValue().points.stream().anyMatch(around::contains)) {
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
