package org.heteroclinic.symbolic.internal.derive;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.core.internal.passing.Turn;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Passage;
import org.heteroclinic.core.poincare.Condition;
import org.heteroclinic.core.poincare.Conditions;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.core.poincare.Outcome;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.sweep.Boundary.Cause;
import org.heteroclinic.symbolic.internal.algebra.Monic.Meeting;
import org.heteroclinic.symbolic.internal.algebra.Polynomial;

/**
 * The events that can change a verdict, each with the polynomials on which it happens. The engine's reports on the two
 * sides of a change say which events to try, so only those polynomials are ever derived.
 */
final class Causes {
    /** A dominant eigenvalue whose logarithm is below this is taken to be on its way to 1. */
    private static final double NEARLY_ONE = 0.01;

    /** An event, whose polynomials are derived when they are first asked for. */
    record Event(Cause cause, String reason, Supplier<Set<Polynomial>> polynomials) {}

    private final Rates rates;
    private final Products products;
    private final Space space;
    private final Attempts<Object, Set<Polynomial>> derived = new Attempts<>();

    Causes(Rates rates, Products products, Space space) {
        this.rates = rates;
        this.products = products;
        this.space = space;
    }

    /** Returns the events that could lie between two points close together, the likeliest first. */
    List<Event> between(Probe one, Probe other) {
        Probe a = other.attracts() ? other : one;
        Probe b = other.attracts() ? one : other;
        List<Event> events = ofRates(a.verdict().isEmpty() || b.verdict().isEmpty());
        if (a.verdict().isEmpty() || b.verdict().isEmpty()) {
            return events;
        }
        if (a.attracts() && b.attracts()) {
            for (int section = 0; section < products.period; section++) {
                if (a.index(section, false).value() > 0
                        != b.index(section, false).value() > 0) {
                    events.add(ofIndex(a, section));
                    events.add(ofIndex(b, section));
                }
            }
            return events;
        }
        Conditions first = conditions(a);
        Conditions second = conditions(b);
        boolean nearlyOne = Math.abs(first.logGrowth()) < NEARLY_ONE;
        int place = events.size();
        if (first.outcome() == Outcome.UNDECIDED
                || second.outcome() == Outcome.UNDECIDED
                || (second.outcome(Condition.REAL) == Outcome.HOLDS
                        && second.outcome(Condition.ABOVE_ONE) == Outcome.HOLDS)) {
            events.addAll(ofEigenvector(b, second));
        }
        for (int i = 0; i < products.size() && (a.is(Verdict.DEGENERATE) || b.is(Verdict.DEGENERATE)); i++) {
            if (!products.players(0).contains(i)) {
                events.add(ofEntry(0, products.coordinates(0).get(i), first.spectatorPeriod()));
            }
        }
        events.addAll(ofMeetings(second.dominantEigenvalue()));
        events.add(
                nearlyOne ? place : events.size(),
                event(
                        Cause.EIGENVALUE_ONE,
                        "the dominant eigenvalue passes through 1",
                        "",
                        products::whereEigenvalueIsOne));
        return events;
    }

    private Event event(Cause cause, String reason, Object key, Supplier<Set<Polynomial>> polynomials) {
        return new Event(
                cause,
                reason,
                () -> derived.get(List.of(reason, key), () -> {
                    products.algebra.begin();
                    return polynomials.get();
                }));
    }

    private Cycle cycle(Probe probe) {
        return Cycle.of(space.game(probe.point()), products.cycle.nodes());
    }

    private Conditions conditions(Probe probe) {
        return probe.attracts()
                ? probe.attracting().conditions()
                : Conditions.of(CycleMaps.of(cycle(probe)).basicMatrices());
    }

