package org.heteroclinic.plot;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Fill;
import org.heteroclinic.plot.internal.page.Legend;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Pen;
import org.heteroclinic.plot.internal.page.Raster;
import org.heteroclinic.plot.internal.page.Text;
import org.heteroclinic.stability.outcomes.Attractor;
import org.heteroclinic.stability.outcomes.OutcomeReport;

/** Figures of where a game ends up. */
public final class OutcomePlot {
    /** The basins are found from the centres of this number squared of small triangles. */
    private static final int DIVISIONS = 48;

    private static final double SIDE = 240;
    private static final double BAR = 200;
    private static final double ROW = 18;
    private static final int MAX_BARS = 20;

    private OutcomePlot() {}

    /**
     * Returns the basins of a game with three strategies in one population, or three species, for which it follows 2304
     * more orbits. For any other game it returns the shares of the 20 largest attractors, with their intervals.
     *
     * @throws IllegalArgumentException if the report has no attractor
     */
    public static Figure of(OutcomeReport report) {
        if (report.attractors().isEmpty()) {
            throw new IllegalArgumentException("there is no attractor to draw; sample some starts");
        }
        Game game = report.game();
        return new Figure(
                game.populations().size() == 1 && game.strategies().size() == 3 ? basins(report) : shares(report));
    }

    private static int colour(OutcomeReport report, Attractor attractor) {
        return attractor.isUndecided()
                ? Palette.GREY
                : Palette.HUES.get(report.attractors().indexOf(attractor) % Palette.HUES.size());
    }

    private static Drawing shares(OutcomeReport report) {
        Drawing drawing = new Drawing();
        List<Attractor> shown = report.attractors().stream().limit(MAX_BARS).toList();
        for (int i = 0; i < shown.size(); i++) {
            Attractor attractor = shown.get(i);
            double y = i * ROW;
            drawing.text(Text.elided(Text.arrowed(attractor.name()), 220), -8, y, Drawing.END);
            drawing.fill(
                    new Rectangle2D.Double(0, y - 5.5, BAR * attractor.share(), 11),
                    Palette.mix(colour(report, attractor), Palette.WHITE, 0.25));
            drawing.line(BAR * attractor.shareLower(), y, BAR * attractor.shareUpper(), y, Pen.of(Palette.INK, 0.9));
            drawing.text(
                    Text.of(String.format(Locale.ROOT, "%.1f%%", 100 * attractor.share())),
                    BAR * attractor.shareUpper() + 5,
                    y,
                    Drawing.START);
        }
        double bottom = (shown.size() - 0.4) * ROW;
        drawing.line(0, -0.6 * ROW, 0, bottom, Pen.RULE);
        drawing.line(0, bottom, BAR, bottom, Pen.RULE);
        for (int percent = 0; percent <= 100; percent += 25) {
            drawing.line(BAR * percent / 100, bottom, BAR * percent / 100, bottom + 3, Pen.RULE);
            drawing.text(Text.of(percent + "%"), BAR * percent / 100, bottom + 10, Drawing.MIDDLE);
        }
        int more = report.attractors().size() - shown.size();
        drawing.text(
                Text.of((report.samples() == 0
                                ? "Share of the starts, by theory alone"
                                : "Share of " + report.samples() + " starts, with 95% intervals")
                        + (more > 0 ? "; " + more + " more not shown" : "")),
                BAR / 2,
                bottom + 24,
                Drawing.MIDDLE);
        return drawing;
    }

