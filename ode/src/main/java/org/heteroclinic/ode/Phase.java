package org.heteroclinic.ode;

import java.util.List;
import org.heteroclinic.core.game.Strategy;

/**
 * A stretch of an orbit from one invasion to the next. A strategy has left the community once it is below a thousandth
 * of its population's leader, and invades when it is back at a hundredth. For a species these are fractions of the
 * abundance at which it acts on growth rates as strongly as the largest of them.
 *
 * @param time when the invasion happens; for the first phase, the start
 * @param support the strategies that are left at the end of the phase
 */
public record Phase(double time, List<Strategy> support) {
    /** Copies the community. */
    public Phase {
        support = List.copyOf(support);
    }
}
