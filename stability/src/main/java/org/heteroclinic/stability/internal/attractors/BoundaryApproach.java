package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.graph.Words;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.ode.internal.community.ConnectionFinder;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.attractors.OrbitHistory.Arrival;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.jspecify.annotations.Nullable;

/** Recognises orbits that approach the boundary, by depths that keep growing: round a cycle, or with no period. */
final class BoundaryApproach {
    private static final int MAX_PERIOD = 400;

    /** The turns that an orbit must have made, and the factor by which it must have sunk, if the engine says that the cycle attracts. */
    private static final int TURNS = 3;

    private static final double SINKING = 4;

    /** The turns and the depth that are needed where only the flow shows that. */
    private static final int UNAIDED_TURNS = 6;

    private static final double DEEP = 2000;

    /** The fractions of the time so far that a stay may need to count as long. With the first, all count. */
    private static final double[] LONG = {0, 0.3, 0.2, 0.12, 0.08, 0.05, 0.03, 0.02, 0.01};

    /** Switching is judged from this total depth on, and over this many doublings of the time at the least. */
    private static final double SHALLOW = 25;

    private static final int DOUBLINGS = 4;

    /** It is also given this many arrivals in which to find a way out, and all its steps up to this time if theory knows of one. */
    private static final int ARRIVALS = 800;

    static final double AGES = 1e30;

    /** Stays at ties take ages each, and a cycle of them needs about this many arrivals to show itself. */
    private static final int FEWEST_ARRIVALS = 40;

    private final AttractorTheory theory;
    private final ConnectionFinder connections;
    private final Field field;
    private final Map<Circuit, StabilityReport> reports = new ConcurrentHashMap<>();

    BoundaryApproach(AttractorTheory theory) {
        this.theory = theory;
        field = theory.faces.field;
        connections = ConnectionFinder.of(field.game);
    }

    /**
     * Returns the cycle or the switching that an orbit has come to, or null.
     *
     * @param last whether the orbit will be followed no further
     */
    @Nullable
    Destination of(OrbitHistory history, boolean last) {
        boolean periodic = false;
        for (double fraction : LONG) {
            List<Arrival> stays = stays(history, fraction);
            for (int period = 2, count = stays.size(); period <= MAX_PERIOD && TURNS * period <= count; period++) {
                int turns = turns(stays, period);
                if (turns >= TURNS) {
                    List<Arrival> repeated = stays.subList(count - turns * period, count);
                    boolean lasting = 2 * repeated.size() >= count;
                    Destination cycle =
                            fraction == 0 || lasting ? cycle(history, repeated, period, fraction > 0) : null;
                    if (cycle != null) {
                        return cycle;
                    }
                    periodic |= lasting && fraction == 0 && lingersEverLonger(repeated, period);
                }
            }
            if (periodic
                    || depth(
                                    history.levels(),
                                    history.since(history.time() / 16).survivors())
                            < DEEP) {
                break;
            }
        }
        return periodic ? null : switching(history, last);
    }

    /** Returns the stays at rest points that have lasted a fraction of the time so far. One that was broken off counts once. */
    private List<Arrival> stays(OrbitHistory history, double fraction) {
        List<Arrival> stays = new ArrayList<>();
        for (Arrival arrival : history.arrivals) {
            if (arrival.duration() >= fraction * arrival.time() && theory.hasRestPoints(arrival.before())) {
                if (!stays.isEmpty() && stays.get(stays.size() - 1).before().equals(arrival.before())) {
                    stays.remove(stays.size() - 1);
                }
                stays.add(arrival);
            }
        }
        return stays;
    }

    /** Returns how many turns of some period the last stays have made. */
    private static int turns(List<Arrival> stays, int period) {
        int first = stays.size() - period;
        while (first > 0
                && stays.get(first - 1)
                        .before()
                        .equals(stays.get(first - 1 + period).before())) {
            first--;
        }
        return (stays.size() - first) / period;
    }

    private static double depth(double[] levels, BitSet strategies) {
        double depth = 0;
        for (int k = strategies.nextSetBit(0); k >= 0; k = strategies.nextSetBit(k + 1)) {
            depth += Math.max(0, -levels[k]);
        }
        return depth;
    }

