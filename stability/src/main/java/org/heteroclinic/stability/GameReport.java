package org.heteroclinic.stability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.stability.internal.beyond.TiedCycles;

/** The reports on several cycles of one game, and whether a limit left cycles out. */
public final class GameReport {
    /** Of the cycles that do not attract, the text explains this many. */
    private static final int EXPLAINED = 20;

    private final Game game;
    private final List<StabilityReport> cycles;
    private final OptionalInt truncatedAtCount;
    private final OptionalInt truncatedAtLength;
    private final TiedCycles tied;
    private final Supplier<List<String>> notes;

    GameReport(
            Game game,
            List<StabilityReport> cycles,
            OptionalInt truncatedAtCount,
            OptionalInt truncatedAtLength,
            TiedCycles tied,
            Supplier<List<String>> notes) {
        this.game = game;
        this.cycles = cycles.stream()
                .sorted(Comparator.comparing((StabilityReport r) -> r.verdict() == Verdict.COMPLETELY_UNSTABLE)
                        .thenComparing(StabilityReport::verdict))
                .toList();
        this.truncatedAtCount = truncatedAtCount;
        this.truncatedAtLength = truncatedAtLength;
        this.tied = tied;
        this.notes = notes;
    }

    /** Returns the game. */
    public Game game() {
        return game;
    }

    /** Returns the reports: the attracting cycles, strongest verdict first, then the degenerate, then the unstable. */
    public List<StabilityReport> reports() {
        return cycles;
    }

    /** Returns the reports on the cycles that attract. */
    public List<StabilityReport> attracting() {
        return cycles.stream().filter(report -> report.verdict().attracts()).toList();
    }

    /** Returns the cycles along tied edges, shortest first and at most 1000. They have no verdict. */
    public List<TiedCycle> tiedCycles() {
        return tied.cycles();
    }

    /** Returns the limit on the number of cycles, if the game has more than that. */
    public OptionalInt truncatedAtCount() {
        return truncatedAtCount;
    }

    /** Returns the limit on the length of a cycle, if the list was cut by that. */
    public OptionalInt truncatedAtLength() {
        return truncatedAtLength;
    }

    /** Returns what else a reader should know: what was not looked at, and where play goes if no cycle attracts. */
    public List<String> notes() {
        return List.copyOf(notes.get());
    }

    /** Returns a count of the verdicts, the report on each attracting cycle and on the first 20 others, and the notes. */
    @Override
    public String toString() {
        List<String> parts = new ArrayList<>();
        Map<Verdict, Long> counts = cycles.stream()
                .collect(Collectors.groupingBy(StabilityReport::verdict, TreeMap::new, Collectors.counting()));
        if (cycles.size() > 1) {
            parts.add(counts.entrySet().stream()
                    .map(count -> count.getValue() + " " + count.getKey().description())
                    .collect(Collectors.joining(", ", cycles.size() + " cycles: ", "")));
        }
        int shown = Math.min(cycles.size(), attracting().size() + EXPLAINED);
        cycles.subList(0, shown).forEach(report -> parts.add(report.toString()));
        if (shown < cycles.size()) {
            parts.add("Another " + (cycles.size() - shown) + " cycles, none of them attracting, are not printed here.");
        }
        parts.addAll(tied.paragraphs());
        parts.addAll(notes());
        return String.join("\n\n", parts);
    }
}
