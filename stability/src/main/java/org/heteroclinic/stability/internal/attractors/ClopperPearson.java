package org.heteroclinic.stability.internal.attractors;

import org.hipparchus.distribution.continuous.BetaDistribution;

/** The exact 95% confidence interval of Clopper and Pearson for a share. */
public final class ClopperPearson {
    private static final double TAIL = 0.025;

    private ClopperPearson() {}

    /** Hipparchus's default tolerance is absolute, and would be larger than a small share. */
    public static double lower(int count, int samples) {
        return count == 0
                ? 0
                : new BetaDistribution(count, samples - count + 1, Double.MIN_NORMAL)
                        .inverseCumulativeProbability(TAIL);
    }

    public static double upper(int count, int samples) {
        return 1 - lower(samples - count, samples);
    }
}
