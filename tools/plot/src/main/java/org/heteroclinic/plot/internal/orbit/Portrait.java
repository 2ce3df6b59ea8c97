package org.heteroclinic.plot.internal.orbit;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.api.LimitExceeded;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.RestPoint;
import org.heteroclinic.ode.RestPoints;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Legend;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Pen;

/** Orbits and rest points in the state space. */
public final class Portrait {
    /** How far along an orbit its arrowheads are, in points. */
    private static final double[] ARROWS = {45, 220};

    /** The most rest points that leave the orbits visible. Beyond that, only the Nash equilibria are marked. */
    private static final int MAX_REST_POINTS = 100;

    private final Game game;
    private final Field field;
    private final List<OrbitStates> tracks;
    private final List<String> notes = new ArrayList<>();
    private final List<RestPoint> rests;
    private final Drawing drawing = new Drawing();
    private final Legend legend = new Legend();

    public Portrait(Field field, List<OrbitStates> tracks) {
        this.field = field;
        game = field.game;
        this.tracks = tracks;
        rests = findRestPoints();
    }

    public Drawing draw() {
        int[] axes = Projection.shown(field);
        // A simplex keeps the size that it has among several, and three species are drawn by their proportions.
        boolean single = axes.length > 0
                && (axes[axes.length - 1] >= field.size
                        || (field.abundances && (axes.length == 2 || field.populations > 1)));
        List<Projection> panels = single
                ? List.of(Projection.whole(drawing, window()))
                : axes.length > 0 && field.populations > 1
                        ? List.of(Projection.cube(drawing, game, Projection.SIDE))
                        : Projection.simplices(drawing, game);
        for (Projection panel : panels) {
            for (int t = 0; t < tracks.size(); t++) {
                drawing.curve(
                        tracks.get(t).states().stream().map(panel::at).toList(),
                        pen(t, width(tracks.get(t))),
                        5.5,
                        ARROWS);
            }
        }
        for (int t = 0; t < tracks.size() && tracks.size() <= Palette.HUES.size(); t++) {
            legend.line(pen(t, 0.9), tracks.size() == 1 ? "orbit" : "orbit " + (t + 1));
        }
        legend.add(StateMarks::start, "start");
        StateMarks.draw(
                drawing,
                legend,
                panels.stream()
                        .flatMap(panel ->
                                rests.stream().map(rest -> Map.entry(rest.type(), panel.at(field.logs(rest.state())))))
                        .toList());
        for (Projection panel : panels) {
            for (OrbitStates track : tracks) {
                Point2D at = panel.at(track.logs(0));
                // The state in which every species is extinct has no place on a simplex.
                if (!Double.isNaN(at.getX())) {
                    StateMarks.start(drawing, at.getX(), at.getY());
                }
            }
        }
        Projection.omitted(field, single ? axes : new int[0]).ifPresent(notes::add);
        if (field.abundances && !single) {
            notes.add("Abundances are relative to their sum");
        }
        legend.gap();
        notes.forEach(legend::note);
        List<OrbitStates> cut = tracks.stream().filter(OrbitStates::isCut).toList();
        if (cut.size() > 3) {
            legend.gap();
            legend.note("Only the beginnings of " + cut.size() + " orbits are drawn");
        } else {
            cut.forEach(track -> track.explain(legend, "Orbit " + (tracks.indexOf(track) + 1)));
        }
        if (panels.size() > 1) {
            legend.drawBelow(drawing);
        } else {
            legend.draw(drawing, drawing.extent().getY() + 4);
        }
        return drawing;
    }

    /** Each orbit has a hue if there are enough, and else they share one. */
    private Pen pen(int track, double width) {
        return Pen.series(tracks.size() <= Palette.HUES.size() ? track : 0, width);
    }

    /** An orbit that wanders through the interior for long gets a finer line, so that its structure shows. */
    private double width(OrbitStates track) {
        long inside = IntStream.range(0, track.size())
                .filter(i -> Arrays.stream(track.logs(i), 0, game.strategies().size())
                        .allMatch(log -> log > -8 || Double.isInfinite(log)))
                .count();
        return Math.max(0.08, 0.7 * Math.min(1, Math.sqrt(2000.0 / Math.max(1, inside))));
    }

    private Window window() {
        return Window.around(
                field,
                Stream.concat(
                                rests.stream().map(rest -> field.logs(rest.state())),
                                tracks.stream().flatMap(track -> track.states().stream()))
                        .toList(),
                1.06);
    }

    private List<RestPoint> findRestPoints() {
        RestPoints found;
        try {
            found = RestPoints.of(Flow.of(game));
        } catch (LimitExceeded refusal) {
            notes.add("No rest points are marked: " + refusal.getMessage());
            return List.of();
        }
        if (!found.degenerateFaces().isEmpty()) {
            notes.add("Only isolated rest points are marked");
        }
        if (found.isolated().size() <= MAX_REST_POINTS) {
            return found.isolated();
        }
        notes.add("Only Nash equilibria are marked");
        return found.isolated().stream().filter(RestPoint::isNash).toList();
    }
}
