package org.heteroclinic.plot.internal.sweep;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Fill;
import org.heteroclinic.plot.internal.page.Legend;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.stability.internal.diagram.PointOutcomes;
import org.heteroclinic.stability.internal.diagram.PointOutcomes.Entry;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.heteroclinic.stability.sweep.SweepPoint;

/** The phase diagram: a hue and a number for each attractor, and stripes where several coexist. */
public final class OutcomeLayer extends RegionLayer<List<Entry>> {
    /** The hues in an order in which the first few also differ in grey. */
    private static final List<Integer> HUES = IntStream.of(5, 0, 6, 4, 7, 1, 2, 8, 3, 9)
            .mapToObj(Palette.HUES::get)
            .toList();

    /** Stands for the attractors that have no hue. */
    private static final Entry OTHER = new Entry(Form.REST_POINT, new BitSet(), "");

    private static final Entry UNDECIDED = new Entry(Form.UNDECIDED, new BitSet(), "");

    public OutcomeLayer(SweepGrid grid) {
        super(grid, List.of(OTHER));
    }

    /** A point that failed has no attractors. */
    @Override
    List<Entry> key(SweepPoint point) {
        return PointOutcomes.OF_POINT.get().apply(point).map(PointOutcomes::attractors).orElse(List.of()).stream()
                .map(entry -> entry.form() == Form.UNDECIDED ? UNDECIDED : entry)
                .toList();
    }

    @Override
    List<Look> looks(Legend legend) {
        List<Entry> all = keys.stream().flatMap(List::stream).distinct().toList();
        int[] covered = new int[all.size()];
        for (int r = 0; r < keys.size(); r++) {
            for (Entry entry : Set.copyOf(keys.get(r))) {
                covered[all.indexOf(entry)] += areas[r];
            }
        }
        List<Entry> hued = largest(covered, a -> !all.get(a).survivors().isEmpty(), HUES.size()).stream()
                .map(all::get)
                .toList();
        List<Look> looks = keys.stream().map(key -> look(key, hued)).toList();
        for (Entry entry : hued) {
            Look look = look(List.of(entry), hued);
            legend.area(look.fill(), look.name() + ": " + name(entry));
        }
        if (all.stream().anyMatch(entry -> !hued.contains(entry) && !entry.equals(UNDECIDED))) {
            legend.area(look(List.of(OTHER), hued).fill(), "*: another attractor");
        }
        if (all.contains(UNDECIDED)) {
            legend.area(look(List.of(UNDECIDED), hued).fill(), "?: undecided");
        }
        largest(areas, r -> keys.get(r).size() > 1 && !keys.get(r).contains(UNDECIDED), 1)
                .forEach(r -> legend.area(looks.get(r).fill(), "stripes: the start decides"));
        if (keys.contains(List.of())) {
            legend.area(Blank.FAILED.fill, Blank.FAILED.meaning);
        }
        return looks;
    }

    private static Look look(List<Entry> attractors, List<Entry> hued) {
        List<Integer> colours = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (Entry entry : attractors.stream()
                .sorted(Comparator.comparingInt(own -> Math.floorMod(hued.indexOf(own), HUES.size() + 1)))
                .toList()) {
            int place = hued.indexOf(entry);
            int colour = place >= 0 ? HUES.get(place) : entry.equals(UNDECIDED) ? Palette.WHITE : Palette.GREY;
            // A second attractor of the same form and survivors must show as a stripe too.
            colours.add(colours.contains(colour) ? Palette.mix(colour, 0, 0.35) : colour);
            names.add(place >= 0 ? String.valueOf(place + 1) : entry.equals(UNDECIDED) ? "?" : "*");
        }
        return new Look(colours.isEmpty() ? Blank.FAILED.fill : Fill.striped(colours), String.join("+", names));
    }

    private static String name(Entry entry) {
        return entry.form() == Form.REST_POINT && entry.support().isEmpty()
                ? "extinction"
                : words(entry.form()) + " " + entry.survivors().replace(",", ", ");
    }

    static String words(Form form) {
        return switch (form) {
            case REST_POINT -> "rest point";
            case REST_SET -> "set of rest points";
            case CYCLE -> "heteroclinic cycle";
            case NEUTRAL -> "neutral circling";
            case UNBOUNDED -> "unbounded growth";
            case LIMIT_CYCLE -> "limit cycle";
            case CHAOS -> "chaos";
            case SWITCHING -> "irregular switching";
            case UNDECIDED -> "undecided";
        };
    }

    @Override
    boolean isOutlined() {
        return true;
    }

    @Override
    public void drawLegend(Drawing drawing, Legend legend) {
        legend.drawInTwoColumns(drawing);
    }
}
