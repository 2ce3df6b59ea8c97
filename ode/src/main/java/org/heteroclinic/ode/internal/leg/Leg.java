package org.heteroclinic.ode.internal.leg;

import org.heteroclinic.ode.internal.field.Position;

/** A piece of an orbit, on a clock that starts at 0, in the coordinates of the {@link Position} where it began. */
public interface Leg {
    double duration();

    /** Writes the logarithms at a time of the leg. */
    void logsAt(double time, double[] into);

    /** Adds the integral of the shares up to a time of the leg. */
    void addIntegral(double time, double[] sum);

    /**
     * Returns how far the logarithm of a rare strategy may vary for its integral to be accurate relative to itself.
     * Beyond that, the error is only small relative to the time.
     */
    double reach();
}
