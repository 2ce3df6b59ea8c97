package org.heteroclinic.stability.internal.quick;

import java.util.Arrays;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.stability.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * The way to a verdict through the dominant eigenvalue of the return matrix and the projection on its eigenvector. The
 * tests of signs are here. A subclass has the arithmetic, for three coordinates or for any number.
 */
abstract class SpectralVerdict {
    private static final int MAX_TURNS = 4096;

    /** A depth within this fraction of the others is too close to zero to call, and so is a root this close to 1. */
    private static final double MARGIN = 1e-8;

    /** Depths are scaled down when their sum passes this. */
    private static final double RANGE = 1e30;

    final Layout layout;
    final int dimension;
    final int steps;

    /** For each spectator and step, the depth that it gains per unit of the invader's. */
    final double[][] gains;

    /** The projection on the dominant eigenvector along the others, row by row. */
    final double[] projection;

    /** The dominant eigenvalue and its error. */
    double root;

    double rootError;

    /** The error of the projection. */
    double error;

    /** The dominant eigenvector is this column of the projection. */
    int column;

    /** A vector follows the cycle for a turn, and spectators gain, if it is within this of the eigenvector. */
    double room;

    private final double[] depths;
    private final double[] spectators;
    private final double[] pivots;

    /** The sum of the depths that are being followed. */
    private double total;

    /** Takes the length of the subclass's vectors, whose entries beyond the dimension are 0. */
    SpectralVerdict(Layout layout, int width) {
        this.layout = layout;
        dimension = layout.dimension;
        steps = layout.steps;
        gains = new double[layout.spectators.length][steps];
        projection = new double[width * width];
        depths = new double[width];
        spectators = new double[gains.length];
        pivots = new double[steps];
    }

    /**
     * Takes the steps at some rates, and tells whether the return matrix has a simple dominant eigenvalue that may be
     * above 1. After a yes that root, the projection and their errors have been filled in.
     */
    abstract Answer project(double[] rates, double stepErrors);

    /** Applies step j to a vector, in place. */
    abstract void step(int j, double[] vector);

    /** Returns how far the steps up to a section can enlarge an error of 1, in one coordinate. */
    abstract double spread(int section, int coordinate);

    /**
     * Tells whether depths on section 0 are seen to stay positive for good, with every spectator gaining on every turn. It
     * is unsure if they have no clear dominant part, since rounding would then decide what happens in the end.
     *
     * @param turn counted from 1
     */
    abstract Answer isSafe(double[] depths, int turn);

    /** Tells whether Podvigina's conditions hold, given the rates' relative error times the number of steps. */
    final Answer attracts(double[] rates, double stepErrors) {
        Answer dominant = project(rates, stepErrors);
        if (dominant != Answer.YES) {
            return dominant;
        }
        for (int j = 0; j < steps && gains.length > 0; j++) {
            double stay = Step.stay(1, rates[layout.expanding[j]]);
            for (int s = 0; s < gains.length; s++) {
                gains[s][j] = Step.depthAfter(0, stay, rates[layout.spectators[s][j]]);
            }
        }
        // The diagonal adds up to 1, so its largest entry marks a column that is a sound multiple of the eigenvector.
        column = 0;
        for (int k = 1; k < dimension; k++) {
            column = projected(k, k) > projected(column, column) ? k : column;
        }
        Answer positive = projected(column, column) > error ? isPositive() : Answer.UNSURE;
        return positive == Answer.YES && root <= 1 + MARGIN + rootError ? Answer.AT_ONE : positive;
    }

    final double projected(int i, int k) {
        return projection[i * depths.length + k];
    }

    /** Carries the eigenvector round, and then finds the spectators' gain over a turn from each section. */
    private Answer isPositive() {
        for (int i = 0; i < dimension; i++) {
            depths[i] = projected(i, column);
        }
        room = Double.POSITIVE_INFINITY;
        for (int j = 0; j < steps; j++) {
            for (int i = 0; i < dimension; i++) {
                if (isNegative(depths[i], spread(j, i))) {
                    return Answer.NO;
                }
            }
            pivots[j] = depths[0];
            step(j, depths);
        }

        for (double[] own : gains) {
            double gain = 0;
            double spread = 0;
            for (int j = 0; j < steps; j++) {
                gain += own[j] * pivots[j];
                spread += Math.abs(own[j]) * spread(j, 0);
            }
            // Starting the turn one section later trades step j of this turn for step j of the next.
            for (int j = 0; j < steps; j++) {
                if (isNegative(gain, spread)) {
                    return Answer.NO;
                }
                gain += (root - 1) * own[j] * pivots[j];
                spread += Math.abs(root - 1) * Math.abs(own[j]) * spread(j, 0);
            }
        }
        return room > 2 * error ? Answer.YES : Answer.UNSURE;
    }

    /** Tells whether a value that should be positive is clearly negative, and narrows the room to what it leaves. */
    private boolean isNegative(double value, double spread) {
        if (!(value > room * spread)) {
            room = Math.min(room, value == 0 ? 0 : value / spread);
        }
        return value < -2 * error * spread;
    }

    /**
     * After a yes, tells the essentially stable from the fragmentarily stable, or returns null if that is not clear.
     * Every index is positive exactly when equal depths follow the cycle for ever from every section.
     */
    final @Nullable Verdict byEqualDepths() {

        boolean clear = true;
        for (int section = 0; section < steps; section++) {
            Answer follows = follows(section);
            if (follows == Answer.NO) {
                return Verdict.FRAGMENTARILY_ASYMPTOTICALLY_STABLE;
            }
            clear &= follows == Answer.YES;
        }
        return clear ? Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE : null;
    }

    /** Follows equal depths until they leave or are safe. */
    private Answer follows(int section) {
        for (int i = 0; i < dimension; i++) {
            depths[i] = 1;
        }
        Arrays.fill(spectators, 1);
        total = dimension;
        Answer answer = section == 0 ? Answer.YES : finishTurn(section);
        for (int turn = 1; answer == Answer.YES && turn <= MAX_TURNS; turn++) {
            Answer safe = isSafe(depths, turn);
            if (safe != Answer.NO) {
                // A spectator that gains over every turn can still surface within the first.
                return safe == Answer.YES && spectators.length > 0 ? finishTurn(0) : safe;
            }
            answer = finishTurn(0);
        }
        return answer == Answer.NO ? answer : Answer.UNSURE;
    }

    /** Returns the fraction of the depths within which a sign is in doubt. */
    final double margin() {
        return MARGIN + 4 * error;
    }

    private Answer finishTurn(int section) {
        double margin = margin();
        for (int j = section; j < steps; j++) {
            double pivot = depths[0];
            double doubt = margin * total;
            step(j, depths);
            total = 0;
            for (int i = 0; i < dimension; i++) {
                if (!(depths[i] > doubt)) {
                    return depths[i] < -doubt ? Answer.NO : Answer.UNSURE;
                }
                total += depths[i];
            }
            for (int s = 0; s < spectators.length; s++) {
                double gain = gains[s][j] * pivot;
                spectators[s] += gain;
                if (!(spectators[s] > margin * Math.abs(gain))) {
                    return spectators[s] < Math.min(margin * gain, -doubt) ? Answer.NO : Answer.UNSURE;
                }
            }
        }
        if (total > RANGE) {
            Vectors.multiply(depths, 1 / total);
            Vectors.multiply(spectators, 1 / total);
            total = 1;
        }
        return Answer.YES;
    }
}