    private List<Event> ofRates(boolean existence) {
        List<Event> events = new ArrayList<>();
        Game game = rates.game;
        for (int j = 0; j < products.period; j++) {
            Passage passage = products.cycle.passage(j);
            Vertex node = passage.node();
            if (existence) {
                events.add(
                        j,
                        event(
                                Cause.EXISTENCE,
                                node + " ceases to settle alone",
                                "",
                                () -> rates.settling(node).stream()
                                        .flatMap(entry -> entry.zerosAndPoles().stream())
                                        .collect(Collectors.toCollection(TreeSet::new))));
            }
            for (Strategy k : rates.absent(node)) {
                if (existence
                        == (k.equals(passage.out().invader())
                                || k.equals(passage.in().replaced()))) {
                    events.add(event(
                            existence ? Cause.EXISTENCE : Cause.TRANSVERSE_RATE,
                            "the rate of " + game.label(k) + " at " + node + " changes sign",
                            "",
                            () -> rates.at(node, k).zerosAndPoles()));
                }
                if (!existence
                        && passage.transverse().containsKey(k)
                        && passage.transverse().getOrDefault(k, 1.0) == 0) {
                    events.add(event(
                            Cause.TRANSVERSE_RATE,
                            "the tied edge from " + node + " towards " + game.label(k) + " changes direction",
                            "",
                            () -> rates.slope(node, k).zerosAndPoles()));
                }
            }
        }
        return events;
    }

    private Event ofIndex(Probe probe, int section) {
        Decision decision = Decision.at(probe, section, false);
        return event(
                Cause.INDEX_SIGN,
                "the index on " + products.cycle.passage(section).in() + " passes through 0",
                decision.rows(),
                () -> decision.zeros(products, probe.point()));
    }

    /** Takes the entries that are nearest to zero at a point, where the dominant eigenvalue is real. */
    private List<Event> ofEigenvector(Probe probe, Conditions conditions) {
        List<Step> steps = Turn.of(Circuit.of(cycle(probe))).steps();
        List<Map.Entry<Double, Event>> events = new ArrayList<>();
        for (int j = 0; j < products.period; j++) {
            double[] vector = conditions.eigenvector(j).orElse(new double[0]);
            for (int i = 0; i < vector.length; i++) {
                Strategy strategy = rates.game.strategies().get(steps.get(j).before()[i]);
                events.add(Map.entry(Math.abs(vector[i]), ofEntry(j, strategy, conditions.spectatorPeriod())));
            }
        }
        return events.stream()
                .sorted(Map.Entry.comparingByKey())
                .limit(3)
                .map(Map.Entry::getValue)
                .toList();
    }

    private Event ofEntry(int section, Strategy k, int turns) {
        int coordinate = products.coordinate(section, k.ordinal());
        String reason = products.players(section).contains(coordinate)
                ? "the entry for " + rates.game.label(k) + " of the dominant eigenvector on "
                        + products.cycle.passage(section).in() + " passes through 0"
                : rates.game.label(k) + ", which the cycle never plays, stops becoming rarer over a turn from "
                        + products.cycle.passage(section).in();
        return event(
                Cause.EIGENVECTOR_SIGN,
                reason,
                "",
                () -> products.entryOfEigenvector(section, coordinate, turns).zeros());
    }

    /** Takes the eigenvalue that dominates on the side where the cycle does not attract. */
    private List<Event> ofMeetings(Eigenvalue rival) {
        Event complex = ofMeeting(
                Cause.COMPLEX_EIGENVALUE, "the dominant eigenvalue meets another and turns complex", Meeting.DOUBLE);
        if (rival.imaginary() != 0) {
            return List.of(
                    complex,
                    ofMeeting(
                            Cause.COMPLEX_EIGENVALUE,
                            "a complex pair overtakes the dominant eigenvalue",
                            Meeting.CIRCLE));
        }
        return rival.real() < 0
                ? List.of(ofMeeting(
                        Cause.NEGATIVE_EIGENVALUE,
                        "a negative eigenvalue overtakes the dominant one",
                        Meeting.OPPOSITE))
                : List.of(ofMeeting(
                        Cause.EIGENVECTOR_SIGN,
                        "another positive eigenvalue overtakes the dominant one",
                        Meeting.DOUBLE));
    }

    private Event ofMeeting(Cause cause, String reason, Meeting meeting) {
        return event(
                cause, reason, "", () -> products.characteristicPolynomial().where(meeting));
    }
}
