package org.heteroclinic.ode.internal.leg;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/** Locates an event within a leg by Brent's method, in Hipparchus's implementation. */
public final class Roots {
    private static final int MAX_EVALUATIONS = 10_000;

    /** The solver compares signs by multiplying, so it gets values whose products neither underflow nor overflow. */
    private static final double RANGE = 1e150;

    private Roots() {}

    /**
     * Returns a time at which a function has just risen to zero or above, or the end of the interval at which it fails
     * to. An orbit that goes on from there does not meet the same event again.
     */
    public static double rising(DoubleUnaryOperator function, double from, double to) {
        double before = function.applyAsDouble(from);
        if (before >= 0) {
            return from;
        }
        double after = function.applyAsDouble(to);
        if (after <= 0) {
            return to;
        }
        double unit = Math.min(Math.min(-before, after), Double.MAX_VALUE);
        DoubleUnaryOperator time = fraction -> fraction == 1 ? to : from + fraction * (to - from);
        UnivariateFunction scaled = fraction -> {
            double value = function.applyAsDouble(time.applyAsDouble(fraction));
            return Math.signum(value) * Math.max(1 / RANGE, Math.min(RANGE, Math.abs(value) / unit));
        };
        double root = time.applyAsDouble(new BrentSolver(1e-15, 1e-300, 0).solve(MAX_EVALUATIONS, scaled, 0, 1));
        // The solver stops on either side of the root.
        for (double nudge = Math.ulp(root); root < to && function.applyAsDouble(root) < 0; nudge *= 2) {
            root = Math.min(to, root + nudge);
        }
        return root;
    }
}
