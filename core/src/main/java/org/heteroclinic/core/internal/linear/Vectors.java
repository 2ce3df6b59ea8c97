package org.heteroclinic.core.internal.linear;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on plain arrays. */
public final class Vectors {
    private Vectors() {}

    public static double[] of(int size, IntToDoubleFunction entry) {
        double[] vector = new double[size];
        Arrays.setAll(vector, entry);
        return vector;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double sum(double[] vector) {
        double sum = 0;
        for (double entry : vector) {
            sum += entry;
        }
        return sum;
    }

    public static double least(double[] vector) {
        double least = Double.POSITIVE_INFINITY;
        for (double entry : vector) {
            least = Math.min(least, entry);
        }
        return least;
    }

    public static double greatest(double[] vector) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (double entry : vector) {
            greatest = Math.max(greatest, entry);
        }
        return greatest;
    }

    public static double[] unit(int size, int coordinate) {
        double[] unit = new double[size];
        unit[coordinate] = 1;
        return unit;
    }

    public static double[][] identity(int size) {
        double[][] rows = new double[size][];
        Arrays.setAll(rows, k -> unit(size, k));
        return rows;
    }

    public static double[] ones(int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** Returns the array if it has the length, and else a new one. */
    public static double[] sized(double[] scratch, int length) {
        return scratch.length == length ? scratch : new double[length];
    }

    public static double[][] sized(double[][] scratch, int rows, int columns) {
        return scratch.length == rows && (rows == 0 || scratch[0].length == columns)
                ? scratch
                : new double[rows][columns];
    }

    /** Returns the entry of greatest size, with its sign. */
    public static double extreme(double[] vector) {
        double extreme = 0;
        for (double entry : vector) {
            if (Math.abs(entry) > Math.abs(extreme)) {
                extreme = entry;
            }
        }
        return extreme;
    }

    /** Returns the greatest size of an entry, which is NaN if one is. */
    public static double norm(double[] vector) {
        double norm = 0;
        for (double entry : vector) {
            norm = Math.max(norm, Math.abs(entry));
        }
        return norm;
    }

    /** Returns the power of two that brings a size into [1, 2) when it is taken out, and 0 for 0. */
    public static int exponentOf(double size) {
        return size == 0 ? 0 : Math.getExponent(size);
    }

    /** Multiplies by a power of two, which is exact. */
    public static void scale(double[] vector, int exponent) {
        for (int i = 0; exponent != 0 && i < vector.length; i++) {
            vector[i] = Math.scalb(vector[i], exponent);
        }
    }

    /** Multiplies in place. */
    public static void multiply(double[] vector, double factor) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= factor;
        }
    }

    public static double[] times(double[] vector, double factor) {
        double[] product = vector.clone();
        multiply(product, factor);
        return product;
    }

    /** Adds a multiple of a vector to the target. */
    public static void add(double[] target, double factor, double[] vector) {
        for (int k = 0; k < target.length; k++) {
            target[k] += factor * vector[k];
        }
    }

    /** Returns the greatest difference between the entries of two vectors. */
    public static double distance(double[] one, double[] other) {
        double distance = 0;
        for (int i = 0; i < one.length; i++) {
            distance = Math.max(distance, Math.abs(one[i] - other[i]));
        }
        return distance;
    }

    /** Returns the point that lies a fraction of the way from one to another. */
    public static double[] between(double[] from, double[] to, double fraction) {
        double[] point = times(from, 1 - fraction);
        add(point, fraction, to);
        return point;
    }

    public static double[] divided(double[] vector, double divisor) {
        double[] quotient = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            quotient[i] = vector[i] / divisor;
        }
        return quotient;
    }
}
