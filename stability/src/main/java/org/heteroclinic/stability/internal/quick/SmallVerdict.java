package org.heteroclinic.stability.internal.quick;

import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Step;

/**
 * What {@link WideVerdict} does, in closed form for a cycle that has at most three coordinates apart from its spectators.
 *
 * <p>On every section the strategy about to take over comes first, and absent coordinates are 0. A step then takes
 * (x, y, z) to x c + y e + z f, where c holds ratios and e and f are unit vectors or zero.
 */
final class SmallVerdict extends SpectralVerdict {
    /** Errors are taken to be this many times their bound. */
    private static final double SAFETY = 200;

    /** Products beyond this are left to the engine, which rescales them. */
    private static final double RANGE = 1e30;

    private static final int STRIDE = 9;

    private final Cubic cubic = new Cubic();

    /** For each step c, e and f in turn. */
    private final double[] entries = new double[STRIDE * steps];

    private final int[] rateOfEntry = new int[3 * steps];

    /** For each section, the product of the norms of the steps so far. */
    private final double[] spreads = Vectors.ones(steps);

    /** The determinant of the return matrix is this times the product of the contracting ratios. */
    private final double orientation;

    /** The return matrix, column by column. */
    private final double[] m = new double[9];

    /** Of some depths: the dominant part, the remainder, and the remainder a turn later over λ. */
    private final double[] parts = new double[9];

    /** The invader's entry of each part, step by step. */
    private final double[][] pivots = new double[steps][3];

    /** The sum and the product of the subdominant eigenvalues, each over λ. */
    private double sum;

    private double product;

    SmallVerdict(Layout layout) {
        super(layout, 3);
        double sign = dimension == 3 ? 1 : 0;
        for (int j = 0; j < steps; j++) {
            for (int i = 0; i < dimension; i++) {
                rateOfEntry[3 * j + i] = layout.places[dimension * j + i];
                entries[STRIDE * j + 3 * layout.sources[dimension * j + i] + i] = 1;
            }
            sign *= dimension == 3 && layout.sources[3 * j + 1] == (layout.sources[3 * j] + 1) % 3 ? 1 : -1;
        }
        orientation = sign;
    }

    @Override
    Answer project(double[] rates, double stepErrors) {
        double determinant = orientation;
        for (int j = 0; j < steps; j++) {
            double stay = Step.stay(1, rates[layout.expanding[j]]);
            entries[STRIDE * j] = Step.depthAfter(0, stay, rates[rateOfEntry[3 * j]]);
            entries[STRIDE * j + 1] = Step.depthAfter(0, stay, rates[rateOfEntry[3 * j + 1]]);
            entries[STRIDE * j + 2] = Step.depthAfter(0, stay, rates[rateOfEntry[3 * j + 2]]);
            determinant *= Step.depthAfter(0, stay, rates[layout.contracting[j]]);
        }
        double bound = multiply();
        if (!(bound < RANGE)) {
            return Answer.UNSURE;
        }
        double size = size(m);
        double relative = SAFETY * stepErrors;
        double entryError = relative * bound;
        double minors = m[0] * m[4] - m[1] * m[3] + m[0] * m[8] - m[2] * m[6] + m[4] * m[8] - m[5] * m[7];
        Answer dominant = cubic.solve(
                m[0] + m[4] + m[8],
                minors,
                determinant,
                entryError,
                entryError * size,
                relative * Math.abs(determinant));
        if (dominant == Answer.YES) {
            formProjection(size, entryError);
        }
        return dominant;
    }

    /** Writes the return matrix, column by column, and the spreads, and returns the product of the norms of all steps. */
    private double multiply() {
        double[] s = entries;
        double m0 = s[0], m1 = s[1], m2 = s[2], m3 = s[3], m4 = s[4], m5 = s[5], m6 = s[6], m7 = s[7], m8 = s[8];
        double bound = 1 + Math.abs(m0) + Math.abs(m1) + Math.abs(m2);
        for (int j = 1, o = STRIDE; j < steps; j++, o += STRIDE) {
            double c0 = s[o], c1 = s[o + 1], c2 = s[o + 2];
            double e0 = s[o + 3], e1 = s[o + 4], e2 = s[o + 5];
            double f0 = s[o + 6], f1 = s[o + 7], f2 = s[o + 8];
            double x = m0, y = m1;
            m0 = c0 * x + e0 * y + f0 * m2;
            m1 = c1 * x + e1 * y + f1 * m2;
            m2 = c2 * x + e2 * y + f2 * m2;
            x = m3;
            y = m4;
            m3 = c0 * x + e0 * y + f0 * m5;
            m4 = c1 * x + e1 * y + f1 * m5;
            m5 = c2 * x + e2 * y + f2 * m5;
            x = m6;
            y = m7;
            m6 = c0 * x + e0 * y + f0 * m8;
            m7 = c1 * x + e1 * y + f1 * m8;
            m8 = c2 * x + e2 * y + f2 * m8;
            spreads[j] = bound;
            bound *= 1 + Math.abs(c0) + Math.abs(c1) + Math.abs(c2);
        }
        m[0] = m0;
        m[1] = m1;
        m[2] = m2;
        m[3] = m3;
        m[4] = m4;
        m[5] = m5;
        m[6] = m6;
        m[7] = m7;
        m[8] = m8;
        return bound;
    }

