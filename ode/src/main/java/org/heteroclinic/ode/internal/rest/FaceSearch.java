package org.heteroclinic.ode.internal.rest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.heteroclinic.core.internal.dynamics.Auxiliaries;
import org.heteroclinic.core.internal.linear.Inverse;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.field.Field;
import org.jspecify.annotations.Nullable;

/**
 * The rest points inside one face, where the rates are not affine. They are found by Newton's method from fixed starts, damped so that it
 * stays within the face.
 */
public final class FaceSearch {
    /** The starts in each face. A game of many faces gets fewer, down to a quarter of that. */
    private static final int STARTS = 24;

    private static final int ALL_STARTS = 256 * STARTS;
    /** Starts lie up to this far from the middle in logarithms, which is only a guess at the size of things. */
    private static final double SPREAD = 7;

    private static final int MAX_PAIRED = 8;
    private static final int PARTS = 6;
    private static final int MAX_ITERATIONS = 60;
    private static final double RESIDUAL = 1e-12;

    /** A start is given up once a strategy has been driven below this fraction of its unit, or above the reciprocal. */
    private static final double LOST = 1e-14;

    /** Points closer than this are the same, and one that is less certain than this may lie on a continuum. */
    private static final double SAME = 1e-5;

    /** It does not if it is more certain than this, and two starts have led to it. */
    private static final double VAGUE = 1e-3;

    /** The isolated points, those with the most of everything together first. */
    public final List<double[]> points = new ArrayList<>();

    /** A solution at which the equations are singular, or nearly so, if there is one. */
    public double @Nullable [] degenerate;

    /** The uncertain solutions that have been reached once. */
    private final List<double[]> doubtful = new ArrayList<>();

    private final Field field;

    /** The strategies of the face, and the auxiliary variables. */
    private final int[] support;

    private FaceSearch(Field field, int[] support) {
        this.field = field;
        this.support = support;
    }

    /** Searches a face, also from some states within it. */
    public static FaceSearch of(Field field, BitSet face, List<double[]> hints) {
        FaceSearch search = new FaceSearch(
                field,
                IntStream.concat(face.stream(), IntStream.range(field.size, field.dimension))
                        .toArray());
        double[] centre = centre(field, face);
        Random random = new Random(1);
        hints.forEach(hint -> search.solve(hint.clone()));
        for (int start = 0; start < Math.max(STARTS / 4.0, Math.min(STARTS, ALL_STARTS / field.faces())); start++) {
            double[] logs = centre.clone();
            for (int k : start == 0 ? new int[0] : search.support) {
                logs[k] = field.isAbundance(k) ? search.spread(k, logs[k], start) : 4 * random.nextDouble();
            }
            search.solve(field.shares(logs));
        }
        search.between();
        search.doubtful.stream()
                .filter(point -> !search.isAmong(search.points, point))
                .findAny()
                .ifPresent(point -> search.degenerate = point);
        search.points.sort(Comparator.comparingDouble((double[] point) -> -face.stream()
                .mapToDouble(k -> field.isAbundance(k) ? point[k] / field.unit(k) : point[k] / (1 + k))
                .sum()));
        return search;
    }

    /** Returns the logarithm of a species or an auxiliary variable at a start. Multiples of an irrational number leave no gaps. */
    private double spread(int k, double middle, int start) {
        double offset = SPREAD * (2 * (start * Math.sqrt(4.0 * k + 2) % 1) - 1);
        if (k < field.size) {
            return middle + offset;
        }
        boolean negative = start % (middle < 0 ? 2 : 4) == 0
                && !field.dynamics.auxiliaries().positive().get(k - field.size);
        // A typical value of 0 tells nothing of the size.
        return (negative ? -1 : 1) * Math.abs(Math.max(Math.abs(middle), 5) + offset);
    }

    /** Returns the logarithms of a state in the middle of a face. */
    public static double[] centre(Field field, BitSet face) {
        Auxiliaries auxiliaries = field.dynamics.auxiliaries();
        return auxiliaries.appended(
                IntStream.range(0, field.size)
                        .mapToDouble(k -> face.get(k) ? -field.influence[k] : Double.NEGATIVE_INFINITY)
                        .toArray(),
                auxiliaries.typical());
    }

