package org.heteroclinic.stability.internal.quick;

import java.util.Arrays;
import org.heteroclinic.core.internal.passing.Step;

/** The basic matrices of a cycle of any dimension at one point. Square matrices are kept column by column. */
final class WideCycle {
    final Layout layout;
    final int dimension;
    final int steps;

    /** For each spectator and step, the depth that it gains per unit of the invader's. */
    final double[][] gains;

    /** For each section, and the first again, how far the steps so far can enlarge an error of 1 in each coordinate. */
    final double[][] spreads;

    /** The return matrix. */
    final double[] matrix;

    /** The first column of each step. */
    private final double[] entries;

    private final double[] before;
    private final double[] other;

    WideCycle(Layout layout) {
        this.layout = layout;
        dimension = layout.dimension;
        steps = layout.steps;
        entries = new double[layout.places.length];
        gains = new double[layout.spectators.length][steps];
        spreads = new double[steps + 1][dimension];
        matrix = new double[dimension * dimension];
        before = new double[dimension];
        other = new double[dimension * dimension];
        Arrays.fill(spreads[0], 1);
    }

    /** Fills in the ratios of the rates, and multiplies the steps. */
    void load(double[] rates) {
        double[] from = steps % 2 == 0 ? matrix : other;
        Arrays.fill(from, 0);
        for (int i = 0; i < dimension; i++) {
            from[i * dimension + i] = 1;
        }
        for (int j = 0; j < steps; j++) {
            double[] to = (steps - j) % 2 == 1 ? matrix : other;
            double stay = Step.stay(1, rates[layout.expanding[j]]);
            for (int i = 0; i < dimension; i++) {
                double entry = Step.depthAfter(0, stay, rates[layout.places[dimension * j + i]]);
                int source = layout.sources[dimension * j + i];
                double kept = source == 0 ? 0 : 1;
                entries[dimension * j + i] = entry;
                spreads[j + 1][i] = Math.abs(entry) * spreads[j][0] + kept * spreads[j][source];
                for (int c = 0; c < to.length; c += dimension) {
                    to[c + i] = entry * from[c] + kept * from[c + source];
                }
            }
            for (int s = 0; s < gains.length; s++) {
                gains[s][j] = Step.depthAfter(0, stay, rates[layout.spectators[s][j]]);
            }
            from = to;
        }
    }

    /** Applies step j to a vector, in place. */
    void step(int j, double[] vector) {
        double pivot = vector[0];
        for (int i = 1; i < dimension; i++) {
            before[i] = vector[i];
        }
        for (int i = 0; i < dimension; i++) {
            vector[i] = entries[dimension * j + i] * pivot + before[layout.sources[dimension * j + i]];
        }
    }

    /** Writes the product of two square matrices. */
    void multiply(double[] left, double[] right, double[] product) {
        for (int c = 0; c < product.length; c += dimension) {
            for (int i = 0; i < dimension; i++) {
                double sum = 0;
                for (int k = 0; k < dimension; k++) {
                    sum += left[k * dimension + i] * right[c + k];
                }
                product[c + i] = sum;
            }
        }
    }

    /** Returns the greatest sum of absolute values in a row. */
    double norm(double[] square) {
        double norm = 0;
        for (int i = 0; i < dimension; i++) {
            double sum = 0;
            for (int e = i; e < square.length; e += dimension) {
                sum += Math.abs(square[e]);
            }
            norm = sum <= norm ? norm : sum;
        }
        return norm;
    }
}
