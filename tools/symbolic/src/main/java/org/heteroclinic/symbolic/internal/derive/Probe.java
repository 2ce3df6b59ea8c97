package org.heteroclinic.symbolic.internal.derive;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityIndex;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.symbolic.internal.algebra.Expression;
import org.jspecify.annotations.Nullable;

/**
 * What the numerical engine says of a walk at one point.
 *
 * @param verdict empty where the walk is no cycle
 * @param report kept only where the cycle attracts
 */
@SuppressWarnings("ArrayRecordComponent")
record Probe(
        double[] place,
        double[] point,
        Optional<Verdict> verdict,
        @Nullable StabilityReport report) {
    /** A formula agrees with the engine if it is this close, relative to the larger of the index and 1. */
    private static final double AGREEMENT = 1e-10;

    static Probe at(Space space, List<Vertex> nodes, double[] point) {
        double[] place = space.place(point);
        Cycle cycle;
        try {
            cycle = Cycle.of(space.game(point), nodes);
        } catch (IllegalArgumentException noCycle) {
            return new Probe(place, point, Optional.empty(), null);
        }
        Optional<StabilityReport> report = of(cycle);
        Verdict verdict = report.map(StabilityReport::verdict).orElse(Verdict.DEGENERATE);
        return new Probe(place, point, Optional.of(verdict), verdict.attracts() ? report.orElseThrow() : null);
    }

    /** Returns the engine's report, or nothing beyond its limits, as where rates are hundreds of digits apart. */
    static Optional<StabilityReport> of(Cycle cycle) {
        try {
            return Optional.of(StabilityAnalyzer.forCycle(cycle));
        } catch (IllegalArgumentException beyondTheEngine) {
            return Optional.empty();
        }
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
