package org.heteroclinic.plot.internal.sweep;

import java.awt.Shape;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Fill;
import org.heteroclinic.plot.internal.page.Frame;
import org.heteroclinic.plot.internal.page.Legend;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Pen;
import org.heteroclinic.plot.internal.page.Scale;
import org.heteroclinic.plot.internal.page.Text;
import org.heteroclinic.plot.internal.page.Trace;
import org.heteroclinic.plot.internal.sweep.BranchLinks.Knot;
import org.heteroclinic.stability.internal.diagram.Branches;
import org.heteroclinic.stability.internal.diagram.Branches.Extent;
import org.heteroclinic.stability.internal.diagram.PointOutcomes;
import org.heteroclinic.stability.internal.diagram.PointOutcomes.Entry;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.stability.sweep.Sweep;
import org.heteroclinic.stability.sweep.SweepPoint;
import org.jspecify.annotations.Nullable;

/** The bifurcation diagram: a panel for each variable, with its amount at each rest point and its range in each oscillation. */
public final class BifurcationLayer implements Layer {
    private static final int MAX_PANELS = 6;
    private static final int GAP = 8;
    private static final Pen ATTRACTING = Pen.of(Palette.INK, 1.5);
    private static final Pen OTHER = Pen.of(0x666666, 0.7).dashed(1);

    /** The attractors that have no amount to draw get a band, each with a pattern of its own. */
    private static final Map<Form, Fill> BANDS = new EnumMap<>(Map.of(
            Form.CYCLE, Fill.solid(0xFDEBC4),
            Form.SWITCHING, (x, y) -> (x + y) % 24 < 4 ? Palette.VERMILION : Palette.WHITE,
            Form.NEUTRAL, (x, y) -> Math.floorMod(x - y, 24) < 4 ? Palette.BLUE : Palette.WHITE,
            Form.REST_SET, (x, y) -> y % 18 < 4 ? 0x009E73 : Palette.WHITE,
            Form.UNBOUNDED, (x, y) -> x % 18 < 4 ? 0x882255 : Palette.WHITE,
            Form.UNDECIDED, Blank.NO_CYCLE.fill));

    private static final Map<Form, Integer> RANGES =
            new EnumMap<>(Map.of(Form.LIMIT_CYCLE, Palette.BLUE, Form.CHAOS, 0x882255, Form.REST_SET, 0x009E73));

    private final Sweep sweep;
    private final SweepGrid grid;

    /** The cell under each column of pixels. Only those are kept, unless they failed. */
    private final int[] columns;

    private final Set<Integer> wanted;
    private final Map<Integer, PointOutcomes> kept = new HashMap<>();
    private LocatedChanges changes = new LocatedChanges(List.of());
    private String lowest = "";

    public BifurcationLayer(Sweep sweep, SweepGrid grid) {
        this.sweep = sweep;
        this.grid = grid;
        columns = grid.columns();
        wanted = Arrays.stream(columns).boxed().collect(Collectors.toSet());
    }

    @Override
    public void put(int cell, SweepPoint point) {
        if (wanted.contains(cell)) {
            PointOutcomes.OF_POINT.get().apply(point).ifPresent(found -> kept.put(cell, found));
        }
    }

