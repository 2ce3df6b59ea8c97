package org.heteroclinic.symbolic.internal.derive;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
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
import org.heteroclinic.symbolic.internal.algebra.TooLarge;

/**
 * The events that can change a verdict, each with the functions that vanish where it happens. The engine's reports on the two
 * sides of a change say which events to try as its cause.
 */
final class Causes {
    /** A dominant eigenvalue whose logarithm is below this is taken to be on its way to 1. */
    private static final double NEARLY_ONE = 0.01;

    /** An event. The key tells those of one cause apart, so that the functions of each are derived once. */
    record Event(Cause cause, String reason, Object key, Supplier<List<RationalFunction>> derivation) {}

    private final SymbolicRates rates;
    private final Products products;
    private final Samples samples;
    private final Map<Object, List<RationalFunction>> functions = new HashMap<>();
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
                events.add(ofEntry(0, products.coordinates(0).get(i)));
            }
        }
        events.addAll(ofMeetings(second.dominantEigenvalue()));
        events.add(nearlyOne ? place : events.size(), ofOne());
        return events;
    }

    /** Returns every event but the zeros of an index, which may be infinitely many. The cheap ones come first. */
    List<Event> all() {
        List<Event> events = ofRates(true);
        events.addAll(ofRates(false));
        events.add(ofOne());
        for (int j = 0; j < products.period; j++) {
            for (Strategy k : products.coordinates(j)) {
                if (j == 0 || canBeLeast(j, k.ordinal())) {
                    events.add(ofEntry(j, k));
                }
            }
        }
        events.addAll(ofMeetings(new Eigenvalue(-1, 0)));
        events.addAll(ofMeetings(new Eigenvalue(0, 1)));
        return events;
    }

    /** A depth that has just risen, or that goes on falling, is positive if its neighbour and the invader's depth are. */
    private boolean canBeLeast(int section, int k) {
        Circuit cycle = products.cycle;
        try {
            return !(rates.at(cycle.node(section - 1).support(), k).constant() <= 0
                    || (k != cycle.invader(section)
                            && rates.at(cycle.node(section).support(), k).constant() > 0));
        } catch (TooLarge e) {
            return true;
        }
    }

    private List<RationalFunction> functions(Event event) {
        return functions.computeIfAbsent(List.of(event.cause, event.key), unused -> event.derivation.get());
    }

    /** Returns the irreducible polynomials on which an event can happen. */
    Set<Polynomial> polynomials(Event event) {
        return derived.get(List.of(event.cause, event.key), () -> {
            products.algebra.begin();
            return RationalFunction.zerosAndPoles(functions(event));
        });
    }

    /** Returns the polynomials of all events, not factorised, as far as the work of one formula gives them. */
    Set<Polynomial> candidates(Collection<String> notes) {
        Set<Polynomial> candidates = new TreeSet<>();
        products.algebra.begin();
        for (Event event : all()) {
            try {
                for (RationalFunction function : functions(event)) {
                    candidates.add(function.numerator());
                    candidates.addAll(function.poles());
                }
            } catch (TooLarge e) {
                notes.add(
                        "Some candidates for boundaries were too large to derive in advance, so a narrow stretch of another verdict may have been missed.");
            }
        }
        return candidates;
    }

    /** Returns an event that has a critical polynomial, and if possible one that ends the cycle, or else one that does not. */
    Event allowing(Polynomial polynomial, boolean ends) {
        Event event = Collections.min(
                all().stream()
                        .filter(any -> polynomials(any).contains(polynomial))
                        .toList(),
                Comparator.comparing(any -> (any.cause == Cause.EXISTENCE) != ends));
        return new Event(event.cause, "the algebra allows that " + event.reason, event.key, event.derivation);
    }

    Event ofOne() {
        return ofMeeting(Cause.EIGENVALUE_ONE, "the dominant eigenvalue passes through 1", Meeting.ONE);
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
                        new Event(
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
                    events.add(new Event(
                            cause,
                            "the rate of " + label + " at " + node + " changes sign",
                            List.of(support, k),
                            () -> List.of(rates.at(support, k))));
                    if (vertex != null && node.rate(k).value() == 0) {
                        events.add(new Event(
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
            events.add(new Event(
                    cause, node + " ceases to attract within its face", node, () -> rates.attraction(node.support())));
        }
        return events;
    }

    private Event ofIndex(SampledPoint probe, int section) {
        Decision decision = Decision.at(probe, section, false);
        return new Event(
                Cause.INDEX_SIGN,
                "the index on " + products.cycle.sectionName(section) + " passes through 0",
                List.of(section, decision.rows()),
                () -> decision.sums(products, probe.point()));
    }

    /** Takes the entries that are nearest to zero at a point, where the dominant eigenvalue is real. */
    private List<Event> ofEigenvector(SampledPoint probe, Conditions conditions) {
        List<Step> steps = Turn.of(cycle(probe).orElseThrow()).steps();
        List<Map.Entry<Double, Event>> events = new ArrayList<>();
        for (int j = 0; j < products.period; j++) {
            double[] vector = conditions.eigenvector(j).orElse(new double[0]);
            for (int i = 0; i < vector.length; i++) {
                Strategy strategy = rates.game.strategies().get(steps.get(j).before()[i]);
                events.add(Map.entry(Math.abs(vector[i]), ofEntry(j, strategy)));
            }
        }
        return events.stream()
                .sorted(Map.Entry.comparingByKey())
                .limit(3)
                .map(Map.Entry::getValue)
                .toList();
    }

    private Event ofEntry(int section, Strategy k) {
        int coordinate = products.coordinate(section, k.ordinal());
        String reason = products.players(section).contains(coordinate)
                ? "the entry for " + rates.game.label(k) + " of the dominant eigenvector on "
                        + products.cycle.sectionName(section) + " passes through 0"
                : rates.game.label(k) + ", which the cycle never plays, stops becoming rarer over a turn from "
                        + products.cycle.sectionName(section);
        return new Event(
                Cause.EIGENVECTOR_SIGN,
                reason,
                List.of(section, k),
                () -> List.of(products.entryOfEigenvector(section, coordinate)));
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
        return new Event(
                cause,
                reason,
                meeting,
                () -> products.characteristicPolynomial().where(meeting));
    }
}
