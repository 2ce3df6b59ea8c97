package org.heteroclinic.stability.discovery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.text.OptionWords;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.TiedCycle;
import org.heteroclinic.stability.internal.cycles.MixedScope;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.nonhyperbolic.TiedCycles;
import org.heteroclinic.stability.internal.prose.DestinationText;
import org.heteroclinic.stability.internal.prose.Excerpt;
import org.heteroclinic.stability.internal.prose.ScopeNotes;
import org.heteroclinic.stability.internal.prose.TiedText;
import org.heteroclinic.stability.internal.walks.Candidates;
import org.heteroclinic.stability.internal.walks.Sampling;
import org.heteroclinic.stability.internal.walks.Search;
import org.heteroclinic.stability.internal.walks.WalkGraph;

/** The attracting cycles that were found, what became of the other starts, and how far the search went. */
public final class DiscoveryReport {
    /** The text names this many degenerate walks. */
    private static final int NAMED = 8;

    /** This many of the starts that leave the connections are followed further, in the real flow. */
    private static final int FOLLOWED = 8;

    private final Game game;
    private final Network network;
    private final Sampling sampling;
    private final int[] leaving;
    private final boolean hasCycles;
    private final List<AttractingCycle> attracting;
    private final List<StabilityReport> degenerate;
    private final List<String> degenerateWords;
    private final int samples;
    private final Map<Fate, Integer> counts = new EnumMap<>(Fate.class);
    private final Map<Fate, Double> growth = new EnumMap<>(Fate.class);
    private final MixedScope scope;

    /** How far the search went among the walks of vertices, and among those with a mixed node. */
    private final int searchedLength;

    private final int searchedMixedLength;
    private final int askedLength;

    DiscoveryReport(
            Network network,
            WalkGraph graph,
            MixedScope scope,
            Candidates candidates,
            Sampling sampling,
            List<Sampling.Sample> sampled,
            List<Search.Result> searched,
            int askedLength) {
        this.game = graph.game;
        this.network = network;
        this.scope = scope;
        this.sampling = sampling;
        this.leaving = IntStream.range(0, sampled.size())
                .filter(i -> sampled.get(i).fate() == Fate.LEAVING)
                .limit(FOLLOWED)
                .toArray();
        this.hasCycles = !graph.isEmpty();
        this.samples = sampled.size();
        this.searchedLength = searched.get(0).length();
        this.searchedMixedLength = searched.get(1).length();
        this.askedLength = askedLength;
        Map<StabilityReport, Integer> taken = new LinkedHashMap<>();
        searched.forEach(part -> part.found().forEach(report -> taken.put(report, 0)));
        for (Sampling.Sample sample : sampled) {
            counts.merge(sample.fate(), 1, Integer::sum);
            if (sample.cycle() != null) {
                taken.merge(candidates.report(sample.cycle()), 1, Integer::sum);
            }
        }
        for (Fate fate : counts.keySet()) {
            sampled.stream()
                    .filter(sample -> sample.fate() == fate && Double.isFinite(sample.growth()))
                    .mapToDouble(Sampling.Sample::growth)
                    .average()
                    .ifPresent(mean -> growth.put(fate, mean));
        }
        attracting = taken.entrySet().stream()
                .filter(entry -> entry.getKey().verdict().attracts())
                .map(entry -> new AttractingCycle(
                        entry.getKey(), graph.word(Reports.cycle(entry.getKey())), fraction(entry.getValue())))
                .sorted(Comparator.comparingDouble(AttractingCycle::share).reversed())
                .toList();
        degenerate = taken.keySet().stream()
                .filter(report -> !report.verdict().attracts())
                .toList();
        degenerateWords = degenerate.stream()
                .limit(NAMED)
                .map(report -> graph.word(Reports.cycle(report)))
                .toList();
    }

    private double fraction(int count) {
        return count == 0 ? 0 : (double) count / samples;
    }

    /** Returns the game. */
    public Game game() {
        return game;
    }

    /** Returns the cycles of vertices that attract, by decreasing share of the starts. */
    public List<AttractingCycle> attracting() {
        return attracting.stream()
                .filter(cycle -> cycle.report().mixedCycle().isEmpty())
                .toList();
    }

    /** Returns the cycles through mixed rest points that attract, in the same order. */
    public List<AttractingCycle> mixedCycles() {
        return attracting.stream()
                .filter(cycle -> cycle.report().mixedCycle().isPresent())
                .toList();
    }

    /** Returns the searched walks of vertices on which the linear theory cannot decide, such as those whose eigenvalues are all 1. */
    public List<StabilityReport> degenerate() {
        return degenerate.stream()
                .filter(report -> report.mixedCycle().isEmpty())
                .toList();
    }

    /** Returns the number of starts that were followed: none if the game has no cycle. */
    public int samples() {
        return samples;
    }

    /** Returns the share of the starts that met a fate. */
    public double share(Fate fate) {
        return fraction(counts.getOrDefault(fate, 0));
    }

    /**
     * Returns the growth rate of depth for the starts that met a fate: the mean change in the logarithm of the least
     * depth, per step, over the latter half of each orbit. Orbits that came to an end have none.
     */
    public OptionalDouble growthRate(Fate fate) {
        Double mean = growth.get(fate);
        return mean == null ? OptionalDouble.empty() : OptionalDouble.of(mean);
    }