    /** Judges whole turns of stays, of which the short ones may have been left out. */
    private @Nullable Destination cycle(OrbitHistory history, List<Arrival> stays, int period, boolean abridged) {
        int turns = stays.size() / period;
        List<Arrival> turn = stays.subList(stays.size() - period, stays.size());
        List<Arrival> before = stays.subList(stays.size() - 2 * period, stays.size() - period);
        List<BitSet> communities = turn.stream().map(Arrival::before).toList();
        Span lately = history.since(before.get(period - 1).time());
        // Others belong to it if they rise in some of the later turns, or tie and are back at their peak in each.
        Span later = history.since(stays.get(stays.size() / 2).time());
        double[] peaks = history.since(stays.get(0).time()).high;
        BitSet visitors = Supports.of(
                field.size,
                k -> later.high[k] > StayPassage.RISEN
                        || (lately.high[k] > Math.max(OrbitHistory.GONE, peaks[k] - 0.1) && tiesAtOne(k, communities)));
        BitSet support = CycleAttractors.union(Stream.concat(communities.stream(), Stream.of(visitors)));
        IntToDoubleFunction depth =
                number -> depth(stays.get(number * period + period - 1).levels(), support);
        double now = depth.applyAsDouble(turns - 1);
        // On the way to a limit cycle the depths grow too, but by ever less. Those outside must be deeper at each node.
        if (Words.period(communities) < period
                || now < SINKING * depth.applyAsDouble(0)
                || now < 1.2 * depth.applyAsDouble((turns - 1) / 2)
                || !lately.survivors().stream().allMatch(k -> support.get(k) || tiesAtOne(k, communities))
                || !IntStream.range(0, field.size)
                        .allMatch(k -> lately.high[k] > OrbitHistory.GONE || sinks(k, before, turn, now))) {
            return null;
        }
        Circuit circuit = circuit(before);
        if (circuit != null && !circuit.equals(circuit(turn))) {
            return null;
        }
        StabilityReport report = circuit == null || !circuit.support().equals(support)
                ? null
                : reports.computeIfAbsent(circuit, Reports::of);
        if (report != null && report.verdict() != Verdict.DEGENERATE) {
            return report.verdict().attracts() ? CycleAttractors.indexed(report) : null;
        }
        // What hides between long stays is invaders that take turns ever faster, and that ends with their coexistence.
        boolean seen = turns >= UNAIDED_TURNS
                && now > DEEP
                && lingersEverLonger(stays, period)
                && (!abridged || communities.stream().anyMatch(set -> set.cardinality() > field.populations));
        return !seen
                ? null
                : stays.stream()
                        .skip(period)
                        .filter(stay -> depth(stay.levels(), support) > DEEP)
                        .findFirst()
                        .map(stay ->
                                CycleAttractors.unindexed(communities, support, Walker.logsOf(field, stay.levels())))
                        .orElse(null);
    }

    /** Tells whether a strategy is no higher at any node than a turn before, and not so deep that rounding would hide a rise. */
    private static boolean sinks(int k, List<Arrival> before, List<Arrival> turn, double depthOfCycle) {
        return IntStream.range(0, turn.size()).allMatch(j -> {
            double level = turn.get(j).levels()[k];
            return level == Double.NEGATIVE_INFINITY
                    || (level <= (1 - 1e-13) * before.get(j).levels()[k] && -level < 1e8 * depthOfCycle);
        });
    }

    /** Tells whether each stay lengthens and may lead to the next. A passage along neutral faces is part of switching, however regular. */
    private boolean lingersEverLonger(List<Arrival> stays, int period) {
        int halfway = stays.size() / period / 2 * period;
        return IntStream.range(stays.size() - period, stays.size())
                .allMatch(j -> stays.get(j).duration() > stays.get(j - halfway).duration()
                        && !theory.circlesOn(stays.get(j).before())
                        && mayLead(stays.get(j - 1).before(), stays.get(j).before()));
    }

    private boolean tiesAtOne(int k, List<BitSet> communities) {
        return communities.stream()
                .flatMap(set -> theory.restPointsOn(set).points().stream())
                .anyMatch(point -> point.rate(k) == 0);
    }

