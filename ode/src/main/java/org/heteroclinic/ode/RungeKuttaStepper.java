package org.heteroclinic.ode;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * Steps by the Dormand-Prince method of order 8, for any payoffs. It integrates a few steps ahead at a time. The
 * unknowns are the changes of the logarithms since then and the integrals of the shares, so the error allowed does not
 * grow with depth or time; the unit of time is the inverse of the game's scale.
 */
final class RungeKuttaStepper implements Stepper, OrdinaryDifferentialEquation {
    private static final double TOLERANCE = 1e-13;
    private static final int STEPS_AHEAD = 4;
    private static final int MAX_EVALUATIONS = 20_000;

    private final Position position;
    private final Field field;
    private final DormandPrince853Integrator integrator =
            new DormandPrince853Integrator(0, Double.MAX_VALUE, TOLERANCE, TOLERANCE);
    private final Queue<Step> ahead = new ArrayDeque<>();
    private final double[] origin;
    private double stepSize = 0.1;

    RungeKuttaStepper(Position position) {
        this.position = position;
        field = position.field;
        origin = new double[field.size];
        integrator.setMaxEvaluations(MAX_EVALUATIONS);
        integrator.addStepHandler(interpolator -> ahead.add(new Step(interpolator)));
    }

    @Override
    public @Nullable Leg step(boolean continued) {
        if (!continued) {
            ahead.clear();
            stepSize = Math.min(stepSize, 1);
        }
        if (ahead.isEmpty()) {
            System.arraycopy(position.logs, 0, origin, 0, origin.length);
            integrator.setInitialStepSize(stepSize);
            try {
                integrator.integrate(this, new ODEState(0, new double[getDimension()]), STEPS_AHEAD * stepSize);
            } catch (MathRuntimeException tooRough) {
                // The steps that were accepted before stand. If there is none, the orbit ends.
                if (ahead.isEmpty()) {
                    return null;
                }
            }
            stepSize = ahead.stream().mapToDouble(step -> step.length).max().orElse(stepSize);
        }
        return ahead.poll();
    }

    @Override
    public int getDimension() {
        return 2 * field.size;
    }

    @Override
    public double[] computeDerivatives(double time, double[] unknowns) {
        double[] logs = new double[field.size];
        Arrays.setAll(logs, k -> origin[k] + unknowns[k]);
        double[] shares = field.shares(logs);
        double[] fitness = field.fitness(shares);
        double[] derivatives = new double[getDimension()];
        for (int k = 0; k < field.size; k++) {
            derivatives[k] = position.moves(k) ? (fitness[k] - fitness[position.leaderOf(k)]) / field.scale : 0;
            derivatives[field.size + k] = shares[k];
        }
        return derivatives;
    }

    private final class Step implements Leg {
        private final ODEStateInterpolator interpolator;
        private final double from;
        private final double length;

        Step(ODEStateInterpolator interpolator) {
            this.interpolator = interpolator;
            from = interpolator.getPreviousState().getTime();
            length = interpolator.getCurrentState().getTime() - from;
        }

        @Override
        public double duration() {
            return length / field.scale;
        }

        private double[] unknownsAt(double time) {
            return (time == duration()
                            ? interpolator.getCurrentState()
                            : interpolator.getInterpolatedState(from + time * field.scale))
                    .getPrimaryState();
        }

        @Override
        public void logsAt(double time, double[] into) {
            double[] unknowns = unknownsAt(time);
            Arrays.setAll(into, k -> origin[k] + unknowns[k]);
        }

        @Override
        public void addIntegral(double time, double[] sum) {
            double[] before = interpolator.getPreviousState().getPrimaryState();
            double[] after = unknownsAt(time);
            for (int k = 0; k < field.size; k++) {
                sum[k] += (after[field.size + k] - before[field.size + k]) / field.scale;
            }
        }
    }
}
