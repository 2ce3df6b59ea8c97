package org.heteroclinic.plot;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.plot.internal.orbit.Projection;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Pen;
import org.heteroclinic.plot.internal.page.Text;
import org.heteroclinic.plot.internal.phase.PhasePortrait;
import org.heteroclinic.stability.outcomes.Attractor;
import org.heteroclinic.stability.outcomes.OutcomeReport;

/** Figures of where a game ends up. */
public final class OutcomePlot {
    private static final double BAR = 200;
    private static final double ROW = 18;
    private static final int MAX_BARS = 20;

    private OutcomePlot() {}

    /**
     * Returns the {@linkplain #portrait phase portrait} of a game that has one, and else the {@linkplain #bars bars}.
     *
     * @throws IllegalArgumentException if it comes to bars, and the report has no attractor
     */
    public static Figure of(OutcomeReport report) {
        return Projection.shown(StateSpace.of(report.game())).length > 0 ? portrait(report) : bars(report);
    }

    /**
     * Returns the phase portrait, with the rest points by their types, their continua and what attracts.
     *
     * <p>A model of two dimensions gets streamlines, separatrices and, if it has several outcomes, their basins, for which some 150
     * more orbits are followed. One of three dimensions gets a tetrahedron, a cube or a box, with the connections and an orbit
     * to each attractor. Auxiliary variables are axes as long as there are three at most, and are otherwise projected away.
     *
     * @throws IllegalArgumentException unless the strategies make a simplex of up to four, or have two or three dimensions as
     *     species and populations of two
     */
    public static Figure portrait(OutcomeReport report) {
        StateSpace space = StateSpace.of(report.game());
        if (Projection.shown(space).length == 0) {
            throw new IllegalArgumentException(
                    "a phase portrait needs one population of 2 to 4 strategies, or 2 or 3 axes that"
                            + " are species or populations of two, but this game has " + Arrays.toString(space.counts)
                            + (space.abundances ? " species or strategies" : " strategies") + "; draw its bars");
        }
        return new Figure(PhasePortrait.draw(report));
    }

    /**
     * Returns the shares of the starts of the 20 largest attractors, with their intervals.
     *
     * @throws IllegalArgumentException if the report has no attractor
     */
    public static Figure bars(OutcomeReport report) {
        if (report.attractors().isEmpty()) {
            throw new IllegalArgumentException("there is no attractor to draw; sample some starts");
        }
        Drawing drawing = new Drawing();
        List<Attractor> shown = report.attractors().stream().limit(MAX_BARS).toList();
        for (int i = 0; i < shown.size(); i++) {
            Attractor attractor = shown.get(i);
            double y = i * ROW;
            drawing.text(Text.elided(PhasePortrait.name(attractor, report), 220), -8, y, Drawing.END);
            drawing.fill(
                    new Rectangle2D.Double(0, y - 5.5, BAR * attractor.share(), 11),
                    Palette.mix(PhasePortrait.hue(attractor, i), Palette.WHITE, 0.25));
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
        return new Figure(drawing);
    }
}
