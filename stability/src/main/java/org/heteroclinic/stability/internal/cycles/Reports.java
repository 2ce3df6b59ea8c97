package org.heteroclinic.stability.internal.cycles;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.api.Hatch;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.stability.GameReport;
import org.heteroclinic.stability.StabilityReport;

/** The way between the public reports and the cycles behind them, which {@link StabilityReport} provides. */
public interface Reports {
    Hatch<Function<StabilityReport, Circuit>> BEHIND = new Hatch<>(StabilityReport.class);
    Hatch<Function<Circuit, StabilityReport>> ANALYSIS = new Hatch<>(StabilityReport.class);
    /** Analyses a cycle of any kind. */
    static StabilityReport of(Circuit cycle) {
        return ANALYSIS.get().apply(cycle);
    }

    /**
     * Returns the cycle that a report is about.
     *
     * @throws IllegalStateException if it is about matrices given directly
     */
    static Circuit cycle(StabilityReport report) {
        return BEHIND.get().apply(report);
    }

    /** Returns the reports on a game's cycles of both kinds, those of vertices first. */
    static List<StabilityReport> all(GameReport report) {
        return Stream.concat(report.reports().stream(), report.mixedCycles().stream())
                .toList();
    }

    /** Returns those of a proved report that a certificate can hold. */
    public static List<StabilityReport> certified(GameReport report) {
        return all(report).stream()
                .filter(cycle -> !cycle.proof()
                        .orElseThrow(() -> new IllegalArgumentException(
                                "the report has no proofs; pass it to StabilityProver.prove first"))
                        .evidence()
                        .isEmpty())
                .toList();
    }
}
