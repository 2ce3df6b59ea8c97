package org.heteroclinic.plot;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Frame;
import org.heteroclinic.plot.internal.page.Legend;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Pen;
import org.heteroclinic.plot.internal.page.Text;
import org.heteroclinic.plot.internal.page.Trace;
import org.heteroclinic.plot.internal.sweep.BifurcationLayer;
import org.heteroclinic.plot.internal.sweep.IndexLayer;
import org.heteroclinic.plot.internal.sweep.IndexRange;
import org.heteroclinic.plot.internal.sweep.Layer;
import org.heteroclinic.plot.internal.sweep.OutcomeLayer;
import org.heteroclinic.plot.internal.sweep.SweepGrid;
import org.heteroclinic.plot.internal.sweep.TextLayer;
import org.heteroclinic.plot.internal.sweep.VerdictLayer;
import org.heteroclinic.stability.rsp.RspTheorems;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.stability.sweep.Sweep;
import org.heteroclinic.stability.sweep.SweepColumn;
import org.heteroclinic.stability.sweep.SweepPoint;
import org.heteroclinic.stability.sweep.SweptCycle;
import org.jspecify.annotations.Nullable;

/**
 * The plan for a figure of a {@link Sweep}. {@link #figure()} runs the sweep and draws it; a {@link #collector()} draws
 * it from a run that also serves other ends.
 *
 * <p>The first axis runs to the right and the second upwards; an axis with a single point does not count. Each point is
 * a cell centred on its values. A map has 1500 pixels a side, so a finer grid is sampled. Every factory refuses, before
 * the sweep is run, a shard, more than two axes and more than {@link #MAX_POINTS} points.
 */
public final class SweepPlot {
    /** The most points that the sweep may have. */
    public static final int MAX_POINTS = 10_000_000;

    private static final int CURVE_SAMPLES = 3000;
    private static final double TITLE_WIDTH = 300;

    /** A line through points, in the values of the axes. */
    private record Curve(Text label, Supplier<List<Point2D>> points) {}

    /** What is drawn; the function makes an empty layer. */
    private record Subject(Sweep sweep, SweepGrid grid, boolean isIndex, Function<@Nullable IndexRange, Layer> layer) {}

    private final Subject subject;
    private final List<Text> titles;
    private final List<Curve> curves;
    private final @Nullable IndexRange range;

    private SweepPlot(Subject subject, List<Text> titles, List<Curve> curves, @Nullable IndexRange range) {
        this.subject = subject;
        this.titles = titles;
        this.curves = curves;
        this.range = range;
    }

    private static SweepPlot of(
            Sweep sweep, boolean isIndex, BiFunction<SweepGrid, @Nullable IndexRange, Layer> layer) {
        SweepGrid grid = new SweepGrid(sweep, MAX_POINTS);
        Subject subject = new Subject(sweep, grid, isIndex, range -> layer.apply(grid, range));
        return new SweepPlot(subject, titles(grid.axes.stream().map(Axis::name)), List.of(), null);
    }

    private static List<Text> titles(Stream<String> titles) {
        return titles.map(title -> Text.elided(title, TITLE_WIDTH)).toList();
    }

    /**
     * Returns the stability diagram.
     *
     * <p>Over two axes each attracting cycle has a hue: dark where it is asymptotically stable, full where essentially
     * so and light where fragmentarily so. Where several attract, their colours alternate in stripes. Of more than seven
     * cycles, the seven that attract most widely have hues and the others share a grey. A point is shown as degenerate
     * if some cycle is and none attracts.
     *
     * <p>Over one axis each cycle has a row that shows its verdict. Of more than 30, the rows go to those that attract
     * most widely.
     */
    public static SweepPlot verdicts(Sweep sweep) {
        List<SweptCycle> cycles = sweep.cycles();
        if (cycles.isEmpty() && sweep.columns().contains(SweepColumn.OUTCOME)) {
            throw new IllegalArgumentException(
                    "a sweep of outcomes has verdicts only on the cycles that are named, and none is");
        }
        return of(sweep, false, (grid, range) -> new VerdictLayer(grid, cycles));
    }

