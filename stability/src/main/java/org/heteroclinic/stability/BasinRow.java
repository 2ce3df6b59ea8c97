package org.heteroclinic.stability;

import java.util.OptionalInt;

/**
 * A row β that bounds a basin, β·u &gt; 0. It says that one depth is still positive some steps after the start. The
 * rows tend to the dominant left eigenvector, the limit row, which says that the depths grow in the long run.
 */
public final class BasinRow {
    /** The number of steps of the limit row. */
    static final int LIMIT = 0;

    final int steps;
    final int coordinate;

    /** The row of the product in which each step is divided by the growth of the dominant eigenvector. */
    final double[] entries;

    private final int period;

    BasinRow(int steps, int coordinate, int period, double[] entries) {
        this.steps = steps;
        this.coordinate = coordinate;
        this.period = period;
        this.entries = entries;
    }

    /** Returns the entries of β, up to a positive factor, for the coordinates of the section where the index is. */
    public double[] entries() {
        return entries.clone();
    }

    /** Returns the number of basic matrices in the product that it is a row of, or nothing for the limit row. */
    public OptionalInt steps() {
        return steps == LIMIT ? OptionalInt.empty() : OptionalInt.of(steps);
    }

    /** Returns the turn of the quotient cycle in which those steps end, the first being 1; nothing for the limit row. */
    public OptionalInt turn() {
        return steps == LIMIT ? OptionalInt.empty() : OptionalInt.of((steps - 1) / period + 1);
    }

    /** Returns which row it is, from 0: a coordinate of the section where the steps end. Nothing for the limit row. */
    public OptionalInt coordinate() {
        return steps == LIMIT ? OptionalInt.empty() : OptionalInt.of(coordinate);
    }

    /** Returns which row of which turn it is, counting from 1. */
    @Override
    public String toString() {
        return steps == LIMIT
                ? "the limit row"
                : "row " + (coordinate + 1) + " of step " + steps + " (turn " + turn().orElseThrow() + ")";
    }
}
