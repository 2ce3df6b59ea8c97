package org.heteroclinic.ode;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The plan of one orbit: where it starts, when it stops, and who is told on the way. {@link #orbit()} carries it out.
 *
 * <p>A run is immutable. Each method returns a changed copy, and replaces what an earlier call of the same method set.
 * The first stop that is met ends the orbit. Callbacks are called on the caller's thread, each in the order of time.
 */
public final class Run {
    /** The most samples that a run may take. */
    public static final int MAX_SAMPLES = 1_000_000_000;

    /** The default work limit, in the units of {@link Field#stepCost}. */
    private static final double WORK = 2e8;

    /** The room for the itinerary, in doubles. */
    private static final int ROOM = 5_000_000;

    private final Plan plan;

    /** The settings, which do not change once a run holds them. */
    static final class Plan {
        final Field field;
        final State start;
        double until = Double.POSITIVE_INFINITY;
        long switches = Long.MAX_VALUE;
        long steps;
        boolean forgetful;

        @Nullable
        Predicate<List<Visit>> itineraryStop;

        @Nullable
        ToDoubleFunction<State> crossingStop;

        @Nullable
        Samples samples;

        @Nullable
        Crossings crossings;

        @Nullable
        Consumer<State> trace;

        @Nullable
        DoubleConsumer progress;

        Plan(Field field, State start) {
            this.field = field;
            this.start = start;
            steps = (long) Math.max(100, WORK / field.stepCost());
        }

        int maxVisits() {
            return ROOM / (2 * field.size + 16);
        }
    }

    record Samples(int count, IntToDoubleFunction time, Consumer<State> receiver) {}

    record Crossings(ToDoubleFunction<State> surface, Consumer<State> receiver) {}

    Run(Field field, State start) {
        plan = new Plan(field, start);
    }

    private Run(Plan old, Consumer<Plan> change) {
        plan = new Plan(old.field, old.start);
        plan.until = old.until;
        plan.switches = old.switches;
        plan.steps = old.steps;
        plan.forgetful = old.forgetful;
        plan.itineraryStop = old.itineraryStop;
        plan.crossingStop = old.crossingStop;
        plan.samples = old.samples;
        plan.crossings = old.crossings;
        plan.trace = old.trace;
        plan.progress = old.progress;
        change.accept(plan);
    }

    /** Stops at a time, which is finite and not before the start. */
    public Run until(double time) {
        if (!(time >= plan.start.time() && Double.isFinite(time))) {
            throw new IllegalArgumentException(
                    "the end time is " + time + "; it must be finite and at least " + plan.start.time());
        }
        return new Run(plan, p -> p.until = time);
    }

    /** Stops when a leading strategy has changed this many times. */
    public Run untilSwitches(long count) {
        requirePositive(count, "switches");
        return new Run(plan, p -> p.switches = count);
    }

    /**
     * Stops at the first switch after which the itinerary meets a condition. The list is a view that is good for the
     * call only; its last visit has just begun.
     */
    public Run untilItinerary(Predicate<List<Visit>> condition) {
        return new Run(plan, p -> p.itineraryStop = condition);
    }

    /**
     * Stops where a continuous function of the state first rises from below zero to zero. It is looked at as for
     * {@link #crossing}. A run from the end of this one finds the next crossing.
     */
    public Run untilCrossing(ToDoubleFunction<State> surface) {
        return new Run(plan, p -> p.crossingStop = surface);
    }

    /**
     * Hands over the state at given times, as far as the orbit gets. Sampling does not change the orbit.
     *
     * @param count how many times there are, at most {@link #MAX_SAMPLES}
     * @param time the time of sample 0, 1, …, such as {@code i -> 0.1 * i} or {@code i -> times[i]}; a time before the
     *     start or before the previous one is refused when its turn comes
     */
    public Run sampling(int count, IntToDoubleFunction time, Consumer<State> receiver) {
        if (count < 0 || count > MAX_SAMPLES) {
            throw new IllegalArgumentException(
                    "the number of samples is " + count + "; it must be from 0 to " + MAX_SAMPLES);
        }
        return new Run(plan, p -> p.samples = new Samples(count, time, receiver));
    }

    /**
     * Hands over states that are dense enough to be joined by straight lines: the start, every switch, the end, and so
     * many between that no share moves by more than 0.02 (an abundance, by 2% of the largest). Late in a long orbit a
     * whole switch fits within the rounding of the time, so times may repeat.
     */
    public Run tracing(Consumer<State> receiver) {
        return new Run(plan, p -> p.trace = receiver);
    }

    /**
     * Hands over the Poincaré section of the orbit: the states at which a continuous function rises through zero. It is
     * looked at four times in each step, and two crossings between two looks are missed. A stay or a passage
     * in closed form is one step. A value that is NaN is refused when it turns up.
     */
    public Run crossing(ToDoubleFunction<State> surface, Consumer<State> receiver) {
        return new Run(plan, p -> p.crossings = new Crossings(surface, receiver));
    }

    /** Tells the time reached, once in every 256 steps. */
    public Run withProgress(DoubleConsumer receiver) {
        return new Run(plan, p -> p.progress = receiver);
    }

    /**
     * Sets the work limit. A stay or a passage in closed form counts as one step. The default depends on the size of
     * the game alone and takes a few seconds: 1.28 million steps for two players with three strategies each.
     */
    public Run withMaxSteps(long steps) {
        requirePositive(steps, "steps");
        return new Run(plan, p -> p.steps = steps);
    }

    /** Drops the older half of the itinerary whenever it is {@linkplain Ending#ITINERARY_LIMIT full}, and goes on. */
    public Run forgettingOldVisits() {
        return new Run(plan, p -> p.forgetful = true);
    }

    /**
     * Follows the orbit. If the thread is interrupted, it returns what it has and leaves the interrupt set. An exception
     * from a callback or a payoff function passes through.
     */
    public Orbit orbit() {
        return new Journey(plan).travel();
    }

    private static void requirePositive(long count, String what) {
        if (count < 1) {
            throw new IllegalArgumentException("the number of " + what + " is " + count + "; it must be positive");
        }
    }
}
