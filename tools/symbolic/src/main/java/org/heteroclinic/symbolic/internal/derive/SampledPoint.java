package org.heteroclinic.symbolic.internal.derive;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.api.LimitExceeded;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.ode.internal.community.ConnectionFinder;
import org.heteroclinic.stability.StabilityIndex;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.cycles.Route;
import org.heteroclinic.symbolic.internal.algebra.Expression;
import org.jspecify.annotations.Nullable;

/**
 * What the numerical engine says of a walk at one point. A connection that signs do not decide is taken on trust here, if they
 * allow it, since following the flow is far dearer.
 *
 * @param verdict empty where the walk is no cycle
 * @param report kept only where the cycle attracts
 */
@SuppressWarnings("ArrayRecordComponent")
record SampledPoint(
        double[] place,
        double[] point,
        Optional<Verdict> verdict,
        @Nullable StabilityReport report) {
    /** A formula agrees with the engine if it is this close, relative to the larger of the index and 1. */
    private static final double AGREEMENT = 1e-10;

    static SampledPoint at(Space space, Route walk, double[] point) {
        Optional<Circuit> cycle = cycle(space, walk, point);
        StabilityReport report = cycle.flatMap(SampledPoint::analysed).orElse(null);
        return report != null && report.verdict().attracts()
                ? new SampledPoint(space.place(point), point, Optional.of(report.verdict()), report)
                : without(space, point, cycle.map(unused -> report == null ? Verdict.DEGENERATE : report.verdict()));
    }

    /** Returns a point at which the cycle does not attract. */
    static SampledPoint without(Space space, double[] point, Optional<Verdict> verdict) {
        return new SampledPoint(space.place(point), point, verdict, null);
    }

    /** Returns the engine's report. Past its limits, as where rates are hundreds of digits apart, a cycle counts as degenerate. */
    static Optional<StabilityReport> analysed(Circuit cycle) {
        try {
            return Optional.of(Reports.of(cycle));
        } catch (LimitExceeded beyondTheEngine) {
            return Optional.empty();
        }
    }

    /** Returns the walk at a point, if its nodes are there and their rates allow each step. */
    static Optional<Circuit> cycle(Space space, Route walk, double[] point) {
        Game game = space.game(point).optional().orElse(null);
        if (game == null || !isFollowed(walk, game)) {
            return game == null ? Optional.empty() : walk.in(game).optional();
        }
        List<Node> nodes = walk.vertices().isEmpty()
                ? walk.supports().stream()
                        .flatMap(node -> ConnectionFinder.of(game).nodes(node).stream())
                        .toList()
                : walk.vertices().stream()
                        .filter(game::hasVertex)
                        .map(vertex -> Node.at(game, vertex))
                        .toList();
        int[] invaders = walk.invaders().stream().mapToInt(Integer::intValue).toArray();
        return nodes.size() == invaders.length
                        && IntStream.range(0, invaders.length)
                                .allMatch(j -> ConnectionFinder.invaders(
                                                nodes.get(j), nodes.get((j + 1) % invaders.length))
                                        .anyMatch(k -> k == invaders[j]))
                ? Optional.of(Circuit.of(nodes, invaders))
                : Optional.empty();
    }

    /** Tells whether some connection of a walk is not decided by signs, and must be followed in the flow. */
    static boolean isFollowed(Route walk, Game game) {
        return walk.vertices().isEmpty() || !Dynamics.of(game).isMultilinear();
    }

    /** Tells whether the flow follows each connection that was taken on trust. */
    boolean isBorneOut(Space space, Route walk) {
        return verdict.isEmpty() || space.game(point).then(walk::in).isPresent();
    }

    boolean attracts() {
        return report != null;
    }

    boolean is(Verdict other) {
        return verdict.equals(Optional.of(other));
    }

    /** Returns the report of a cycle that attracts. */
    StabilityReport attracting() {
        return Objects.requireNonNull(report);
    }

    StabilityIndex index(int section, boolean firstReturn) {
        return (firstReturn
                        ? attracting().firstReturn().indices()
                        : attracting().indices())
                .get(section);
    }

    /** Tells whether a formula gives the index here. */
    boolean agrees(Expression formula, int section, boolean firstReturn) {
        Interruption.check();
        if (!attracts()) {
            return is(Verdict.COMPLETELY_UNSTABLE) && formula.at(point) == Double.NEGATIVE_INFINITY;
        }
        double index = index(section, firstReturn).value();
        double value = formula.at(point);
        return Double.isFinite(index)
                ? Math.abs(value - index) <= AGREEMENT * Math.max(1, Math.abs(index))
                : value == index;
    }
}