    /**
     * Returns the figure of the least index of a cycle, whose sign gives the verdict: a heat map over two axes, and a
     * graph over one. Positive indices are blue and the others red, each sign on its own scale. Points that are +∞,
     * completely unstable, degenerate, without the cycle or not computed each have their own fill.
     *
     * @param sweep one {@linkplain Sweep#withIndices() with indices}
     * @param cycle the name of one of {@link Sweep#cycles()}
     */
    public static SweepPlot index(Sweep sweep, String cycle) {
        return ofIndex(sweep, cycle, null, false);
    }

    /** Returns the figure of the index on the connection into one node, as {@link #index(Sweep, String)} draws it. */
    public static SweepPlot index(Sweep sweep, String cycle, Vertex into) {
        return ofIndex(sweep, cycle, into, false);
    }

    /** Returns the figure of the least first-return index, as {@link #index(Sweep, String)} draws it. */
    public static SweepPlot firstReturnIndex(Sweep sweep, String cycle) {
        return ofIndex(sweep, cycle, null, true);
    }

    /** Returns the figure of the first-return index into one node, as {@link #index(Sweep, String)} draws it. */
    public static SweepPlot firstReturnIndex(Sweep sweep, String cycle, Vertex into) {
        return ofIndex(sweep, cycle, into, true);
    }

    /**
     * Returns the map of the {@linkplain SweepPoint#word() itinerary} discovered at each point, or where there is none of
     * what most starts do; the ten itineraries that cover most points have hues, and the others share a grey. Over one axis
     * each has a row.
     *
     * @param sweep one {@linkplain Sweep#withDiscovery() with discovery}
     */
    public static SweepPlot itineraries(Sweep sweep) {
        if (!sweep.hasDiscovery()) {
            throw new IllegalArgumentException("a map of itineraries needs a sweep with discovery");
        }
        return of(sweep, false, (grid, range) -> new TextLayer(grid, null));
    }

    /**
     * Returns the phase diagram. Over two axes the ten attractors that cover most points have a hue and a number, and
     * stripes show where several coexist. Over one axis it is a bifurcation diagram, with a panel for each of up to six
     * strategies. On a line of up to 125 points, the changes are {@linkplain Sweep#outcomeBoundaries located} for it.
     *
     * @param sweep one with {@link SweepColumn#OUTCOME}
     */
    public static SweepPlot outcomes(Sweep sweep) {
        if (!sweep.columns().contains(SweepColumn.OUTCOME)) {
            throw new IllegalArgumentException("a phase diagram needs a sweep with outcomes");
        }
        return of(
                sweep,
                false,
                (grid, range) -> grid.isLine() ? new BifurcationLayer(sweep, grid) : new OutcomeLayer(grid));
    }

    /**
     * Returns the map of the verdicts on whole networks.
     *
     * @param sweep one with {@link SweepColumn#NETWORK}
     */
    public static SweepPlot network(Sweep sweep) {
        if (!sweep.columns().contains(SweepColumn.NETWORK)) {
            throw new IllegalArgumentException("a map of networks needs a sweep with networks");
        }
        return of(sweep, false, (grid, range) -> new TextLayer(grid, SweepColumn.NETWORK));
    }

