package org.heteroclinic.plot.internal.page;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/** A figure in the making. The page has no edges: it is cut to fit what was drawn. */
public final class Drawing {
    public static final double START = 0;
    public static final double MIDDLE = 0.5;
    public static final double END = 1;

    /** From the middle of a digit down to its baseline. */
    private static final double HALF_HEIGHT = 0.355 * Text.SIZE;

    private final List<Mark> marks = new ArrayList<>();

    public void fill(Shape shape, int colour) {
        marks.add(new Mark.Area(shape, colour));
    }

    public void stroke(Shape shape, Pen pen) {
        marks.add(new Mark.Line(shape, pen));
    }

    public void line(double x0, double y0, double x1, double y1, Pen pen) {
        stroke(new Line2D.Double(x0, y0, x1, y1), pen);
    }

    /** Fills a box with one image, in which neighbouring cells can have no seam between them. */
    public void paint(Rectangle2D box, Fill fill) {
        marks.add(new Mark.Picture(box, Raster.of(pixels(box.getWidth()), pixels(box.getHeight()), fill)));
    }

    /** Does the same behind all that has been drawn. */
    public void paintBehind(Rectangle2D box, Fill fill) {
        paint(box, fill);
        marks.add(0, marks.remove(marks.size() - 1));
    }

    public void fillBehind(Shape shape, int colour) {
        marks.add(0, new Mark.Area(shape, colour));
    }

    /** Draws a line through points, with an arrowhead at each of some distances along it. */
    public void curve(List<Point2D> points, Pen pen, double head, double... arrows) {
        Trace.draw(this, points, Trace.EVERYWHERE, pen);
        double travelled = 0;
        for (int i = 1, next = 0; i < points.size() && next < arrows.length; i++) {
            Point2D from = points.get(i - 1);
            Point2D to = points.get(i);
            travelled += from.distance(to);
            if (travelled > arrows[next] && from.distance(to) > 0) {
                arrowhead(from, beyond(from, to, head / 2), head, pen.colour());
                next++;
            }
        }
    }

    /** Returns the point that lies some way past a second one, seen from a first. */
    public static Point2D beyond(Point2D from, Point2D to, double way) {
        double ahead = way / from.distance(to);
        return new Point2D.Double(
                to.getX() + ahead * (to.getX() - from.getX()), to.getY() + ahead * (to.getY() - from.getY()));
    }

    /** Returns the straight lines from each point to the next. Filled, they are a polygon. */
    public static Path2D through(List<Point2D> points) {
        Path2D path = new Path2D.Double();
        path.moveTo(points.get(0).getX(), points.get(0).getY());
        points.stream().skip(1).forEach(point -> path.lineTo(point.getX(), point.getY()));
        return path;
    }

    public static int pixels(double points) {
        return (int) Math.round(points * Raster.DENSITY);
    }

    public void dot(double x, double y, double radius, int colour, Pen rim) {
        Shape disc = new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
        fill(disc, colour);
        stroke(disc, rim);
    }

    /** Draws an arrowhead that points away from one point and has its tip at another. */
    public void arrowhead(Point2D from, Point2D tip, double length, int colour) {
        double scale = length / from.distance(tip);
        double dx = (tip.getX() - from.getX()) * scale;
        double dy = (tip.getY() - from.getY()) * scale;
        Path2D head = new Path2D.Double();
        head.moveTo(tip.getX(), tip.getY());
        head.lineTo(tip.getX() - dx + 0.38 * dy, tip.getY() - dy - 0.38 * dx);
        head.lineTo(tip.getX() - 0.8 * dx, tip.getY() - 0.8 * dy);
        head.lineTo(tip.getX() - dx - 0.38 * dy, tip.getY() - dy + 0.38 * dx);
        head.closePath();
        fill(head, colour);
    }

    /** Writes text whose middle is at the height y. */
    public void text(Text text, double x, double y, double anchor, int colour) {
        if (text.width() > 0) {
            marks.add(new Mark.Label(text, x, y + HALF_HEIGHT, anchor, colour, false));
        }
    }

    public void text(Text text, double x, double y, double anchor) {
        text(text, x, y, anchor, Palette.INK);
    }

    /** Writes text from bottom to top, centred on a point. */
    public void textUpwards(Text text, double x, double y) {
        marks.add(new Mark.Label(text, x + HALF_HEIGHT, y, MIDDLE, Palette.INK, true));
    }

    /** Returns the box round all that has been drawn. */
    public Rectangle2D extent() {
        return marks.stream().map(Mark::bounds).reduce(Rectangle2D::createUnion).orElseThrow();
    }

    public List<Mark> marks() {
        return List.copyOf(marks);
    }
}
