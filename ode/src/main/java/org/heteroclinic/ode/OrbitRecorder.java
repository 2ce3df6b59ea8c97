package org.heteroclinic.ode;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.field.Position;
import org.heteroclinic.ode.internal.leg.Leg;
import org.heteroclinic.ode.internal.leg.Stay;
import org.heteroclinic.ode.internal.orbit.LegChain;
import org.heteroclinic.ode.internal.orbit.Observers;
import org.heteroclinic.ode.internal.orbit.Plan;
import org.heteroclinic.ode.internal.orbit.Succession;
import org.jspecify.annotations.Nullable;

/** Carries out one run: it cuts each leg at the first event, and keeps the itinerary and the notes. */
final class OrbitRecorder {
    private static final double RANGE = 1e300;
    private static final double MAX_LOG = Math.log(State.MAX_ABUNDANCE);
    private static final int PROGRESS_STEPS = 256;

    /** The room for the itinerary, in doubles. */
    private static final int ROOM = 5_000_000;

    /** Over a step this long, in the game's own unit, the rounding of a payoff shows in the logarithms. */
    private static final double LONG_STEP = 1e8;

    private final Plan plan;
    private final Predicate<List<Visit>> itineraryStop;
    private final Field field;
    private final LegChain chain;
    private final Observers observers;
    private final Succession succession;
    private final double horizon;
    private final List<Visit> visits = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private long steps;
    private long legs;
    private long switches;
    private double residence;
    private boolean converged;
    private boolean doubted;
    private boolean tieNoted;

    OrbitRecorder(Plan plan, Predicate<List<Visit>> itineraryStop) {
        this.plan = plan;
        this.itineraryStop = itineraryStop;
        field = plan.field;
        chain = new LegChain(field, plan.start, 0);
        observers = new Observers(plan, chain.clock);
        succession = new Succession(Math.log(1e-2), Math.log(1e-3), plan.start.time, chain.levels(field));
        horizon = Math.min(plan.until, RANGE / Math.max(1, field.scale));
    }

    Orbit follow() {
        beginVisit();
        noteAbsentStrategies();
        Ending ending = null;
        while (ending == null) {
            ending = Thread.currentThread().isInterrupted()
                    ? Ending.INTERRUPTED
                    : steps >= plan.steps ? Ending.WORK_LIMIT : takeLeg();
            steps += chain.work();
            if (++legs % PROGRESS_STEPS == 0 && plan.progress != null) {
                plan.progress.accept(chain.clock.now());
            }
        }
        endVisit();
        State end = state(ending == Ending.TIME ? plan.until : chain.clock.now());
        noteTwins();
        noteEnding(ending, end.time());
        return new Orbit(field.game, end, ending, visits, phases(), switches, converged, notes);
    }

    private List<Phase> phases() {
        List<Phase> phases = new ArrayList<>();
        double since = succession.forgetful ? Double.NaN : plan.start.time;
        for (Succession.Change change : succession.changes) {
            if (change.joins() && !Double.isNaN(since)) {
                phases.add(phase(since, change.before()));
            }
            since = change.joins() ? change.time() : since;
        }
        phases.add(phase(Double.isNaN(since) ? plan.start.time : since, succession.members));
        return phases;
    }

    private Phase phase(double time, BitSet members) {
        return new Phase(
                time, members.stream().mapToObj(field.game.strategies()::get).toList());
    }

    private @Nullable Ending takeLeg() {
        double remaining = chain.clock.until(horizon);
        Leg leg = chain.next(remaining);
        if (leg == null) {
            return Ending.BLOW_UP;
        }
        double span = chain.leadChange.search(leg, Math.min(leg.duration(), remaining));
        converged = leg instanceof Stay stay && stay.isEndless();
        if (converged && chain.leadChange.winner < 0 && Double.isInfinite(plan.until) && plan.crossingStop == null) {
            return finishSamples(leg, span);
        }
        double stop = observers.stopWithin(leg, span);
        double wanted = Double.isNaN(stop) ? span : stop;
        double time = observers.report(leg, wanted);
        move(leg, time);
        if (chain.numerical && !field.dynamics.isMultilinear() && time * field.scale > LONG_STEP) {
            noteTie();
        }
        if (time < wanted) {
            return Ending.INTERRUPTED;
        }
        if (!Double.isNaN(stop)) {
            return Ending.CONDITION;
        }
        if (chain.leadChange.winner >= 0) {
            return changeLead(chain.leadChange.winner);
        }
        if (time == remaining) {
            return horizon == plan.until ? Ending.TIME : Ending.RANGE_LIMIT;
        }
        if (!doubted && leg instanceof Stay stay && stay.endsInDoubt(chain.twins)) {
            doubted = true;
            notes.add("At t = " + chain.clock.now() + " two strategies arrive together to within rounding, so the orbit"
                    + " from there on is one of several that fit the start.");
        }
        return field.abundances && chain.position.logs[chain.position.leaders[0]] > MAX_LOG ? Ending.BLOW_UP : null;
    }

