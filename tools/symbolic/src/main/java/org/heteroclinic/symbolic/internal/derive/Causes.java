package org.heteroclinic.symbolic.internal.derive;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.core.internal.passing.Turn;
import org.heteroclinic.core.poincare.Condition;
import org.heteroclinic.core.poincare.Conditions;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.core.poincare.Outcome;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.sweep.Boundary.Cause;
import org.heteroclinic.symbolic.internal.algebra.Monic.Meeting;
import org.heteroclinic.symbolic.internal.algebra.Polynomial;
import org.heteroclinic.symbolic.internal.algebra.RationalFunction;

/**
 * The events that can change a verdict, each with the polynomials on which it happens. The engine's reports on the two
 * sides of a change say which events to try, so only those polynomials are ever derived.
 */
final class Causes {
    /** A dominant eigenvalue whose logarithm is below this is taken to be on its way to 1. */
    private static final double NEARLY_ONE = 0.01;

    /** An event, whose polynomials are derived when they are first asked for. */
    record Event(Cause cause, String reason, Supplier<Set<Polynomial>> polynomials) {}

    private final SymbolicRates rates;
    private final Products products;
    private final Samples samples;
    private final Attempts<Object, Set<Polynomial>> derived = new Attempts<>();

    Causes(SymbolicRates rates, Products products, Samples samples) {
        this.rates = rates;
        this.products = products;
        this.samples = samples;
    }

    /** Returns the events that could lie between two points close together, the likeliest first. */
    List<Event> between(SampledPoint one, SampledPoint other) {
        SampledPoint a = other.attracts() ? other : one;
        SampledPoint b = other.attracts() ? one : other;
        boolean ends = cycle(a).isEmpty() || cycle(b).isEmpty();
        List<Event> events = ofRates(ends);
        if (ends) {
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
        for (int i = 0; i < products.size(0) && (a.is(Verdict.DEGENERATE) || b.is(Verdict.DEGENERATE)); i++) {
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

    /** The key tells events of one cause apart, so that the polynomials of each are derived once. */
    private Event event(Cause cause, String reason, Object key, Supplier<Set<Polynomial>> polynomials) {
        return new Event(
                cause,
                reason,
                () -> derived.get(List.of(cause, key), () -> {
                    products.algebra.begin();
                    return polynomials.get();
                }));
    }

    /** Returns the event that one of some functions changes sign. */
    private Event ofSigns(Cause cause, String reason, Object key, Supplier<List<RationalFunction>> functions) {
        return event(cause, reason, key, () -> RationalFunction.zerosAndPoles(functions.get()));
    }

    private Optional<Circuit> cycle(SampledPoint probe) {
        return SampledPoint.cycle(samples.space, samples.walk, probe.point());
    }

    private Conditions conditions(SampledPoint probe) {
        return probe.attracts()
                ? probe.attracting().conditions()
                : Conditions.of(cycle(probe).orElseThrow().basicMatrices());
    }

    private List<Event> ofRates(boolean existence) {
        List<Event> events = new ArrayList<>();
        Circuit cycle = products.cycle;
        Cause cause = existence ? Cause.EXISTENCE : Cause.TRANSVERSE_RATE;
        for (int j = 0; j < products.period; j++) {
            Node node = cycle.node(j);
            BitSet support = node.support();
            Vertex vertex = node.vertex();
            if (existence) {
                events.add(
                        j,
                        ofSigns(
                                cause,
                                node
                                        + (vertex != null
                                                ? " ceases to settle alone"
                                                : " ceases to be a rest point with all of these present"),
                                support,
                                () -> rates.settling(support)));
            }
            for (Strategy strategy : rates.game.strategies()) {
                int k = strategy.ordinal();
                String label = rates.game.label(strategy);
                boolean onCycle = k == cycle.invader(j)
                        || k == cycle.invader(j - 1)
                        || cycle.node(j - 1).has(k);
                if (!node.has(k) && existence == onCycle) {
                    events.add(ofSigns(
                            cause,
                            "the rate of " + label + " at " + node + " changes sign",
                            List.of(support, k),
                            () -> List.of(rates.at(support, k))));
                    if (vertex != null && node.rate(k).value() == 0) {
                        events.add(ofSigns(
                                cause,
                                "the tied edge from " + node + " towards " + label + " changes direction",
                                List.of(vertex, k),
                                () -> List.of(rates.slope(vertex, strategy))));
                    }
                }
            }
        }
        // These are the dearest, and so come last.
        for (Node node : existence ? cycle.nodes() : List.<Node>of()) {
            events.add(ofSigns(
                    cause, node + " ceases to attract within its face", node, () -> rates.attraction(node.support())));
        }
        return events;
    }

    private Event ofIndex(SampledPoint probe, int section) {
        Decision decision = Decision.at(probe, section, false);
        return event(
                Cause.INDEX_SIGN,
                "the index on " + products.cycle.sectionName(section) + " passes through 0",
                List.of(section, decision.rows()),
                () -> decision.zeros(products, probe.point()));
    }

    /** Takes the entries that are nearest to zero at a point, where the dominant eigenvalue is real. */
    private List<Event> ofEigenvector(SampledPoint probe, Conditions conditions) {
        List<Step> steps = Turn.of(cycle(probe).orElseThrow()).steps();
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
                        + products.cycle.sectionName(section) + " passes through 0"
                : rates.game.label(k) + ", which the cycle never plays, stops becoming rarer over a turn from "
                        + products.cycle.sectionName(section);
        return event(
                Cause.EIGENVECTOR_SIGN,
                reason,
                List.of(section, k),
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
                cause,
                reason,
                meeting,
                () -> products.characteristicPolynomial().where(meeting));
    }
}