    /** Starts between the points that have been found. Those outermost draw most starts, and often have a sink between them. */
    private void between() {
        for (int i = 1; i < Math.min(points.size(), MAX_PAIRED); i++) {
            for (int j = 0; j < i; j++) {
                for (int part = 1; part < PARTS; part++) {
                    solve(Vectors.between(points.get(i), points.get(j), (double) part / PARTS));
                }
            }
        }
    }

    private void solve(double[] shares) {
        Face face = new Face(field, shares);
        for (int i = 0; face.unknowns.length > 0 && i < MAX_ITERATIONS; i++) {
            double[] change = step(face, shares);
            double damping = 1;
            double size = 0;
            for (int k : support) {
                damping = Math.min(
                        damping,
                        (change[k] < 0 ? 0.9 : field.isAbundance(k) ? 9 : Double.MAX_VALUE)
                                * shares[k]
                                / Math.abs(change[k]));
                size = Math.max(size, Math.abs(change[k]) / face.units[k]);
            }
            Vectors.add(shares, damping, change);
            if (isLost(shares) || isAmong(points, shares)) {
                return;
            }
            face = field.isSimplices() ? face : new Face(field, shares);
            if (damping * size < RESIDUAL) {
                break;
            }
        }
        if (face.unknowns.length == 0) {
            keep(shares);
        } else if (field.dynamics.auxiliaries().allow(shares)
                && Vectors.norm(face.residual(shares)) <= RESIDUAL
                && isFinite(face.jacobian(shares))) {
            judge(shares, face);
        }
    }

    private boolean isLost(double[] shares) {
        for (int k : support) {
            if (!(shares[k] > LOST * field.unit(k) && shares[k] < field.unit(k) / LOST)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isFinite(double[][] matrix) {
        return Arrays.stream(matrix).allMatch(row -> Double.isFinite(Vectors.norm(row)));
    }

    /** Returns Newton's step, by the pseudoinverse only where the equations are nearly singular, since that is dear. */
    private static double[] step(Face face, double[] shares) {
        double[][] jacobian = face.jacobian(shares);
        double[] residual = face.residual(shares);
        if (!isFinite(jacobian)) {
            return face.change(Vectors.times(residual, Double.NaN));
        }
        DMatrixRMaj inverse = Inverse.of(new DMatrixRMaj(jacobian));
        return inverse == null || Vectors.norm(inverse.data) > 1e7
                ? face.new Linearised(shares).newtonStep(shares)
                : face.change(CommonOps_DDRM.mult(inverse, new DMatrixRMaj(residual), null).data);
    }

    private void judge(double[] shares, Face face) {
        Face.Linearised equations = face.new Linearised(shares);
        double[] errors = equations.uncertainty(shares);
        double margin = equations.nullity > 0 ? SAME : Math.ulp(1.0);
        if (Arrays.stream(support).allMatch(k -> k >= field.size || shares[k] > errors[k] + margin * field.unit(k))) {
            double error = Arrays.stream(support)
                    .mapToDouble(k -> errors[k] / face.units[k])
                    .max()
                    .orElse(0);
            if (equations.nullity > 0 || error > VAGUE || (error > SAME && isMultiple(shares, face, errors))) {
                degenerate = shares;
            } else if (error > SAME && !isAmong(doubtful, shares)) {
                doubtful.add(shares);
            } else {
                keep(shares);
            }
        }
    }

    /** Beside a multiple root the slopes, and so the errors, change manyfold within those errors. */
    private static boolean isMultiple(double[] shares, Face face, double[] errors) {
        double[] moved = shares.clone();
        Vectors.add(
                moved,
                1,
                face.change(Vectors.of(
                        face.unknowns.length, j -> errors[face.unknowns[j]] / face.units[face.unknowns[j]])));
        return !(Vectors.norm(face.new Linearised(moved).uncertainty(moved)) > Vectors.norm(errors) / 2);
    }

    private void keep(double[] shares) {
        if (!isAmong(points, shares)) {
            points.add(shares);
        }
    }

    private boolean isAmong(List<double[]> others, double[] shares) {
        return others.stream()
                .anyMatch(point -> Arrays.stream(support)
                        .allMatch(k -> Math.abs(point[k] - shares[k]) < SAME * (field.isAbundance(k) ? point[k] : 1)));
    }
}
