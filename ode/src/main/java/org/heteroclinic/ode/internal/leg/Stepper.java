package org.heteroclinic.ode.internal.leg;

import org.jspecify.annotations.Nullable;

/** A numerical method, for the parts of an orbit that have no closed form. */
interface Stepper {
    /**
     * Returns the next step, which is good until the next call, or null if none is small enough.
     *
     * @param continued whether the position is the end of the previous step, with the same leaders
     */
    @Nullable
    Leg step(boolean continued);
}