    private static SweepPlot ofIndex(Sweep sweep, String name, @Nullable Vertex into, boolean firstReturn) {
        if (!sweep.hasIndices()) {
            throw new IllegalArgumentException("a figure of an index needs a sweep with indices");
        }
        List<String> names = sweep.cycles().stream().map(SweptCycle::name).toList();
        int cycle = names.indexOf(name);
        if (cycle < 0) {
            throw new IllegalArgumentException("the sweep has no cycle named " + name + "; it has "
                    + names.subList(0, Math.min(10, names.size())) + (names.size() > 10 ? " and more" : ""));
        }
        int section = into == null ? -1 : section(sweep.cycles().get(cycle), into);
        Text title = Text.of((into == null ? "least " : "") + (firstReturn ? "first-return index" : "index") + " of "
                + Text.cut(Text.arrowed(name), 130) + (into == null ? "" : " into " + Text.cut(into.toString(), 80)));
        Function<SweepPoint, double[]> indices = point -> {
            double[] all = firstReturn ? point.firstReturnIndices(cycle) : point.indices(cycle);
            return section < 0 || all.length == 0 ? all : new double[] {all[section]};
        };
        return of(sweep, true, (grid, range) -> new IndexLayer(grid, indices, title, range));
    }

    private static int section(SweptCycle cycle, Vertex into) {
        int[] sections = IntStream.range(0, cycle.nodes().size())
                .filter(j -> cycle.nodes().get(j).equals(into))
                .map(j -> j % cycle.period())
                .distinct()
                .toArray();
        if (sections.length != 1) {
            throw new IllegalArgumentException(
                    cycle + (sections.length == 0 ? " never visits " : " has several indices into ") + into
                            + "; its nodes are " + cycle.nodes());
        }
        return sections[0];
    }

    /** Returns this plan with titles in place of the parameters' names, one for each axis. */
    public SweepPlot withAxisTitles(String... titles) {
        if (titles.length != this.titles.size()) {
            throw new IllegalArgumentException(
                    "the axes " + subject.grid().axes + " need one title each, but the titles are " + List.of(titles));
        }
        return new SweepPlot(subject, titles(Stream.of(titles)), curves, range);
    }

    /**
     * Returns this plan of an index with fixed ends for its scale, so that figures can be compared. Otherwise the ends
     * are round numbers that cover at least 95% of the finite values of each sign.
     *
     * @param low zero or less
     * @param high zero or more
     */
    public SweepPlot withIndexRange(double low, double high) {
        if (!subject.isIndex()) {
            throw new IllegalArgumentException("only a figure of an index has a range of indices");
        }
        return new SweepPlot(subject, titles, curves, new IndexRange(low, high));
    }

    /**
     * Returns this plan with one more curve over a map or over the graph of an index. Up to six can be told apart.
     *
     * @param height the vertical coordinate as a function of the horizontal one, and NaN where there is no curve
     */
    public SweepPlot withCurve(String label, DoubleUnaryOperator height) {
        return with(graph(Text.elided(label, TITLE_WIDTH), height));
    }

    /**
     * Returns this plan with one more curve, which need not be the graph of a function. It runs through the points with
     * these horizontal and vertical coordinates, and breaks where one is NaN.
     */
    public SweepPlot withCurve(String label, double[] x, double[] y) {
        if (x.length != y.length) {
            throw new IllegalArgumentException(
                    "a curve needs as many heights as places, but has " + y.length + " and " + x.length);
        }
        List<Point2D> points = IntStream.range(0, x.length)
                .<Point2D>mapToObj(i -> new Point2D.Double(x[i], y[i]))
                .toList();
        return with(new Curve(Text.elided(label, TITLE_WIDTH), () -> points));
    }

    private Curve graph(Text label, DoubleUnaryOperator height) {
        return new Curve(
                label,
                () -> IntStream.rangeClosed(0, CURVE_SAMPLES)
                        .mapToDouble(i -> subject.grid().value(0, (double) i / CURVE_SAMPLES))
                        .<Point2D>mapToObj(x -> new Point2D.Double(x, height.applyAsDouble(x)))
                        .toList());
    }

