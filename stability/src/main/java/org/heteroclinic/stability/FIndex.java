package org.heteroclinic.stability;

import java.util.Arrays;

/**
 * The function F<sup>index</sup> of Garrido-da-Silva and Castro, in any dimension: the stability index that a single
 * constraint x<sub>1</sub><sup>α<sub>1</sub></sup> ⋯ x<sub>N</sub><sup>α<sub>N</sub></sup> &lt; 1 gives. The methods
 * throw an {@link IllegalArgumentException} for a vector that is zero, empty or not finite.
 */
public final class FIndex {
    private FIndex() {}

    /** Returns F<sup>index</sup>(α) = F<sup>+</sup>(α) − F<sup>−</sup>(α). */
    public static double of(double... alpha) {
        return plus(alpha) - minus(alpha);
    }

    /** Returns F<sup>+</sup>(α): +∞ if no entry is negative, else Σα / |min α| if Σα is positive, and else 0. */
    public static double plus(double... alpha) {
        return part(alpha, 1);
    }

    /** Returns F<sup>−</sup>(α) = F<sup>+</sup>(−α). */
    public static double minus(double... alpha) {
        return part(alpha, -1);
    }

    private static double part(double[] alpha, int sign) {
        double least = 0;
        double largest = 0;
        for (double entry : alpha) {
            least = Math.min(least, sign * entry);
            largest = Math.max(largest, Math.abs(entry));
        }
        if (largest == 0 || !Double.isFinite(largest)) {
            throw new IllegalArgumentException(
                    "F^index needs a finite vector other than zero, but this is " + Arrays.toString(alpha));
        }
        if (least == 0) {
            return Double.POSITIVE_INFINITY;
        }
        // A power of two keeps the sum from overflowing and changes no digit.
        double scale = largest > 1e300 ? 0x1p-64 : 1;
        double sum = 0;
        for (double entry : alpha) {
            sum += sign * scale * entry;
        }
        return sum > 0 ? sum / (-least * scale) : 0;
    }
}
