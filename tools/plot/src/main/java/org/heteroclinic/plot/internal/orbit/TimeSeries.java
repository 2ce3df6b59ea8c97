package org.heteroclinic.plot.internal.orbit;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Population;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Frame;
import org.heteroclinic.plot.internal.page.Legend;
import org.heteroclinic.plot.internal.page.Pen;
import org.heteroclinic.plot.internal.page.Scale;
import org.heteroclinic.plot.internal.page.Text;
import org.heteroclinic.plot.internal.page.Trace;

/** Shares or their logarithms against time, with a panel for each population and each auxiliary variable. */
public final class TimeSeries {
    private static final int WIDTH = 360;
    private static final int DETAIL_WIDTH = 110;
    private static final int GAP = 12;

    /** The most changes of a population's leader that can be followed by eye, and how many a detail shows. */
    private static final int LEGIBLE = 120;

    private static final int DETAILED = 6;

    private static final int MAX_AUXILIARY_PANELS = 3;

    /** The depth beyond which a logarithmic time axis gets a logarithmic axis of log shares too. */
    private static final double DEEP = 100;

    private final Field field;
    private final Game game;
    private final OrbitStates track;
    private final boolean logShares;
    private final boolean logTime;

    /** The first state that is shown. */
    private final int from;

    private final int width;
    private final Scale time;

    /** The times that cut the axis into strips so narrow that only a line's ends and extremes show within one. */
    private final double[] edges;

    private TimeSeries(Field field, OrbitStates track, boolean logShares, boolean logTime, int from, int width) {
        this.field = field;
        game = field.game;
        this.track = track;
        this.logShares = logShares;
        this.logTime = logTime;
        this.from = from;
        this.width = width;
        double start = track.time(from);
        double end = track.time(track.size() - 1);
        if (!(end > start)) {
            throw new IllegalArgumentException(
                    "a figure over time needs an orbit that lasts, but this one ends at its start, t = " + start);
        }
        double first = IntStream.range(0, track.size())
                .mapToDouble(track::time)
                .filter(t -> t > 0)
                .findFirst()
                .orElseThrow();
        double low = Math.floor(
                StrictMath.log10(start > 0 ? start : first < end ? Math.min(first, end / 10) : Math.min(1, end / 10)));
        double high = Math.max(low + 1, StrictMath.log10(end));
        time = logTime ? Scale.logarithmic(low, high, width) : Scale.linear(start, end, width);
        edges = new double[Drawing.pixels(width) + 1];
        for (int i = 0; i < edges.length; i++) {
            double part = i / (edges.length - 1.0);
            edges[i] = logTime ? StrictMath.pow(10, low + part * (high - low)) : start + part * (end - start);
        }
    }

    public static Drawing draw(Field field, OrbitStates track, boolean logShares, boolean logTime) {
        List<Integer> changes = field.game.populations().stream()
                .map(population -> changesOfLead(track, population))
                .max(Comparator.comparingInt(List::size))
                .orElseThrow();
        int detail = changes.size() > LEGIBLE ? changes.get(changes.size() - 1 - DETAILED) : 0;
        // On a linear axis the last turns of an attracting cycle are wide already.
        double end = track.time(track.size() - 1);
        double rest = end - track.time(detail);
        boolean crowded = detail > 0 && rest > 0 && (logTime || rest < 0.1 * (end - track.time(0)));
        Drawing drawing = new Drawing();
        TimeSeries whole = new TimeSeries(field, track, logShares, logTime, 0, crowded ? WIDTH - DETAIL_WIDTH : WIDTH);
        whole.draw(drawing, 0, crowded ? Math.max(0.1, 0.7 * LEGIBLE / changes.size()) : 0.9, "time");
        double right = WIDTH;
        if (crowded) {
            TimeSeries last = new TimeSeries(field, track, logShares, false, detail, DETAIL_WIDTH);
            double left = whole.width
                    + Math.ceil(IntStream.range(0, last.panels())
                            .mapToDouble(p -> last.vertical(p, WIDTH).widestLabel())
                            .max()
                            .orElseThrow())
                    + 20;
            last.draw(drawing, left, 0.9, "time, the end enlarged");
            right = left + DETAIL_WIDTH;
        }
        whole.drawLegends(drawing, right + 10);
        return drawing;
    }

    /** Returns the states at which a population has a new leader. */
    private static List<Integer> changesOfLead(OrbitStates track, Population population) {
        List<Integer> changes = new ArrayList<>();
        int leader = population.strategies().get(0).ordinal();
        for (int i = 0; i < track.size(); i++) {
            int before = leader;
            for (Strategy strategy : population.strategies()) {
                leader = track.logs(i)[strategy.ordinal()] > track.logs(i)[leader] ? strategy.ordinal() : leader;
            }
            if (leader != before) {
                changes.add(i);
            }
        }
        return changes;
    }

    /** Returns the height of every panel, which has room for the longest legend beside it. */
    private int height() {
        return Math.max(panels() == 1 ? 150 : panels() > 3 ? 80 : 100, 13 * Projection.mostStrategies(game));
    }

    private int panels() {
        return field.populations + Math.min(MAX_AUXILIARY_PANELS, field.auxiliaries.size());
    }

    /** Returns the coordinates that a panel shows. The last takes all auxiliary variables that have none of their own. */
    private int[] members(int panel) {
        int first = panel < field.populations ? field.offsets[panel] : field.size + panel - field.populations;
        return IntStream.range(
                        first,
                        panel < field.populations
                                ? field.offsets[panel + 1]
                                : panel == panels() - 1 ? field.dimension : first + 1)
                .toArray();
    }

