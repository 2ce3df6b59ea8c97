package org.heteroclinic.plot.internal.network;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.plot.internal.page.Text;

/** What the nodes of a network are called and where they go, given the width of the widest. */
public final class NetworkLayout {
    private static final int MAX_PASSES = 20;
    private static final double NAME_WIDTH = 110;

    private NetworkLayout() {}

    /** Returns the name of a node, in which each strategy has its part of the room. */
    public static Text name(Node node) {
        Vertex vertex = node.vertex();
        return vertex == null ? Text.elided(node.toString(), 130) : name(vertex);
    }

    public static Text name(Vertex vertex) {
        double each = Math.max(30, NAME_WIDTH / vertex.names().size());
        String names = String.join(
                ",", vertex.names().stream().map(name -> Text.cut(name, each)).toList());
        return Text.of(vertex.names().size() == 1 ? names : "(" + names + ")");
    }

    /** Lays the vertices of two populations out as their payoff table, three of two strategies as a cube, and all else as a ring. */
    public static Map<Node, Point2D> of(List<Node> nodes, List<Diagram.Edge<Node>> connections, double width) {
        Game game = nodes.get(0).game();
        int populations = game.populations().size();
        boolean cube = populations == 3
                && game.populations().stream().allMatch(p -> p.strategies().size() == 2);
        if ((populations != 2 && !cube) || nodes.stream().anyMatch(node -> node.vertex() == null)) {
            return ring(untangled(nodes, connections), width);
        }
        double across = cube ? 2.2 * width + 70 : width + 72;
        double down = cube ? 140 : 88;
        Map<Node, Point2D> places = new LinkedHashMap<>();
        for (Node node : nodes) {
            List<Strategy> played = Supports.strategies(game, node.support());
            int depth = cube ? played.get(2).index() : 0;
            double x = across * (played.get(1).index() + 0.45 * depth);
            places.put(node, new Point2D.Double(x, down * (played.get(0).index() - 0.4 * depth)));
        }
        return places;
    }

    /** Lays the nodes out clockwise from the top. */
    public static <N> Map<N, Point2D> ring(List<N> nodes, double width) {
        int n = nodes.size();
        double radius = Math.max(
                n <= 4 ? 70 : 100, (width + (n <= 12 ? 56 : 36)) / (2 * StrictMath.sin(Math.PI / Math.max(2, n))));
        Map<N, Point2D> places = new LinkedHashMap<>();
        for (N node : nodes) {
            double angle = 2 * Math.PI * places.size() / n;
            places.put(node, new Point2D.Double(radius * StrictMath.sin(angle), -radius * StrictMath.cos(angle)));
        }
        return places;
    }

    /** Lays the nodes out in centred rows, the lowest number at the bottom. */
    public static <N> Map<N, Point2D> rows(List<N> nodes, Function<N, Integer> row, double width) {
        Map<N, Point2D> places = new LinkedHashMap<>();
        Map<Integer, List<N>> rows =
                nodes.stream().collect(Collectors.groupingBy(row, TreeMap::new, Collectors.toList()));
        rows.forEach((number, members) -> {
            for (int i = 0; i < members.size(); i++) {
                double x = (i - (members.size() - 1) / 2.0) * (width + 30);
                places.put(members.get(i), new Point2D.Double(x, -75.0 * number));
            }
        });
        return places;
    }

    /** Hill climbing: exchanges pairs of nodes on the ring for as long as that makes fewer connections cross. */
    private static List<Node> untangled(List<Node> vertices, List<Diagram.Edge<Node>> connections) {
        List<Node> order = new ArrayList<>(vertices);
        int least = crossings(order, connections);
        int before = Integer.MAX_VALUE;
        for (int pass = 0; pass < MAX_PASSES && least < before; pass++) {
            before = least;
            for (int i = 1; i < order.size(); i++) {
                for (int j = i + 1; j < order.size(); j++) {
                    Collections.swap(order, i, j);
                    int count = crossings(order, connections);
                    if (count < least) {
                        least = count;
                    } else {
                        Collections.swap(order, i, j);
                    }
                }
            }
        }
        return order;
    }

    private static int crossings(List<Node> order, List<Diagram.Edge<Node>> connections) {
        int[] low = new int[connections.size()];
        int[] high = new int[low.length];
        for (int c = 0; c < low.length; c++) {
            int from = order.indexOf(connections.get(c).from());
            int to = order.indexOf(connections.get(c).to());
            low[c] = Math.min(from, to);
            high[c] = Math.max(from, to);
        }
        int count = 0;
        for (int c = 0; c < low.length; c++) {
            for (int d = 0; d < low.length; d++) {
                count += low[c] < low[d] && low[d] < high[c] && high[c] < high[d] ? 1 : 0;
            }
        }
        return count;
    }
}
