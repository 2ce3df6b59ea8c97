package org.heteroclinic.ode;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;

/** Locates an event within a leg. */
final class Roots {
    private static final int MAX_EVALUATIONS = 10_000;

    private Roots() {}

    /**
     * Returns a time at which a function has just risen to zero or above, or the end of the interval at which it fails
     * to. An orbit that goes on from there does not meet the same event again.
     */
    static double rising(DoubleUnaryOperator function, double from, double to) {
        if (function.applyAsDouble(from) >= 0) {
            return from;
        }
        if (function.applyAsDouble(to) <= 0) {
            return to;
        }
        DoubleUnaryOperator time = fraction -> fraction == 1 ? to : from + fraction * (to - from);
        double root = time.applyAsDouble(new BrentSolver(1e-15, 1e-300, 0)
                .solve(MAX_EVALUATIONS, fraction -> function.applyAsDouble(time.applyAsDouble(fraction)), 0, 1));
        // The solver stops on either side of the root.
        for (double nudge = Math.ulp(root); root < to && function.applyAsDouble(root) < 0; nudge *= 2) {
            root = Math.min(to, root + nudge);
        }
        return root;
    }
}
