package org.heteroclinic.core.poincare;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.api.LimitExceeded;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Step;
import org.jspecify.annotations.Nullable;

/**
 * A matrix that takes the depths on one section to those on another, with a bound on the error of each entry. It is
 * square unless the two sections differ in size.
 *
 * <p>It is stored by its nonzero entries, so applying a basic matrix of size N costs about 2N operations. The product
 * along a long walk can exceed the range of a double; the matrix is therefore {@link #toArray()} times 2 to the power
 * {@link #exponent()}.
 */
public final class TransitionMatrix {
    /** The greatest size of a matrix. */
    public static final int MAX_SIZE = 1000;

    /** Entries stay below this, and nonzero ones above its inverse, so that their errors can be squared. */
    static final double LARGEST = 1e100;

    private final int size;
    private final int height;
    private final int exponent;
    private final int[] rowStarts;
    private final int[] columns;
    private final double[] values;
    private final double[] errors;

    private TransitionMatrix(Builder builder, int exponent) {
        this.size = builder.size;
        this.height = builder.rowStarts.length - 1;
        this.exponent = exponent;
        this.rowStarts = builder.rowStarts;
        this.columns = builder.columns;
        this.values = builder.values;
        this.errors = builder.errors;
    }

    /**
     * Returns the matrix with these rows. Whole numbers count as exact, and others as good to their last two bits.
     *
     * @throws IllegalArgumentException unless it is square, and each entry is 0 or of a size from 10<sup>−100</sup> to
     *     10<sup>100</sup>
     */
    public static TransitionMatrix of(double[][] rows) {
        return of(rows, null, rows.length, "is square");
    }

    /**
     * Returns a matrix between sections that may differ in size, within the limits of {@link #of}.
     *
     * @param errors a bound on the error of each entry
     */
    public static TransitionMatrix rectangular(double[][] rows, double[][] errors) {
        if (errors.length != rows.length
                || IntStream.range(0, rows.length)
                        .anyMatch(i -> errors[i].length != rows[i].length
                                || !(Vectors.least(errors[i]) >= 0 && Vectors.norm(errors[i]) <= LARGEST))) {
            throw new IllegalArgumentException("each entry needs an error from 0 to " + LARGEST
                    + ", but the errors are " + Arrays.deepToString(errors));
        }
        return of(rows, errors, rows.length == 0 ? 0 : rows[0].length, "has rows of one length");
    }

