package org.heteroclinic.stability.internal.prose;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heteroclinic.stability.GameReport;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.Verdict;

/** Lays the reports on a game's cycles out as paragraphs. */
public final class GameText {
    private GameText() {}

    /** Returns for each kind of cycle a count of the verdicts and the first reports, and then the notes. */
    public static Stream<String> of(GameReport report, Excerpt excerpt, Function<StabilityReport, String> text) {
        List<StabilityReport> mixed = report.mixedCycles();
        return Stream.of(
                        counts(report.reports(), "cycles")
                                .filter(line -> report.reports().size() > 1),
                        first(report.reports(), excerpt, text),
                        counts(mixed, (mixed.size() == 1 ? "cycle" : "cycles") + " through mixed rest points"),
                        first(mixed, excerpt, text),
                        TiedText.paragraphs(report.tiedCycles(), excerpt),
                        Stream.of(String.join("\n", report.notes())).filter(notes -> !notes.isEmpty()))
                .reduce(Stream.empty(), Stream::concat);
    }

    private static Stream<String> counts(List<StabilityReport> cycles, String noun) {
        Map<Verdict, Long> counts = cycles.stream()
                .collect(Collectors.groupingBy(StabilityReport::verdict, TreeMap::new, Collectors.counting()));
        return cycles.isEmpty()
                ? Stream.empty()
                : Stream.of(counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey().description())
                        .collect(Collectors.joining(", ", cycles.size() + " " + noun + ": ", "")));
    }

    private static Stream<String> first(
            List<StabilityReport> cycles, Excerpt excerpt, Function<StabilityReport, String> text) {
        int attracting = (int)
                cycles.stream().filter(cycle -> cycle.verdict().attracts()).count();
        return excerpt.of(cycles, Excerpt.few(cycles.size(), attracting), text);
    }
}
