package org.heteroclinic.ode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.jspecify.annotations.Nullable;

/** Carries out one run: it chooses each leg, cuts it at the first event, and keeps the itinerary. */
final class Journey {
    private static final double RANGE = 1e300;
    private static final double MAX_LOG_ABUNDANCE = Math.log(State.MAX_ABUNDANCE);
    private static final int PROGRESS_STEPS = 256;

    /** Over a step this long, in the game's own unit, the rounding of a payoff shows in the logarithms. */
    private static final double LONG_STEP = 1e8;

    private final Run.Plan plan;
    private final Field field;
    private final Position position;
    private final Twins twins;
    private final Clock clock;
    private final Observers observers;
    private final LeadChange leadChange;
    private final Stepper stepper;
    private final double horizon;
    private final double[] previous;
    private final List<Visit> visits = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private long steps;
    private long switches;
    private double residence;

    /** Whether the last leg was a whole numerical step, and whether the strategies in play hardly moved in it. */
    private boolean continued;

    private boolean calm;

    /** The steps from one failed search for an attracting rest point to the next, and when that is due. */
    private long patience = 1;

    private long nextSearch;
    private boolean resting;
    private boolean converged;
    private boolean doubted;
    private boolean tieNoted;

    Journey(Run.Plan plan) {
        this.plan = plan;
        field = plan.field;
        position = new Position(field, plan.start);
        twins = new Twins(field, plan.start);
        clock = new Clock(field, plan.start.time());
        observers = new Observers(plan, clock);
        leadChange = new LeadChange(position);
        stepper = field.affine ? new TaylorStepper(position) : new RungeKuttaStepper(position);
        horizon = Math.min(plan.until, RANGE / Math.max(1, field.scale));
        previous = new double[field.size];
    }

    Orbit travel() {
        beginVisit();
        noteAbsentStrategies();
        Ending ending = null;
        while (ending == null) {
            ending = Thread.currentThread().isInterrupted()
                    ? Ending.INTERRUPTED
                    : steps == plan.steps ? Ending.WORK_LIMIT : takeLeg();
            if (++steps % PROGRESS_STEPS == 0 && plan.progress != null) {
                plan.progress.accept(clock.now());
            }
        }
        endVisit();
        State end = clock.state(ending == Ending.TIME ? plan.until : clock.now(), position.logs);
        noteTwins();
        noteEnding(ending, end.time());
        return new Orbit(field.game, end, ending, visits, switches, converged, notes);
    }

    private @Nullable Ending takeLeg() {
        double remaining = clock.until(horizon);
        Leg leg = closedForm(remaining);
        boolean numerical = leg == null;
        leg = leg == null ? stepper.step(continued) : leg;
        if (leg == null) {
            return Ending.BLOW_UP;
        }
        double span = leadChange.search(leg, Math.min(leg.duration(), remaining));
        converged = leg instanceof Stay stay && stay.isEndless();
        if (converged && leadChange.winner < 0 && Double.isInfinite(plan.until) && plan.crossingStop == null) {
            return finishSamples(leg, span);
        }
        double stop = observers.stopWithin(leg, span);
        double wanted = Double.isNaN(stop) ? span : stop;
        double time = observers.report(leg, wanted);
        move(leg, time);
        continued = numerical && time == leg.duration() && leadChange.winner < 0;
        calm = numerical && isCalm(time);
        if (numerical && field.game.kind() == Game.Kind.CUSTOM && !tieNoted && time * field.scale > LONG_STEP) {
            noteTie();
        }
        if (time < wanted) {
            return Ending.INTERRUPTED;
        }
        if (!Double.isNaN(stop)) {
            return Ending.CONDITION;
        }
        if (leadChange.winner >= 0) {
            return changeLead(leadChange.winner);
        }
        if (time == remaining) {
            return horizon == plan.until ? Ending.TIME : Ending.RANGE_LIMIT;
        }
        if (!doubted && leg instanceof Stay stay && stay.endsInDoubt(twins)) {
            doubted = true;
            notes.add("At t = " + clock.now() + " two strategies arrive together to within rounding, so the orbit"
                    + " from there on is one of several that fit the start.");
        }
        return field.abundances && position.logs[position.leaders[0]] > MAX_LOG_ABUNDANCE ? Ending.BLOW_UP : null;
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

    private @Nullable Leg closedForm(double remaining) {
        Leg leg = steps == 0 ? Stay.atStart(position) : null;
        resting = leg != null;
        leg = leg != null ? leg : Stay.atVertex(position, remaining);
        leg = leg != null ? leg : EdgeLeg.from(position);
        if (leg == null && calm && steps >= nextSearch) {
            leg = Stay.atAttractor(position, twins, remaining);
            patience = leg == null ? patience + 1 + patience / 4 : 1;
            nextSearch = steps + patience;
        }
        return leg;
    }

    private void move(Leg leg, double time) {
        System.arraycopy(position.logs, 0, previous, 0, previous.length);
        clock.advance(leg, time);
        leg.logsAt(time, position.logs);
        twins.level(position, previous);
        residence += time;
    }

    private boolean isCalm(double time) {
        for (int k = 0; k < previous.length; k++) {
            if (!position.isDeep(k) && Math.abs(position.logs[k] - previous[k]) > Field.STILL * field.scale * time) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Ending changeLead(int winner) {
        endVisit();
        position.promote(winner);
        beginVisit();
        if (++switches == plan.switches) {
            return Ending.SWITCHES;
        }
        if (plan.itineraryStop != null && plan.itineraryStop.test(Collections.unmodifiableList(visits))) {
            return Ending.CONDITION;
        }
        if (visits.size() >= plan.maxVisits()) {
            if (!plan.forgetful) {
                return Ending.ITINERARY_LIMIT;
            }
            visits.subList(0, visits.size() / 2).clear();
        }
        return null;
    }

    private void beginVisit() {
        visits.add(new Visit(position.corner.vertex, clock.state(clock.now(), position.logs), 0));
        residence = 0;
    }

    private void endVisit() {
        Visit open = visits.get(visits.size() - 1);
        visits.set(visits.size() - 1, new Visit(open.node(), open.state(), residence));
    }

    private void noteAbsentStrategies() {
        List<String> absent = new ArrayList<>();
        for (Strategy strategy : field.game.strategies()) {
            if (position.logs[strategy.ordinal()] == Double.NEGATIVE_INFINITY) {
                absent.add(field.game.label(strategy));
            }
        }
        if (!absent.isEmpty()) {
            notes.add("The start lacks " + String.join(", ", absent) + ": absent strategies never appear.");
        }
    }

    private void noteTwins() {
        List<String> equations = twins.equations();
        if (!resting && !equations.isEmpty()) {
            notes.add("By symmetry the orbit keeps " + String.join(", ", equations)
                    + "; an orbit from a start beside this one may go elsewhere.");
        }
    }

    /** A payoff table keeps a tie exact, but a function gives only rounded payoffs. */
    private void noteTie() {
        for (Strategy strategy : field.game.strategies()) {
            if (!tieNoted && position.moves(strategy.ordinal()) && position.corner.rates[strategy.ordinal()] == 0) {
                tieNoted = true;
                notes.add(field.game.label(strategy) + " ties at " + position.corner.vertex + ", so from t = "
                        + clock.now() + " on the rounding of the payoffs may decide how rare it is.");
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