    @Override
    public Frame draw(Drawing drawing, Legend legend) {
        if (kept.values().stream().map(PointOutcomes::attractors).distinct().count() > 1) {
            changes = LocatedChanges.of(sweep, grid.axes.get(0));
        }
        List<List<Knot>> knots = Arrays.stream(columns)
                .distinct()
                .mapToObj(cell -> Stream.ofNullable(kept.get(cell))
                        .flatMap(found -> Stream.ofNullable(found.branches()))
                        .flatMap(own -> own.extents().stream())
                        .map(extent -> new Knot(grid.axes.get(0).value(cell), extent))
                        .toList())
                .toList();
        List<Extent> extents =
                knots.stream().flatMap(List::stream).map(Knot::extent).toList();
        Branches first = kept.values().stream()
                .flatMap(found -> Stream.ofNullable(found.branches()))
                .findAny()
                .orElse(new Branches(List.of(""), List.of(), true));
        double[] bottoms = Vectors.of(
                first.labels().size(),
                k -> extents.stream()
                        .filter(Extent::attracts)
                        .mapToDouble(extent -> extent.low()[k])
                        .reduce(0, Math::min));
        double[] heights = Vectors.of(bottoms.length, k -> ceiling(extents, k) - bottoms[k]);
        List<List<Knot>> branches = new BranchLinks(changes, heights).through(knots);
        int[] survivals = new int[first.labels().size()];
        Arrays.fill(survivals, 1);
        kept.values()
                .forEach(found -> found.attractors()
                        .forEach(entry -> entry.support().stream().forEach(k -> survivals[k]++)));
        List<Integer> shown = RegionLayer.largest(survivals, k -> true, MAX_PANELS).stream()
                .sorted()
                .toList();
        int height = Math.max(50, 180 / shown.size());
        Frame frame = null;
        for (int k : shown) {
            if (frame != null) {
                new Frame(frame.box(), frame.horizontal().unlabelled(), frame.vertical())
                        .draw(drawing, Text.of(""), quantity());
            }

            frame = new Frame(
                    new Rectangle2D.Double(0, shown.indexOf(k) * (height + GAP), SweepGrid.SIDE, height),
                    grid.scale(0),
                    Scale.linear(bottoms[k] - 0.06 * heights[k], bottoms[k] + 1.06 * heights[k], 1.8 * height));
            lowest = Text.cut(first.labels().get(k), height + GAP);
            panel(drawing, frame, branches, k);
        }
        explain(legend, extents);
        if (!first.whole()) {
            legend.note("too many faces to draw other rest points");
        }
        if (shown.size() < survivals.length) {
            legend.note(shown.size() + " of the " + survivals.length + " variables are shown");
        }
        return Objects.requireNonNull(frame);
    }

    /** A rest point that does not attract may run off to infinity, and gets only twice the room that the attractors need. */
    private static double ceiling(List<Extent> extents, int k) {
        double attracting = extents.stream()
                .filter(Extent::attracts)
                .mapToDouble(extent -> extent.high()[k])
                .max()
                .orElse(0);
        double[] all = extents.stream()
                .mapToDouble(extent -> extent.high()[k])
                .filter(amount -> amount > 0)
                .sorted()
                .toArray();
        return all.length == 0 ? 1 : Math.min(all[all.length - 1], 2 * Math.max(attracting, all[all.length / 2]));
    }

    private void panel(Drawing drawing, Frame frame, List<List<Knot>> branches, int k) {
        List<List<Fill>> bands = IntStream.range(0, columns.length)
                .mapToObj(x -> bands(kept.get(ruling(x)), k))
                .toList();
        drawing.paint(frame.box(), (x, y) -> {
            int colour = Palette.WHITE;
            for (Fill band : bands.get(x)) {
                colour = band.at(x, y) == Palette.WHITE ? colour : band.at(x, y);
            }
            return colour;
        });
        branches.stream()
                .filter(branch -> RANGES.containsKey(branch.get(0).extent().form()))
                .forEach(branch -> range(drawing, frame, branch, k));
        for (Pen pen : List.of(OTHER, ATTRACTING)) {
            // Dashes that lay on each other would look solid, so no piece is drawn twice.
            Set<List<Long>> drawn = new HashSet<>();
            branches.stream()
                    .filter(branch -> branch.get(0).extent().form() == Form.REST_POINT)
                    .forEach(branch -> line(drawing, frame, branch, k, pen, drawn));
        }
    }

    /** Returns the cell whose outcome holds at a column of pixels: its own, or a neighbour if a change lies on the way to that. */
    private int ruling(int x) {
        Axis axis = grid.axes.get(0);
        int cell = columns[x];
        double value = grid.value(0, (x + 0.5) / columns.length);
        int beside = cell + ((value > axis.value(cell)) == (axis.to() > axis.from()) ? 1 : -1);
        return beside >= 0
                        && beside < axis.points()
                        && changes.first(axis.value(cell), value).isPresent()
                ? beside
                : cell;
    }

    private static List<Fill> bands(@Nullable PointOutcomes found, int k) {
        return found == null
                ? List.of(Blank.FAILED.fill)
                : found.attractors().stream()
                        .filter(entry -> entry.support().get(k) || entry.form() == Form.UNDECIDED)
                        .filter(entry -> !hasRange(found, entry))
                        .flatMap(entry -> Stream.ofNullable(BANDS.get(entry.form())))
                        .toList();
    }

