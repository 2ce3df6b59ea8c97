package org.heteroclinic.stability.internal.quick;

import java.util.Arrays;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.stability.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on a cycle of any dimension. The method of Faddeev and LeVerrier gives the characteristic polynomial of the
 * return matrix, and with it the adjugate, which at the dominant root is a multiple of the projection on its eigenvector.
 */
final class WideVerdict implements QuickVerdict.Spectral {
    /** Errors are taken to be this many times their bound, which is itself for the worst case. */
    private static final double SAFETY = 12;

    private static final int MAX_TURNS = 2048;
    private static final int MAX_SQUARINGS = 10;

    /** A depth within this fraction of the others is too close to zero to call, and so is a root this close to 1. */
    private static final double MARGIN = 1e-8;

    private final WideCycle cycle;
    private final int dimension;
    private final DominantRoot roots;

    /** The coefficients of the adjugate, from the identity down, with their norms and errors. */
    private final double[][] adjugate;

    private final double[] norms;
    private final double[] errors;
    private final double[] projection;
    private final double[] pivots;
    private final double[] depths;
    private final double[] spectators;

    /** The dominant eigenvector is this column of the projection. */
    private int column;

    /** The error of the projection. */
    private double error;

    /** A vector follows the cycle for a turn, and spectators gain, if it is within this of the eigenvector. */
    private double room;

    WideVerdict(Layout layout) {
        cycle = new WideCycle(layout);
        dimension = layout.dimension;
        roots = new DominantRoot(dimension);
        adjugate = new double[dimension][dimension * dimension];
        norms = new double[dimension];
        errors = new double[dimension];
        projection = new double[dimension * dimension];
        pivots = new double[layout.steps];
        depths = new double[dimension];
        spectators = new double[layout.spectators.length];
        for (int i = 0; i < dimension; i++) {
            adjugate[0][i * dimension + i] = 1;
        }
        norms[0] = 1;
    }

    @Override
    public Answer attracts(double[] rates, double stepErrors) {
        cycle.load(rates);
        double spread = Vectors.greatest(cycle.spreads[cycle.steps]);
        if (!(spread < 1e12)) {
            return Answer.UNSURE;
        }
        expand(SAFETY * stepErrors * spread);
        Answer dominant = roots.solve();
        if (dominant != Answer.YES || roots.root < 1 - roots.rootError) {
            return dominant == Answer.UNSURE ? dominant : Answer.NO;
        }
        Answer positive = project() ? isPositive() : Answer.UNSURE;
        return positive == Answer.YES && roots.root <= 1 + MARGIN + roots.rootError ? Answer.AT_ONE : positive;
    }

    private void expand(double matrixError) {
        double norm = cycle.norm(cycle.matrix);
        for (int k = 1; k <= dimension; k++) {
            double[] last = adjugate[k - 1];
            double trace = 0;
            for (int i = 0; i < dimension; i++) {
                for (int l = 0; l < dimension; l++) {
                    trace += cycle.matrix[l * dimension + i] * last[i * dimension + l];
                }
            }
            roots.coefficients[k] = -trace / k;
            // The adjugate is the derivative of the polynomial by the matrix; rounding adds up along the recurrence.
            double rounding = norm * (errors[k - 1] + 0x1p-50 * norms[k - 1]);
            roots.errors[k] = dimension * (matrixError * norms[k - 1] + rounding / k);
            if (k < dimension) {
                cycle.multiply(cycle.matrix, last, adjugate[k]);
                for (int e = 0; e < last.length; e += dimension + 1) {
                    adjugate[k][e] += roots.coefficients[k];
                }
                norms[k] = cycle.norm(adjugate[k]);
                errors[k] = rounding * (1 + (double) dimension / k);
            }
        }
        error = matrixError;
    }

    /** Forms the projection and its error, and returns whether one of its columns is a sound eigenvector. */
    private boolean project() {
        double root = roots.root;
        double rounding = 0;
        double size = 0;
        double growth = 0;
        double norm = cycle.norm(cycle.matrix);
        double carried = 0;
        Arrays.fill(projection, 0);
        for (int k = 0; k < dimension; k++) {
            for (int e = 0; e < projection.length; e++) {
                projection[e] = projection[e] * root + adjugate[k][e];
            }
            carried = k == 0 ? 0 : norm * carried + error * norms[k - 1] + roots.errors[k];
            rounding = rounding * root + errors[k] + carried;
            growth = growth * root + size;
            size = size * root + norms[k];
        }
        Vectors.multiply(projection, 1 / roots.slope);
        error = (rounding + growth * roots.rootError + cycle.norm(projection) * roots.slopeError) / roots.slope;
        // What is computed from the projection also has the errors of the root and of the steps.
        error += 2 * cycle.norm(projection) * roots.rootError / root;
        // The diagonal adds up to 1, so its largest entry marks a column that is a sound multiple of the eigenvector.
        column = 0;
        for (int k = 1; k < dimension; k++) {
            column = projection[k * dimension + k] > projection[column * dimension + column] ? k : column;
        }
        return projection[column * dimension + column] > error;
    }

