package org.heteroclinic.ode;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.heteroclinic.ode.internal.orbit.Plan;
import org.heteroclinic.ode.internal.orbit.Snapshot;

/**
 * The plan of one orbit: where it starts, when it stops, and who is told on the way. {@link #orbit()} carries it out.
 *
 * <p>A run is immutable. Each method returns a changed copy, and replaces what an earlier call of the same method set.
 * The first stop that is met ends the orbit. Callbacks are called on the caller's thread, each in the order of time.
 */
public final class Run {
    /** The most samples that a run may take. */
    public static final int MAX_SAMPLES = 1_000_000_000;

    private final Plan plan;
    private final Predicate<List<Visit>> itineraryStop;

    Run(Plan plan, Predicate<List<Visit>> itineraryStop) {
        this.plan = plan;
        this.itineraryStop = itineraryStop;
    }

    /** Stops at a time, which is finite and not before the start. */
    public Run until(double time) {
        if (!(time >= plan.start.time && Double.isFinite(time))) {
            throw new IllegalArgumentException(
                    "the end time is " + time + "; it must be finite and at least " + plan.start.time);
        }
        return with(p -> p.until = time);
    }

    /** Stops when a leading strategy has changed this many times. */
    public Run untilSwitches(long count) {
        requirePositive(count, "switches");
        return with(p -> p.switches = count);
    }

    /**
     * Stops at the first switch after which the itinerary meets a condition. The list is a view that is good for the
     * call only; its last visit has just begun.
     */
    public Run untilItinerary(Predicate<List<Visit>> condition) {
        return new Run(plan, condition);
    }

    /**
     * Stops where a continuous function of the state first rises from below zero to zero. It is looked at as for
     * {@link #crossing}. A run from the end of this one finds the next crossing.
     */
    public Run untilCrossing(ToDoubleFunction<State> surface) {
        return with(p -> p.crossingStop = checked(surface));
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
        return with(p -> p.samples = new Plan.Samples(count, time, adapted(receiver)));
    }

    /**
     * Hands over states that are dense enough to be joined by straight lines: the start, every switch, the end, and so
     * many between that no share moves by more than 0.02 (an abundance, by 2% of the largest). Late in a long orbit a
     * whole switch fits within the rounding of the time, so times may repeat.
     */
    public Run tracing(Consumer<State> receiver) {
        return with(p -> p.trace = adapted(receiver));
    }

    /**
     * Hands over the Poincaré section of the orbit: the states at which a continuous function rises through zero. It is
     * looked at four times in each step, and two crossings between two looks are missed. A stay or a passage
     * in closed form is one step. A value that is NaN is refused when it turns up.
     */
    public Run crossing(ToDoubleFunction<State> surface, Consumer<State> receiver) {
        return with(p -> p.crossings = new Plan.Crossings(checked(surface), adapted(receiver)));
    }

    /** Tells the time reached, once in every 256 steps. */
    public Run withProgress(DoubleConsumer receiver) {
        return with(p -> p.progress = receiver);
    }

    /**
     * Sets the work limit. A stay or a passage in closed form counts as one step, and an implicit step as several. The default depends on the size of
     * the game alone and takes a few seconds: 1.28 million steps for two players with three strategies each.
     */
    public Run withMaxSteps(long steps) {
        requirePositive(steps, "steps");
        return with(p -> p.steps = steps);
    }

    /** Drops the older half of the itinerary whenever it is {@linkplain Ending#ITINERARY_LIMIT full}, and goes on. */
    public Run forgettingOldVisits() {
        return with(p -> p.forgetful = true);
    }

    /**
     * Follows the orbit. If the thread is interrupted, it returns what it has and leaves the interrupt set. An exception
     * from a callback or a payoff function passes through.
     */
    public Orbit orbit() {
        return new OrbitRecorder(plan, itineraryStop).follow();
    }

    private Run with(Consumer<Plan> change) {
        Plan changed = plan.copy();
        change.accept(changed);
        return new Run(changed, itineraryStop);
    }

    private Consumer<Snapshot> adapted(Consumer<State> receiver) {
        return snapshot -> receiver.accept(new State(plan.field.game, snapshot));
    }

    private ToDoubleFunction<Snapshot> checked(ToDoubleFunction<State> surface) {
        return snapshot -> {
            State state = new State(plan.field.game, snapshot);
            double value = surface.applyAsDouble(state);
            if (Double.isNaN(value)) {
                throw new IllegalArgumentException("the function whose crossings are sought is NaN at " + state);
            }
            return value;
        };
    }

    private static void requirePositive(long count, String what) {
        if (count < 1) {
            throw new IllegalArgumentException("the number of " + what + " is " + count + "; it must be positive");
        }
    }
}
