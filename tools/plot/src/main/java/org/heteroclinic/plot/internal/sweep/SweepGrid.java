package org.heteroclinic.plot.internal.sweep;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Frame;
import org.heteroclinic.plot.internal.page.Scale;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.stability.sweep.Sweep;
import org.heteroclinic.stability.sweep.SweepPoint;

/** The points of a sweep as cells centred on their values, numbered in the sweep's order. Axes always run upwards. */
public final class SweepGrid {
    /** The side of a map, in points. */
    static final int SIDE = 250;

    /** The axes that have more than one point. */
    public final List<Axis> axes;

    public final int size;
    private final List<Axis> all;

    public SweepGrid(Sweep sweep, int maxPoints) {
        all = sweep.axes();
        axes = all.stream().filter(axis -> axis.points() > 1).toList();
        if (axes.isEmpty() || axes.size() > 2) {
            throw new IllegalArgumentException(
                    "a figure needs one or two axes with more than one point, but the axes are " + all);
        }
        long points = axes.stream().mapToLong(Axis::points).reduce(1, (a, b) -> a * b);
        if (points > maxPoints) {
            throw new IllegalArgumentException(
                    "the grid " + all + " has " + points + " points, and the limit for a figure is " + maxPoints);
        }
        if (points != sweep.size()) {
            throw new IllegalArgumentException("a figure needs the whole sweep, but this is a shard with "
                    + sweep.size() + " of its " + points + " points");
        }
        size = (int) points;
    }

    public boolean isLine() {
        return axes.size() == 1;
    }

    /** Tells whether a point is the one with this number. */
    public boolean isAt(SweepPoint point, int cell) {
        int rest = cell;
        for (int a = all.size() - 1; a >= 0; a--) {
            Axis axis = all.get(a);
            if (point.value(a) != axis.value(rest % axis.points())) {
                return false;
            }
            rest /= axis.points();
        }
        return rest == 0;
    }

    /** Returns the frame of a map over two axes. */
    Frame frame() {
        return frame(SIDE, scale(1));
    }

    /** Returns a frame with the first axis along its bottom. */
    Frame frame(double height, Scale vertical) {
        return new Frame(new Rectangle2D.Double(0, 0, SIDE, height), scale(0), vertical);
    }

    /** Returns the value at some part of the way along an axis. */
    public double value(int axis, double part) {
        Axis a = axes.get(axis);
        double span = Math.abs(a.to() - a.from());
        return Math.min(a.from(), a.to()) + span * ((part * a.points() - 0.5) / (a.points() - 1));
    }

    /** Returns the cells under the pixels of a map: that at column x and row y is {@code columns()[x] + rows()[y]}. */
    int[] columns() {
        int stride = size / axes.get(0).points();
        return IntStream.range(0, Drawing.pixels(SIDE))
                .map(x -> stride * position(0, x))
                .toArray();
    }

    int[] rows() {
        int pixels = Drawing.pixels(SIDE);
        return IntStream.range(0, pixels).map(y -> position(1, pixels - 1 - y)).toArray();
    }

    private int position(int axis, int pixel) {
        Axis a = axes.get(axis);
        int fromLow = (int) ((pixel + 0.5) / Drawing.pixels(SIDE) * a.points());
        return a.from() < a.to() ? fromLow : a.points() - 1 - fromLow;
    }

    Scale scale(int axis) {
        return Scale.linear(value(axis, 0), value(axis, 1), SIDE);
    }
}
