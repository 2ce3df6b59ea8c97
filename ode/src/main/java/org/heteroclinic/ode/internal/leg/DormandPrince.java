package org.heteroclinic.ode.internal.leg;

import java.util.function.UnaryOperator;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.jspecify.annotations.Nullable;

/**
 * The Runge-Kutta method of Dormand and Prince of order 8(5,3), in Hipparchus's implementation. A payoff function may
 * use Hipparchus too, so its failures, which pass through, are told from those of the method.
 */
public final class DormandPrince implements OrdinaryDifferentialEquation {
    final DormandPrince853Integrator integrator;
    private final UnaryOperator<double[]> derivatives;
    private int dimension;
    private boolean evaluating;

    public DormandPrince(UnaryOperator<double[]> derivatives, double tolerance, int maxEvaluations) {
        this.derivatives = derivatives;
        integrator = new DormandPrince853Integrator(0, Double.MAX_VALUE, tolerance, tolerance);
        integrator.setMaxEvaluations(maxEvaluations);
    }

    /** Returns the unknowns after a span, or null if the equations are too rough to be followed that far. */
    public double @Nullable [] integrate(double[] start, double firstStep, double span) {
        dimension = start.length;
        integrator.setInitialStepSize(firstStep);
        try {
            return integrator.integrate(this, new ODEState(0, start), span).getPrimaryState();
        } catch (MathRuntimeException failure) {
            if (evaluating) {
                throw failure;
            }
            return null;
        }
    }

    @Override
    public int getDimension() {
        return dimension;
    }

    @Override
    public double[] computeDerivatives(double time, double[] unknowns) {
        evaluating = true;
        double[] result = derivatives.apply(unknowns);
        evaluating = false;
        return result;
    }
}
