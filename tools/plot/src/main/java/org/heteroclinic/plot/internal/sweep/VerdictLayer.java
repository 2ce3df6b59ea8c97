package org.heteroclinic.plot.internal.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.heteroclinic.plot.internal.page.Fill;
import org.heteroclinic.plot.internal.page.Legend;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Text;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.sweep.SweepPoint;
import org.heteroclinic.stability.sweep.SweptCycle;

/** The stability diagram: a hue for each cycle, a shade for each verdict, and stripes where several cycles attract. */
public final class VerdictLayer extends RegionLayer<VerdictLayer.Key> {
    /** The hues whose dark and light shades are still told apart. */
    private static final int MAX_HUES = 7;

    private static final int MAX_ROWS = 30;
    private static final String OTHER = "another cycle attracts";

    /** A cycle's verdict at a point. */
    record Finding(int cycle, Verdict verdict) {}

    /**
     * What is shown of a point.
     *
     * @param other whether a cycle attracts that the findings do not list
     */
    record Key(List<Finding> findings, boolean other, boolean failed) {}

    private final List<SweptCycle> cycles;

    public VerdictLayer(SweepGrid grid, List<SweptCycle> cycles) {
        super(grid, new Key(List.of(), true, false));
        this.cycles = cycles;
    }

    @Override
    Key key(SweepPoint point) {
        List<Finding> findings = new ArrayList<>();
        for (int c = 0; c < cycles.size(); c++) {
            Verdict verdict = point.verdict(c).orElse(null);
            if (verdict != null && (verdict != Verdict.COMPLETELY_UNSTABLE || grid.isLine())) {
                findings.add(new Finding(c, verdict));
            }
        }
        return new Key(findings, !point.unlisted().isEmpty(), point.failure().isPresent());
    }

    @Override
    List<Look> looks(Legend legend) {
        List<Integer> hued = chosen(MAX_HUES);
        SortedSet<Finding> seen =
                new TreeSet<>(Comparator.comparingInt(Finding::cycle).thenComparing(Finding::verdict));
        Set<Blank> blanks = EnumSet.noneOf(Blank.class);
        List<Look> looks = new ArrayList<>();
        boolean[] striped = new boolean[keys.size()];
        boolean anyOther = false;
        for (Key key : keys) {
            List<Finding> attracting =
                    key.findings().stream().filter(f -> f.verdict().attracts()).toList();
            List<Finding> shown =
                    attracting.stream().filter(f -> hued.contains(f.cycle())).toList();
            List<Integer> colours = new ArrayList<>();
            shown.forEach(f -> colours.add(colour(hued, f)));
            seen.addAll(shown);
            if (key.other() || shown.size() < attracting.size()) {
                colours.add(Palette.GREY);
                anyOther = true;
            }
            striped[looks.size()] = colours.size() > 1;
            if (colours.isEmpty()) {
                Blank blank =
                        key.failed() ? Blank.FAILED : key.findings().isEmpty() ? Blank.UNSTABLE : Blank.DEGENERATE;
                blanks.add(blank);
                looks.add(new Look(blank.fill, ""));
            } else {
                looks.add(new Look(
                        Fill.striped(colours), colours.size() == 1 && shown.size() == 1 ? name(shown.get(0)) : ""));
            }
        }
        seen.forEach(f -> legend.area(Fill.solid(colour(hued, f)), name(f)));
        if (anyOther) {
            legend.area(Fill.solid(Palette.GREY), OTHER);
        }
        largest(areas, r -> striped[r], 1).forEach(r -> legend.area(looks.get(r).fill(), "stripes: several attract"));
        blanks.forEach(blank -> legend.area(blank.fill, blank == Blank.UNSTABLE ? noneAttracts() : blank.meaning));
        legend.gap();
        seen.stream()
                .map(Finding::verdict)
                .distinct()
                .sorted()
                .forEach(v -> legend.note(v.code() + ": " + v.description()));
        return looks;
    }

    @Override
    List<Row> rows(Legend legend) {
        Set<Verdict> seen = EnumSet.noneOf(Verdict.class);
        Set<Blank> blanks = EnumSet.noneOf(Blank.class);
        List<Row> rows = new ArrayList<>();
        List<Integer> chosen = chosen(MAX_ROWS);
        for (int cycle : chosen) {
            List<Fill> fills = new ArrayList<>();
            for (Key key : keys) {
                Verdict verdict = key.findings().stream()
                        .filter(f -> f.cycle() == cycle)
                        .map(Finding::verdict)
                        .findAny()
                        .orElse(null);
                if (verdict != null && verdict.attracts()) {
                    seen.add(verdict);
                    fills.add(Fill.solid(shade(Palette.BLUE, verdict)));
                } else {
                    Blank blank = key.failed() ? Blank.FAILED : Blank.of(verdict);
                    blanks.add(blank);
                    fills.add(blank.fill);
                }
            }
            rows.add(new Row(name(cycle), fills::get));
        }
        seen.forEach(verdict -> legend.area(Fill.solid(shade(Palette.BLUE, verdict)), verdict.description()));
        List<Boolean> others = keys.stream()
                .map(key -> key.other()
                        || key.findings().stream().anyMatch(f -> f.verdict().attracts() && !chosen.contains(f.cycle())))
                .toList();
        if (others.contains(true)) {
            rows.add(new Row("others", r -> Fill.solid(others.get(r) ? Palette.GREY : Palette.WHITE)));
            legend.area(Fill.solid(Palette.GREY), OTHER);
        }
        blanks.forEach(blank -> legend.area(blank.fill, blank.meaning));
        if (rows.isEmpty()) {
            rows.add(new Row(noneAttracts(), r -> (keys.get(r).failed() ? Blank.FAILED : Blank.UNSTABLE).fill));
        }
        return rows;
    }

    /** Returns all cycles if they are few, so that each keeps its place, and else those that attract most widely. */
    private List<Integer> chosen(int limit) {
        if (cycles.size() <= limit) {
            return IntStream.range(0, cycles.size()).boxed().toList();
        }
        int[] attracting = new int[cycles.size()];
        for (int r = 0; r < keys.size(); r++) {
            for (Finding finding : keys.get(r).findings()) {
                attracting[finding.cycle()] += finding.verdict().attracts() ? areas[r] : 0;
            }
        }
        return largest(attracting, c -> true, limit).stream().sorted().toList();
    }

    private String noneAttracts() {
        return switch (cycles.size()) {
            case 0 -> "no cycle found";
            case 1 -> name(0) + " does not attract";
            case 2 -> "neither cycle attracts";
            default -> "none of the " + cycles.size() + " cycles attracts";
        };
    }

    private String name(int cycle) {
        return Text.arrowed(cycles.get(cycle).name());
    }

    /** The verdict survives the cutting short of a long name. */
    private String name(Finding finding) {
        String cycle = Text.cut(name(finding.cycle()), 400);
        return cycle + (cycle.contains(" ") ? ": " : " ") + finding.verdict().code();
    }

    private static int colour(List<Integer> hued, Finding finding) {
        return shade(Palette.HUES.get(hued.indexOf(finding.cycle())), finding.verdict());
    }

    private static int shade(int hue, Verdict verdict) {
        return switch (verdict) {
            case ASYMPTOTICALLY_STABLE -> Palette.mix(hue, 0, 0.4);
            case ESSENTIALLY_ASYMPTOTICALLY_STABLE -> hue;
            default -> Palette.mix(hue, Palette.WHITE, 0.52);
        };
    }
}
