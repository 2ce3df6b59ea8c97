package org.heteroclinic.stability.internal.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.poincare.Conditions;
import org.heteroclinic.core.poincare.Outcome;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.stability.internal.programmes.CuttingPlanes;

/**
 * Looks for a number of turns that no orbit at all can follow. That makes a cycle completely unstable even where a
 * repeated eigenvalue leaves the conditions undecided. Spectators are left out, since they can start as deep as needed.
 */
final class DeadEnd {
    /** Every row is loosened by this much of the product's largest entry, so that only a clear failure counts. */
    private static final double LOOSENING = 1e-6;

    /** Errors are taken to grow by no more than this factor against the product. */
    private static final double AMPLIFICATION = 1e4;

    private static final int MOST_TURNS = 100;
    private static final int FEWEST_TURNS = 2;

    /** The entries of all rows together are held near this number. */
    private static final double ENTRIES = 2e6;

    private DeadEnd() {}

    static boolean isReached(List<TransitionMatrix> steps, Conditions conditions) {
        // Most dead ends come at once, and are much cheaper to find by themselves.
        return excludeAll(rows(steps, conditions, FEWEST_TURNS))
                || hasNegativeRow(steps)
                || excludeAll(rows(steps, conditions, MOST_TURNS));
    }

    /**
     * Looks for a row of up to two turns, from any section, that has a negative entry and no positive one. Its exact zeros
     * need no loosening, which matters beside ties.
     */
    private static boolean hasNegativeRow(List<TransitionMatrix> steps) {
        int count = steps.size();
        int size = steps.stream().mapToInt(TransitionMatrix::size).max().orElseThrow();
        for (int first = 0; first < count && Math.pow((double) count * size, 2) * size < 100 * ENTRIES; first++) {
            int width = steps.get(first).size();
            double[][] columns = Vectors.identity(width);
            double[][] errors = new double[width][width];
            for (int j = first; j < first + FEWEST_TURNS * count; j++) {
                TransitionMatrix step = steps.get(j % count);
                double[][] entries = step.toArray();
                for (int k = 0; k < columns.length; k++) {
                    double[] image = new double[step.rows()];
                    double[] blur = new double[step.rows()];
                    step.apply(columns[k], image);
                    step.boundError(columns[k], blur);
                    for (int i = 0; i < entries.length; i++) {
                        for (int l = 0; l < entries[i].length; l++) {
                            blur[i] += Math.abs(entries[i][l]) * errors[k][l];
                        }
                    }
                    columns[k] = image;
                    errors[k] = blur;
                }
                for (int i = 0; i < entries.length; i++) {
                    int row = i;
                    if (IntStream.range(0, columns.length).allMatch(k -> columns[k][row] <= -4 * errors[k][row])
                            && Arrays.stream(columns).anyMatch(column -> column[row] < 0)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private static boolean excludeAll(List<double[]> rows) {
        return !rows.isEmpty()
                && CuttingPlanes.solve(rows.get(0).length, rows, 1e-6 * LOOSENING)
                                .outcome()
                        == Outcome.FAILS;
    }

    /** Returns the loosened rows of the partial products that have a negative entry. */
    private static List<double[]> rows(List<TransitionMatrix> steps, Conditions conditions, int mostTurns) {
        int size = steps.get(0).size();
        int[][] playedOn = new int[steps.size()][];
        Arrays.setAll(
                playedOn,
                section -> ScaledTurn.played(
                        conditions, section, steps.get(section).size()));
        double[][] columns =
                Arrays.stream(playedOn[0]).mapToObj(k -> Vectors.unit(size, k)).toArray(double[][]::new);
        double turns = Math.min(mostTurns, ENTRIES / steps.size() / columns.length / columns.length);
        List<double[]> rows = new ArrayList<>();
        double error = 0;
        for (int j = 0; j < Math.max(FEWEST_TURNS, turns) * steps.size(); j++) {
            int[] played = playedOn[(j + 1) % steps.size()];
            error += advance(steps.get(j % steps.size()), columns, played);
            double loosening = Math.max(LOOSENING, AMPLIFICATION * error);
            for (int i : played) {
                double[] row = new double[columns.length];
                boolean binds = false;
                for (int k = 0; k < row.length; k++) {
                    row[k] = columns[k][i] + loosening;
                    binds |= row[k] < 0;
                }
                if (binds) {
                    rows.add(row);
                }
            }
        }
        return rows;
    }

    /** Multiplies the product by a step, scales it to a largest entry of 1, and returns the error that this adds. */
    private static double advance(TransitionMatrix step, double[][] columns, int[] played) {
        double largest = Double.MIN_NORMAL;
        double error = 0;
        double[] image = new double[step.rows()];
        double[] errors = new double[step.rows()];
        for (int k = 0; k < columns.length; k++) {
            step.apply(columns[k], image);
            step.boundError(columns[k], errors);
            double[] column = new double[step.rows()];
            columns[k] = column;
            for (int i : played) {
                column[i] = image[i];
                largest = Math.max(largest, Math.abs(image[i]));
                error = Math.max(error, errors[i]);
            }
        }
        for (double[] column : columns) {
            Vectors.multiply(column, 1 / largest);
        }
        return error / largest;
    }
}
