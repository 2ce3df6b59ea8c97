package org.heteroclinic.plot.internal.orbit;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.api.LimitExceeded;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.RestPoint;
import org.heteroclinic.ode.RestPoints;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Legend;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Pen;
import org.heteroclinic.plot.internal.page.Trace;

/** Orbits and rest points in the state space. */
public final class Portrait {
    /** How far along an orbit its arrowheads are, in points. */
    private static final double[] ARROWS = {45, 220};

    /** The most rest points that leave the orbits visible. Beyond that, only the Nash equilibria are marked. */
    private static final int MAX_REST_POINTS = 100;

    private final Game game;
    private final List<OrbitStates> tracks;
    private final List<String> notes = new ArrayList<>();
    private final List<RestPoint> rests;
    private final Drawing drawing = new Drawing();
    private final Legend legend = new Legend();

    public Portrait(Game game, List<OrbitStates> tracks) {
        this.game = game;
        this.tracks = tracks;
        rests = findRestPoints();
    }

    public Drawing draw() {
        boolean abundances = StateSpace.of(game).abundances;
        int populations = game.populations().size();
        boolean pairs = game.populations().stream().allMatch(p -> p.strategies().size() == 2);
        List<Projection> panels = abundances && pairs
                ? List.of(Projection.plane(drawing, game, new double[] {greatest(0), greatest(1)}))
                : pairs && (populations == 2 || populations == 3)
                        ? List.of(Projection.box(drawing, game))
                        : Projection.simplices(drawing, game);
        for (Projection panel : panels) {
            for (int t = 0; t < tracks.size(); t++) {
                orbit(panel, tracks.get(t), pen(t, width(tracks.get(t))));
            }
        }
        for (int t = 0; t < tracks.size() && tracks.size() <= Palette.HUES.size(); t++) {
            legend.line(pen(t, 0.9), tracks.size() == 1 ? "orbit" : "orbit " + (t + 1));
        }
        legend.add(Portrait::start, "start");
        restPoints(panels, Set.of(RestPoint.Type.SADDLE, RestPoint.Type.SOURCE), Palette.WHITE, "saddle or source");
        restPoints(panels, Set.of(RestPoint.Type.NON_HYPERBOLIC), 0xA6A6A6, "non-hyperbolic rest point");
        restPoints(panels, Set.of(RestPoint.Type.SINK), Palette.INK, "sink");
        for (Projection panel : panels) {
            for (OrbitStates track : tracks) {
                mark(Portrait::start, panel.at(track.logs(0)));
            }
        }
        if (abundances && !pairs) {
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

    private double greatest(int species) {
        double log = rests.stream()
                .mapToDouble(rest -> rest.state().logShares()[0][species])
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
        for (OrbitStates track : tracks) {
            for (int i = 0; i < track.size(); i++) {
                log = Math.max(log, track.logs(i)[species]);
            }
        }
        return log < -690 ? 1 : StrictMath.exp(log);
    }

    private void orbit(Projection panel, OrbitStates track, Pen pen) {
        Trace trace = new Trace(Trace.EVERYWHERE);
        List<Point2D> heads = new ArrayList<>();
        Point2D last = panel.at(track.logs(0));
        double travelled = 0;
        for (int i = 0; i < track.size(); i++) {
            Point2D point = panel.at(track.logs(i));
            trace.add(point.getX(), point.getY());
            travelled += point.distance(last);
            boolean clear = heads.isEmpty() || point.distance(heads.get(0)) > 20;
            if (clear
                    && heads.size() < 2 * ARROWS.length
                    && travelled > ARROWS[heads.size() / 2]
                    && point.distance(last) > 0) {
                heads.addAll(List.of(last, point));
            }
            last = point;
        }
        trace.draw(drawing, pen);
        for (int i = 0; i < heads.size(); i += 2) {
            Point2D from = heads.get(i);
            Point2D to = heads.get(i + 1);
            double ahead = 1 + 2 / from.distance(to);
            Point2D tip = new Point2D.Double(
                    from.getX() + ahead * (to.getX() - from.getX()), from.getY() + ahead * (to.getY() - from.getY()));
            drawing.arrowhead(from, tip, 5.5, pen.colour());
        }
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

    private void restPoints(List<Projection> panels, Set<RestPoint.Type> types, int colour, String meaning) {
        Legend.Symbol symbol = (on, x, y) -> on.dot(x, y, 2.4, colour, Pen.of(Palette.INK, 0.7));
        Set<List<Long>> drawn = new HashSet<>();
        for (Projection panel : panels) {
            for (RestPoint rest : rests) {
                Point2D at = panel.at(OrbitStates.flat(rest.state().logShares()));
                if (types.contains(rest.type())
                        && !Double.isNaN(at.getX())
                        && drawn.add(List.of(Math.round(10 * at.getX()), Math.round(10 * at.getY())))) {
                    mark(symbol, at);
                }
            }
        }
        if (!drawn.isEmpty()) {
            legend.add(symbol, meaning);
        }
    }

    /** The state in which every species is extinct has no place on a simplex. */
    private void mark(Legend.Symbol symbol, Point2D at) {
        if (!Double.isNaN(at.getX())) {
            symbol.draw(drawing, at.getX(), at.getY());
        }
    }

    private static void start(Drawing drawing, double x, double y) {
        drawing.fill(new Rectangle2D.Double(x - 1.7, y - 1.7, 3.4, 3.4), Palette.INK);
    }
}
