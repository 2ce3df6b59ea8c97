package org.heteroclinic.ode;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * The Lyapunov exponents of an orbit over a finite time, within the face of its start.
 *
 * <p>A frame of tangent vectors is carried along the orbit and made orthonormal again at short intervals. Lengths are
 * measured in the logarithms of the shares' ratios (of the abundances). For an orbit that keeps away from the boundary
 * that gives the same limits as the shares would; for one that tends to it, a strategy that dies out adds an exponent
 * of 0. An exponent that is truly 0 comes out at about ln(t) / t.
 */
public final class LyapunovSpectrum {
    /** The most dimensions that the face of the start may have. */
    public static final int MAX_DIMENSION = 100;

    /** The greatest product of the duration and the game's largest payoff difference. */
    public static final double MAX_SPAN = 1e7;

    /** The longest and the shortest time between two orthonormalisations, in the game's own unit. */
    private static final double INTERVAL = 4;

    private static final double SHORTEST = 1e-12;

    /** A vector that grows or shrinks by more than e to this power in one interval drowns another in its errors. */
    private static final double MAX_STRETCH = 8;

    /** How many intervals may be tried in each unit of time, on average. */
    private static final int MAX_TRIES = 1000;

    private static final double TOLERANCE = 1e-10;
    private static final int MAX_EVALUATIONS = 5_000;

    private final double[] exponents;

    private LyapunovSpectrum(double[] exponents) {
        this.exponents = exponents;
    }

    /**
     * Returns the spectrum of the orbit from a start over a duration. An exception from a payoff function passes
     * through.
     *
     * <p>The work is bounded. In the game's own unit of time, the reciprocal of its largest payoff difference, it tries
     * at most 1000 intervals in each unit, with at most 5000 evaluations of the Jacobian in each. An evaluation costs
     * the cube of the dimension.
     *
     * @throws IllegalArgumentException beyond the limits, or if the orbit blows up or is too stiff for that much work
     * @throws CancellationException if the thread is interrupted
     */
    public static LyapunovSpectrum of(Flow flow, State start, double duration) {
        Field field = flow.field;
        flow.checked(start);
        double span = duration * field.scale;
        if (!(span > 0 && span <= MAX_SPAN)) {
            throw new IllegalArgumentException("the duration is " + duration
                    + "; for this game it must be positive and at most " + MAX_SPAN / field.scale);
        }
        Tangents tangents = new Tangents(field, start);
        int n = tangents.coordinates.length;
        if (n > MAX_DIMENSION) {
            throw new IllegalArgumentException(
                    "the face of the start has " + n + " dimensions; the limit is " + MAX_DIMENSION);
        }
        double[] sums = new double[n];
        double interval = INTERVAL;
        double done = 0;
        for (long tries = 0; n > 0 && done < span; tries++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("interrupted at t = " + done / field.scale);
            }
            if (interval < SHORTEST || tries > MAX_TRIES * (1 + done)) {
                throw new IllegalArgumentException(
                        "the orbit blows up, or is too stiff to follow, at t = " + done / field.scale);
            }
            double length = Math.min(interval, span - done);
            double stretch = tangents.advance(length, sums);
            if (stretch <= MAX_STRETCH) {
                done = length < interval ? span : done + length;
                interval = stretch < MAX_STRETCH / 4 ? Math.min(INTERVAL, 2 * interval) : interval;
            } else {
                interval = length / 4;
            }
        }
        Arrays.sort(sums);
        return new LyapunovSpectrum(IntStream.range(0, n)
                .mapToDouble(i -> sums[n - 1 - i] / duration)
                .toArray());
    }

    /** Returns the exponents, the largest first. */
    public double[] exponents() {
        return exponents.clone();
    }

    /** Returns the exponents. */
    @Override
    public String toString() {
        return Arrays.toString(exponents);
    }

    /** The orbit with its frame. The unknowns are the changes of the logarithms, then the frame row by row. */
    private static final class Tangents {
        private final Field field;
        private final Position position;
        private final Twins twins;
        private final boolean resting;
        private final int[] coordinates;
        private final DormandPrince method = new DormandPrince(this::derivatives, TOLERANCE, MAX_EVALUATIONS);
        private double[][] frame;

        Tangents(Field field, State start) {
            position = new Position(field, start);
            this.field = field;
            twins = new Twins(field, start);
            resting = Stay.atStart(position) != null;
            coordinates = IntStream.range(0, field.size).filter(position::moves).toArray();
            frame = coordinates.length == 0
                    ? new double[0][]
                    : MatrixUtils.createRealIdentityMatrix(coordinates.length).getData();
        }

        /** Returns the greatest logarithm of a stretch in size, and moves on only if that is allowed. */
        double advance(double span, double[] logStretches) {
            int n = coordinates.length;
            double[] before = new double[n * (n + 1)];
            for (int i = 0; i < n; i++) {
                System.arraycopy(frame[i], 0, before, n + i * n, n);
            }
            double[] after = method.integrate(before, span / 4, span);
            if (after == null) {
                return Double.POSITIVE_INFINITY;
            }
            double[][] carried = new double[n][];
            Arrays.setAll(carried, i -> Arrays.copyOfRange(after, n + i * n, 2 * n + i * n));
            QRDecomposition qr = new QRDecomposition(new Array2DRowRealMatrix(carried, false));
            RealMatrix triangle = qr.getR();
            double[] stretches = new double[n];
            Arrays.setAll(stretches, i -> Math.log(Math.abs(triangle.getEntry(i, i))));
            if (Field.largest(stretches) <= MAX_STRETCH) {
                double[] previous = position.logs.clone();
                for (int i = 0; i < n; i++) {
                    position.logs[coordinates[i]] += after[i];
                    logStretches[i] += stretches[i];
                }
                twins.level(position, previous);
                frame = qr.getQ().getData();
            }
            return Field.largest(stretches);
        }

        private double[] derivatives(double[] unknowns) {
            int n = coordinates.length;
            double[] moved = position.logs.clone();
            for (int i = 0; i < n; i++) {
                moved[coordinates[i]] += unknowns[i];
            }
            double[] shares = field.shares(moved);
            double[] rates = resting ? new double[field.size] : field.advantages(shares, position);
            double[][] jacobian = field.logJacobian(shares, position.leaders, coordinates);
            double[] derivatives = new double[unknowns.length];
            for (int i = 0; i < n; i++) {
                derivatives[i] = rates[coordinates[i]] / field.scale;
                for (int j = 0; j < n; j++) {
                    double slope = jacobian[i][j] / field.scale;
                    for (int m = 0; m < n; m++) {
                        derivatives[n + i * n + m] += slope * unknowns[n + j * n + m];
                    }
                }
            }
            return derivatives;
        }
    }
}
