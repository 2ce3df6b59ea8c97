package org.heteroclinic.stability.internal.quick;

import java.util.Arrays;
import org.heteroclinic.stability.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Tells the essentially stable from the fragmentarily stable among attracting {@link SmallCycle}s: every index is
 * positive exactly when equal depths follow the cycle for ever from every section.
 *
 * <p>Turn by turn, each depth is a dominant part plus a remainder that obeys a recurrence of second order. The orbit is
 * followed until it leaves, or until the envelope of every remainder is below its dominant part.
 */
final class EqualDepths {
    private static final int MAX_TURNS = 4096;

    /** A depth within this fraction of the others is too close to zero to call. */
    private static final double MARGIN = 1e-8;

    private final SmallCycle cycle;
    private final Cubic cubic;
    private final double[] matrix;
    private final double[] projection;

    private final double[] depths = new double[3];
    private final double[] spectators;

    /** The dominant part, the remainder, and the remainder a turn later over λ. */
    private final double[] parts = new double[9];

    private final double[][] pivots;

    private double margin;

    /** The sum and the product of the subdominant eigenvalues, each over λ. */
    private double sum;

    private double product;

    EqualDepths(SmallCycle cycle, Cubic cubic, double[] matrix, double[] projection) {
        this.cycle = cycle;
        this.cubic = cubic;
        this.matrix = matrix;
        this.projection = projection;
        this.spectators = new double[cycle.spectators];
        this.pivots = new double[cycle.steps][3];
    }

    /** Returns the verdict, or null if it is not clear, given the error of the projection's entries. */
    @Nullable
    Verdict verdict(double error) {
        margin = MARGIN + 4 * error;
        sum = cubic.sum / cubic.root;
        product = cubic.product / (cubic.root * cubic.root);
        boolean clear = true;
        for (int section = 0; section < cycle.steps; section++) {
            Answer follows = follows(section);
            if (follows == Answer.NO) {
                return Verdict.FRAGMENTARILY_ASYMPTOTICALLY_STABLE;
            }
            clear &= follows == Answer.YES;
        }
        return clear ? Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE : null;
    }

    private Answer follows(int section) {
        for (int i = 0; i < 3; i++) {
            depths[i] = i < cycle.dimension ? 1 : 0;
        }
        Arrays.fill(spectators, 1);
        Answer answer = section == 0 ? Answer.YES : finishTurn(section);
        for (int turn = 1; answer == Answer.YES && turn <= MAX_TURNS; turn++) {
            boolean safe = Integer.bitCount(turn) == 1 && isSafe();
            if (turn == 1 && Math.abs(parts[0]) <= margin * (depths[0] + depths[1] + depths[2])) {
                // What follows the cycle for now has no clear dominant part, and rounding would decide the rest.
                return Answer.UNSURE;
            }
            if (safe && spectators.length == 0) {
                return Answer.YES;
            }
            answer = finishTurn(0);
            if (safe) {
                return answer;
            }
        }
        return answer == Answer.NO ? answer : Answer.UNSURE;
    }

    private Answer finishTurn(int section) {
        double total = 0;
        for (int j = section; j < cycle.steps; j++) {
            double pivot = depths[0];
            total = pivot * cycle.norm(j) + depths[1] + depths[2];
            cycle.step(j, depths, 0);
            for (int i = 0; i < cycle.dimension; i++) {
                if (depths[i] <= margin * total) {
                    return depths[i] < -margin * total ? Answer.NO : Answer.UNSURE;
                }
            }
            for (int s = 0; s < spectators.length; s++) {
                double gain = cycle.gains[s][j] * pivot;
                spectators[s] += gain;
                if (spectators[s] <= margin * Math.abs(gain)) {
                    return spectators[s] < margin * gain ? Answer.NO : Answer.UNSURE;
                }
            }
        }
        return total < 1e100 ? Answer.YES : Answer.UNSURE;
    }

    /** Tells whether, from section 0 on, all depths stay positive and every spectator gains on every turn. */
    private boolean isSafe() {
        for (int i = 0; i < 3; i++) {
            parts[i] = projection[i] * depths[0] + projection[3 + i] * depths[1] + projection[6 + i] * depths[2];
            parts[3 + i] = depths[i] - parts[i];
        }
        for (int i = 0; i < 3; i++) {
            parts[6 + i] = (matrix[i] * parts[3] + matrix[3 + i] * parts[4] + matrix[6 + i] * parts[5]) / cubic.root;
        }
        double error = margin * (depths[0] + depths[1] + depths[2]);
        for (int j = 0; j < cycle.steps; j++) {
            error *= j == 0 ? 1 : cycle.norm(j - 1);
            for (int i = 0; i < cycle.dimension; i++) {
                if (!dominates(parts[i] - error, parts[3 + i], parts[6 + i])) {
                    return false;
                }
            }
            for (int part = 0; part < 3; part++) {
                pivots[j][part] = parts[3 * part];
                cycle.step(j, parts, 3 * part);
            }
        }
        for (double[] gains : cycle.gains) {
            if (!alwaysGains(gains, error)) {
                return false;
            }
        }
        return true;
    }

    private boolean alwaysGains(double[] gains, double pivotError) {
        double dominant = 0;
        double now = 0;
        double next = 0;
        for (int j = 0; j < cycle.steps; j++) {
            dominant += gains[j] * pivots[j][0] - Math.abs(gains[j]) * cubic.root * pivotError;
            now += gains[j] * pivots[j][1];
            next += gains[j] * pivots[j][2];
        }
        // Starting the turn one section later trades step j of this turn for step j of the next.
        for (int j = 0; j < cycle.steps; j++) {
            if (!dominates(dominant, now, next)) {
                return false;
            }
            double[] pivot = pivots[j];
            dominant += gains[j] * (cubic.root - 1) * pivot[0];
            now += gains[j] * (cubic.root * pivot[2] - pivot[1]);
            next += gains[j] * (cubic.root * (sum * pivot[2] - product * pivot[1]) - pivot[2]);
        }
        return true;
    }

    /** Tells whether a level exceeds every term of the sequence t″ = sum t′ − product t that starts with these two. */
    private boolean dominates(double level, double first, double second) {
        double turning = product - sum * sum / 4;
        double slope = second - sum / 2 * first;
        if (turning > 0 && level > 0 && (level * level - first * first) * turning > slope * slope) {
            return true;
        }
        // Term k is at most |first| r^k + |slope| k r^(k-1), for roots of modulus up to r < 1.
        double modulus = turning > 0 ? Math.sqrt(product) : Math.abs(sum) / 2 + Math.sqrt(-turning);
        return modulus < 1 && (level - Math.abs(first)) * (1 - modulus) > Math.abs(slope);
    }
}
