package org.heteroclinic.stability;

import java.util.Arrays;
import java.util.List;

/**
 * Finds the least F<sup>index</sup> among the rows of the partial products from one section on: over one turn for the
 * first-return index, and over all turns for an index that is not negative.
 *
 * <p>It carries the columns of the product. F<sup>+</sup> of a row is the t at which 1 + t e<sub>k</sub> stops meeting
 * it, for the worst k, so column k is finished once that point has been proved to stay in the basin.
 */
final class LeastRow {
    private static final double TOLERANCE = 1e-14;

    /** A negative entry that gives an index above this is checked for being a zero that rounding has moved. */
    private static final double SUSPICIOUS = 1e5;

    /** An index above this counts as infinite, unless a transverse direction grows at the very next node. */
    private static final double BOUNDLESS = 1e12;

    /** The turns over which the error of the limit row is summed while the tail is not yet known. */
    private static final int SETTLING_TURNS = 8;

    private final ScaledTurn turn;
    private final int section;

    /** The columns still followed and, last, the orbit of equal depths. */
    private double[][] columns;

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
        coordinates = new int[turn.size];
        Arrays.setAll(coordinates, k -> k);
        columns = new double[turn.size + 1][];
        Arrays.setAll(columns, k -> k < turn.size ? turn.unit(k) : ones());
        double[] limit = turn.left(section);
        for (int k = 0; k < turn.size; k++) {
            consider(ScaledTurn.sum(limit), limit[k], 0, k);
        }
        while (steps < turn.period) {
            advance();
        }
        if (least < 0) {
            chooseByLargestEntry();
        }
    }

    /** Returns the least F<sup>index</sup> so far. */
    StabilityIndex firstReturn() {
        return index(0, false);
    }

    /** Follows all later turns, for a section on which equal depths are in the basin. */
    StabilityIndex allTurns(Tail tail) {
        // A spectator's column stays a unit vector.
        int[] turnsLeft = new int[turn.size];
        Arrays.setAll(turnsLeft, k -> turn.conditions.isSpectator(section, k) ? 0 : Integer.MAX_VALUE);
        double[] proved = new double[turn.size];
        Arrays.setAll(proved, k -> turnsLeft[k] == 0 ? Double.POSITIVE_INFINITY : 0);
        double[] point = new double[turn.size];
        for (int turns = 0; coordinates.length > 0 && least > 0; turns++) {
            while ((section + steps) % turn.period != 0) {
                advance();
            }
            double slack = tail.slack(columns[coordinates.length]);
            int kept = 0;
            for (int c = 0; c < coordinates.length; c++) {
                int k = coordinates[c];
                if (turnsLeft[k] > tail.lag) {
                    proved[k] = safeDistance(tail, slack, c, point);
                    boolean enough = proved[k] >= Math.min(least * (1 - TOLERANCE), BOUNDLESS);
                    turnsLeft[k] = enough || turns >= tail.maxTurns ? tail.lag : turnsLeft[k];
                }
                if (turnsLeft[k]-- > 0) {
                    coordinates[kept] = k;
                    columns[kept++] = columns[c];
                }
            }
            if (kept < coordinates.length) {
                columns[kept] = columns[coordinates.length];
                coordinates = Arrays.copyOf(coordinates, kept);
                columns = Arrays.copyOf(columns, kept + 1);
            }
            advance();
        }
        double safe = Arrays.stream(proved).min().orElseThrow();
        boolean boundless = least == Double.POSITIVE_INFINITY && safe >= BOUNDLESS;
        return index(least <= 0 || boundless ? 0 : Math.max(0, least - safe), true);
    }

    /** Returns a t for which 1 + t e<sub>k</sub> passes the tail's test, by the concavity of its slack. */
    private double safeDistance(Tail tail, double slackOfOnes, int c, double[] point) {
        if (slackOfOnes <= 0) {
            return 0;
        }
        if (least == Double.POSITIVE_INFINITY) {
            return slackOfOnes / Math.max(0, -tail.slack(columns[c]));
        }
        for (int i = 0; i < turn.size; i++) {
            point[i] = columns[coordinates.length][i] + least * columns[c][i];
        }
        return least * slackOfOnes / (slackOfOnes + Math.max(0, -tail.slack(point)));
    }

    private void advance() {
        turn.stepAll(section + steps++, columns);
        double[] sums = columns[coordinates.length];
        for (int c = 0; c < coordinates.length; c++) {
            double[] column = columns[c];
            for (int i = 0; i < column.length; i++) {
                if (column[i] < 0 && !consider(sums[i], column[i], i, coordinates[c])) {
                    column[i] = 0;
                }
            }
        }
    }

    /** Takes note of an entry of a row with the given sum. Returns false if it is only a rounded zero. */
    private boolean consider(double sum, double entry, int row, int column) {
        if (entry >= 0 || sum / -entry >= least) {
            return true;
        }
        double value = sum / -entry;
        if (value > BOUNDLESS && steps != 1) {
            return true;
        }
        if (value > SUSPICIOUS && value < least / 2 && -entry <= errorOfEntry(row, column)) {
            return false;
        }
        take(value, steps, row, column);
        return true;
    }

    private double errorOfEntry(int row, int column) {
        return turn.errorOf(section, row(steps, row), turn.unit(column), SETTLING_TURNS * turn.period);
    }

    private void take(double value, int count, int row, int column) {
        least = value;
        leastSteps = count;
        leastRow = row;
        leastColumn = column;
    }

    /** Goes over the first turn again, since a row with a negative sum is divided by its largest entry instead. */
    private void chooseByLargestEntry() {
        least = 0;
        double[] limit = turn.left(section);
        double[][] product = new double[turn.size][];
        Arrays.setAll(product, turn::unit);
        considerNegative(limit, BasinRow.LIMIT, 0);
        double[] row = new double[turn.size];
        for (int count = 1; count <= turn.period; count++) {
            turn.stepAll(section + count - 1, product);
            for (int i = 0; i < turn.size; i++) {
                for (int k = 0; k < turn.size; k++) {
                    row[k] = product[k][i];
                }
                considerNegative(row, count, i);
            }
        }
    }

    private void considerNegative(double[] entries, int count, int row) {
        int largest = 0;
        for (int k = 1; k < entries.length; k++) {
            largest = entries[k] > entries[largest] ? k : largest;
        }
        double value = ScaledTurn.sum(entries) / entries[largest];
        if (value <= least) {
            take(value, count, row, largest);
        }
    }

    private BasinRow row(int count, int coordinate) {
        return count == BasinRow.LIMIT ? turn.limitRow(section) : turn.row(section, count, coordinate);
    }

    private StabilityIndex index(double unproved, boolean withWitness) {
        if (least == Double.POSITIVE_INFINITY) {
            return unproved == 0 ? StabilityIndex.ALL_FOLLOW : new StabilityIndex(least, unproved, List.of(), null);
        }
        BasinRow row = row(leastSteps, leastRow);
        double[] witness = ones();
        witness[leastColumn] += Math.abs(least);
        double error = turn.errorOf(section, row, witness, Math.max(steps, SETTLING_TURNS * turn.period))
                / Math.abs(row.entries[leastColumn]);
        return new StabilityIndex(
                least, unproved + error + 4 * Math.ulp(least), List.of(row), withWitness ? witness : null);
    }

    private double[] ones() {
        double[] ones = new double[turn.size];
        Arrays.fill(ones, 1);
        return ones;
    }
}
