package org.heteroclinic.plot.internal.page;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;

/** A box on the page with two axes. */
public record Frame(Rectangle2D box, Scale horizontal, Scale vertical) {
    private static final double TICK = 3;

    public double x(double value) {
        return box.getX() + horizontal.at(value) * box.getWidth();
    }

    public double y(double value) {
        return box.getMaxY() - vertical.at(value) * box.getHeight();
    }

    public Point2D at(double across, double up) {
        return new Point2D.Double(x(across), y(up));
    }

    /** Draws the box, with ticks and titles below it and on its left. */
    public void draw(Drawing drawing, Text below, Text left) {
        drawing.stroke(box, Pen.RULE);
        for (Scale.Tick tick : horizontal.ticks()) {
            double x = box.getX() + tick.place() * box.getWidth();
            drawing.line(x, box.getMaxY(), x, box.getMaxY() + TICK, Pen.RULE);
            drawing.text(tick.label(), x, box.getMaxY() + TICK + 8, Drawing.MIDDLE);
        }
        for (Scale.Tick tick : vertical.ticks()) {
            double y = box.getMaxY() - tick.place() * box.getHeight();
            drawing.line(box.getX() - TICK, y, box.getX(), y, Pen.RULE);
            drawing.text(tick.label(), box.getX() - TICK - 2.5, y, Drawing.END);
        }
        drawing.text(below, box.getCenterX(), box.getMaxY() + 25, Drawing.MIDDLE);
        if (left.width() > 0) {
            drawing.textUpwards(left, box.getX() - vertical.widestLabel() - 16, box.getCenterY());
        }
    }
}