    /** (M² − s M + q) / p′(λ) is 1 on the dominant eigenvector and 0 on the others. */
    private void formProjection(double size, double entryError) {
        root = cubic.root;
        rootError = cubic.rootError;
        double scale = 1 / ((root - cubic.sum) * root + cubic.product);
        for (int k = 0, c = 0; k < 3; k++, c += 3) {
            for (int i = 0; i < 3; i++) {
                double square = m[i] * m[c] + m[3 + i] * m[c + 1] + m[6 + i] * m[c + 2];
                projection[3 * i + k] = scale * (square - cubic.sum * m[c + i] + (k == i ? cubic.product : 0));
            }
        }
        // The last term is the root's error in what is computed from the projection.
        error = 4 * scale * size * (entryError + rootError) + 2 * size(projection) * rootError / root;
    }

    private static double size(double[] a) {
        return (Math.abs(a[0]) + Math.abs(a[1]) + Math.abs(a[2]))
                + (Math.abs(a[3]) + Math.abs(a[4]) + Math.abs(a[5]))
                + (Math.abs(a[6]) + Math.abs(a[7]) + Math.abs(a[8]));
    }

    @Override
    void step(int j, double[] vector) {
        step(j, vector, 0);
    }

    private void step(int j, double[] v, int at) {
        double[] s = entries;
        int o = STRIDE * j;
        double x = v[at];
        double y = v[at + 1];
        double z = v[at + 2];
        v[at] = s[o] * x + s[o + 3] * y + s[o + 6] * z;
        v[at + 1] = s[o + 1] * x + s[o + 4] * y + s[o + 7] * z;
        v[at + 2] = s[o + 2] * x + s[o + 5] * y + s[o + 8] * z;
    }

    @Override
    double spread(int section, int coordinate) {
        return spreads[section];
    }

    /**
     * Turn by turn, each depth is a dominant part plus a remainder that obeys a recurrence of second order. Depths are safe
     * once the envelope of every remainder is below its dominant part.
     */
    @Override
    Answer isSafe(double[] depths, int turn) {
        // The test costs more than a turn, so it is made after 1, 2, 4, … of them.
        if (Integer.bitCount(turn) > 1) {
            return Answer.NO;
        }
        for (int i = 0; i < 3; i++) {
            parts[i] = projection[3 * i] * depths[0]
                    + projection[3 * i + 1] * depths[1]
                    + projection[3 * i + 2] * depths[2];
            parts[3 + i] = depths[i] - parts[i];
        }
        for (int i = 0; i < 3; i++) {
            parts[6 + i] = (m[i] * parts[3] + m[3 + i] * parts[4] + m[6 + i] * parts[5]) / root;
        }
        double doubt = margin() * (depths[0] + depths[1] + depths[2]);
        if (turn == 1 && Math.abs(parts[0]) <= doubt) {
            return Answer.UNSURE;
        }
        return isEnveloped(doubt) ? Answer.YES : Answer.NO;
    }

    private boolean isEnveloped(double doubt) {
        sum = cubic.sum / root;
        product = cubic.product / (root * root);

        for (int j = 0; j < steps; j++) {
            for (int i = 0; i < dimension; i++) {
                if (!dominates(parts[i] - doubt * spreads[j], parts[3 + i], parts[6 + i])) {
                    return false;
                }
            }
            for (int part = 0; part < 3; part++) {
                pivots[j][part] = parts[3 * part];
                step(j, parts, 3 * part);
            }
        }
        for (double[] own : gains) {
            if (!alwaysGains(own, doubt * spreads[steps - 1])) {
                return false;
            }
        }
        return true;
    }

    private boolean alwaysGains(double[] own, double pivotError) {
        double dominant = 0;
        double now = 0;
        double next = 0;
        for (int j = 0; j < steps; j++) {
            dominant += own[j] * pivots[j][0] - Math.abs(own[j]) * root * pivotError;
            now += own[j] * pivots[j][1];
            next += own[j] * pivots[j][2];
        }
        // Starting the turn one section later trades step j of this turn for step j of the next.
        for (int j = 0; j < steps; j++) {
            if (!dominates(dominant, now, next)) {
                return false;
            }
            double[] pivot = pivots[j];
            dominant += own[j] * (root - 1) * pivot[0];
            now += own[j] * (root * pivot[2] - pivot[1]);
            next += own[j] * (root * (sum * pivot[2] - product * pivot[1]) - pivot[2]);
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