    /** Ends an orbit that has converged and has no other stop, once it has served the samples that are still due. */
    private Ending finishSamples(Leg leg, double span) {
        double time = observers.sample(leg, span);
        if (time > 0) {
            observers.report(leg, time);
            move(leg, time);
        }
        return Thread.currentThread().isInterrupted() ? Ending.INTERRUPTED : Ending.CONVERGED;
    }

    private void move(Leg leg, double time) {
        chain.clock.advance(leg, time);
        chain.move(leg, time);
        succession.update(chain.clock.now(), chain.levels(field));
        residence += time;
    }

    private State state(double time) {
        return new State(field.game, chain.clock.state(time, chain.position.logs));
    }

    private @Nullable Ending changeLead(int winner) {
        endVisit();
        chain.position.promote(winner);
        beginVisit();
        if (++switches == plan.switches) {
            return Ending.SWITCHES;
        }
        if (itineraryStop.test(Collections.unmodifiableList(visits))) {
            return Ending.CONDITION;
        }
        if (visits.size() >= ROOM / (2 * field.size + 16)) {
            if (!plan.forgetful) {
                return Ending.ITINERARY_LIMIT;
            }
            visits.subList(0, visits.size() / 2).clear();
        }
        return null;
    }

    private void beginVisit() {
        visits.add(new Visit(chain.position.corner.vertex, state(chain.clock.now()), 0));
        residence = 0;
    }

    private void endVisit() {
        Visit open = visits.get(visits.size() - 1);
        visits.set(visits.size() - 1, new Visit(open.node(), open.state(), residence));
    }

    private void noteAbsentStrategies() {
        List<String> absent = IntStream.range(0, field.size)
                .filter(k -> plan.start.logs[k] == Double.NEGATIVE_INFINITY)
                .mapToObj(field::label)
                .toList();
        if (!absent.isEmpty()) {
            notes.add("The start lacks " + String.join(", ", absent) + ": absent strategies never appear.");
        }
    }

    private void noteTwins() {
        List<String> equations = chain.twins.equations();
        if (!chain.resting && !equations.isEmpty()) {
            notes.add("By symmetry the orbit keeps " + String.join(", ", equations)
                    + "; an orbit from a start beside this one may go elsewhere.");
        }
    }

    /** A payoff table keeps a tie exact, but a function gives only rounded payoffs. */
    private void noteTie() {
        Position position = chain.position;
        for (int k = 0; !tieNoted && k < position.field.size; k++) {
            if (position.moves(k) && position.corner.rates[k] == 0) {
                tieNoted = true;
                notes.add(position.field.label(k) + " ties at " + position.corner.vertex + ", so from t = "
                        + chain.clock.now() + " on the rounding of the payoffs may decide how rare it is.");
            }
        }
    }

    private void noteEnding(Ending ending, double time) {
        if (converged) {
            notes.add("The orbit has come to a rest point that it never leaves.");
        }
        if (ending.isPremature()) {
            String cause = switch (ending) {
                case WORK_LIMIT -> "it reached the work limit of " + plan.steps + " steps";
                case ITINERARY_LIMIT -> "its itinerary reached the limit of " + visits.size() + " visits";
                case RANGE_LIMIT -> "time or depth would leave the range of a double";
                case BLOW_UP ->
                    field.abundances
                            ? "it blows up, or grows beyond " + State.MAX_ABUNDANCE
                            : "the payoffs blow up or jump there, so that no step is accurate";
                default -> "it was interrupted";
            };
            notes.add("The orbit ends early, at t = " + time + ": " + cause + ".");
        }
    }
}
