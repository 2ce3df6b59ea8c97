package org.heteroclinic.stability.internal.quick;

import org.heteroclinic.core.internal.passing.Step;

/**
 * The basic matrices of a cycle that has at most three coordinates apart from its spectators.
 *
 * <p>On every section the strategy about to take over comes first, and absent coordinates are 0. A step then takes
 * (x, y, z) to x c + y e + z f, where c holds ratios and e and f are unit vectors or zero.
 */
final class SmallCycle {

    private static final int STRIDE = 9;

    final int dimension;
    final int steps;
    final int spectators;

    /** For each step c, e and f in turn. */
    final double[] entries;

    /** For each spectator and step, the depth that it gains per unit of x. */
    final double[][] gains;

    /** The determinant of the return matrix is this times the product of the contracting ratios. */
    private final double orientation;

    private final Layout layout;
    private final int[] rateOfEntry;

    double determinant;

    SmallCycle(Layout layout) {
        this.layout = layout;
        dimension = layout.dimension;
        steps = layout.steps;
        spectators = layout.spectators.length;
        entries = new double[STRIDE * steps];
        gains = new double[spectators][steps];
        rateOfEntry = new int[3 * steps];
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

    /** Fills in the ratios. */
    void load(double[] rates) {
        double volume = orientation;
        for (int j = 0; j < steps; j++) {

            double stay = Step.stay(1, rates[layout.expanding[j]]);
            entries[STRIDE * j] = Step.depthAfter(0, stay, rates[rateOfEntry[3 * j]]);
            entries[STRIDE * j + 1] = Step.depthAfter(0, stay, rates[rateOfEntry[3 * j + 1]]);
            entries[STRIDE * j + 2] = Step.depthAfter(0, stay, rates[rateOfEntry[3 * j + 2]]);
            volume *= Step.depthAfter(0, stay, rates[layout.contracting[j]]);
            for (int s = 0; s < spectators; s++) {
                gains[s][j] = Step.depthAfter(0, stay, rates[layout.spectators[s][j]]);
            }
        }
        determinant = volume;
    }

    /** Writes the return matrix, column by column, and returns the product of the steps' {@linkplain #norm norms}. */
    double multiply(double[] m) {
        double[] s = entries;
        double m0 = s[0], m1 = s[1], m2 = s[2], m3 = s[3], m4 = s[4], m5 = s[5], m6 = s[6], m7 = s[7], m8 = s[8];
        double bound = 1 + Math.abs(m0) + Math.abs(m1) + Math.abs(m2);
        for (int o = STRIDE; o < s.length; o += STRIDE) {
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

    /** Applies step j to the vector at an offset, in place. */
    void step(int j, double[] v, int at) {
        double[] m = entries;
        int o = STRIDE * j;
        double x = v[at];
        double y = v[at + 1];
        double z = v[at + 2];
        v[at] = m[o] * x + m[o + 3] * y + m[o + 6] * z;
        v[at + 1] = m[o + 1] * x + m[o + 4] * y + m[o + 7] * z;
        v[at + 2] = m[o + 2] * x + m[o + 5] * y + m[o + 8] * z;
    }

    /** Returns a bound on the factor by which step j can enlarge a vector or an error. */
    double norm(int j) {
        double x = Math.abs(entries[STRIDE * j]);
        double y = Math.abs(entries[STRIDE * j + 1]);
        double z = Math.abs(entries[STRIDE * j + 2]);
        return 1 + x + y + z;
    }
}
