package org.heteroclinic.plot.internal.page;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/**
 * A line through many points, cut off at a box. A point is left out where the line passes within about 0.03 points of it
 * anyway, and one that is not a number breaks the line.
 */
public final class Trace {
    private static final double TOLERANCE = 0.03;

    /** Stands in for infinity. */
    private static final double FAR = 1e9;

    /** A box that cuts nothing off. */
    public static final Rectangle2D EVERYWHERE = new Rectangle2D.Double(-FAR, -FAR, 2 * FAR, 2 * FAR);

    /** The most points that one straight piece replaces, which bounds the cost of checking them. */
    private static final int MAX_SKIPPED = 64;

    private final Rectangle2D box;
    private final Path2D path = new Path2D.Float();
    private final List<Point2D> pending = new ArrayList<>();
    private Point2D anchor = new Point2D.Double();
    private double lastX = Double.NaN;
    private double lastY = Double.NaN;

    public Trace(Rectangle2D box) {
        this.box = box;
    }

    /** Adds a step, cut by parametric clipping: each pair of the box's sides narrows the part of it that is inside. */
    public void add(double farX, double farY) {
        double x = Math.max(-FAR, Math.min(FAR, farX));
        double y = Math.max(-FAR, Math.min(FAR, farY));
        double dx = x - lastX;
        double dy = y - lastY;
        double[] part = {0, 1};
        narrow(part, lastX, dx, box.getMinX(), box.getMaxX());
        narrow(part, lastY, dy, box.getMinY(), box.getMaxY());
        // A step from beyond one side to beyond the other is a pole, and not a line.
        if (part[0] <= part[1] && (part[0] == 0 || part[1] == 1)) {
            if (pending.isEmpty() || part[0] > 0) {
                flush();
                anchor = new Point2D.Double(lastX + part[0] * dx, lastY + part[0] * dy);
                path.moveTo(anchor.getX(), anchor.getY());
            }
            extend(new Point2D.Double(lastX + part[1] * dx, lastY + part[1] * dy));
        } else {
            flush();
        }
        lastX = x;
        lastY = y;
    }

    /** Draws the line through some points. */
    public static void draw(Drawing drawing, List<Point2D> points, Rectangle2D box, Pen pen) {
        Trace trace = new Trace(box);
        points.forEach(point -> trace.add(point.getX(), point.getY()));
        trace.draw(drawing, pen);
    }

    public void draw(Drawing drawing, Pen pen) {
        flush();
        if (path.getCurrentPoint() != null) {
            drawing.stroke(path, pen);
        }
    }

    private static void narrow(double[] part, double start, double step, double low, double high) {
        if (step != 0) {
            double one = (low - start) / step;
            double other = (high - start) / step;
            part[0] = Math.max(part[0], Math.min(one, other));
            part[1] = Math.min(part[1], Math.max(one, other));
        } else if (start < low || start > high) {
            part[1] = -1;
        }
    }

    private void extend(Point2D next) {
        if (!pending.isEmpty() && pending.get(pending.size() - 1).distance(next) < TOLERANCE / 3) {
            return;
        }
        boolean straight = pending.size() < MAX_SKIPPED;
        for (int i = 0; straight && i < pending.size(); i++) {
            Point2D skipped = pending.get(i);
            straight = Line2D.ptSegDist(
                            anchor.getX(), anchor.getY(), next.getX(), next.getY(), skipped.getX(), skipped.getY())
                    <= TOLERANCE;
        }
        if (!straight) {
            flush();
        }
        pending.add(next);
    }

    private void flush() {
        if (!pending.isEmpty()) {
            anchor = pending.get(pending.size() - 1);
            path.lineTo(anchor.getX(), anchor.getY());
            pending.clear();
        }
    }
}
