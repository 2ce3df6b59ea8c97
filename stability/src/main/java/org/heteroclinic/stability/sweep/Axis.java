package org.heteroclinic.stability.sweep;

import java.util.Objects;

/** Evenly spaced values of one parameter, both ends included. */
public final class Axis {
    private final String name;
    private final double from;
    private final double to;
    private final int points;
    private final double step;

    private Axis(String name, double from, double to, int points) {
        this.name = name;
        this.from = from;
        this.to = to;
        this.points = points;
        this.step = (to - from) / (points - 1);
    }

    /** Returns an axis. It may run downwards, and has a single point exactly when its ends are equal. */
    public static Axis of(String name, double from, double to, int points) {
        Axis axis = new Axis(name, from, to, points);
        if (!Double.isFinite(to - from)) {
            throw new IllegalArgumentException("the ends of the axis " + axis + " must be finite");
        }
        if (points < 1 || (points == 1) != (from == to)) {
            throw new IllegalArgumentException(
                    "the axis " + axis + " needs one point if its ends are equal, and else at least two");
        }
        return axis;
    }

    /** Returns the name of the parameter. */
    public String name() {
        return name;
    }

    /** Returns the first value. */
    public double from() {
        return from;
    }

    /** Returns the last value. */
    public double to() {
        return to;
    }

    /** Returns the number of values. */
    public int points() {
        return points;
    }

    /** Returns the value at a position, from 0. It is the same double that NumPy's {@code linspace} gives. */
    public double value(int position) {
        return Objects.checkIndex(position, points) == points - 1 ? to : from + position * step;
    }

    /** Returns {@code name=from:to:points}. */
    @Override
    public String toString() {
        return name + "=" + from + ":" + to + ":" + points;
    }
}