    /** Tells whether the invasion graph has an edge, if ties count either way. Rates on a continuum are not looked at, and players do not move to a vertex at the same moment. */
    private boolean mayLead(BitSet from, BitSet to) {
        BitSet newcomers = (BitSet) to.clone();
        newcomers.andNot(from);
        return newcomers.stream().map(k -> field.population[k]).distinct().count()
                        <= (to.cardinality() > field.populations ? field.populations : 1)
                && allowed(from, point -> to.stream().allMatch(k -> point.rate(k) >= 0))
                && allowed(to, point -> from.stream().allMatch(k -> point.rate(k) <= 0));
    }

    private boolean allowed(BitSet support, Predicate<RestSet> test) {
        Faces.Isolated isolated = theory.restPointsOn(support);
        return isolated.degenerate() || isolated.points().stream().anyMatch(test);
    }

    /** Returns the cycle of nodes and connections that a turn follows, or null. */
    private @Nullable Circuit circuit(List<Arrival> turn) {
        for (Node start : connections.nodes(turn.get(0).before())) {
            List<Node> nodes = new ArrayList<>();
            Node at = start;
            for (Arrival stay : turn) {
                if (at == null
                        || !at.support().equals(stay.before())
                        || !(at.rate(stay.strategy()).value() > 0)) {
                    break;
                }
                nodes.add(at);
                at = connections.follow(at, stay.strategy()).end();
            }
            if (start.equals(at) && nodes.size() == turn.size() && nodes.size() * field.size <= CycleMaps.MAX_DEPTHS) {
                return Circuit.of(
                                nodes, turn.stream().mapToInt(Arrival::strategy).toArray())
                        .canonical();
            }
        }
        return null;
    }

    /** The same strategies must keep coming back, their total depth must grow in proportion to the time, and all others sink. */
    private @Nullable Destination switching(OrbitHistory history, boolean last) {
        List<Span> doublings = history.doublings;
        if (doublings.size() <= DOUBLINGS || history.arrivals.size() < 12) {
            return null;
        }
        BitSet ever = history.since(history.arrivals.get(0).time()).survivors();
        List<Span> spans = doublings.stream()
                .dropWhile(span -> depth(span.end, ever) < SHALLOW)
                .toList();
        int half = spans.size() / 2;
        if (spans.size() < DOUBLINGS) {
            return null;
        }
        Span former = Span.of(spans.subList(half / 2, half));
        Span latter = history.since(spans.get(half - 1).time);
        BitSet support = latter.survivors();
        double[] rates = spans.stream()
                .mapToDouble(span -> depth(span.end, support) / span.time)
                .toArray();
        double[] late = Arrays.stream(rates, half, rates.length).sorted().toArray();
        double lastQuarter = spans.get(spans.size() - 1 - half / 2).time;
        // Invaders that take turns ever faster stop the clock, and may be about to coexist.
        boolean lingering = history.arrivals.stream()
                .skip(history.arrivals.size() - 12L)
                .anyMatch(arrival -> arrival.duration() > 1e-6 * history.time());
        boolean patient = last
                || (lingering
                        && depth(history.levels(), support) > DEEP
                        && history.since(lastQuarter).survivors().equals(support)
                        && (history.time() * field.scale > AGES
                                ? history.arrived > FEWEST_ARRIVALS
                                : history.arrived > ARRIVALS && !theory.hasAttractorWithin(support)));
        // A depth that grew as the root of the time would lose a factor of √2 in each doubling, and one that has
        // stopped a factor of 2. One that has collapsed shows before the doubling is over.
        double lately = depth(Span.of(List.of(history.window(1), history.window(0))).low, support) / history.time();
        if (!patient
                || !latter.keepsOut(support, former)
                || history.arrivals.get(history.arrivals.size() - 4).time() < spans.get(half - 1).time
                || !(lately > Math.pow(0.6, half) * rates[half])
                || !(Math.min(late[0], lately)
                        > Math.pow(0.8, half)
                                * Arrays.stream(rates, 0, half).min().orElseThrow())) {
            return null;
        }
        Destination switching = new Destination(Form.SWITCHING, support, Walker.logsOf(field, history.levels()));
        switching.approachRate = late[(late.length - 1) / 2];
        switching.time = history.time();
        return switching;
    }
}
