package org.heteroclinic.core.poincare;

import java.util.List;
import org.heteroclinic.core.internal.linear.Vectors;

/** A product of transition matrices, scaled so that its largest entry is in [1, 2), with a bound on its error. */
final class Product {
    /** Powers of two up to this are put back into the entries of a {@link #toMatrix() matrix}. */
    private static final int PLAIN_EXPONENT = 330;

    /** The number of columns. */
    final int size;

    /** The entries, column by column. */
    final double[][] columns;

    /** For each row, a bound on the sum of the errors of its entries. */
    final double[] rowErrors;

    final int exponent;

    /** Multiplies the matrices, which are in the order of travel. */
    Product(List<TransitionMatrix> steps) {
        size = steps.get(0).size();
        double[][] current = new double[size][size];
        double[][] next = new double[size][size];
        for (int j = 0; j < size; j++) {
            current[j][j] = 1;
        }
        ErrorEllipsoid errors = new ErrorEllipsoid(size);
        double[] fresh = new double[size];
        int taken = 0;
        for (TransitionMatrix step : steps) {
            fresh = Vectors.sized(fresh, step.rows());
            next = Vectors.sized(next, size, step.rows());
            step.boundError(absoluteRowSums(current), fresh);
            double largest = 0;
            for (int j = 0; j < size; j++) {
                step.apply(current[j], next[j]);
                largest = Math.max(largest, Vectors.norm(next[j]));
            }
            int shift = Vectors.exponentOf(largest);
            for (double[] column : next) {
                Vectors.scale(column, -shift);
            }
            Vectors.scale(fresh, -shift);
            errors.carry(step, -shift);
            errors.add(fresh);
            taken += shift;
            double[][] spare = current;
            current = next;
            next = spare;
        }
        columns = current;
        rowErrors = errors.bounds();
        exponent = taken;
    }

    static double[] absoluteRowSums(double[][] columns) {
        double[] sums = new double[columns[0].length];
        for (double[] column : columns) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += Math.abs(column[i]);
            }
        }
        return sums;
    }

    TransitionMatrix toMatrix() {
        int restored = Math.abs(exponent) <= PLAIN_EXPONENT ? exponent : 0;
        TransitionMatrix.Builder builder =
                new TransitionMatrix.Builder(rowErrors.length, size, rowErrors.length * size);
        for (int i = 0; i < rowErrors.length; i++) {
            for (int j = 0; j < size; j++) {
                builder.add(j, Math.scalb(columns[j][i], restored), Math.scalb(rowErrors[i], restored));
            }
            builder.endRow();
        }
        return builder.build(exponent - restored);
    }
}
