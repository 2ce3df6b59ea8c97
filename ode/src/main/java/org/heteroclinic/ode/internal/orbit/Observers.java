package org.heteroclinic.ode.internal.orbit;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.field.Position;
import org.heteroclinic.ode.internal.leg.Leg;
import org.heteroclinic.ode.internal.leg.Roots;
import org.jspecify.annotations.Nullable;

/** Serves a run's callbacks from each leg, before the clock moves past it. */
public final class Observers {
    private static final int LOOKS = 4;
    private static final double TRACE_GAP = 0.02;
    private static final int MAX_HALVINGS = 24;

    private final Plan plan;
    private final Clock clock;
    private final @Nullable Surface stop;
    private final @Nullable Surface section;
    private int taken;
    private boolean interrupted;
    private double nextSample;
    private Snapshot traced;

    public Observers(Plan plan, Clock clock) {
        this.plan = plan;
        this.clock = clock;
        traced = new Snapshot(clock.now(), plan.start.logs);
        stop = plan.crossingStop == null ? null : new Surface(plan.crossingStop);
        section = plan.crossings == null ? null : new Surface(plan.crossings.surface());
        nextSample = clock.now();
        scheduleSample();
        if (plan.trace != null) {
            plan.trace.accept(traced);
        }
    }

    /** A function of the state whose sign is carried from leg to leg, so that no crossing counts twice. */
    private final class Surface {
        private final ToDoubleFunction<Snapshot> function;
        private boolean below;

        Surface(ToDoubleFunction<Snapshot> function) {
            this.function = function;
            below = function.applyAsDouble(traced) < 0;
        }

        /** Returns the first crossing that the receiver accepts, or NaN. */
        double scan(Leg leg, double span, DoublePredicate receiver) {
            for (int look = 1; look <= LOOKS; look++) {
                double to = span * look / LOOKS;
                boolean wasBelow = below;
                below = function.applyAsDouble(clock.stateAt(leg, to)) < 0;
                if (wasBelow && !below) {
                    double time = Roots.rising(
                            t -> function.applyAsDouble(clock.stateAt(leg, t)), span * (look - 1) / LOOKS, to);
                    if (receiver.test(time)) {
                        return time;
                    }
                }
            }
            return Double.NaN;
        }
    }

    /** Returns the time of the leg at which the user's stop is met, or NaN. */
    public double stopWithin(Leg leg, double span) {
        return stop == null ? Double.NaN : stop.scan(leg, span, time -> true);
    }

    /** Hands over the samples that are due within a span of the leg, and returns the time of the last, or 0. */
    public double sample(Leg leg, double span) {
        Plan.Samples samples = plan.samples;
        double time = 0;
        while (samples != null && taken < samples.count() && clock.until(nextSample) <= span && !interrupted) {
            time = clock.until(nextSample);
            samples.receiver().accept(clock.stateAt(leg, time, nextSample));
            taken++;
            scheduleSample();
            interrupted = Thread.currentThread().isInterrupted();
        }
        return time;
    }

    /** Reports the leg up to a time, and returns that time, or an earlier one if the thread was interrupted. */
    public double report(Leg leg, double wanted) {
        double sampled = interrupted ? wanted : sample(leg, wanted);
        double span = interrupted ? sampled : wanted;
        Plan.Crossings crossings = plan.crossings;
        if (section != null && crossings != null) {
            section.scan(leg, span, time -> {
                crossings.receiver().accept(clock.stateAt(leg, time));
                return false;
            });
        }
        if (plan.trace != null && span > 0) {
            trace(plan.trace, leg, 0, span, clock.stateAt(leg, span), MAX_HALVINGS);
        }
        return span;
    }

    private void scheduleSample() {
        if (plan.samples != null && taken < plan.samples.count()) {
            double time = plan.samples.time().applyAsDouble(taken);
            if (!(time >= nextSample)) {
                throw new IllegalArgumentException("sample " + taken + " has the time " + time
                        + ", but the times must ascend from the start, and " + nextSample + " has been reached");
            }
            nextSample = time;
        }
    }

    private void trace(Consumer<Snapshot> receiver, Leg leg, double from, double to, Snapshot end, int halvings) {
        if (halvings > 0 && areApart(traced.shares(), end.shares())) {
            double middle = (from + to) / 2;
            trace(receiver, leg, from, middle, clock.stateAt(leg, middle), halvings - 1);
            trace(receiver, leg, middle, to, end, halvings - 1);
        } else {
            traced = end;
            receiver.accept(end);
        }
    }

    private boolean areApart(double[] before, double[] after) {
        int species = plan.field.abundances ? plan.field.counts[0] : 0;
        double largest =
                Math.max(Vectors.norm(Arrays.copyOf(before, species)), Vectors.norm(Arrays.copyOf(after, species)));
        for (int k = 0; k < plan.field.size; k++) {
            double gap = TRACE_GAP * (k < species ? largest : 1);
            // Species that are too rare to act on anything need not be drawn in detail.
            boolean visible = Math.max(before[k], after[k]) > Math.exp(Position.DEEP) * plan.field.unit(k);
            if (visible && Math.abs(after[k] - before[k]) > gap) {
                return true;
            }
        }
        return false;
    }
}
