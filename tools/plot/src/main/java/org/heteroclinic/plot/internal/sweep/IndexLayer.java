package org.heteroclinic.plot.internal.sweep;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleToIntFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Fill;
import org.heteroclinic.plot.internal.page.Frame;
import org.heteroclinic.plot.internal.page.Legend;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Pen;
import org.heteroclinic.plot.internal.page.Raster;
import org.heteroclinic.plot.internal.page.Scale;
import org.heteroclinic.plot.internal.page.Text;
import org.heteroclinic.plot.internal.page.Trace;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.stability.sweep.SweepPoint;
import org.jspecify.annotations.Nullable;

/** One index over a sweep: a heat map over two axes, and a graph over one. */
public final class IndexLayer implements Layer {
    private static final Fill INFINITE = Fill.solid(0x44AA99);
    private static final int GRAPH_HEIGHT = 160;
    private static final int BAR_WIDTH = 10;

    private final SweepGrid grid;
    private final Function<SweepPoint, double[]> indices;
    private final Text title;
    private final @Nullable IndexRange chosen;

    /** NaN where there is a blank. */
    private final float[] values;

    private final @Nullable Blank[] blanks;
    private final Set<Blank> seen = EnumSet.noneOf(Blank.class);

    /** Shows the least of the indices that a function takes from each point. */
    public IndexLayer(SweepGrid grid, Function<SweepPoint, double[]> indices, Text title, @Nullable IndexRange chosen) {
        this.grid = grid;
        this.indices = indices;
        this.title = title;
        this.chosen = chosen;
        values = new float[grid.size];
        blanks = new Blank[grid.size];
    }

    @Override
    public void put(int cell, SweepPoint point) {
        double[] all = indices.apply(point);
        double least = Arrays.stream(all).min().orElse(Double.NaN);
        values[cell] = least > Double.NEGATIVE_INFINITY ? (float) least : Float.NaN;
        if (Float.isNaN(values[cell])) {
            Blank blank = all.length > 0
                    ? (Double.isNaN(least) ? Blank.DEGENERATE : Blank.UNSTABLE)
                    : (point.failure().isPresent() ? Blank.FAILED : Blank.NO_CYCLE);
            blanks[cell] = blank;
            seen.add(blank);
        }
    }

    @Override
    public Text quantity() {
        return title;
    }

    @Override
    public void drawLegend(Drawing drawing, Legend legend) {
        legend.drawBelow(drawing);
    }

    @Override
    public Frame draw(Drawing drawing, Legend legend) {
        IndexRange range = chosen != null ? chosen : IndexRange.covering(values);
        if (IntStream.range(0, values.length).anyMatch(i -> values[i] == Float.POSITIVE_INFINITY)) {
            legend.area(INFINITE, "+∞");
        }
        seen.forEach(blank -> legend.area(blank.fill, (blank == Blank.UNSTABLE ? "−∞: " : "") + blank.meaning));
        return grid.isLine() ? graph(drawing, range) : map(drawing, range);
    }

    private Frame map(Drawing drawing, IndexRange range) {
        Frame frame = grid.frame();
        int[] columns = grid.columns();
        int[] rows = grid.rows();
        drawing.paint(frame.box(), (x, y) -> colour(columns[x] + rows[y], x, y, range::colour));
        DoubleSummaryStatistics finite = IntStream.range(0, values.length)
                .filter(this::isFinite)
                .mapToDouble(i -> values[i])
                .summaryStatistics();
        if (finite.getCount() > 0) {
            bar(drawing, range, finite);
        } else {
            drawing.text(title, SweepGrid.SIDE / 2.0, -10, Drawing.MIDDLE);
        }
        return frame;
    }

    private int colour(int cell, int x, int y, DoubleToIntFunction finite) {
        Blank blank = blanks[cell];
        return isFinite(cell) ? finite.applyAsInt(values[cell]) : (blank == null ? INFINITE : blank.fill).at(x, y);
    }

    /** Draws the colour bar, on which each sign has an equal part, with a point at an end that values pass. */
    private void bar(Drawing drawing, IndexRange range, DoubleSummaryStatistics finite) {
        double left = SweepGrid.SIDE + 12;
        double right = left + BAR_WIDTH;
        double top = BAR_WIDTH;
        double bottom = SweepGrid.SIDE - BAR_WIDTH;
        double zero = range.high() == 0 ? top : range.low() == 0 ? bottom : (top + bottom) / 2;
        Rectangle2D box = new Rectangle2D.Double(left, top, BAR_WIDTH, bottom - top);
        drawing.paint(box, (x, y) -> {
            double above = zero - top - (y + 0.5) / Raster.DENSITY;
            return Palette.diverging(above / (above > 0 ? zero - top : bottom - zero));
        });
        boolean zeroLabelled = false;
        for (int sign : List.of(1, -1)) {
            double limit = sign > 0 ? range.high() : range.low();
            double end = sign > 0 ? top : bottom;
            if (sign * (sign > 0 ? finite.getMax() : finite.getMin()) > sign * limit * (1 + 1e-6)) {
                Path2D point = new Path2D.Double();
                point.moveTo(left, end);
                point.lineTo((left + right) / 2, end - sign * BAR_WIDTH);
                point.lineTo(right, end);
                drawing.fill(point, Palette.diverging(sign));
                drawing.stroke(point, Pen.RULE);
            }
            if (limit != 0) {
                Scale half = Scale.linear(Math.min(0, limit), Math.max(0, limit), 1.4 * Math.abs(end - zero));
                for (Scale.Tick tick : half.ticks()) {
                    double y = Math.max(zero, end) - tick.place() * Math.abs(end - zero);
                    boolean isZero = Math.abs(y - zero) < 1e-6;
                    if (!(isZero && zeroLabelled)) {
                        drawing.line(right, y, right + 3, y, Pen.RULE);
                        drawing.text(isZero ? Text.of("0") : tick.label(), right + 5.5, y, Drawing.START);
                    }
                }
                zeroLabelled = true;
            }
        }
        drawing.stroke(box, Pen.RULE);
        drawing.textUpwards(title, drawing.extent().getMaxX() + 8, box.getCenterY());
    }

    private Frame graph(Drawing drawing, IndexRange range) {
        double pad = 0.04 * (range.high() - range.low());
        Frame frame = grid.frame(GRAPH_HEIGHT, Scale.linear(range.low() - pad, range.high() + pad, 1.4 * GRAPH_HEIGHT));
        int[] columns = grid.columns();
        drawing.paint(frame.box(), (x, y) -> colour(columns[x], x, y, index -> Palette.WHITE));
        drawing.line(0, frame.y(0), SweepGrid.SIDE, frame.y(0), Pen.of(Palette.GREY, 0.5));
        Axis axis = grid.axes.get(0);
        Trace trace = new Trace(frame.box());
        Pen pen = Pen.of(Palette.BLUE, 1.4);
        for (int i = 0; i < values.length; i++) {
            double x = frame.x(axis.value(i));
            double y = isFinite(i) ? frame.y(values[i]) : Double.NaN;
            trace.add(x, y);
            boolean alone = !isFinite(i - 1) && !isFinite(i + 1);
            if ((values.length <= 50 || (alone && values.length <= columns.length))
                    && frame.box().contains(x, y)) {
                drawing.dot(x, y, 1, Palette.BLUE, pen);
            }
        }
        trace.draw(drawing, pen);
        return frame;
    }

    private boolean isFinite(int cell) {
        return cell >= 0 && cell < values.length && Float.isFinite(values[cell]);
    }
}