    /**
     * Returns the length up to which the search is complete: every closed walk of the quotient network that is no longer
     * is listed as attracting, listed as degenerate, or completely unstable. The notes say if the search of walks through
     * mixed rest points stopped sooner than was asked.
     */
    public int searchedLength() {
        return searchedLength;
    }

    /** Tells whether the bound on its work stopped the search before the length that was asked for. */
    public boolean isSearchTruncated() {
        return searchedLength < askedLength;
    }

    /** Returns the elementary cycles along tied edges, which neither the sampling nor the search follows. */
    public List<TiedCycle> tiedCycles() {
        return TiedText.cycles(TiedCycles.of(network));
    }

    /** Returns what else a reader should know, such as what was not looked at. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        TiedText.note(TiedCycles.of(network)).ifPresent(notes::add);
        if (leaving.length > 0) {
            notes.add("Leaving the connections is not leaving the boundary. In the real flow, "
                    + Arrays.stream(leaving).filter(sampling::losesAStrategy).count() + " of the first "
                    + leaving.length + " starts that leave them still approach it.");
        }
        notes.addAll(ScopeNotes.of(scope, "mixed nodes"));
        if (searchedMixedLength < askedLength) {
            notes.add("Walks through mixed rest points were searched up to length " + searchedMixedLength + ".");
        }
        int undecided = degenerate.size() - degenerate().size();
        if (undecided > 0) {
            notes.add("The linear theory cannot decide on " + undecided + " of the walks through mixed rest points.");
        }
        notes.add(ScopeNotes.cyclesOnly("`outcomes`"));
        if (attracting.isEmpty()) {
            notes.add(DestinationText.of(game));
        }
        return List.copyOf(notes);
    }

    /** Returns the findings, with the report on each attracting cycle, for a person to read. */
    @Override
    public String toString() {
        List<String> parts = new ArrayList<>();
        parts.add(
                !hasCycles
                        ? ScopeNotes.noCycle(TiedCycles.of(network))
                        : attracting.isEmpty()
                                ? "No attracting cycle of connections was found."
                                : attracting.size() + " attracting cycle" + (attracting.size() == 1 ? "" : "s")
                                        + " found.");
        Excerpt.UNLESS_JSON.of(attracting, Excerpt.PARAGRAPHS, this::describe).forEach(parts::add);
        if (samples > 0) {
            parts.add(counts.keySet().stream()
                    .map(this::describe)
                    .collect(Collectors.joining("\n  ", "Of " + samples + " random starts near the network:\n  ", "")));
        }
        if (hasCycles && askedLength > 0) {
            parts.add(searchSummary());
        }
        TiedText.paragraphs(tiedCycles(), Excerpt.UNLESS_JSON).forEach(parts::add);
        parts.addAll(notes());
        return String.join("\n\n", parts);
    }

    private String describe(AttractingCycle cycle) {
        return (cycle.report().mixedCycle().isPresent() ? "Through mixed rest points" : "Word " + cycle.word())
                + (samples == 0 ? "" : ", from " + percent(cycle.share()) + " of the starts")
                + "\n" + cycle.report() + "\n  The real flow follows it from the log shares "
                + Arrays.stream(cycle.logStart())
                        .map(logs -> Arrays.stream(logs)
                                .mapToObj(log -> log == Math.rint(log) ? format("%.0f", log) : Double.toString(log))
                                .collect(Collectors.joining(",")))
                        .collect(Collectors.joining(" / "));
    }

    private String describe(Fate fate) {
        String what = switch (fate) {
            case PERIODIC -> "settle on a cycle above";
            case IRREGULAR -> "approach it while switching irregularly";
            case LEAVING -> "leave its connections";
            case RESTING -> "come to rest at a node";
            case NEUTRAL -> "neither approach it nor leave it clearly";
        };
        Double rate = growth.get(fate);
        return percent(share(fate)) + " " + what
                + (rate == null ? "" : " (ln depth changes by " + format("%+.3g", rate) + " per step)");
    }

    private String searchSummary() {
        if (searchedLength == 0) {
            return "The network is too large for the search to complete any length within its bound on work.";
        }
        String text = "No " + (attracting.isEmpty() ? "" : "other ") + "closed walk"
                + (searchedMixedLength < searchedLength ? " of vertices" : "") + " up to length " + searchedLength
                + (game.symmetries().size() > 1 ? " in the quotient network" : "") + " attracts";
        if (!degenerate.isEmpty()) {
            text += ", except perhaps " + degenerate.size() + " on which the linear theory cannot decide: "
                    + String.join(", ", degenerateWords)
                    + (degenerate.size() > NAMED ? " and more, which " + OptionWords.JSON_LISTS : "");
        }
        return text + "."
                + (isSearchTruncated()
                        ? " The search reached its bound on work before length " + askedLength + "."
                        : "");
    }

    private static String percent(double share) {
        return format("%.1f%%", 100 * share);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, double value) {
        return String.format(Locale.ROOT, pattern, value);
    }
}
