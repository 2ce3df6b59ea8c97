package org.heteroclinic.stability;

import java.util.ArrayList;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.rsp.RspCycle;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.proof.ExactGame;
import org.heteroclinic.stability.internal.threads.Workers;

/**
 * Proves verdicts and indices in exact fractions. Each method returns the report of {@link StabilityAnalyzer} with its
 * {@linkplain StabilityReport#proof() proof}. Where the proof settles what rounding left open, the report has the proved
 * verdict. A payoff that is not {@linkplain Game exact} is taken as the shortest decimal that reads as its double.
 *
 * <p>{@code Json.writeCertificate}, in {@code heteroclinic-formats}, writes the proofs for the independent checker. All
 * methods throw a {@link java.util.concurrent.CancellationException} if their thread is interrupted.
 */
public final class StabilityProver {
    private StabilityProver() {}

    /** Proves the verdict of a named cycle of two-person Rock-Scissors-Paper, as {@link StabilityAnalyzer} takes it. */
    public static StabilityReport forCycle(RspCycle cycle, double ex, double ey) {
        return prove(StabilityAnalyzer.forCycle(cycle, ex, ey));
    }

    /** Proves the verdict of any cycle of any game. */
    public static StabilityReport forCycle(Cycle cycle) {
        return prove(StabilityAnalyzer.forCycle(cycle));
    }

    /** Proves the verdicts of the cycles that {@link StabilityAnalyzer#forGame} lists. */
    public static GameReport forGame(Game game) {
        return prove(StabilityAnalyzer.forGame(game));
    }

    /** Proves the verdict of a report on any cycle, such as one through mixed rest points or one that was discovered. */
    public static StabilityReport prove(StabilityReport report) {
        return report.proved();
    }

    /** Proves the verdict of each cycle in a report. Its notes then count the proofs, and warn of rounded payoffs. */
    public static GameReport prove(GameReport report) {
        List<StabilityReport> all = Reports.all(report);
        List<StabilityReport> proved;
        try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors())) {
            proved = workers.map(all.size(), i -> prove(all.get(i)));
        }
        List<String> notes = new ArrayList<>();
        if (!all.isEmpty() && all.get(0).proof().isEmpty()) {
            long count = proved.stream()
                    .filter(cycle -> cycle.proof().orElseThrow().isProved())
                    .count();
            notes.add(count + " of " + all.size() + (all.size() == 1 ? " verdict" : " verdicts")
                    + (count == 1 ? " is" : " are")
                    + " proved in exact fractions, assuming that the linearised return maps describe the flow. It is not proved that"
                    + " no other cycle attracts.");
            ExactGame.of(report.game()).flatMap(ExactGame::warning).ifPresent(notes::add);
        }
        return report.with(proved, notes);
    }
}
