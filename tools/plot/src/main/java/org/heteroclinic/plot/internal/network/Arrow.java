package org.heteroclinic.plot.internal.network;

import java.awt.geom.Point2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Pen;

/** A connection as points from rim to rim: straight if that clears the other nodes, else bowed as little as will. */
public record Arrow(List<Point2D> points) {
    private static final int STEPS = 400;
    private static final int MAX_BOWS = 30;
    private static final double CLEARANCE = 7;

    /** Returns the arrow between two of the nodes. It prefers to bow away from their middle. */
    public static Arrow between(RoundRectangle2D from, RoundRectangle2D to, Collection<RoundRectangle2D> nodes) {
        double dx = to.getCenterX() - from.getCenterX();
        double dy = to.getCenterY() - from.getCenterY();
        double length = Math.sqrt(dx * dx + dy * dy);
        double outwards = 0;
        List<RoundRectangle2D> obstacles = new ArrayList<>();
        for (RoundRectangle2D node : nodes) {
            outwards += dy * (from.getCenterX() - node.getCenterX()) - dx * (from.getCenterY() - node.getCenterY());
            if (!node.equals(from) && !node.equals(to)) {
                obstacles.add(grown(node, CLEARANCE));
            }
        }
        RoundRectangle2D start = grown(from, 1.5);
        RoundRectangle2D end = grown(to, 1.5);
        List<Point2D> best = List.of();
        long leastHits = Long.MAX_VALUE;
        for (int attempt = 0; attempt < MAX_BOWS && leastHits > 0; attempt++) {
            // A longer arrow bows further, so that those along one row nest.
            double bow = attempt == 0 ? 0 : (outwards > -1e-6 ? 1 : -1) * (0.1 * length + 3 * attempt);
            List<Point2D> points = new ArrayList<>();
            for (int i = 0; i <= STEPS; i++) {
                double t = (double) i / STEPS;
                double aside = 4 * t * (1 - t) * bow / length;
                Point2D point = new Point2D.Double(
                        from.getCenterX() + t * dx + aside * dy, from.getCenterY() + t * dy - aside * dx);
                if (!start.contains(point) && !end.contains(point)) {
                    points.add(point);
                }
            }
            long hits = points.stream()
                    .filter(p -> obstacles.stream().anyMatch(node -> node.contains(p)))
                    .count();
            if (hits < leastHits) {
                leastHits = hits;
                best = points;
            }
        }
        return new Arrow(best);
    }

    private static RoundRectangle2D grown(RoundRectangle2D node, double by) {
        double height = node.getHeight() + 2 * by;
        return new RoundRectangle2D.Double(
                node.getX() - by, node.getY() - by, node.getWidth() + 2 * by, height, height, height);
    }

    public Point2D tip() {
        return points.get(points.size() - 1);
    }

    public void draw(Drawing drawing, Pen pen) {
        double head = 4.5 + 2.2 * pen.width();

        List<Point2D> shaft = points.stream()
                .filter(point -> point.distance(tip()) > 0.6 * head)
                .toList();
        drawing.curve(shaft, pen, 0);
        drawing.arrowhead(shaft.isEmpty() ? points.get(0) : shaft.get(shaft.size() - 1), tip(), head, pen.colour());
    }
}
