package org.heteroclinic.core.poincare;

import java.util.List;
import org.heteroclinic.core.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The product of transition matrices and some columns, with a bound on its error. It grows step by step, and powers of two
 * keep its largest entry in [1, 2).
 */
final class Product {
    /** Powers of two up to this are put back into the entries of a {@link #toMatrix() matrix}. */
    private static final int PLAIN_EXPONENT = 330;

    /** Over a few steps among this many coordinates, a box round a vector is as tight as an ellipsoid and far cheaper. */
    private static final int MANY = 64;

    private static final int FEW_STEPS = 6;

    /** The entries, column by column, which the next step may overwrite. */
    double[][] columns;

    /** The power of two that has been taken out. */
    int exponent;

    private final @Nullable ErrorEllipsoid ellipsoid;
    private double[] box;
    private double[] fresh = {};
    private double[][] spare = {};

    private Product(double[][] columns, @Nullable ErrorEllipsoid ellipsoid, double[] box) {
        this.columns = columns;
        this.ellipsoid = ellipsoid;
        this.box = box;
    }

    /** Multiplies the matrices, which are in the order of travel. */
    static Product of(List<TransitionMatrix> steps) {
        int size = steps.get(0).size();
        Product product = new Product(Vectors.identity(size), new ErrorEllipsoid(size), new double[0]);
        steps.forEach(product::pass);
        return product;
    }

    /** Starts from one vector and its errors, which are to pass some number of steps. */
    static Product startingFrom(double[] vector, double[] errors, int steps) {
        ErrorEllipsoid ellipsoid =
                vector.length >= MANY && steps <= FEW_STEPS ? null : new ErrorEllipsoid(vector.length);
        if (ellipsoid != null) {
            ellipsoid.add(errors);
        }
        return new Product(new double[][] {vector.clone()}, ellipsoid, errors.clone());
    }

    void pass(TransitionMatrix step) {
        fresh = Vectors.sized(fresh, step.rows());
        step.boundError(absoluteRowSums(), fresh);
        double[][] next = Vectors.sized(spare, columns.length, step.rows());
        double largest = 0;
        for (int j = 0; j < next.length; j++) {
            step.apply(columns[j], next[j]);
            largest = Math.max(largest, Vectors.norm(next[j]));
        }
        int shift = Vectors.exponentOf(largest);
        for (double[] column : next) {
            Vectors.scale(column, -shift);
        }
        Vectors.scale(fresh, -shift);
        if (ellipsoid == null) {
            box = step.absoluteImage(box);
            Vectors.scale(box, -shift);
            Vectors.add(box, 1, fresh);
        } else {
            ellipsoid.carry(step, -shift);
            ellipsoid.add(fresh);
        }
        exponent += shift;
        spare = columns;
        columns = next;
    }

    /** Returns for each row a bound on the sum of the errors of its entries. */
    double[] rowErrors() {
        return ellipsoid == null ? box.clone() : ellipsoid.bounds();
    }

    double[] absoluteRowSums() {
        double[] sums = new double[columns[0].length];
        for (double[] column : columns) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += Math.abs(column[i]);
            }
        }
        return sums;
    }

    TransitionMatrix toMatrix() {
        double[] rowErrors = rowErrors();
        int size = columns.length;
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
