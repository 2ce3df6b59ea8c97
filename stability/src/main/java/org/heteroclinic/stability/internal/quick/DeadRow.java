package org.heteroclinic.stability.internal.quick;

import java.util.Arrays;
import org.heteroclinic.core.internal.passing.Step;

/**
 * The cheapest proof that a cycle is completely unstable: a row of a partial product with no positive entry. That depth
 * turns negative from every start, so no orbit can follow those few steps. Most cycles have such a row. The one that
 * served at the last point is computed first, and others are searched for only now and then.
 */
final class DeadRow {
    /** An entry must be negative by this fraction of the terms that it is the sum of. */
    private static final double MARGIN = 1e-4;

    /** After a search in vain the next waits for twice as many points, up to this number. */
    private static final int LONGEST_WAIT = 4096;

    private final Layout layout;

    /** Two rows in turn, each entry followed by the size of its terms. */
    private final double[][] rows;

    /** The step and coordinate of the row that served last, and its number of steps, which is 0 if there is none. */
    private int step;

    private int coordinate;
    private int length;
    private int wait;
    private int waited;

    DeadRow(Layout layout) {
        this.layout = layout;
        rows = new double[2][2 * layout.dimension];
    }

    /** Tells whether the row that served last still does. */
    boolean holds(double[] rates) {
        length = length > 0 && follow(rates, step, coordinate, length) > 0 ? length : 0;
        return length > 0;
    }

    /** Looks for the shortest row of up to two turns, unless it is too soon after a search in vain. */
    void search(double[] rates) {
        if (waited++ < wait) {
            return;
        }
        for (int row = 0; row < layout.places.length; row++) {
            int found = follow(
                    rates, row / layout.dimension, row % layout.dimension, length > 0 ? length - 1 : 2 * layout.steps);
            if (found > 0) {
                step = row / layout.dimension;
                coordinate = row % layout.dimension;
                length = found;
            }
        }
        waited = 0;
        wait = length > 0 ? 8 : Math.min(LONGEST_WAIT, 2 * wait + 8);
    }

    /** Multiplies a row by earlier and earlier steps, and returns after how many it has no positive entry, or 0. */
    private int follow(double[] rates, int last, int start, int most) {
        int dimension = layout.dimension;
        Arrays.fill(rows[0], 0);
        rows[0][2 * start] = 1;
        rows[0][2 * start + 1] = 1;
        for (int count = 1, j = last; count <= most; count++, j = (j == 0 ? layout.steps : j) - 1) {
            double[] row = rows[~count & 1];
            double[] next = rows[count & 1];
            double sum = 0;
            double size = 0;
            boolean dead = true;
            for (int i = 0; i < dimension; i++) {
                double rate = rates[layout.places[dimension * j + i]];
                int source = layout.sources[dimension * j + i];
                sum += row[2 * i] * rate;
                size += row[2 * i + 1] * Math.abs(rate);
                next[2 * source] = row[2 * i];
                next[2 * source + 1] = row[2 * i + 1];
                dead &= source == 0 || row[2 * i] <= -MARGIN * row[2 * i + 1];
            }
            double stay = Step.stay(1, rates[layout.expanding[j]]);
            next[0] = Step.depthAfter(0, stay, sum);
            next[1] = stay * size;
            if (dead && next[0] < -MARGIN * next[1] && next[1] > 1e-100 && next[1] < 1e100) {
                return count;
            }
        }
        return 0;
    }
}
