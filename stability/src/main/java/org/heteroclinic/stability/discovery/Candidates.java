package org.heteroclinic.stability.discovery;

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

/** Puts closed walks to the engine, and keeps one report for each that is not completely unstable. */
final class Candidates {
    private final Graph graph;
    private final Map<Cycle, StabilityReport> reports = new ConcurrentHashMap<>();

    Candidates(Graph graph) {
        this.graph = graph;
    }

    /** Tells whether a closed walk of this length is within the engine's limits whatever its period. */
    boolean canJudge(int length) {
        return length <= Cycle.MAX_LENGTH
                && (long) length * graph.game.strategies().size() <= CycleMaps.MAX_DEPTHS;
    }

    /** Returns the report on the canonical form of a walk, the same object each time, unless it is unstable. */
    Optional<StabilityReport> judge(List<Vertex> walk) {
        Cycle cycle = Cycle.of(graph.game, walk);
        if (Conditions.of(CycleMaps.of(cycle).basicMatrices()).outcome() == Outcome.FAILS) {
            return Optional.empty();
        }
        return Optional.of(reports.computeIfAbsent(graph.canonical(cycle), StabilityAnalyzer::forCycle))
                .filter(report -> report.verdict() != Verdict.COMPLETELY_UNSTABLE);
    }
}
