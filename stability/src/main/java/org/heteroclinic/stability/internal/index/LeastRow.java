package org.heteroclinic.stability.internal.index;

import java.util.Arrays;
import java.util.List;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.stability.FIndex;

/**
 * Finds the least F<sup>index</sup> among the rows of the partial products from one section on: over one turn for the
 * first-return index, and over all turns for an index that is not negative.
 *
 * <p>F<sup>+</sup> of a row is the t at which 1 + t e<sub>k</sub> stops meeting it, for the worst k. So column k of the
 * product is dropped once that point has been proved to stay in the basin.
 */
final class LeastRow {
    private static final double TOLERANCE = 1e-14;

    /** A negative entry that gives an index above this is checked for being a zero that rounding has moved. */
    private static final double SUSPICIOUS = 1e5;

    /** An index above this counts as infinite, unless a transverse direction grows at the very next node. */
    private static final double BOUNDLESS = 1e12;

    /** The steps' scale factors are put into the product when together they stray this far from 1. */
    private static final double RANGE = 1e30;

    private final ScaledTurn turn;
    private final int section;
    private final int size;

    /** The rows of the product, in the columns still followed; and last in each, the sum of the whole row. */
    private double[][] rows;

    private double[][] spare = {};

    /** The factor by which the rows are still to be multiplied. */
    private double scale = 1;

    /** The coordinate of each column that is still followed. */
    private int[] coordinates;

    private int steps;

    private double least = Double.POSITIVE_INFINITY;
    private int leastSteps;
    private int leastRow;
    private int leastColumn;

    /** Follows the first turn. */
    LeastRow(ScaledTurn turn, int section) {
        this.turn = turn;
        this.section = section;
        size = turn.size(section);
        coordinates = new int[size];
        rows = new double[size][size + 1];

        for (int k = 0; k < size; k++) {
            coordinates[k] = k;
            rows[k][k] = 1;
            rows[k][size] = 1;
        }
        double[] limit = Arrays.copyOf(turn.left(section), size + 1);
        limit[size] = Vectors.sum(limit);
        advance();
        consider(limit, 1, Row.LIMIT, 0);
        while (steps < turn.period) {
            advance();
        }
    }

    /** Returns the least F<sup>index</sup> so far. */
    Index firstReturn() {
        return index(0, false);
    }

    /** Follows all later turns, for a section on which equal depths are in the basin. */
    Index allTurns(Tail tail) {
        int[] turnsLeft = new int[size];
        double[] proved = new double[size];
        for (int k = 0; k < size; k++) {
            // A spectator's column stays a unit vector.
            boolean settled = turn.conditions.isSpectator(section, k);
            turnsLeft[k] = settled ? 0 : Integer.MAX_VALUE;
            proved[k] = settled ? Double.POSITIVE_INFINITY : 0;
        }
        double[] point = {};
        int[] kept = new int[size];
        for (int turns = 0; coordinates.length > 0 && least > 0; turns++) {
            while (!tail.appliesOn(section + steps)) {
                advance();
            }
            point = Vectors.sized(point, rows.length);
            double slack = tail.slack(image(1, 0, 0, point));
            int count = 0;
            for (int c = 0; c < coordinates.length; c++) {
                int k = coordinates[c];
                if (turnsLeft[k] > tail.lag) {
                    proved[k] = safeDistance(tail, slack, c, point);
                    boolean enough = proved[k] >= Math.min(least * (1 - TOLERANCE), BOUNDLESS);
                    turnsLeft[k] = enough || turns >= tail.maxTurns ? tail.lag : turnsLeft[k];
                }
                if (turnsLeft[k]-- > 0) {
                    kept[count++] = c;
                }
            }
            keepColumns(kept, count);
            advance();
        }
        double safe = Vectors.least(proved);
        boolean boundless = least == Double.POSITIVE_INFINITY && safe >= BOUNDLESS;
        // Unless equal depths have been proved safe, a later turn could even make the index negative.
        double unproved = safe > 0 ? Math.max(0, least - safe) : Double.POSITIVE_INFINITY;
        return index(least <= 0 || boundless ? 0 : unproved, true);
    }