    private static Drawing basins(OutcomeReport report) {
        Drawing drawing = new Drawing();
        // Cell 2 (n i + j) is the upright triangle at (i, j), and the next is the inverted one beside it.
        int[] colours = IntStream.range(0, 2 * DIVISIONS * DIVISIONS)
                .parallel()
                .map(cell -> {
                    double offset = (1 + cell % 2) / 3.0;
                    int row = cell / 2 / DIVISIONS;
                    // Slightly off the centre, so that no start is symmetric.
                    double first = (row + offset + 0.01) / DIVISIONS;
                    double second = (cell / 2 % DIVISIONS + offset - 0.02) / DIVISIONS;
                    return first + second > 1
                            ? Palette.WHITE
                            : report.from(new double[] {first, second, 1 - first - second})
                                    .map(end -> colour(report, end))
                                    .orElse(Palette.GREY);
                })
                .toArray();
        double height = SIDE * Math.sqrt(0.75);
        drawing.paint(new Rectangle2D.Double(0, 0, SIDE, height), (x, y) -> {
            double first = DIVISIONS * (1 - (y + 0.5) / Raster.DENSITY / height);
            double second = DIVISIONS * (1 - (x + 0.5) / Raster.DENSITY / SIDE) - first / 2;
            return first < 0 || second < 0 || first + second >= DIVISIONS
                    ? Palette.WHITE
                    : Palette.mix(
                            colours[2 * (((int) first) * DIVISIONS + ((int) second)) + (int) (first % 1 + second % 1)],
                            Palette.WHITE,
                            0.5);
        });
        Point2D[] corners = new Point2D[3];
        Arrays.setAll(corners, k -> place(Vectors.unit(3, k)));
        for (int k = 0; k < 3; k++) {
            drawing.stroke(new Line2D.Double(corners[k], corners[(k + 1) % 3]), Pen.RULE);
            drawing.text(
                    Text.elided(report.game().strategies().get(k).name(), 100),
                    corners[k].getX(),
                    corners[k].getY() + (k == 0 ? -12 : 13),
                    Drawing.MIDDLE);
        }
        Legend legend = new Legend();
        for (Attractor attractor : report.attractors()) {
            mark(drawing, attractor, colour(report, attractor));
            legend.area(
                    Fill.solid(Palette.mix(colour(report, attractor), Palette.WHITE, 0.5)),
                    Text.arrowed(attractor.name()));
        }
        if (report.undecided() == 0 && Arrays.stream(colours).anyMatch(colour -> colour == Palette.GREY)) {
            legend.area(Fill.solid(Palette.mix(Palette.GREY, Palette.WHITE, 0.5)), "undecided, or none of these");
        }
        if (StateSpace.of(report.game()).abundances) {
            legend.gap();
            legend.note("States are shown by their proportions. All starts have one typical total.");
        }
        legend.draw(drawing, 0);
        return drawing;
    }

    private static void mark(Drawing drawing, Attractor attractor, int colour) {
        List<Point2D> path = attractor.kind() == Attractor.Kind.REST_SET
                ? attractor.corners().stream().map(corner -> place(corner[0])).toList()
                : attractor.communities().stream()
                        .filter(community -> community.size() == 1)
                        .map(community -> place(Vectors.unit(3, community.get(0).index())))
                        .toList();
        for (int i = 0;
                path.size() > 1
                        && path.size() <= 3
                        && path.size() >= attractor.communities().size()
                        && i < path.size();
                i++) {
            drawing.stroke(new Line2D.Double(path.get(i), path.get((i + 1) % path.size())), Pen.of(colour, 3));
        }
        attractor
                .state()
                .map(rows -> rows[0])
                .filter(state -> attractor.kind() == Attractor.Kind.REST_POINT && Vectors.sum(state) > 0)
                .map(OutcomePlot::place)
                .ifPresent(at -> drawing.dot(at.getX(), at.getY(), 3.5, colour, Pen.RULE));
    }

    /** The first strategy is at the top, the second on the left. */
    private static Point2D place(double[] state) {
        double[] shares = Vectors.divided(state, Math.max(Double.MIN_NORMAL, Vectors.sum(state)));
        return new Point2D.Double(SIDE * (shares[0] / 2 + shares[2]), SIDE * Math.sqrt(0.75) * (1 - shares[0]));
    }
}