    /** Carries the eigenvector round, and then finds the spectators' gain over a turn from each section. */
    private Answer isPositive() {
        System.arraycopy(projection, column * dimension, depths, 0, dimension);
        room = Double.POSITIVE_INFINITY;
        for (int j = 0; j < cycle.steps; j++) {
            for (int i = 0; i < dimension; i++) {
                room = Math.min(room, depths[i] / cycle.spreads[j][i]);
            }
            pivots[j] = depths[0];
            cycle.step(j, depths);
        }
        for (double[] gains : cycle.gains) {
            double gain = 0;
            double spread = 0;
            for (int j = 0; j < cycle.steps; j++) {
                gain += gains[j] * pivots[j];
                spread += Math.abs(gains[j]) * cycle.spreads[j][0];
            }
            // Starting the turn one section later trades step j of this turn for step j of the next.
            for (int j = 0; j < cycle.steps; j++) {
                room = Math.min(room, gain == 0 ? 0 : gain / spread);
                gain += (roots.root - 1) * gains[j] * pivots[j];
                spread += Math.abs(roots.root - 1) * Math.abs(gains[j]) * cycle.spreads[j][0];
            }
        }
        return room > 2 * error ? Answer.YES : room < -2 * error ? Answer.NO : Answer.UNSURE;
    }

    /**
     * Tells the essentially stable from the fragmentarily stable, by whether equal depths follow the cycle for ever from
     * every section. They are followed until they leave, or until what is not eigenvector can never again exceed the room.
     */
    @Override
    public @Nullable Verdict byEqualDepths() {
        double near = (room - 2 * error) / greatestPower();
        boolean clear = true;
        for (int section = 0; section < cycle.steps; section++) {
            Arrays.fill(depths, 1);
            Arrays.fill(spectators, 1);
            Answer follows = section == 0 ? Answer.YES : finishTurn(section);
            boolean safe = false;
            for (int turn = 0; follows == Answer.YES && !safe && turn < MAX_TURNS; turn++) {
                double along = along();
                safe = isWithin(along, near);
                // Without a clear dominant part, rounding would decide what happens in the end.
                follows = Math.abs(along) > (MARGIN + 4 * error) * Vectors.greatest(depths)
                        ? finishTurn(0)
                        : Answer.UNSURE;
            }
            if (follows == Answer.NO) {
                return Verdict.FRAGMENTARILY_ASYMPTOTICALLY_STABLE;
            }
            clear &= safe && follows == Answer.YES;
        }
        return clear ? Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE : null;
    }

    /** Returns a bound on all powers of the return matrix over its dominant root, less the projection. */
    private double greatestPower() {
        double[] power = Vectors.times(cycle.matrix, 1 / roots.root);
        double[] square = new double[power.length];
        Vectors.add(power, -1, projection);
        double doubt = 2 * error;
        double bound = 1;
        for (int round = 0; round < MAX_SQUARINGS; round++) {
            double norm = cycle.norm(power) + doubt;
            if (norm < 1) {
                return bound;
            }
            bound *= norm;
            doubt *= 2 * norm;
            cycle.multiply(power, power, square);
            System.arraycopy(square, 0, power, 0, power.length);
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the multiple of the eigenvector that the depths hold. */
    private double along() {
        double along = 0;
        for (int k = 0; k < dimension; k++) {
            along += projection[k * dimension + column] * depths[k];
        }
        return along / projection[column * dimension + column];
    }

    private boolean isWithin(double along, double near) {
        double allowed = along * near - error * Vectors.greatest(depths);
        for (int i = 0; i < dimension; i++) {
            if (!(Math.abs(depths[i] - along * projection[column * dimension + i]) < allowed)) {
                return false;
            }
        }
        return true;
    }

    private Answer finishTurn(int section) {
        double margin = MARGIN + 4 * error;
        for (int j = section; j < cycle.steps; j++) {
            double pivot = depths[0];
            double doubt = margin * Vectors.greatest(depths);
            cycle.step(j, depths);
            double least = Vectors.least(depths);
            for (int s = 0; s < spectators.length; s++) {
                double gain = cycle.gains[s][j] * pivot;
                spectators[s] += gain;
                least = spectators[s] > margin * Math.abs(gain)
                        ? least
                        : Math.min(least, spectators[s] < margin * gain ? spectators[s] : 0);
            }
            if (!(least > doubt)) {
                return least < -doubt ? Answer.NO : Answer.UNSURE;
            }
        }
        Vectors.multiply(depths, 1 / roots.root);
        Vectors.multiply(spectators, 1 / roots.root);
        return Answer.YES;
    }
}
