package org.heteroclinic.stability.internal.walks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.graph.Words;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Tie;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.ode.internal.community.ConnectionFinder;
import org.heteroclinic.ode.internal.field.Position;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.heteroclinic.stability.discovery.Fate;
import org.jspecify.annotations.Nullable;

/**
 * Follows random orbits of the limit flow. A start lies on a connection drawn evenly from those on cycles, with
 * independent exponential depths, which is to say with evenly drawn shares, blown up towards the network.
 */
public final class Sampling {
    /** The steps after which an orbit is first examined. It is examined again whenever they have doubled. */
    public static final int FIRST_LOOK = 64;

    /** The latter half of an itinerary must hold this many periods. */
    private static final int REPEATS = 3;

    /** An orbit that returns this closely to its own scaled depths has settled, and is followed no further. */
    private static final double SETTLED = 1e-6;

    /** The least depth is taken at its highest over this many steps, since it dips whenever two strategies nearly tie. */
    private static final int SMOOTHING = 16;

    /** The least depth must have changed by e to this power since the first steps to show a trend. */
    private static final double CLEAR_TREND = 1;

    /** An orbit that approaches the network is still adding this much to the logarithm of its total depth at the end. */
    private static final double STILL_SINKING = 0.1;

    /** Depths that have shrunk by e to this power have surfaced from any start that matters. */
    private static final double SURFACED = 40;

    /**
     * What became of one start.
     *
     * @param cycle the canonical form of the cycle that it settled on, if it did
     * @param growth the change in the logarithm of its least depth, per step, over the latter half of its steps
     */
    public record Sample(Fate fate, @Nullable Circuit cycle, double growth) {}

    /** The logarithms of the least depth and of the sum of the depths, each at its highest over some steps. */
    private record Look(double least, double total) {
        Look including(LimitOrbit state) {
            double smallest = Double.POSITIVE_INFINITY;
            double sum = 0;
            for (double depth : state.depths) {
                smallest = depth > 0 ? Math.min(smallest, depth) : smallest;
                sum += depth;
            }
            return new Look(
                    Math.max(least, state.logScale + Math.log(smallest)),
                    Math.max(total, state.logScale + Math.log(sum)));
        }
    }

    private final WalkGraph graph;
    private final Predicate<Circuit> attracts;

    private final Drift drift;
    private final int maxSteps;
    private final long seed;

    private final Map<List<Integer>, Circuit> canonical = new ConcurrentHashMap<>();
    private final Map<Circuit, Boolean> judged = new ConcurrentHashMap<>();

    public Sampling(WalkGraph graph, Predicate<Circuit> attracts, int maxSteps, long seed) {
        this.graph = graph;
        this.attracts = attracts;

        this.drift = new Drift(graph);
        this.maxSteps = maxSteps;
        this.seed = seed;
    }

    public Sample follow(int number) {
        return Objects.requireNonNull(follow(number, maxSteps));
    }

