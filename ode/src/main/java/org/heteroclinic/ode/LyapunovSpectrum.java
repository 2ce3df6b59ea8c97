package org.heteroclinic.ode;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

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

    /** The time between two orthonormalisations, in the game's own unit. */
    private static final double INTERVAL = 4;

    private static final double TOLERANCE = 1e-10;
    private static final int MAX_EVALUATIONS = 200_000;

    private final double[] exponents;

    private LyapunovSpectrum(double[] exponents) {
        this.exponents = exponents;
    }

    /**
     * Returns the spectrum of the orbit from a start over a duration.
     *
     * @throws IllegalArgumentException beyond the limits, or if the orbit blows up
     * @throws CancellationException if the thread is interrupted
     */
    public static LyapunovSpectrum of(Flow flow, State start, double duration) {
        Field field = flow.field;
        start.requireShape(field.game.populations());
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
        int intervals = (int) Math.ceil(span / INTERVAL);
        for (int i = 0; n > 0 && i < intervals; i++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("interrupted at t = " + duration * i / intervals);
            }
            try {
                tangents.advance(span / intervals, sums);
            } catch (MathRuntimeException e) {
                throw new IllegalArgumentException(
                        "the orbit blows up, or is too stiff to follow, after t = " + duration * i / intervals, e);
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
    private static final class Tangents implements OrdinaryDifferentialEquation {
        private final Field field;
        private final double[] logs;
        private final int[] leaders;
        private final int[] coordinates;
        private final DormandPrince853Integrator integrator =
                new DormandPrince853Integrator(0, INTERVAL, TOLERANCE, TOLERANCE);
        private double[][] frame;

        Tangents(Field field, State start) {
            Position position = new Position(field, start);
            this.field = field;
            logs = position.logs;
            leaders = position.leaders;
            coordinates = IntStream.range(0, field.size).filter(position::moves).toArray();
            frame = coordinates.length == 0
                    ? new double[0][]
                    : MatrixUtils.createRealIdentityMatrix(coordinates.length).getData();
            integrator.setMaxEvaluations(MAX_EVALUATIONS);
        }

        void advance(double span, double[] logStretches) {
            int n = coordinates.length;
            double[] before = new double[getDimension()];
            for (int i = 0; i < n; i++) {
                System.arraycopy(frame[i], 0, before, n + i * n, n);
            }
            integrator.setInitialStepSize(span / 4);
            double[] after =
                    integrator.integrate(this, new ODEState(0, before), span).getPrimaryState();
            for (int i = 0; i < n; i++) {
                logs[coordinates[i]] += after[i];
                System.arraycopy(after, n + i * n, frame[i], 0, n);
            }
            QRDecomposition qr = new QRDecomposition(new Array2DRowRealMatrix(frame));
            RealMatrix stretches = qr.getR();
            for (int i = 0; i < n; i++) {
                logStretches[i] += Math.log(Math.abs(stretches.getEntry(i, i)));
            }
            frame = qr.getQ().getData();
        }

        @Override
        public int getDimension() {
            return coordinates.length * (coordinates.length + 1);
        }

        @Override
        public double[] computeDerivatives(double time, double[] unknowns) {
            int n = coordinates.length;
            double[] moved = logs.clone();
            for (int i = 0; i < n; i++) {
                moved[coordinates[i]] += unknowns[i];
            }
            double[] shares = field.shares(moved);
            double[] fitness = field.fitness(shares);
            double[][] jacobian = field.logJacobian(shares, leaders, coordinates);
            double[] derivatives = new double[unknowns.length];
            for (int i = 0; i < n; i++) {
                int k = coordinates[i];
                derivatives[i] =
                        (fitness[k] - (field.abundances ? 0 : fitness[leaders[field.population[k]]])) / field.scale;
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
