package org.heteroclinic.stability.internal.quick;

import java.util.Arrays;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Step;

/**
 * The verdict on a cycle of any dimension. The method of Faddeev and LeVerrier gives the characteristic polynomial of the
 * return matrix, and with it the adjugate, which at the dominant root is a multiple of the projection on its eigenvector.
 */
final class WideVerdict extends SpectralVerdict {
    /** Errors are taken to be this many times their bound, which is itself for the worst case. */
    private static final double SAFETY = 12;

    private static final int MAX_SQUARINGS = 10;

    private final DominantRoot roots = new DominantRoot(dimension);

    /** The first column of each step. */
    private final double[] entries = new double[layout.places.length];

    /** For each section, and the first again, the {@link #spread} of each coordinate. */
    private final double[][] spreads = new double[steps + 1][dimension];

    /** The return matrix, row by row like the others. */
    private final double[] matrix = new double[dimension * dimension];

    /** The coefficients of the adjugate, from the identity down, with their norms and errors. */
    private final double[][] adjugate = new double[dimension][dimension * dimension];

    private final double[] norms = Vectors.ones(dimension);
    private final double[] errors = new double[dimension];
    private final double[] before = new double[dimension];
    private final double[] other = new double[dimension * dimension];

    /** How near the eigenvector safe depths are, or NaN until that is first asked for at a point. */
    private double near;

    WideVerdict(Layout layout) {
        super(layout, layout.dimension);
        Arrays.fill(spreads[0], 1);
        addToDiagonal(adjugate[0], 1);
    }

    @Override
    Answer project(double[] rates, double stepErrors) {
        load(rates);
        double spread = Vectors.greatest(spreads[steps]);
        if (!(spread < 1e12)) {
            return Answer.UNSURE;
        }
        double norm = norm(matrix);
        double matrixError = SAFETY * stepErrors * spread;
        expand(norm, matrixError);
        Answer dominant = roots.solve();
        if (dominant != Answer.YES || roots.root < 1 - roots.rootError) {
            return dominant == Answer.UNSURE ? dominant : Answer.NO;
        }
        formProjection(norm, matrixError);
        return dominant;
    }

    /** Fills in the ratios of the rates, and multiplies the steps. */
    private void load(double[] rates) {
        double[] from = adjugate[0];
        for (int j = 0; j < steps; j++) {
            double[] to = (steps - j) % 2 == 1 ? matrix : other;
            double stay = Step.stay(1, rates[layout.expanding[j]]);
            for (int i = 0; i < dimension; i++) {
                double entry = Step.depthAfter(0, stay, rates[layout.places[dimension * j + i]]);
                int source = layout.sources[dimension * j + i];
                double kept = source == 0 ? 0 : 1;
                entries[dimension * j + i] = entry;
                spreads[j + 1][i] = Math.abs(entry) * spreads[j][0] + kept * spreads[j][source];
                for (int k = 0; k < dimension; k++) {
                    to[dimension * i + k] = entry * from[k] + kept * from[dimension * source + k];
                }
            }
            from = to;
        }
    }

    private void expand(double norm, double matrixError) {
        for (int k = 1; k <= dimension; k++) {
            double[] last = adjugate[k - 1];
            double trace = 0;
            for (int i = 0; i < dimension; i++) {
                for (int l = 0; l < dimension; l++) {
                    trace += matrix[i * dimension + l] * last[l * dimension + i];
                }
            }
            roots.coefficients[k] = -trace / k;
            // The adjugate is the derivative of the polynomial by the matrix; rounding adds up along the recurrence.
            double rounding = norm * (errors[k - 1] + 0x1p-50 * norms[k - 1]);
            roots.errors[k] = dimension * (matrixError * norms[k - 1] + rounding / k);
            if (k < dimension) {
                if (k == 1) {
                    System.arraycopy(matrix, 0, adjugate[k], 0, matrix.length);
                } else {
                    multiply(matrix, last, adjugate[k]);
                }
                addToDiagonal(adjugate[k], roots.coefficients[k]);
                norms[k] = norm(adjugate[k]);
                errors[k] = rounding * (1 + (double) dimension / k);
            }
        }
    }