    private static TransitionMatrix of(double[][] rows, double @Nullable [][] errors, int size, String shape) {
        if (Math.min(size, rows.length) < 1 || Math.max(size, rows.length) > MAX_SIZE) {
            throw new IllegalArgumentException("a transition matrix has 1 to " + MAX_SIZE + " rows and columns, not "
                    + rows.length + " and " + size);
        }
        Builder builder = new Builder(rows.length, size, rows.length * size);
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != size) {
                throw new IllegalArgumentException("a transition matrix " + shape + ", but this one has " + rows.length
                        + " rows and row " + (i + 1) + " has " + rows[i].length + " entries");
            }
            for (int j = 0; j < size; j++) {
                double entry = rows[i][j];
                if (!isInRange(entry)) {
                    throw outOfRange("row " + (i + 1) + ", column " + (j + 1) + " of a transition matrix", entry);
                }
                builder.add(
                        j,
                        entry,
                        errors != null
                                ? errors[i][j]
                                : entry == Math.rint(entry) ? 0 : 4 * Estimate.ROUNDING * Math.abs(entry));
            }
            builder.endRow();
        }
        return builder.build(0);
    }

    /** Returns the basic matrix of a step past a node. */
    static TransitionMatrix basic(Step step, Node node) {
        Builder builder = new Builder(step.after().length, step.before().length, 2 * step.after().length);
        for (int row = 0; row < step.after().length; row++) {
            double rate = node.rate(step.after()[row]).value();
            if (rate != 0) {
                Estimate gain = step.gain(row, node::rate);
                if (gain.value() == 0 || !isInRange(gain.value())) {
                    throw outOfRange(
                            "the ratio of the rates " + rate + " and "
                                    + node.rate(step.before()[0]).value() + " at " + node,
                            gain.value());
                }
                builder.add(0, gain.value(), gain.error());
            }
            if (step.source(row) > 0) {
                builder.add(step.source(row), 1, 0);
            }
            builder.endRow();
        }
        return builder.build(0);
    }

    private static boolean isInRange(double entry) {
        return entry == 0 || (Math.abs(entry) <= LARGEST && Math.abs(entry) >= 1 / LARGEST);
    }

    private static IllegalArgumentException outOfRange(String place, double entry) {
        return new LimitExceeded(
                place + " is " + entry + "; it must be 0 or of a size from " + 1 / LARGEST + " to " + LARGEST);
    }

    /** Returns the number of columns: the size of the section that it starts from. */
    public int size() {
        return size;
    }

    /** Returns the number of rows: the size of the section that it leads to. */
    public int rows() {
        return height;
    }

    /** Returns the rows. They are the matrix itself unless {@link #exponent()} is not 0. */
    public double[][] toArray() {
        double[][] rows = new double[height][size];
        for (int i = 0; i < height; i++) {
            for (int e = rowStarts[i]; e < rowStarts[i + 1]; e++) {
                rows[i][columns[e]] = values[e];
            }
        }
        return rows;
    }

    /** Returns the power of two left out of {@link #toArray()}: 0 but for a product beyond 10<sup>±100</sup>. */
    public int exponent() {
        return exponent;
    }

    /** Tells whether no entry is negative, so that every point of one section reaches the next. */
    public boolean isNonNegative() {
        for (int e = 0; e < rowStarts[height]; e++) {
            if (values[e] < 0) {
                return false;
            }
        }
        return true;
    }

    /** Writes the product M u into another array. */
    public void apply(double[] u, double[] into) {
        requireVectors(u, into);
        for (int i = 0; i < height; i++) {
            double sum = 0;
            for (int e = rowStarts[i]; e < rowStarts[i + 1]; e++) {
                sum += values[e] * u[columns[e]];
            }
            into[i] = sum;
        }
        restoreExponent(into);
    }

    /**
     * Writes the product M B into another array. B is given by its rows, of which there are as many as this matrix has
     * columns; for many columns that is several times as fast as taking them one by one.
     */
    public void apply(double[][] block, double[][] into) {
        if (block.length != size || into.length != height) {
            throw new IllegalArgumentException("the matrix needs " + size + " rows and gives " + height
                    + ", but there are " + block.length + " and " + into.length);
        }
        for (int i = 0; i < height; i++) {
            double[] target = into[i];
            Arrays.fill(target, 0);
            for (int e = rowStarts[i]; e < rowStarts[i + 1]; e++) {
                Vectors.add(target, values[e], block[columns[e]]);
            }
            restoreExponent(target);
        }
    }

    /** Writes the product β M of a row and this matrix into another array. */
    public void applyToRow(double[] row, double[] into) {
        requireVectors(into, row);
        Arrays.fill(into, 0);
        for (int i = 0; i < height; i++) {
            for (int e = rowStarts[i]; e < rowStarts[i + 1]; e++) {
                into[columns[e]] += values[e] * row[i];
            }
        }
        restoreExponent(into);
    }

    /** Writes a bound on the error of {@link #apply}, from the entries and from rounding, into another array. */
    public void boundError(double[] u, double[] into) {
        requireVectors(u, into);
        for (int i = 0; i < height; i++) {
            double rounding = (rowStarts[i + 1] - rowStarts[i]) * Estimate.ROUNDING;
            double sum = 0;
            for (int e = rowStarts[i]; e < rowStarts[i + 1]; e++) {
                sum += (errors[e] + rounding * Math.abs(values[e])) * Math.abs(u[columns[e]]);
            }
            into[i] = sum;
        }
        restoreExponent(into);
    }

    /** Returns the product of the entries' absolute values and a vector. */
    double[] absoluteImage(double[] u) {
        double[] image = new double[height];
        for (int i = 0; i < height; i++) {
            for (int e = rowStarts[i]; e < rowStarts[i + 1]; e++) {
                image[i] += Math.abs(values[e]) * u[columns[e]];
            }
        }
        restoreExponent(image);
        return image;
    }

    @SuppressWarnings("ReferenceEquality")
    private void requireVectors(double[] vector, double[] into) {
        if (vector.length != size || into.length != height || vector == into) {
            throw new IllegalArgumentException("a matrix with " + size + " columns and " + height
                    + " rows needs two different arrays of those lengths, but their lengths are " + vector.length
                    + " and " + into.length);
        }
    }

    private void restoreExponent(double[] vector) {
        if (exponent != 0) {
            Vectors.scale(vector, exponent);
        }
    }

    /** Returns, for each column that is exactly a unit vector, the row of its 1, and −1 for the other columns. */
    int[] unitColumns() {
        int[] rows = new int[size];
        int[] counts = new int[size];
        Arrays.fill(rows, -1);
        for (int i = 0; i < height; i++) {
            for (int e = rowStarts[i]; e < rowStarts[i + 1]; e++) {
                boolean first = counts[columns[e]]++ == 0;
                rows[columns[e]] = first && values[e] == 1 && errors[e] == 0 && exponent == 0 ? i : -1;
            }
        }
        return rows;
    }

    /** Returns the block with these rows and columns. */
    TransitionMatrix block(int[] keptRows, int[] keptColumns) {
        if (keptRows.length == height) {
            return this;
        }
        int[] places = new int[size];
        Arrays.fill(places, -1);
        int entries = 0;
        for (int j = 0; j < keptColumns.length; j++) {
            places[keptColumns[j]] = j;
        }
        for (int i : keptRows) {
            entries += rowStarts[i + 1] - rowStarts[i];
        }
        Builder builder = new Builder(keptRows.length, keptColumns.length, entries);
        for (int i : keptRows) {
            for (int e = rowStarts[i]; e < rowStarts[i + 1]; e++) {
                if (places[columns[e]] >= 0) {
                    builder.add(places[columns[e]], values[e], errors[e]);
                }
            }
            builder.endRow();
        }
        return builder.build(exponent);
    }

    /** Returns the rows, and the power of two if there is one. */
    @Override
    public String toString() {
        return Arrays.deepToString(toArray()) + (exponent == 0 ? "" : " * 2^" + exponent);
    }

    /** Collects the entries row by row. */
    static final class Builder {
        private final int size;
        private final int[] rowStarts;
        private final int[] columns;
        private final double[] values;
        private final double[] errors;
        private int row;
        private int count;

        Builder(int height, int size, int capacity) {
            this.size = size;
            rowStarts = new int[height + 1];
            columns = new int[capacity];
            values = new double[capacity];
            errors = new double[capacity];
        }

        void add(int column, double value, double error) {
            if (value != 0 || error != 0) {
                columns[count] = column;
                values[count] = value;
                errors[count++] = error;
            }
        }

        void endRow() {
            rowStarts[++row] = count;
        }

        TransitionMatrix build(int exponent) {
            return new TransitionMatrix(this, exponent);
        }
    }
}
