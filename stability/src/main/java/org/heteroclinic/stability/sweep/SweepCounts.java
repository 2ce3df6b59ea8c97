package org.heteroclinic.stability.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.prose.Excerpt;
import org.jspecify.annotations.Nullable;

/** How many points of a sweep gave each cycle each verdict. */
@SuppressWarnings("EnumOrdinal") // The ordinals index a private table, and are never stored.
public final class SweepCounts {
    private static final Verdict[] VERDICTS = Verdict.values();

    private final List<SweptCycle> cycles;
    private final List<String> notes;
    private final boolean discovering;
    private final long[][] counts;
    private final Map<String, Long> words = new TreeMap<>();
    private final Map<SweepColumn, Map<String, Long>> texts = new LinkedHashMap<>();
    private long points;
    private long failed;
    private long unlisted;
    private @Nullable String firstFailure;

    /** It is filled while the sweep runs, and never changed once it has been handed out. */
    SweepCounts(CycleChoice plan, List<SweepColumn> columns, List<String> notes) {
        this.cycles = List.copyOf(plan.cycles);
        this.notes = List.copyOf(notes);
        this.discovering = plan.discovering;
        this.counts = new long[cycles.size()][VERDICTS.length];
        columns.forEach(column -> texts.put(column, new TreeMap<>()));
    }

    void add(SweepPoint point) {
        points++;
        for (int c = 0; c < counts.length; c++) {
            Verdict verdict = point.verdicts[c];
            if (verdict != null) {
                counts[c][verdict.ordinal()]++;
            }
        }
        if (point.extras.failure() != null && failed++ == 0) {
            firstFailure = point.extras.failure();
        }
        if (point.extras.word() != null) {
            words.merge(point.extras.word(), 1L, Long::sum);
        }
        if (!texts.isEmpty()) {
            texts.forEach((column, own) -> point.text(column).ifPresent(text -> own.merge(text, 1L, Long::sum)));
        }
        unlisted += point.extras.unlisted().isEmpty() ? 0 : 1;
    }

    void addAll(SweepCounts later) {
        points += later.points;
        failed += later.failed;
        unlisted += later.unlisted;
        firstFailure = firstFailure == null ? later.firstFailure : firstFailure;
        later.words.forEach((word, count) -> words.merge(word, count, Long::sum));
        texts.forEach((column, own) -> later.texts(column).forEach((text, count) -> own.merge(text, count, Long::sum)));
        for (int c = 0; c < counts.length; c++) {
            for (int v = 0; v < VERDICTS.length; v++) {
                counts[c][v] += later.counts[c][v];
            }
        }
    }

    /** Returns the cycles that were counted. */
    public List<SweptCycle> cycles() {
        return cycles;
    }

    /** Returns the number of points, failed ones included. */
    public long points() {
        return points;
    }

    /** Returns the number of points at which the cycle of this name has the verdict. */
    public long count(String cycle, Verdict verdict) {
        return countsOf(cycle)[verdict.ordinal()];
    }

    /** Returns the number of points at which the walk of this name is no cycle of the game. */
    public long absent(String cycle) {
        return points - failed - Arrays.stream(countsOf(cycle)).sum();
    }

    /** Returns the number of points that failed. */
    public long failed() {
        return failed;
    }

    /** Returns why the first of those failed. */
    public Optional<String> firstFailure() {
        return Optional.ofNullable(firstFailure);
    }

    /** Returns the number of points at which an {@linkplain SweepPoint#unlisted() unlisted} cycle attracts. */
    public long unlisted() {
        return unlisted;
    }

    /** Returns the number of points with each {@linkplain SweepPoint#word() word}, in a sweep with discovery. */
    public Map<String, Long> words() {
        return Collections.unmodifiableMap(words);
    }

    /** Returns the further {@linkplain Sweep#columns() columns} that were counted. */
    public List<SweepColumn> columns() {
        return List.copyOf(texts.keySet());
    }

    /** Returns the number of points with each text in a column, which is none if the sweep does not have it. */
    public Map<String, Long> texts(SweepColumn column) {
        return Collections.unmodifiableMap(texts.getOrDefault(column, Map.of()));
    }

    /** Returns sentences on the cycles that the sweep did not look at. */
    public List<String> notes() {
        return notes;
    }

    private long[] countsOf(String name) {
        for (int c = 0; c < counts.length; c++) {
            if (cycles.get(c).name().equals(name)) {
                return counts[c];
            }
        }
        throw new IllegalArgumentException("the sweep has no cycle " + name + "; it has " + cycles);
    }

    /** Returns a line for each cycle, for a person to read. */
    @Override
    public String toString() {
        List<String> lines = new ArrayList<>(List.of(points + " points"));
        List<SweptCycle> listed = cycles.size() <= Excerpt.LINES
                ? cycles
                : cycles.stream()
                        .sorted(Comparator.comparingLong(cycle -> -attractingAt(cycle)))
                        .toList();
        Excerpt.UNLESS_JSON.of(listed, Excerpt.LINES, this::describe).forEach(lines::add);
        lines.addAll(notes());
        texts.forEach((column, own) -> commonest(column.toString(), own).forEach(lines::add));
        commonest("discovered", words).forEach(lines::add);
        if (discovering && words.isEmpty()) {
            lines.add("Discovery found no attracting itinerary, which does not show that there is none.");
        }
        if (unlisted > 0) {
            lines.add("At " + unlisted + " points a cycle attracts that is not listed; their rows name it.");
        }
        if (failed > 0) {
            lines.add(failed + " points failed, the first because " + firstFailure);
        }
        return String.join("\n", lines);
    }

    private static Stream<String> commonest(String heading, Map<String, Long> counts) {
        return Excerpt.UNLESS_JSON.of(
                counts.entrySet().stream()
                        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                        .toList(),
                Excerpt.LINES,
                text -> "  " + heading + " " + (text.getKey().isEmpty() ? "(none)" : text.getKey()) + ": "
                        + text.getValue());
    }

    private long attractingAt(SweptCycle cycle) {
        return Arrays.stream(VERDICTS)
                .filter(Verdict::attracts)
                .mapToLong(verdict -> count(cycle.name(), verdict))
                .sum();
    }

    private String describe(SweptCycle cycle) {
        List<String> parts = new ArrayList<>();
        for (Verdict verdict : VERDICTS) {
            if (count(cycle.name(), verdict) > 0) {
                parts.add(count(cycle.name(), verdict) + " " + verdict.description());
            }
        }
        if (absent(cycle.name()) > 0) {
            parts.add(absent(cycle.name()) + " where some edge is no connection");
        }
        return "  " + cycle.name() + ": " + String.join(", ", parts);
    }
}
