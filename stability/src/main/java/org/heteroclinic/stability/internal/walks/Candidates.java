package org.heteroclinic.stability.internal.walks;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.Conditions;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.core.poincare.Outcome;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.Verdict;

/** Puts closed walks to the engine, and keeps one report for each that may attract. */
public final class Candidates {
    private final WalkGraph graph;
    private final Map<Cycle, StabilityReport> reports = new ConcurrentHashMap<>();

    public Candidates(WalkGraph graph) {
        this.graph = graph;
    }

    /** Returns the report on a cycle in its canonical form, the same object each time. */
    public StabilityReport report(Cycle canonical) {
        return reports.computeIfAbsent(canonical, StabilityAnalyzer::forCycle);
    }

    public boolean attracts(Cycle canonical) {
        return report(canonical).verdict().attracts();
    }

    static Outcome conditions(Cycle cycle) {
        return Conditions.of(CycleMaps.of(cycle).basicMatrices()).outcome();
    }

    /** Returns the report on the canonical form of a walk, unless it is unstable. */
    Optional<StabilityReport> judge(List<Vertex> walk) {
        Cycle cycle = Cycle.of(graph.game, walk);
        return conditions(cycle) == Outcome.FAILS
                ? Optional.empty()
                : Optional.of(report(graph.canonical(cycle)))
                        .filter(report -> report.verdict() != Verdict.COMPLETELY_UNSTABLE);
    }
}
