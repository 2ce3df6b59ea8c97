package org.heteroclinic.stability.internal.walks;

import java.util.Arrays;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.core.poincare.Cone;
import org.jspecify.annotations.Nullable;

/** The start of a walk: the cone of depths on its first section whose orbits follow it, and where they have got to. */
final class Prefix {
    /** Rows are brought back to order 1 when they stray this far from it. */
    private static final double RANGE = 1e50;

    private final Cone cone;

    /** For each first coordinate, the present depth of every strategy on the orbit of its unit vector. */
    private final double[][] columns;

    private Prefix(Cone cone, double[][] columns) {
        this.cone = cone;
        this.columns = columns;
    }

    static Prefix on(WalkGraph graph, WalkGraph.Edge first) {
        double[][] columns = Arrays.stream(graph.coordinates(first))
                .mapToObj(k -> Vectors.unit(graph.size(), k))
                .toArray(double[][]::new);
        return new Prefix(Cone.orthant(columns.length), columns);
    }

    /** Returns the prefix that goes on past a node with these rates, or null if no orbit lets this invader in first. */
    @Nullable
    Prefix then(double[] rates, int invader) {
        double[][] moved = new double[columns.length][];
        double largest = 0;
        for (int i = 0; i < moved.length; i++) {
            moved[i] = Step.pass(columns[i], rates, invader);
            largest = Math.max(largest, Vectors.norm(moved[i]));
        }
        Cone rest = cone;
        for (int k = 0; k < rates.length && rest != null; k++) {
            if (rates[k] > 0 && k != invader) {
                double[] row = new double[moved.length];
                for (int i = 0; i < row.length; i++) {
                    row[i] = moved[i][k];
                }
                rest = cut(rest, row);
            }
        }
        for (int i = 0; i < moved.length && (largest > RANGE || largest < 1 / RANGE); i++) {
            Vectors.scale(moved[i], -Vectors.exponentOf(largest));
        }
        return rest == null ? null : new Prefix(rest, moved);
    }

    /** In doubt the row is left out, which can only keep a walk that might have been dropped. */
    private static @Nullable Cone cut(Cone cone, double[] row) {
        boolean positive = false;
        boolean negative = false;
        for (double entry : row) {
            positive |= entry > 0;
            negative |= entry < 0;
        }
        if (!positive || !negative) {
            return positive ? cone : null;
        }
        try {
            return cone.cut(row).orElse(null);
        } catch (ArithmeticException inDoubt) {
            return cone;
        }
    }
}
