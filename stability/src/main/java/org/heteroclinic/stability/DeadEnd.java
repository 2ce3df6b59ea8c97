package org.heteroclinic.stability;

import java.util.List;
import org.heteroclinic.core.poincare.Cone;
import org.heteroclinic.core.poincare.TransitionMatrix;

/**
 * Looks for a number of turns that no orbit at all can follow. That makes a cycle completely unstable even where a
 * repeated eigenvalue leaves the conditions undecided.
 */
final class DeadEnd {
    /** Every row is loosened by this much of the product's largest entry, so that only a clear failure counts. */
    private static final double LOOSENING = 1e-6;

    /** Errors are taken to grow by no more than this factor against the product. */
    private static final double AMPLIFICATION = 1e4;

    private static final int MOST_TURNS = 100;
    private static final int FEWEST_TURNS = 2;
    private static final double WORK = 2e7;

    private DeadEnd() {}

    static boolean isReached(List<TransitionMatrix> steps) {
        int size = steps.get(0).size();
        double turns = Math.max(FEWEST_TURNS, Math.min(MOST_TURNS, WORK / steps.size() / size / size));
        double[][] columns = new double[size][size];
        for (int k = 0; k < size; k++) {
            columns[k][k] = 1;
        }
        Cone cone = Cone.orthant(size);
        double error = 0;
        double[] row = new double[size];
        for (int turn = 1; turn <= turns; turn++) {
            for (TransitionMatrix step : steps) {
                error += advance(step, columns);
                for (int i = 0; i < size; i++) {
                    for (int k = 0; k < size; k++) {
                        row[k] = columns[k][i] + Math.max(LOOSENING, AMPLIFICATION * error);
                    }
                    if (ScaledTurn.dot(row, cone.point()) < 0) {
                        cone = cone.cut(row).orElse(null);
                    }
                    if (cone == null) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Multiplies the product by a step, scales it to a largest entry of 1, and returns the error that this adds. */
    private static double advance(TransitionMatrix step, double[][] columns) {
        double largest = Double.MIN_NORMAL;
        double error = 0;
        double[] errors = new double[columns.length];
        for (int k = 0; k < columns.length; k++) {
            double[] image = new double[columns.length];
            step.apply(columns[k], image);
            step.boundError(columns[k], errors);
            columns[k] = image;
            for (int i = 0; i < image.length; i++) {
                largest = Math.max(largest, Math.abs(image[i]));
                error = Math.max(error, errors[i]);
            }
        }
        for (double[] column : columns) {
            ScaledTurn.multiply(column, 1 / largest);
        }
        return error / largest;
    }
}
