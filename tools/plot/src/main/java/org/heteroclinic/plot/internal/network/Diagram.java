package org.heteroclinic.plot.internal.network;

import static java.util.Objects.requireNonNull;

import java.awt.BasicStroke;
import java.awt.geom.Area;
import java.awt.geom.Path2D;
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
import java.util.function.Function;
import java.util.stream.Stream;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Fill;
import org.heteroclinic.plot.internal.page.Legend;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Pen;
import org.heteroclinic.plot.internal.page.Text;

/** Named nodes at given places, with arrows between them, some of which may carry a cycle's indices. */
public final class Diagram<N> {
    private static final double NODE_HEIGHT = 18;
    private static final int SHADES = 4;
    private static final BasicStroke BAND = new BasicStroke(7, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL);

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

    public record Edge<N>(N from, N to) {}

    public final Drawing drawing = new Drawing();
    public final Legend legend = new Legend();

    private final Function<N, Text> names;
    private final Map<N, RoundRectangle2D> nodes = new LinkedHashMap<>();
    private final Map<Edge<N>, Arrow> arrows = new LinkedHashMap<>();

    public Diagram(Map<N, Point2D> places, Collection<Edge<N>> edges, Function<N, Text> names) {
        this.names = names;
        places.forEach((node, at) -> {
            double width = width(Stream.of(names.apply(node)));
            double left = at.getX() - width / 2;
            double top = at.getY() - NODE_HEIGHT / 2;
            nodes.put(node, new RoundRectangle2D.Double(left, top, width, NODE_HEIGHT, NODE_HEIGHT, NODE_HEIGHT));
        });
        for (Edge<N> edge : edges) {
            arrows.put(
                    edge,
                    Arrow.between(
                            requireNonNull(nodes.get(edge.from)), requireNonNull(nodes.get(edge.to)), nodes.values()));
        }
    }

    /** Returns the width of the widest node with one of these names. */
    public static double width(Stream<Text> names) {
        return Math.max(NODE_HEIGHT, 1.05 * Text.widest(names) + 11);
    }

    public Set<N> nodes() {
        return nodes.keySet();
    }

    public void drawArrows(Function<Edge<N>, Pen> pens) {
        arrows.forEach((edge, arrow) -> arrow.draw(drawing, pens.apply(edge)));
    }

    /** Shades the convex hull of each set of nodes, more darkly where they overlap, and explains the shade. */
    public void fillFaces(List<List<N>> faces, int colour, String meaning) {
        List<Area> depths = Stream.generate(Area::new).limit(SHADES).toList();
        for (List<N> face : faces) {
            Area hull = hull(face);
            for (int depth = SHADES - 1; depth >= 0; depth--) {
                Area gained = new Area(hull);
                gained.intersect(depth == 0 ? hull : depths.get(depth - 1));
                depths.get(depth).add(gained);
            }
        }
        for (int depth = 0; depth < SHADES && !depths.get(depth).isEmpty(); depth++) {
            drawing.fill(depths.get(depth), Palette.mix(Palette.WHITE, colour, 0.16 + 0.11 * depth));
        }
        legend.area(Fill.solid(Palette.mix(Palette.WHITE, colour, 0.16)), meaning);
    }

    /** The hull is made of the fan from the first node, and of a band along each edge, which follows its arrow if it has one. */
    private Area hull(List<N> face) {
        Area hull = new Area();
        for (int a = 0; a < face.size(); a++) {
            for (N other : face.subList(0, a)) {
                Edge<N> edge = new Edge<>(face.get(a), other);
                edge = arrows.containsKey(edge) ? edge : new Edge<>(other, face.get(a));
                List<Point2D> points =
                        arrows.containsKey(edge) ? arrows.get(edge).points() : List.of();
                List<Point2D> band = new ArrayList<>(List.of(centre(edge.from), centre(edge.to)));
                for (int i = 0; i < points.size(); i += 25) {
                    band.add(band.size() - 1, points.get(i));
                }
                Path2D path = Drawing.through(band);
                hull.add(new Area(BAND.createStrokedShape(path)));
                path.lineTo(centre(face.get(0)).getX(), centre(face.get(0)).getY());
                if (face.size() > 2) {
                    hull.add(new Area(path));
                }
            }
        }
        return hull;
    }

    private Point2D centre(N node) {
        RoundRectangle2D shape = requireNonNull(nodes.get(node));
        return new Point2D.Double(shape.getCenterX(), shape.getCenterY());
    }

    /** Draws the legend to the right, level with the top node. */
    public Drawing withLegend() {
        legend.draw(
                drawing,
                Collections.min(
                        nodes.values().stream().map(RoundRectangle2D::getY).toList()));
        return drawing;
    }

    public void drawNodes(Collection<N> prominent) {
        nodes.forEach((node, shape) -> {
            boolean strong = prominent.contains(node);
            drawing.fill(shape, strong ? 0xF2F2F2 : Palette.WHITE);
            drawing.stroke(shape, strong ? Pen.of(Palette.INK, 0.8) : Pen.of(Palette.GREY, 0.6));
            int ink = strong ? Palette.INK : 0x666666;
            drawing.text(names.apply(node), shape.getCenterX(), shape.getCenterY(), Drawing.MIDDLE, ink);
        });
    }

    public void drawCycle(Map<Edge<N>, List<Double>> marked) {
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

    public static Text label(List<Double> indices) {
        List<String> values = indices.stream().map(Text::rounded).toList();
        List<String> distinct = values.stream().distinct().toList();
        return Text.of(
                distinct.size() <= 3
                        ? String.join(", ", distinct)
                        : Text.rounded(Collections.min(indices)) + " to " + Text.rounded(Collections.max(indices)));
    }

    /** Returns the box on a connection that hides least of anything else, and among those is nearest its middle. */
    private Rectangle2D room(Edge<N> connection, double width, Set<Edge<N>> marked, List<Rectangle2D> taken) {
        List<Point2D> points = requireNonNull(arrows.get(connection)).points();
        Rectangle2D best = new Rectangle2D.Double();
        double least = Double.POSITIVE_INFINITY;
        for (int percent = 20; percent <= 76; percent += 2) {
            Point2D at = points.get(points.size() * percent / 100);
            Rectangle2D box = new Rectangle2D.Double(at.getX() - width / 2, at.getY() - 5.5, width, 11);
            Rectangle2D around = new Rectangle2D.Double(box.getX() - 2, box.getY() - 2, width + 4, 15);
            double cost = Math.abs(percent - 48) / 10.0
                    + 1000.0 * taken.stream().filter(around::intersects).count();
            for (Map.Entry<Edge<N>, Arrow> other : arrows.entrySet()) {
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
