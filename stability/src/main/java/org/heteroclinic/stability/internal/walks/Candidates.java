package org.heteroclinic.stability.internal.walks;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.poincare.Conditions;
import org.heteroclinic.core.poincare.Outcome;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.cycles.Reports;

/** Puts closed walks to the engine, and keeps one report for each that may attract. */
public final class Candidates {
    private final WalkGraph graph;
    private final Map<Circuit, StabilityReport> reports = new ConcurrentHashMap<>();

    public Candidates(WalkGraph graph) {
        this.graph = graph;
    }

    /** Returns the report on a cycle in its canonical form, the same object each time. */
    public StabilityReport report(Circuit canonical) {
        return reports.computeIfAbsent(canonical, Reports::of);
    }

    public boolean attracts(Circuit canonical) {
        return report(canonical).verdict().attracts();
    }

    static Outcome conditions(Circuit cycle) {
        return Conditions.of(cycle.basicMatrices()).outcome();
    }

    /** Returns the report on the canonical form of a walk, unless it is unstable. */
    Optional<StabilityReport> judge(List<Integer> walk) {
        return conditions(graph.cycle(walk)) == Outcome.FAILS
                ? Optional.empty()
                : Optional.of(report(graph.canonical(walk)))
                        .filter(report -> report.verdict() != Verdict.COMPLETELY_UNSTABLE);
    }
}
