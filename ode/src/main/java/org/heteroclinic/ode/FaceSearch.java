package org.heteroclinic.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.heteroclinic.core.game.Strategy;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** Finds the rest points inside one face, where all strategies in play earn alike, by Newton's method. */
final class FaceSearch {
    private static final int STARTS = 24;
    private static final int MAX_ITERATIONS = 40;
    private static final double RESIDUAL = 1e-12;
    private static final double INSIDE = 1e-9;
    private static final double SAME = 1e-6;

    /** A singular value below this, relative to the game's scale, counts as zero. */
    private static final double SINGULAR = 1e-10;

    final List<double[]> points = new ArrayList<>();
    boolean degenerate;

    private final Field field;
    private final int[] support;
    private final int[] leaders;
    private final int[] unknowns;
    private boolean singular;

    FaceSearch(Field field, List<Strategy> strategies) {
        this.field = field;
        support = strategies.stream().mapToInt(Strategy::ordinal).toArray();
        double[] logs = new double[field.size];
        Arrays.fill(logs, Double.NEGATIVE_INFINITY);
        Arrays.stream(support).forEach(k -> logs[k] = -field.influence[k]);
        leaders = field.leaders(logs);
        unknowns = field.coordinates(field.shares(logs), leaders);
        Random random = new Random(1);
        for (int start = 0; start < (field.affine || unknowns.length == 0 ? 1 : STARTS); start++) {
            double[] shares = field.shares(logs);
            if (unknowns.length == 0 || solve(shares)) {
                keep(shares);
            }
            Arrays.stream(support).forEach(k -> logs[k] = 4 * random.nextDouble());
        }
    }

    private void keep(double[] shares) {
        boolean inside = Arrays.stream(support).allMatch(k -> shares[k] / unit(k) > INSIDE);
        degenerate |= singular && (inside || field.affine);
        boolean known = points.stream()
                .anyMatch(point -> Arrays.stream(support).allMatch(k -> Math.abs(point[k] - shares[k]) < SAME));
        if (inside && !singular && !known) {
            points.add(shares);
        }
    }

    private double unit(int k) {
        return Math.exp(-field.influence[k]);
    }

    /** Moves the shares to a solution, and tells whether it found one. */
    private boolean solve(double[] shares) {
        for (int i = 0; i < (field.affine ? 2 : MAX_ITERATIONS); i++) {
            double[] change = newtonStep(shares);
            double damping = 1;
            for (int k = 0; !field.affine && k < field.size; k++) {
                damping = change[k] < 0 ? Math.min(damping, -0.9 * shares[k] / change[k]) : damping;
            }
            for (int k : support) {
                shares[k] += damping * change[k];
            }
            if (!field.affine && damping * Field.largest(change) < RESIDUAL) {
                break;
            }
        }
        double size = Arrays.stream(support)
                .mapToDouble(k -> Math.abs(shares[k]) / unit(k))
                .reduce(1, Math::max);
        return Field.largest(residual(shares)) <= RESIDUAL * size;
    }

    private double[] residual(double[] shares) {
        double[] fitness = field.fitness(shares);
        return Arrays.stream(unknowns)
                .mapToDouble(k -> againstLeader(fitness, k) / field.scale)
                .toArray();
    }

    private double againstLeader(double[] values, int k) {
        return values[k] - (field.abundances ? 0 : values[leaders[field.population[k]]]);
    }

    /** Returns the shortest change that solves the linearised equations as well as they can be. */
    private double[] newtonStep(double[] shares) {
        double[][] slopes = field.slopes(shares);
        double[][] jacobian = new double[unknowns.length][unknowns.length];
        for (int j = 0; j < unknowns.length; j++) {
            int l = unknowns[j];
            double[] column = new double[field.size];
            Arrays.setAll(column, k -> againstLeader(slopes[k], l) * unit(l) / field.scale);
            for (int i = 0; i < unknowns.length; i++) {
                jacobian[i][j] = againstLeader(column, unknowns[i]);
            }
        }
        var svd = new SingularValueDecomposition(new Array2DRowRealMatrix(jacobian, false));
        double[] values = svd.getSingularValues();
        double[] parts = svd.getUT().operate(residual(shares));
        Arrays.setAll(parts, i -> values[i] > SINGULAR ? -parts[i] / values[i] : 0);
        singular = values[values.length - 1] <= SINGULAR;
        double[] step = svd.getV().operate(parts);
        double[] change = new double[field.size];
        for (int j = 0; j < unknowns.length; j++) {
            change[unknowns[j]] += step[j] * unit(unknowns[j]);
            change[leaders[field.population[unknowns[j]]]] -= field.abundances ? 0 : step[j];
        }
        return change;
    }
}