    /** Follows a start, but gives up and returns null once it has taken some steps and its itinerary does not repeat. */
    @Nullable
    Sample follow(int number, int patience) {
        Start start = start(number);
        LimitOrbit state = new LimitOrbit(graph, start.edge.to(), start.depths);
        int steps = 0;
        Look first = null;
        Look before = null;
        for (int halvings = Integer.numberOfLeadingZeros(FIRST_LOOK) - Integer.numberOfLeadingZeros(maxSteps) + 1;
                ;
                halvings--) {
            int[] walk = new int[(maxSteps >> halvings) - steps];
            Look now = new Look(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
            for (int i = 0; i < walk.length; i++) {
                int node = state.node;
                if (!state.next()) {
                    return new Sample(endAt(node), null, Double.NaN);
                }
                walk[i] = node * state.depths.length + state.invader;
                now = i < walk.length - SMOOTHING ? now : now.including(state);
            }
            steps += walk.length;
            if (first != null && before != null) {
                double growth = (now.least - before.least) / walk.length;
                int period = period(walk);
                boolean repeats = period * REPEATS <= walk.length
                        && period <= Cycle.MAX_LENGTH
                        && (long) period * state.depths.length <= CycleMaps.MAX_DEPTHS;
                Circuit cycle = repeats && (halvings == 0 || recurs(state, period)) ? attracting(walk, period) : null;
                if (cycle != null) {
                    return new Sample(Fate.PERIODIC, cycle, growth);
                }
                if (now.least < -SURFACED || halvings == 0) {
                    return new Sample(trend(first, before, now, repeats, walk), null, growth);
                }
                if (steps >= patience && !repeats) {
                    return null;
                }
            }
            first = first == null ? now : first;
            before = now;
        }
    }

    private Fate trend(Look first, Look before, Look now, boolean repeats, int[] walk) {
        double change = now.least - first.least;
        if (now.least < -SURFACED
                || (change < -CLEAR_TREND
                        && now.least - before.least < -CLEAR_TREND
                        && drift.isPossible(walk, false))) {
            return Fate.LEAVING;
        }
        // On a neutral cycle the spectators alone may sink, which is no approach to the network.
        boolean sinking = !repeats && change > CLEAR_TREND && now.total - before.total > STILL_SINKING;
        return sinking && drift.isPossible(walk, true) ? Fate.IRREGULAR : Fate.NEUTRAL;
    }

    /** Tells whether some strategy all but dies out on the orbit of the real flow from one of the starts. */
    public boolean losesAStrategy(int number) {
        Start start = start(number);
        ConnectionFinder finder = ConnectionFinder.of(graph.game);
        double[] logs = finder.beside(graph.table.nodes.get(start.edge.from()), start.edge.invader(), -3);
        Arrays.setAll(
                logs,
                k -> k < graph.size() && start.depths[k] > 0
                        ? -10 - 30 * start.depths[k] / Vectors.norm(start.depths)
                        : logs[k]);
        Walker orbit = new Walker(finder.faces.field, logs);
        double until = 1e5 / graph.table.rates[start.edge.from()][start.edge.invader()];
        for (boolean moving = true; moving && orbit.steps < ConnectionFinder.MAX_STEPS; ) {
            moving = orbit.step(until);
        }
        // An orbit that stays for ever has lost every strategy that is still deep.
        return Vectors.least(orbit.levels)
                < (orbit.time < until && orbit.steps < ConnectionFinder.MAX_STEPS ? Position.DEEP : -300);
    }

    /** A connection, and the depth of every strategy on the section across it. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Start(WalkGraph.Edge edge, double[] depths) {}

    private Start start(int number) {
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + number);
        Start start = new Start(graph.edges.get(random.nextInt(graph.edges.size())), new double[graph.size()]);
        for (int k : graph.coordinates(start.edge)) {
            start.depths[k] = -Math.log(random.nextDouble(Double.MIN_NORMAL, 1));
        }
        return start;
    }

    /** Returns the fate of an orbit that takes no connection out of a node. */
    private Fate endAt(int node) {
        if (graph.table.growing[node].length > 0) {
            return Fate.LEAVING;
        }
        return switch (Tie.at(graph.table.nodes.get(node)).map(Tie::kind).orElse(Tie.Kind.LEADS_IN)) {
            case LEADS_IN, REST_POINTS -> Fate.RESTING;
            case UNDECIDED, REST_POINTS_AND_MORE -> Fate.NEUTRAL;
            case LEADS_AWAY -> Fate.LEAVING;
        };
    }

    private @Nullable Circuit attracting(int[] walk, int period) {
        int first = Words.leastRotation(period, (one, other) -> Integer.compare(walk[one], walk[other]));
        Circuit cycle = canonical.computeIfAbsent(
                Arrays.stream(walk, first, first + period).boxed().toList(), graph::canonical);
        return judged.computeIfAbsent(cycle, attracts::test) ? cycle : null;
    }

    /** Returns the least shift that maps the sequence onto itself, by the failure function of Knuth, Morris and Pratt. If it is too long to repeat enough, the whole length stands for it. */
    private static int period(int[] walk) {
        int[] border = new int[walk.length];
        for (int i = 1, k = 0; i < walk.length; i++) {
            while (k > 0 && walk[i] != walk[k]) {
                k = border[k - 1];
            }
            k += walk[i] == walk[k] ? 1 : 0;
            border[i] = k;
            if ((i + 1 - k) * REPEATS > walk.length) {
                return walk.length;
            }
        }
        return walk.length - border[walk.length - 1];
    }

    private boolean recurs(LimitOrbit state, int period) {
        LimitOrbit later = new LimitOrbit(graph, state.node, state.depths.clone());
        boolean moving = true;
        for (int i = 0; i < period && moving; i++) {
            moving = later.next();
        }
        double growth = Vectors.norm(later.depths) / Vectors.norm(state.depths);
        return moving
                && later.node == state.node
                && IntStream.range(0, state.depths.length)
                        .allMatch(
                                k -> Math.abs(state.depths[k] - later.depths[k] / growth) <= SETTLED * state.depths[k]);
    }
}