    /**
     * Returns this plan with the four {@linkplain RspTheorems.Curve curves} of Garrido-da-Silva and Castro, and with
     * their symbols on the axes.
     *
     * @throws IllegalArgumentException unless the axes are {@code ex} and {@code ey}, in that order
     */
    public SweepPlot withRspBoundaries() {
        List<String> names = subject.grid().axes.stream().map(Axis::name).toList();
        if (!names.equals(List.of("ex", "ey"))) {
            throw new IllegalArgumentException(
                    "the boundaries of Rock-Scissors-Paper need the axes [ex, ey], in that order, but they are "
                            + names);
        }
        SweepPlot plot = new SweepPlot(
                subject, List.of(Text.of("ε").sub("x"), Text.of("ε").sub("y")), curves, range);
        for (RspTheorems.Curve boundary : RspTheorems.Curve.values()) {
            Text label = switch (boundary) {
                case ZERO_SUM -> Text.of("ε").sub("x").then(" + ε").sub("y").then(" = 0");
                case EQUAL_TIES -> Text.of("ε").sub("x").then(" = ε").sub("y");
                case B2 -> Text.of("b").sub("2").then(" = 0");
                case B1 -> Text.of("b").sub("1").then(" = 0");
            };
            plot = plot.with(graph(label, ex -> Math.abs(ex) <= 1 ? boundary.ey(ex) : Double.NaN));
        }
        return plot;
    }

    private SweepPlot with(Curve curve) {
        if (subject.grid().isLine() && !subject.isIndex()) {
            throw new IllegalArgumentException(
                    "a curve needs a vertical axis, but this figure has only " + subject.grid().axes);
        }
        if (curves.size() == Pen.PATTERNS) {
            throw new IllegalArgumentException(
                    "a figure has room for " + Pen.PATTERNS + " curves, and this is one more");
        }
        List<Curve> more = new ArrayList<>(curves);
        more.add(curve);
        return new SweepPlot(subject, titles, List.copyOf(more), range);
    }

    /** Runs the sweep and returns the figure. */
    public Figure figure() {
        Collector collector = collector();
        subject.sweep().run(collector);
        return collector.figure();
    }

    /** Returns a new consumer for the points of one run of the sweep. It keeps a few bytes for each. */
    public Collector collector() {
        return new Collector();
    }

    /** Takes the points of one run, in order and on one thread, and then gives the figure. */
    public final class Collector implements Consumer<SweepPoint> {
        private final SweepGrid grid = subject.grid();
        private final Layer layer = subject.layer().apply(range);
        private int count;

        private Collector() {}

        /**
         * Takes the next point.
         *
         * @throws IllegalArgumentException if it is not the next point of this plan's grid
         */
        @Override
        public void accept(SweepPoint point) {
            if (!grid.isAt(point, count)) {
                throw new IllegalArgumentException("this is not point " + (count + 1) + " of the " + grid.size + " of "
                        + grid.axes + "; a collector takes one run of the sweep that it was made for");
            }
            layer.put(count++, point);
        }

        /**
         * Returns the figure.
         *
         * @throws IllegalStateException if some points are still to come
         */
        public Figure figure() {
            if (count < grid.size) {
                throw new IllegalStateException("only " + count + " of the sweep's " + grid.size + " points have come");
            }
            Drawing drawing = new Drawing();
            Legend legend = new Legend();
            Frame frame = layer.draw(drawing, legend);
            legend.gap();
            List<Point2D> covered = new ArrayList<>();
            for (int c = 0; c < curves.size(); c++) {
                List<Point2D> points = curves.get(c).points().get().stream()
                        .map(values -> frame.at(values.getX(), values.getY()))
                        .toList();
                covered.addAll(points);
                Pen pen = Pen.of(Palette.INK, 0.9).dashed(c);
                Trace.draw(drawing, points, frame.box(), pen);
                legend.line(pen, curves.get(c).label());
            }
            if (!grid.isLine()) {
                layer.annotate(drawing, covered);
            }
            frame.draw(drawing, titles.get(0), grid.isLine() ? layer.quantity() : titles.get(1));
            layer.drawLegend(drawing, legend);
            return new Figure(drawing);
        }
    }
}
