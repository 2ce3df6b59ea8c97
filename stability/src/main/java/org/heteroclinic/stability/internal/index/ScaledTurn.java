package org.heteroclinic.stability.internal.index;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.poincare.Conditions;
import org.heteroclinic.core.poincare.TransitionMatrix;

/**
 * The basic matrices of an attracting cycle, each divided by the growth that it gives the dominant eigenvector. Signs
 * are kept, and products of any length stay in range. Sections are numbered on round the cycle, without end.
 */
final class ScaledTurn {
    final int period;

    final Conditions conditions;
    private final List<TransitionMatrix> steps;
    private final double[] shrinkage;
    private final double[][] right;
    private final double[][] left;

    ScaledTurn(List<TransitionMatrix> steps, Conditions conditions) {
        this.steps = steps;
        this.conditions = conditions;
        period = steps.size();

        right = new double[period][];
        left = new double[period][];
        shrinkage = new double[period];
        for (int j = 0; j < period; j++) {
            right[j] = conditions.eigenvector(j).orElseThrow();
            left[j] = conditions.leftEigenvector(j).orElseThrow();
        }
        for (int j = 0; j < period; j++) {
            double[] image = new double[size(j + 1)];
            steps.get(j).apply(right[j], image);
            shrinkage[j] = 1 / Vectors.dot(left(j + 1), image);
        }
    }

    int size(int section) {
        return right(section).length;
    }

    /** Returns the dominant eigenvector, which is positive. */
    double[] right(int section) {
        return right[section % period];
    }

    double[] left(int section) {
        return left[section % period];
    }

    /** Returns the factor by which the step from a section is scaled. */
    double shrinkage(int section) {
        return shrinkage[section % period];
    }

    /** Takes depths from a section to the next. */
    void step(int section, double[] depths, double[] into) {
        int j = section % period;
        steps.get(j).apply(depths, into);
        Vectors.multiply(into, shrinkage[j]);
    }

    /** Multiplies a block of rows by the step from a section, and leaves the {@link #shrinkage} to the caller. */
    void stepUnscaled(int section, double[][] rows, double[][] into) {
        steps.get(section % period).apply(rows, into);
    }

    /** Takes several vectors from a section to the next, in place. */
    void stepAll(int section, double[][] vectors) {
        double[] image = {};
        for (int c = 0; c < vectors.length; c++) {
            image = Vectors.sized(image, size(section + 1));
            step(section, vectors[c], image);
            double[] spare = vectors[c];
            vectors[c] = image;
            image = spare;
        }
    }

    Row limitRow(int section) {
        return new Row(Row.LIMIT, 0, left(section));
    }

    /** Returns one row of the product of some steps from a section on. */
    Row row(int section, int count, int coordinate) {
        double[] row = unit(section + count, coordinate);
        for (int s = count - 1; s >= 0; s--) {
            row = stepBack(section + s, row);
        }
        return new Row(count, coordinate, row);
    }

    /**
     * Returns the turn from a section without its dominant eigenvalue, on the given coordinates, each measured in units
     * of the dominant eigenvector's entry.
     */
    DMatrixRMaj deflated(int section, int[] played) {
        double[][] columns = new double[played.length][];
        Arrays.setAll(columns, c -> unit(section, played[c]));
        for (int j = section; j < section + period; j++) {
            stepAll(j, columns);
        }
        double[] w = right(section);
        DMatrixRMaj deflated = new DMatrixRMaj(played.length, played.length);
        for (int r = 0; r < played.length; r++) {
            for (int c = 0; c < played.length; c++) {
                int i = played[r];
                int k = played[c];
                deflated.set(r, c, (columns[c][i] / w[i] - left(section)[k]) * w[k]);
            }
        }
        return deflated;
    }

    /**
     * Bounds the error of row·u to first order, for a u on which the row nearly vanishes. The error that each step makes
     * on the orbit of u is weighted by the rest of the product, so the bound is as small as the problem allows.
     */
    double errorOf(int section, Row row, double[] u) {
        boolean limit = row.steps() == Row.LIMIT;
        // Every turn makes the same errors, so for the limit row all turns on u come to one turn on its orbit's sum.
        double[] start = limit ? orbitSum(section, u) : u;
        int count = limit ? period : row.steps();
        double[][] errors = new double[count][];
        double[][] orbit = {start.clone()};
        for (int s = 0; s < count; s++) {
            errors[s] = new double[size(section + s + 1)];
            steps.get((section + s) % period).boundError(orbit[0], errors[s]);
            stepAll(section + s, orbit);
        }
        double[] weights = limit ? left(section) : unit(section + count, row.coordinate());
        // Any error in the computed row shows as a difference between its value before the steps and after them.
        double error = Math.abs(Vectors.dot(weights, orbit[0]) - Vectors.dot(row.entries(), start));
        for (int s = count - 1; s >= 0; s--) {
            for (int i = 0; i < weights.length; i++) {
                error += Math.abs(weights[i]) * errors[s][i] * shrinkage(section + s);
            }
            weights = limit ? left(section + s) : stepBack(section + s, weights);
        }
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : 2 * error;
    }

    /** Returns u + Q u + Q² u + … for the deflated turn Q, without the spectators. */
    private double[] orbitSum(int section, double[] u) {
        int[] played = played(conditions, section, size(section));
        double[] w = right(section);
        DMatrixRMaj system = CommonOps_DDRM.identity(played.length);
        CommonOps_DDRM.subtractEquals(system, deflated(section, played));
        DMatrixRMaj start = new DMatrixRMaj(
                Arrays.stream(played).mapToDouble(i -> u[i] / w[i]).toArray());
        DMatrixRMaj solution = start.createLike();
        boolean solved = CommonOps_DDRM.solve(system, start, solution);
        double[] sum = new double[size(section)];
        for (int r = 0; r < played.length; r++) {
            sum[played[r]] = solved ? solution.get(r) * w[played[r]] : Double.NaN;
        }
        return sum;
    }

    private double[] stepBack(int section, double[] row) {
        double[] earlier = new double[size(section)];
        steps.get(section % period).applyToRow(row, earlier);
        Vectors.multiply(earlier, shrinkage(section));
        return earlier;
    }

    double[] unit(int section, int coordinate) {
        return Vectors.unit(size(section), coordinate);
    }

    /** Returns the coordinates of a section that are not those of spectators. */
    static int[] played(Conditions conditions, int section, int size) {
        return IntStream.range(0, size)
                .filter(i -> !conditions.isSpectator(section, i))
                .toArray();
    }
}