    private static boolean hasRange(PointOutcomes found, Entry entry) {
        return Stream.ofNullable(found.branches())
                .flatMap(own -> own.extents().stream())
                .anyMatch(extent ->
                        extent.form() == entry.form() && extent.support().equals(entry.support()));
    }

    /** Draws the part of a branch that a pen stands for. Each knot rules up to a located change, or half of the way to its neighbours. */
    private void line(Drawing drawing, Frame frame, List<Knot> branch, int k, Pen pen, Set<List<Long>> drawn) {
        Trace trace = new Trace(frame.box());
        double[] x = branch.stream().mapToDouble(knot -> frame.x(knot.value())).toArray();
        double[] y = branch.stream()
                .mapToDouble(knot -> frame.y(knot.extent().low()[k]))
                .toArray();
        for (int i = 0; i < x.length; i++) {
            int before = Math.max(0, i - 1);
            int after = Math.min(x.length - 1, i + 1);
            if (branch.get(i).extent().attracts() != pen.equals(ATTRACTING)
                    || !drawn.add(DoubleStream.of(x[i], y[before], y[i], y[after])
                            .mapToObj(at -> Math.round(20 * at))
                            .toList())) {
                trace.add(Double.NaN, Double.NaN);
            } else if (x.length > 1) {
                double back = 1
                        - changes.part(branch.get(before).value(), branch.get(i).value());
                double on =
                        changes.part(branch.get(i).value(), branch.get(after).value());
                trace.add(x[i] + back * (x[before] - x[i]), y[i] + back * (y[before] - y[i]));
                trace.add(x[i], y[i]);
                trace.add(x[i] + on * (x[after] - x[i]), y[i] + on * (y[after] - y[i]));
            } else if (frame.box().contains(x[i], y[i])) {
                drawing.dot(
                        x[i],
                        y[i],
                        0.8,
                        pen.equals(ATTRACTING) ? Palette.INK : Palette.WHITE,
                        Pen.of(pen.colour(), 0.6));
            }
        }
        trace.draw(drawing, pen);
    }

    private static void range(Drawing drawing, Frame frame, List<Knot> branch, int k) {
        List<Point2D> outline = new ArrayList<>();
        for (Knot knot : branch) {
            outline.add(0, frame.at(knot.value(), knot.extent().low()[k]));
            outline.add(frame.at(knot.value(), knot.extent().high()[k]));
        }
        outline.add(outline.get(0));
        shade(drawing, Drawing.through(outline), branch.get(0).extent().form());
    }

    private static void shade(Drawing drawing, Shape shape, Form form) {
        int hue = RANGES.getOrDefault(form, Palette.GREY);
        drawing.fill(shape, Palette.mix(hue, Palette.WHITE, form == Form.CHAOS ? 0.4 : 0.6));
        drawing.stroke(shape, Pen.of(hue, 0.5));
    }

    private void explain(Legend legend, List<Extent> extents) {
        Set<Form> forms = EnumSet.noneOf(Form.class);
        kept.values().forEach(found -> found.attractors().forEach(entry -> forms.add(entry.form())));
        if (forms.remove(Form.REST_POINT)) {
            legend.line(ATTRACTING, "attracting rest point");
        }
        if (!extents.stream().allMatch(Extent::attracts)) {
            legend.line(OTHER, "other rest point");
        }
        for (Form form : forms) {
            Fill band = BANDS.get(form);
            if (band != null
                    && kept.values().stream()
                            .anyMatch(found -> found.attractors().stream()
                                    .anyMatch(entry -> entry.form() == form && !hasRange(found, entry)))) {
                legend.area(band, OutcomeLayer.words(form));
            }
            if (extents.stream().anyMatch(extent -> extent.form() == form)) {
                legend.add(
                        (drawing, x, y) -> shade(drawing, new Rectangle2D.Double(x - 9, y - 4.5, 18, 9), form),
                        "range of " + OutcomeLayer.words(form));
            }
        }
        if (kept.size() < wanted.size()) {
            legend.area(Blank.FAILED.fill, Blank.FAILED.meaning);
        }
    }

    @Override
    public Text quantity() {
        return Text.of(lowest);
    }

    @Override
    public void drawLegend(Drawing drawing, Legend legend) {
        legend.drawInTwoColumns(drawing);
    }
}
