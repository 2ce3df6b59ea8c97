package org.heteroclinic.ode;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.TangentFrame;

/**
 * The Lyapunov exponents of an orbit over a finite time, within the face of its start.
 *
 * <p>A frame of tangent vectors is carried along the orbit and made orthonormal again at short intervals
 * (Benettin's method). Lengths are measured in the logarithms of the shares' ratios (of the abundances). For an orbit
 * that keeps away from the boundary that gives the same limits as the shares would; for one that tends to it, a
 * strategy that dies out adds an exponent of 0. An exponent that is truly 0 comes out at about ln(t) / t.
 */
public final class LyapunovSpectrum {
    /** The most dimensions that the face of the start may have. */
    public static final int MAX_DIMENSION = 100;

    /** The greatest product of the duration and the game's largest payoff difference. */
    public static final double MAX_SPAN = 1e7;

    /** The longest and the shortest time between two orthonormalisations, in the game's own unit. */
    private static final double INTERVAL = 4;

    private static final double SHORTEST = 1e-12;

    /** How many intervals may be tried in each unit of time, on average. */
    private static final int MAX_TRIES = 1000;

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
        double span = duration * field.scale;
        if (!(span > 0 && span <= MAX_SPAN)) {
            throw new IllegalArgumentException("the duration is " + duration
                    + "; for this game it must be positive and at most " + MAX_SPAN / field.scale);
        }
        TangentFrame tangents = new TangentFrame(field, flow.checked(start).snapshot.logs);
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
            if (stretch <= TangentFrame.MAX_STRETCH) {
                done = length < interval ? span : done + length;
                interval = stretch < TangentFrame.MAX_STRETCH / 4 ? Math.min(INTERVAL, 2 * interval) : interval;
            } else {
                interval = length / 4;
            }
        }
        Arrays.sort(sums);
        double[] exponents = new double[n];
        Arrays.setAll(exponents, i -> sums[n - 1 - i] / duration);
        return new LyapunovSpectrum(exponents);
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
}
