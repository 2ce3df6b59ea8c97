package org.heteroclinic.core.poincare;

/** Arithmetic on plain arrays. */
final class Vectors {
    private Vectors() {}

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Returns the entry of greatest size, with its sign. */
    static double extreme(double[] vector) {
        double extreme = 0;
        for (double entry : vector) {
            if (Math.abs(entry) > Math.abs(extreme)) {
                extreme = entry;
            }
        }
        return extreme;
    }

    static double norm(double[] vector) {
        return Math.abs(extreme(vector));
    }

    /** Returns the power of two that brings a size into [1, 2) when it is taken out, and 0 for 0. */
    static int exponentOf(double size) {
        return size == 0 ? 0 : Math.getExponent(size);
    }

    /** Multiplies by a power of two, which is exact. */
    static void scale(double[] vector, int exponent) {
        for (int i = 0; exponent != 0 && i < vector.length; i++) {
            vector[i] = Math.scalb(vector[i], exponent);
        }
    }

    /** Adds a multiple of a vector to the target. */
    static void add(double[] target, double factor, double[] vector) {
        for (int k = 0; k < target.length; k++) {
            target[k] += factor * vector[k];
        }
    }

    static double[] divided(double[] vector, double divisor) {
        double[] quotient = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            quotient[i] = vector[i] / divisor;
        }
        return quotient;
    }
}
