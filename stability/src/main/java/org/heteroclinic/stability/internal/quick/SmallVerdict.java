package org.heteroclinic.stability.internal.quick;

import org.heteroclinic.stability.Verdict;
import org.jspecify.annotations.Nullable;

/** What {@link WideVerdict} does, in closed form for a {@link SmallCycle}. */
final class SmallVerdict implements QuickVerdict.Spectral {
    /** Errors are taken to be this many times their bound. */
    private static final double SAFETY = 200;

    /** Products beyond this are left to the engine, which rescales them. */
    private static final double RANGE = 1e30;

    private final SmallCycle cycle;
    private final Cubic cubic = new Cubic();
    private final EqualDepths equalDepths;

    /** The return matrix, column by column. */
    private final double[] m = new double[9];

    /** The projection on the dominant eigenvector along the others, column by column. */
    private final double[] projection = new double[9];

    private final double[] w = new double[3];
    private final double[] pivots;

    /** The error of the projection's entries. */
    private double projectionError;

    SmallVerdict(Layout layout) {
        this.cycle = new SmallCycle(layout);
        this.equalDepths = new EqualDepths(cycle, cubic, m, projection);
        this.pivots = new double[cycle.steps];
    }

    @Override
    public Answer attracts(double[] rates, double stepErrors) {
        double relative = SAFETY * stepErrors;
        cycle.load(rates);
        double bound = cycle.multiply(m);
        if (!(bound < RANGE)) {
            return Answer.UNSURE;
        }
        double size = (Math.abs(m[0]) + Math.abs(m[1]) + Math.abs(m[2]))
                + (Math.abs(m[3]) + Math.abs(m[4]) + Math.abs(m[5]))
                + (Math.abs(m[6]) + Math.abs(m[7]) + Math.abs(m[8]));
        double error = relative * bound;
        double minors = m[0] * m[4] - m[1] * m[3] + m[0] * m[8] - m[2] * m[6] + m[4] * m[8] - m[5] * m[7];
        double d = cycle.determinant;
        Answer dominant = cubic.solve(m[0] + m[4] + m[8], minors, d, error, error * size, relative * Math.abs(d));
        return dominant == Answer.YES ? withDominantRoot(size, error) : dominant;
    }

    @Override
    public @Nullable Verdict byEqualDepths() {
        return equalDepths.verdict(projectionError);
    }

    private Answer withDominantRoot(double size, double entryError) {
        // (M² − s M + q) / p′(λ) is 1 on the dominant eigenvector and 0 on the others.
        double root = cubic.root;
        double scale = 1 / ((root - cubic.sum) * root + cubic.product);
        for (int c = 0; c < 9; c += 3) {
            for (int i = 0; i < 3; i++) {
                double square = m[i] * m[c] + m[3 + i] * m[c + 1] + m[6 + i] * m[c + 2];
                projection[c + i] = scale * (square - cubic.sum * m[c + i] + (c == 3 * i ? cubic.product : 0));
            }
        }
        projectionError = 4 * scale * size * (entryError + cubic.rootError);
        // The diagonal adds up to 1, so its largest entry marks a column that is a sound multiple of the eigenvector.
        int k = projection[0] > projection[4] ? 0 : 1;
        k = projection[4 * k] > projection[8] ? k : 2;
        System.arraycopy(projection, 3 * k, w, 0, 3);
        Answer positive = w[k] > projectionError ? isPositive(projectionError) : Answer.UNSURE;
        return positive == Answer.YES && root <= 1 + cubic.rootError ? Answer.AT_ONE : positive;
    }

    /** Carries the eigenvector round, and then finds the spectators' gain over a turn from each section. */
    private Answer isPositive(double startError) {
        double error = startError;
        boolean clear = true;
        for (int j = 0; j < cycle.steps; j++) {
            error *= j == 0 ? 1 : cycle.norm(j - 1);
            for (int i = 0; i < cycle.dimension; i++) {
                if (w[i] < -error) {
                    return Answer.NO;
                }
                clear &= w[i] > error;
            }
            pivots[j] = w[0];
            cycle.step(j, w, 0);
        }
        for (double[] gains : cycle.gains) {
            double gain = 0;
            double gainError = 0;
            for (int j = 0; j < cycle.steps; j++) {
                gain += gains[j] * pivots[j];
                gainError += Math.abs(gains[j]) * (cubic.root * error + cubic.rootError * Math.abs(pivots[j]));
            }
            for (int j = 0; j < cycle.steps; j++) {
                if (gain < -gainError) {
                    return Answer.NO;
                }
                clear &= gain > gainError;
                gain += (cubic.root - 1) * gains[j] * pivots[j];
            }
        }
        return clear ? Answer.YES : Answer.UNSURE;
    }
}
