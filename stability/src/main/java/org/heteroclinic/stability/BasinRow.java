package org.heteroclinic.stability;

import java.util.OptionalInt;
import org.heteroclinic.stability.internal.index.Row;

/**
 * A row β that bounds a basin, β·u &gt; 0. It says that one depth is still positive some steps after the start. The
 * rows tend to the dominant left eigenvector, the limit row, which says that the depths grow in the long run.
 */
public final class BasinRow {
    private final Row row;
    private final int period;

    BasinRow(Row row, int period) {
        this.row = row;
        this.period = period;
    }

    /** Returns the entries of β, up to a positive factor, for the coordinates of the section where the index is. */
    public double[] entries() {
        return row.entries().clone();
    }

    /** Returns the number of basic matrices in the product that it is a row of, or nothing for the limit row. */
    public OptionalInt steps() {
        return unlessLimit(row.steps());
    }

    /** Returns the turn of the quotient cycle in which those steps end, the first being 1; nothing for the limit row. */
    public OptionalInt turn() {
        return unlessLimit((row.steps() - 1) / period + 1);
    }

    /** Returns which row it is, from 0: a coordinate of the section where the steps end. Nothing for the limit row. */
    public OptionalInt coordinate() {
        return unlessLimit(row.coordinate());
    }

    private OptionalInt unlessLimit(int value) {
        return row.steps() == Row.LIMIT ? OptionalInt.empty() : OptionalInt.of(value);
    }

    /** Returns which row of which turn it is, counting from 1. */
    @Override
    public String toString() {
        return steps().isEmpty()
                ? "the limit row"
                : "row " + (row.coordinate() + 1) + " of step " + row.steps() + " (turn " + turn().orElseThrow() + ")";
    }
}
