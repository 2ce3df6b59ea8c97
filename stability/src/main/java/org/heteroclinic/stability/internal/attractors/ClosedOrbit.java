package org.heteroclinic.stability.internal.attractors;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.heteroclinic.core.internal.linear.Eigenvalues;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.jspecify.annotations.Nullable;

/**
 * A closed orbit within a face that attracts there. It is found by Newton's method on the return map, and shown to attract by
 * its Floquet multipliers.
 */
final class ClosedOrbit {
    private static final int ROUNDS = 12;

    /** The error of a step, the nudge that gives the derivatives, and the gap that counts as closed, relative to the swing. */
    private static final double TOLERANCE = 1e-13;

    private static final double NUDGE = 1e-6;
    private static final double CLOSED = 1e-8;

    /** In a wider swing the orbits shear so much that a nudge to one side alone may mislead. */
    private static final double NARROW = 20;

    /** In a swing that is wider than the first, rounding blurs a multiplier near 1, and beyond the second it blurs any. */
    private static final double WIDE = 2000;

    private static final double WIDEST = 1e5;

    /** It is sought within this fraction of the lap's swing and period, so that it is the one which the orbit approaches. */
    private static final double NEAR = 0.15;

    /** A multiplier above this is not told from the 1 of a neutral orbit. */
    private static final double ATTRACTING = 1 - 1e-4;

    double period;
    long steps;

    private final Field field;
    private final Lap lap;
    private final double[] logs;
    private final int[] leaders;
    private final int[] coordinates;

    ClosedOrbit(Field field, Lap lap) {
        this.field = field;
        this.lap = lap;
        period = lap.period();
        logs = Walker.logsWithin(field, lap.active(), lap.span().end, Double.NEGATIVE_INFINITY);
        leaders = field.leaders(logs);
        coordinates =
                lap.active().stream().filter(k -> field.isFree(k, leaders)).toArray();
    }

    /** Returns the levels at a point of it, with the absent strategies where they were, or null if none attracts beside the lap. */
    double @Nullable [] find() {
        int n = coordinates.length;
        double swing = Lap.largest(lap.active(), lap.span()::swing);
        double[] origin = relative(logs);
        double[] across = velocity(logs);
        double[][] slopes = {};
        double before = 0;
        for (int round = 0; round < ROUNDS && swing < WIDEST; round++) {
            double[] end = after(logs, period);
            double[] gap = Arrays.copyOf(relative(logs), n + 1);
            Vectors.add(gap, -1, Arrays.copyOf(relative(end), n + 1));
            if (round > 0 && Vectors.norm(gap) < CLOSED * swing) {
                return attracts(slopes, relative(end), across, swing) ? onLeastPeriod(swing) : null;
            }
            slopes = Vectors.norm(gap) < before / 8 ? slopes : slopes(relative(end), NUDGE);
            before = Vectors.norm(gap);
            // The unknowns are the coordinates, which move across the flow, and the period.
            DMatrixRMaj system = new DMatrixRMaj(n + 1, n + 1);
            double[] velocity = velocity(end);
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    system.set(i, j, slopes[j][i] - (i == j ? 1 : 0));
                }
                system.set(i, n, velocity[i]);
                system.set(n, i, across[i]);
            }
            DMatrixRMaj change = new DMatrixRMaj(n + 1, 1);
            boolean solved = CommonOps_DDRM.solve(system, new DMatrixRMaj(gap), change);
            IntStream.range(0, n).forEach(i -> logs[coordinates[i]] += change.data[i]);
            period += change.data[n];
            if (!(solved
                    && Vectors.distance(origin, relative(logs)) < NEAR * swing
                    && Math.abs(period / lap.period() - 1) < NEAR)) {
                return null;
            }
        }
        return null;
    }

    /** Returns how the end of a period moves with each coordinate of its start. */
    private double[][] slopes(double[] end, double nudge) {
        double[][] slopes = new double[coordinates.length][];
        for (int j = 0; j < slopes.length; j++) {
            double[] nudged = logs.clone();
            nudged[coordinates[j]] += nudge;
            slopes[j] = relative(after(nudged, period));
            Vectors.add(slopes[j], -1, end);
            Vectors.multiply(slopes[j], 1 / nudge);
        }
        return slopes;
    }

    /** Derivatives of an earlier round tell only what is plain. Otherwise the errors of nudges to either side must not decide. */
    private boolean attracts(double[][] earlier, double[] end, double[] across, double swing) {
        return (swing < NARROW && largestMultiplier(earlier, across) < 0.7)
                || DoubleStream.of(NUDGE, -NUDGE)
                        .allMatch(nudge ->
                                largestMultiplier(slopes(end, nudge), across) < (swing < WIDE ? ATTRACTING : 0.9));
    }

    /** Projects along the flow, which takes away the multiplier 1 that every closed orbit has, and looks at the others. */
    private double largestMultiplier(double[][] slopes, double[] across) {
        double[] velocity = velocity(logs);
        for (double[] column : slopes) {
            Vectors.add(column, -Vectors.dot(across, column) / Vectors.dot(across, velocity), velocity);
        }
        return Eigenvalues.of(slopes).map(all -> all.get(0).modulus()).orElse(Double.NaN);
    }

    /** A lap may hold several periods, if the orbit nears the cycle from either side in turn or a step misses a crossing. */
    private double[] onLeastPeriod(double swing) {
        period /= IntStream.iterate(lap.crossings() + 1, turns -> turns > 1, turns -> turns - 1)
                .filter(turns ->
                        Vectors.distance(relative(logs), relative(after(logs, period / turns))) < 1e3 * CLOSED * swing)
                .findFirst()
                .orElse(1);
        double[] levels = Walker.levelsOf(field, logs);
        return Vectors.of(levels.length, k -> lap.active().get(k) ? levels[k] : lap.span().end[k]);
    }

    private double[] relative(double[] values) {
        return Vectors.of(coordinates.length, i -> field.againstLeader(values, coordinates[i], leaders));
    }

    private double[] velocity(double[] at) {
        return relative(field.fitness(field.shares(at)));
    }

    /** Returns the logarithms after some time, or NaNs if the orbit does not get there with a few times the steps of the lap. */
    private double[] after(double[] start, double time) {
        Walker orbit = new Walker(field, start, OrbitHistory.CEILING, TOLERANCE);
        orbit.advance(time, 100 + 10 * lap.steps());
        steps += orbit.steps;
        return Vectors.times(orbit.logs(), orbit.time == time ? 1 : Double.NaN);
    }
}
