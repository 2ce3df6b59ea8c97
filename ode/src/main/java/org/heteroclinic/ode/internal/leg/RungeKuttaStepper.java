package org.heteroclinic.ode.internal.leg;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.field.Position;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * Steps by the {@link DormandPrince} method, for any payoffs. It integrates a few steps ahead at a time. The
 * unknowns are the changes of the logarithms since then and the integrals of the shares, so the error allowed does not
 * grow with depth or time. The unit of time is the expected step, because Hipparchus squares the errors of the
 * derivatives, and would accept any step once those of a slow orbit underflow.
 */
final class RungeKuttaStepper implements Stepper {
    private static final double TOLERANCE = 1e-13;
    private static final double VAST = 25;
    private static final int STEPS_AHEAD = 4;
    private static final double ROUGH = 1e6;

    /** Rates that are not finite this close to the orbit, in logarithms, are in its way. */
    private static final double NEAR = 1e-9;

    private static final int MAX_EVALUATIONS = 20_000;

    /** A rising strategy may climb this far, or most of its depth, before the logarithms are read afresh. */
    private static final double MAX_CLIMB = 16;

    private final Position position;
    private final Field field;
    private final DormandPrince method;
    private final Queue<Step> ahead = new ArrayDeque<>();
    private final double[] origin;
    private double unit;
    private double stepSize;

    /** The latest state close to the orbit at which the rates were not finite, and how many there have been anywhere. */
    private double @Nullable [] stray;

    private int strays;

    RungeKuttaStepper(Position position, double leastTolerance) {
        this.position = position;
        field = position.field;
        method = new DormandPrince(this::derivatives, Math.max(TOLERANCE, leastTolerance), MAX_EVALUATIONS);
        origin = new double[field.dimension];
        stepSize = 0.1 / field.scale;
        method.integrator.addStepHandler(interpolator -> ahead.add(new Step(interpolator)));
    }

    @Override
    public @Nullable Leg step(boolean continued) {
        if (!continued) {
            ahead.clear();
            stepSize = Math.min(stepSize, 1 / field.scale);
        }
        if (ahead.isEmpty()) {
            System.arraycopy(position.logs, 0, origin, 0, origin.length);
            if (hasBlownUp(field.shares(origin))) {
                return null;
            }
            unit = Math.min(
                    stepSize, timeToClimb(position, field.advantages(field.shares(origin), position)) / STEPS_AHEAD);
            // If the method fails, the steps that it accepted before stand. If there is none, the orbit ends.
            method.integrate(new double[field.dimension + field.size], 1, STEPS_AHEAD);
            if (stray != null && hasBlownUp(stray)) {
                ahead.clear();
            }
            stepSize = ahead.stream().mapToDouble(Step::duration).max().orElse(stepSize);
        }
        return ahead.poll();
    }

    /** Refuses a state with a rate that is not finite, unless a species has grown so vast that overflow is no fault of the model. */
    private boolean hasBlownUp(double[] state) {
        if (IntStream.range(0, field.size).anyMatch(k -> origin[k] + field.influence[k] > VAST)) {
            return !Double.isFinite(Vectors.norm(field.fitness(state)));
        }
        field.dynamics.requireFinite(state);
        return false;
    }

    /** A logarithm that is the sum of a great depth and a great climb would have no digits left. */
    static double timeToClimb(Position position, double[] rates) {
        double time = Double.POSITIVE_INFINITY;
        for (int k = 0; k < position.field.size; k++) {
            if (position.moves(k) && rates[k] > 0) {
                time = Math.min(time, Math.max(MAX_CLIMB, -0.99 * position.logs[k]) / rates[k]);
            }
        }
        return time;
    }

    private double[] derivatives(double[] unknowns) {
        double[] logs = origin.clone();
        for (int k = 0; k < logs.length; k++) {
            logs[k] += unknowns[k];
        }
        double[] shares = field.shares(logs);
        double[] rates = field.advantages(shares, position);
        double[] derivatives = new double[unknowns.length];
        for (int k = 0; k < logs.length; k++) {
            derivatives[k] = position.moves(k) ? rates[k] * unit : 0;
        }
        System.arraycopy(shares, 0, derivatives, logs.length, field.size);
        if (!Double.isFinite(Vectors.sum(derivatives))) {
            // A trial may stray where the rates are no numbers. The method takes a shorter step if they look rough
            // instead.
            stray = Vectors.norm(Arrays.copyOf(unknowns, logs.length)) < NEAR ? shares : stray;
            Arrays.setAll(derivatives, k -> ROUGH * Math.sin(++strays));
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
            return length * unit;
        }

        private double[] unknownsAt(double time) {
            return (time == duration()
                            ? interpolator.getCurrentState()
                            : interpolator.getInterpolatedState(from + time / unit))
                    .getPrimaryState();
        }

        @Override
        public void logsAt(double time, double[] into) {
            double[] unknowns = unknownsAt(time);
            Arrays.setAll(into, k -> origin[k] + unknowns[k]);
        }

        @Override
        public double reach() {
            return 0.25;
        }

        @Override
        public void addIntegral(double time, double[] sum) {
            double[] before = interpolator.getPreviousState().getPrimaryState();
            double[] after = unknownsAt(time);
            for (int k = 0; k < field.size; k++) {
                sum[k] += (after[field.dimension + k] - before[field.dimension + k]) * unit;
            }
        }
    }
}
