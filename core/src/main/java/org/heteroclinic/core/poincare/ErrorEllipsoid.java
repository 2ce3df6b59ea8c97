package org.heteroclinic.core.poincare;

import org.heteroclinic.core.internal.linear.Vectors;

/**
 * Bounds, to first order, the error of a vector that passes through many matrices.
 *
 * <p>Each step adds a box of errors. Carrying boxes forward would multiply the matrices' absolute values, which grow
 * far faster than the matrices do and would make every long walk look doubtful. So this carries the sum C of the outer
 * products of all error terms; by Cauchy and Schwarz, k terms move coordinate i by at most √(k C<sub>ii</sub>).
 */
final class ErrorEllipsoid {
    private double[][] shape;
    private double[][] scratch;
    private int terms;

    ErrorEllipsoid(int size) {
        shape = new double[size][size];
        scratch = new double[size][size];
    }

    void add(double[] errors) {
        for (int i = 0; i < errors.length; i++) {
            shape[i][i] += errors[i] * errors[i];
        }
        terms += errors.length;
    }

    /** Passes the errors through the matrix, and multiplies them by a power of two. */
    void carry(TransitionMatrix matrix, int exponent) {
        double factor = Math.scalb(1.0, exponent);
        for (int side = 0; side < 2; side++) {
            int width = side == 0 ? matrix.size() : matrix.rows();
            scratch = Vectors.sized(scratch, matrix.rows(), width);
            matrix.apply(shape, scratch);
            shape = Vectors.sized(shape, width, matrix.rows());
            for (int i = 0; i < width; i++) {
                for (int j = 0; j < scratch.length; j++) {
                    shape[i][j] = factor * scratch[j][i];
                }
            }
        }
    }

    double[] bounds() {
        double[] bounds = new double[shape.length];
        for (int i = 0; i < bounds.length; i++) {
            bounds[i] = Math.sqrt(terms * Math.abs(shape[i][i]));
        }
        return bounds;
    }
}
