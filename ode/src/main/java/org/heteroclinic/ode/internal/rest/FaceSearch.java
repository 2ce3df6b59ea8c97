package org.heteroclinic.ode.internal.rest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.field.Field;
import org.jspecify.annotations.Nullable;

/** Finds the rest points inside one face, where the rates are not affine, by Newton's method, damped so that it stays within the face. */
public final class FaceSearch {
    private static final int STARTS = 24;
    private static final int MAX_ITERATIONS = 40;
    private static final double RESIDUAL = 1e-12;

    /** Points closer than this are the same, and one that is less certain than this is not known to be isolated. */
    private static final double SAME = 1e-5;

    public final List<double[]> points = new ArrayList<>();

    /** A solution at which the equations are singular, or nearly so, if there is one. */
    public double @Nullable [] degenerate;

    private final Field field;
    private final int[] support;
    private final Face face;

    public FaceSearch(Field field, int[] support) {
        this.field = field;
        this.support = support;
        double[] logs = new double[field.size];
        Arrays.fill(logs, Double.NEGATIVE_INFINITY);
        Arrays.stream(support).forEach(k -> logs[k] = -field.influence[k]);
        face = new Face(field, field.shares(logs));
        if (face.unknowns.length == 0) {
            points.add(field.shares(logs));
            return;
        }
        Random random = new Random(1);
        for (int start = 0; start < STARTS; start++) {
            solve(field.shares(logs));
            Arrays.stream(support).forEach(k -> logs[k] = 4 * random.nextDouble());
        }
    }

    private void solve(double[] shares) {
        Face.Linearised equations = face.new Linearised(shares);
        for (int i = 0; i < MAX_ITERATIONS; i++) {
            double[] change = equations.newtonStep(shares);
            double damping = 1;
            for (int k = 0; k < field.size; k++) {
                damping = change[k] < 0 ? Math.min(damping, -0.9 * shares[k] / change[k]) : damping;
            }
            for (int k : support) {
                shares[k] += damping * change[k];
            }
            if (damping * Vectors.norm(change) < RESIDUAL) {
                break;
            }
            equations = face.new Linearised(shares);
        }
        double size = Arrays.stream(support)
                .mapToDouble(k -> Math.abs(shares[k]) / field.unit(k))
                .reduce(1, Math::max);
        if (Vectors.norm(face.residual(shares)) <= RESIDUAL * size) {
            keep(shares, equations, size);
        }
    }

    private void keep(double[] shares, Face.Linearised equations, double size) {
        double[] errors = equations.uncertainty(shares);
        // The solver's own rounding remains where every term of an equation is zero.
        boolean inside = Arrays.stream(support).allMatch(k -> shares[k] > errors[k] + Math.ulp(size) * field.unit(k));
        if (equations.nullity > 0) {
            degenerate = Arrays.stream(support).allMatch(k -> shares[k] > errors[k] + SAME) ? shares : degenerate;
        } else if (Arrays.stream(support).anyMatch(k -> errors[k] > SAME * size * field.unit(k))) {
            degenerate = inside ? shares : degenerate;
        } else if (inside && points.stream().noneMatch(point -> areSame(point, shares))) {
            points.add(shares);
        }
    }

    private boolean areSame(double[] a, double[] b) {
        return Arrays.stream(support).allMatch(k -> Math.abs(a[k] - b[k]) < SAME);
    }
}