    private void formProjection(double norm, double matrixError) {
        root = roots.root;
        rootError = roots.rootError;
        near = Double.NaN;
        double rounding = 0;
        double size = 0;
        double growth = 0;
        double carried = 0;
        Arrays.fill(projection, 0);
        for (int k = 0; k < dimension; k++) {
            for (int e = 0; e < projection.length; e++) {
                projection[e] = projection[e] * root + adjugate[k][e];
            }
            carried = k == 0 ? 0 : norm * carried + matrixError * norms[k - 1] + roots.errors[k];
            rounding = rounding * root + errors[k] + carried;
            growth = growth * root + size;
            size = size * root + norms[k];
        }
        Vectors.multiply(projection, 1 / roots.slope);
        double own = norm(projection);
        error = (rounding + growth * rootError + own * roots.slopeError) / roots.slope;
        // What is computed from the projection also has the errors of the root and of the steps.
        error += 2 * own * rootError / root;
    }

    @Override
    void step(int j, double[] vector) {
        double pivot = vector[0];
        for (int i = 1; i < dimension; i++) {
            before[i] = vector[i];
        }
        for (int i = 0; i < dimension; i++) {
            vector[i] = entries[dimension * j + i] * pivot + before[layout.sources[dimension * j + i]];
        }
    }

    @Override
    double spread(int section, int coordinate) {
        return spreads[section][coordinate];
    }

    /** Depths are safe once what is not eigenvector can never again exceed the room. */
    @Override
    Answer isSafe(double[] depths, int turn) {
        double along = 0;
        for (int k = 0; k < dimension; k++) {
            along += projected(column, k) * depths[k];
        }
        along /= projected(column, column);
        double greatest = Vectors.greatest(depths);
        if (!(Math.abs(along) > margin() * greatest)) {
            return Answer.UNSURE;
        }
        near = Double.isNaN(near) ? (room - 2 * error) / greatestPower() : near;
        for (int i = 0; i < dimension; i++) {
            if (!(Math.abs(depths[i] - along * projected(i, column)) < along * near - error * greatest)) {
                return Answer.NO;
            }
        }
        return Answer.YES;
    }

    /** Returns a bound on all powers of the return matrix over its dominant root, less the projection. */
    private double greatestPower() {
        double[] power = Vectors.times(matrix, 1 / root);
        Vectors.add(power, -1, projection);
        double doubt = 2 * error;
        double bound = 1;
        for (int round = 0; round < MAX_SQUARINGS; round++) {
            double norm = norm(power) + doubt;
            if (norm < 1) {
                return bound;
            }
            bound *= norm;
            doubt *= 2 * norm;
            multiply(power, power, other);
            System.arraycopy(other, 0, power, 0, power.length);
        }
        return Double.POSITIVE_INFINITY;
    }

    private void addToDiagonal(double[] square, double term) {
        for (int e = 0; e < square.length; e += dimension + 1) {
            square[e] += term;
        }
    }

    private void multiply(double[] left, double[] right, double[] product) {
        for (int r = 0; r < product.length; r += dimension) {
            for (int k = 0; k < dimension; k++) {
                double sum = 0;
                for (int l = 0; l < dimension; l++) {
                    sum += left[r + l] * right[l * dimension + k];
                }
                product[r + k] = sum;
            }
        }
    }

    /** Returns the greatest sum of absolute values in a row. */
    private double norm(double[] square) {
        double norm = 0;
        for (int r = 0; r < square.length; r += dimension) {
            double sum = 0;
            for (int k = 0; k < dimension; k++) {
                sum += Math.abs(square[r + k]);
            }
            norm = sum <= norm ? norm : sum;
        }
        return norm;
    }
}
