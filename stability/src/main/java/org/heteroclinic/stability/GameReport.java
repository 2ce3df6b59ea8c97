package org.heteroclinic.stability;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.stability.internal.nonhyperbolic.TiedCycles;
import org.heteroclinic.stability.internal.prose.Excerpt;
import org.heteroclinic.stability.internal.prose.GameText;
import org.heteroclinic.stability.internal.prose.TiedText;
import org.jspecify.annotations.Nullable;

/** The reports on several cycles of one game, and whether a limit left cycles out. */
public final class GameReport {
    private final Game game;
    private final List<StabilityReport> cycles;
    private final OptionalInt truncatedAtCount;
    private final OptionalInt truncatedAtLength;
    private final TiedCycles tied;
    private final Supplier<Rest> search;
    private volatile @Nullable Rest rest;

    /** The part that is computed when it is first asked for, since it follows orbits. */
    record Rest(List<StabilityReport> mixed, boolean complete, List<String> notes) {
        Rest {
            mixed = ranked(mixed);
            notes = List.copyOf(notes);
        }
    }

    GameReport(
            Game game,
            List<StabilityReport> cycles,
            OptionalInt truncatedAtCount,
            OptionalInt truncatedAtLength,
            TiedCycles tied,
            Supplier<Rest> search) {
        this.game = game;
        this.cycles = ranked(cycles);
        this.truncatedAtCount = truncatedAtCount;
        this.truncatedAtLength = truncatedAtLength;
        this.tied = tied;
        this.search = search;
    }

    /** Returns the report on cycles of either kind that were named rather than searched for. */
    static GameReport ofChosen(
            Game game, List<StabilityReport> reports, List<TiedCycles.Walk> tied, List<String> notes) {
        return new GameReport(
                game,
                reports.stream().filter(report -> report.mixedCycle().isEmpty()).toList(),
                OptionalInt.empty(),
                OptionalInt.empty(),
                new TiedCycles(List.copyOf(tied), OptionalInt.empty()),
                () -> new Rest(
                        reports.stream()
                                .filter(report -> report.mixedCycle().isPresent())
                                .toList(),
                        false,
                        notes));
    }

    /** Returns this report with others in place of those on its cycles of both kinds, and more notes. */
    GameReport with(List<StabilityReport> others, List<String> more) {
        List<StabilityReport> mixed = others.subList(cycles.size(), others.size());
        Rest renewed = new Rest(
                mixed,
                hasAllMixedCycles(),
                Stream.concat(more.stream(), notes().stream()).toList());
        return new GameReport(
                game, others.subList(0, cycles.size()), truncatedAtCount, truncatedAtLength, tied, () -> renewed);
    }

    private static List<StabilityReport> ranked(List<StabilityReport> reports) {
        return reports.stream()
                .sorted(Comparator.comparing((StabilityReport r) -> r.verdict() == Verdict.COMPLETELY_UNSTABLE)
                        .thenComparing(StabilityReport::verdict))
                .toList();
    }

    private Rest rest() {
        Rest known = rest;
        if (known == null) {
            known = search.get();
            rest = known;
        }
        return known;
    }

    /** Returns the game. */
    public Game game() {
        return game;
    }

    /** Returns the reports on cycles of vertices: the attracting ones, strongest verdict first, then the degenerate, then the unstable. */
    public List<StabilityReport> reports() {
        return cycles;
    }

    /** Returns the reports on the cycles of vertices that attract. */
    public List<StabilityReport> attracting() {
        return cycles.stream().filter(report -> report.verdict().attracts()).toList();
    }

    /** Returns the reports on the cycles through mixed rest points, in the same order. */
    public List<StabilityReport> mixedCycles() {
        return rest().mixed;
    }

    /** Tells whether those are all the elementary ones that the game has. If not, the notes say how far the search went. */
    public boolean hasAllMixedCycles() {
        return rest().complete;
    }

    /** Returns the cycles along tied edges, shortest first and at most 1000. They have no verdict. */
    public List<TiedCycle> tiedCycles() {
        return TiedText.cycles(tied);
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
        return rest().notes;
    }

    /** Returns a count of the verdicts, the reports on the first few cycles, and the notes. */
    @Override
    public String toString() {
        return GameText.of(this, Excerpt.UNLESS_ALL, StabilityReport::toString).collect(Collectors.joining("\n\n"));
    }
}