    /** Returns a t for which 1 + t e<sub>k</sub> passes the tail's test, by the concavity of its slack. */
    private double safeDistance(Tail tail, double slackOfOnes, int c, double[] point) {
        if (slackOfOnes <= 0) {
            return 0;
        }
        if (least == Double.POSITIVE_INFINITY) {
            return slackOfOnes / Math.max(0, -tail.slack(image(0, 1, c, point)));
        }
        return least * slackOfOnes / (slackOfOnes + Math.max(0, -tail.slack(image(1, least, c, point))));
    }

    /** Writes where the product takes some multiple of equal depths plus some multiple of a column's unit vector. */
    private double[] image(double ones, double unit, int c, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = ones * rows[i][coordinates.length] + unit * rows[i][c];
        }
        return into;
    }

    private void keepColumns(int[] kept, int count) {
        if (count == coordinates.length) {
            return;
        }
        for (int i = 0; i < rows.length; i++) {
            double[] narrower = new double[count + 1];
            for (int c = 0; c < count; c++) {
                narrower[c] = rows[i][kept[c]];
            }
            narrower[count] = rows[i][coordinates.length];
            rows[i] = narrower;
        }
        int[] all = coordinates;
        coordinates = new int[count];
        Arrays.setAll(coordinates, c -> all[kept[c]]);
    }

    private void advance() {
        double[][] next = Vectors.sized(spare, turn.size(section + steps + 1), coordinates.length + 1);
        turn.stepUnscaled(section + steps, rows, next);
        scale *= turn.shrinkage(section + steps++);
        spare = rows;
        rows = next;
        if (scale > RANGE || scale < 1 / RANGE) {
            for (double[] row : rows) {
                Vectors.multiply(row, scale);
            }
            scale = 1;
        }
        for (int i = 0; i < rows.length; i++) {
            consider(rows[i], scale, steps, i);
        }
    }

    /** Takes note of a row of the product of some steps, given over a factor, and clears those of its entries that are only rounded zeros. */
    private void consider(double[] entries, double factor, int count, int row) {
        int columns = coordinates.length;
        double sum = entries[columns];
        if (sum < 0) {
            int largest = 0;
            for (int c = 1; c < columns; c++) {
                largest = entries[c] > entries[largest] ? c : largest;
            }
            if (columns > 0 && entries[largest] > 0 && sum / entries[largest] < least) {
                take(sum / entries[largest], count, row, coordinates[largest]);
            }
            return;
        }
        double threshold = least > 0 ? -sum / least : Double.NEGATIVE_INFINITY;
        for (int c = 0; c < columns; c++) {
            if (entries[c] < threshold) {
                double value = sum / -entries[c];
                if (value >= least || (value > BOUNDLESS && least == Double.POSITIVE_INFINITY && count != 1)) {
                    continue;
                }
                if (value > SUSPICIOUS
                        && value < least / 2
                        && -entries[c] * factor <= errorOf(count, row, coordinates[c])) {
                    entries[c] = 0;
                } else {
                    take(value, count, row, coordinates[c]);
                }
            }
        }
    }

    private double errorOf(int count, int row, int column) {
        return turn.errorOf(section, row(count, row), turn.unit(section, column));
    }

    private void take(double value, int count, int row, int column) {
        least = value;
        leastSteps = count;
        leastRow = row;
        leastColumn = column;
    }

    private Row row(int count, int coordinate) {
        return count == Row.LIMIT ? turn.limitRow(section) : turn.row(section, count, coordinate);
    }

    private Index index(double unproved, boolean withWitness) {
        if (least == Double.POSITIVE_INFINITY) {
            return unproved == 0 ? Index.ALL_FOLLOW : new Index(least, unproved, List.of(), null);
        }
        Row row = row(leastSteps, leastRow);
        double[] witness = Vectors.ones(size);
        witness[leastColumn] += Math.abs(least);
        double error = turn.errorOf(section, row, witness) / Math.abs(row.entries()[leastColumn]);
        // The row was found going forwards and has been computed again going backwards; the two differ by rounding.
        error += Math.abs(FIndex.of(row.entries()) - least) + 4 * Math.ulp(least);
        return new Index(least, unproved + error, List.of(row), withWitness ? witness : null);
    }
}