    private void draw(Drawing drawing, double left, double lineWidth, String title) {
        for (int p = 0; p < panels(); p++) {
            boolean last = p == panels() - 1;
            int[] members = members(p);
            Frame frame = new Frame(
                    new Rectangle2D.Double(left, p * (height() + GAP), width, height()),
                    last ? time : time.unlabelled(),
                    vertical(p, height()));
            for (int k : members) {
                line(frame, k).draw(drawing, Pen.series(k - members[0], lineWidth));
            }
            String quantity = p >= field.populations
                    ? members.length > 1 ? "value" : name(members[0], height())
                    : (logShares ? "ln " : "")
                            + (field.isAbundance(members[0]) ? "abundance" : "share")
                            + (field.populations == 1 || field.isAbundance(members[0])
                                    ? ""
                                    : " in "
                                            + Text.cut(game.populations().get(p).name(), 50));
            frame.draw(drawing, Text.of(last ? title : ""), Text.of(from == 0 ? quantity : ""));
        }
    }

    private String name(int k, double width) {
        return Text.cut(
                k < field.size ? game.strategies().get(k).name() : field.auxiliaries.get(k - field.size), width);
    }

    private void drawLegends(Drawing drawing, double left) {
        for (int p = 0; p < panels(); p++) {
            Legend legend = new Legend();
            int[] members = members(p);
            for (int i = 0; i < members.length && (p < field.populations || members.length > 1); i++) {
                boolean absent = log(0, members[i]) == Double.NEGATIVE_INFINITY;
                legend.line(Pen.series(i, 0.9), Text.of(name(members[i], 110) + (absent ? " (absent)" : "")));
            }
            legend.draw(drawing, left, p * (height() + GAP));
        }
        Legend remark = new Legend();
        track.explain(remark, "The orbit");
        remark.drawBelow(drawing);
    }

    /** Returns a panel's axis. All panels of shares have the same. */
    private Scale vertical(int panel, double height) {
        int[] own = members(panel);
        boolean shares = !field.isAbundance(own[0]);
        int[] alike = shares
                ? IntStream.range(0, field.size)
                        .filter(k -> !field.isAbundance(k))
                        .toArray()
                : own;
        DoubleSummaryStatistics logs = new DoubleSummaryStatistics();
        for (int i = from; i < track.size(); i++) {
            for (int k : alike) {
                double log = k < field.size ? log(i, k) : Window.value(field, k, log(i, k));
                if (Double.isFinite(log)) {
                    logs.accept(log);
                }
            }
        }
        if (panel >= field.populations) {
            double low = Math.min(0, logs.getMin());
            double span = Math.max(0, logs.getMax()) - low;
            span = span > 1e-300 ? span : 1;
            return Scale.linear(low - 0.04 * span, low + 1.04 * span, 1.8 * height);
        }
        boolean bounded = shares || logs.getCount() == 0;
        if (!logShares) {
            double most = bounded ? 1 : Math.max(1e-300, StrictMath.exp(logs.getMax()));
            return Scale.linear(-0.04 * most, 1.04 * most, 1.8 * height);
        }
        double high = Math.max(0, logs.getMax());
        double low = Math.min(high - 1, logs.getMin());
        if (logTime && low < -DEEP) {
            return Scale.signedLogarithmic(low, high, 1.8 * height);
        }
        return Scale.linear(low - 0.04 * (high - low), high + 0.04 * (high - low), 1.5 * height);
    }

    /** Returns the line of one strategy or auxiliary variable. */
    private Trace line(Frame frame, int ordinal) {
        Trace trace = new Trace(frame.box());
        DoubleUnaryOperator height =
                log -> frame.y(logShares && ordinal < field.size ? log : Window.value(field, ordinal, log));
        int next = from;
        int strips = edges.length - 1;
        for (int strip = 0; strip <= strips; strip++) {
            double x = frame.box().getX() + frame.box().getWidth() * strip / strips;
            int least = -1;
            int most = -1;
            for (; next < track.size() && (track.time(next) <= edges[strip] || strip == strips); next++) {
                least = least < 0 || log(next, ordinal) < log(least, ordinal) ? next : least;
                most = most < 0 || log(next, ordinal) > log(most, ordinal) ? next : most;
            }
            if (least >= 0 && strip > 0) {
                for (int state : new int[] {Math.min(least, most), Math.max(least, most), next - 1}) {
                    trace.add(frame.x(track.time(state)), height.applyAsDouble(log(state, ordinal)));
                }
            }
            if (next > from && next < track.size()) {
                double part = (edges[strip] - track.time(next - 1)) / (track.time(next) - track.time(next - 1));
                trace.add(x, height.applyAsDouble(between(next, part)[ordinal]));
            }
        }
        return trace;
    }

    /**
     * Returns the logarithms part of the way from the state before to this one. States that are far apart in time are the
     * ends of a stay near a rest point, in which the logarithms of the ratios of shares are linear in time.
     */
    private double[] between(int state, double part) {
        double[] logs = Arrays.copyOf(track.logs(state - 1), field.dimension);
        Arrays.setAll(logs, k -> Double.isFinite(logs[k]) ? (1 - part) * logs[k] + part * log(state, k) : logs[k]);
        return field.normalised(logs);
    }

    private double log(int state, int ordinal) {
        return track.logs(state)[ordinal];
    }
}
