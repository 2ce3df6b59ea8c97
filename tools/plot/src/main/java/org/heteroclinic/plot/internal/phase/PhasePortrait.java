package org.heteroclinic.plot.internal.phase;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.RestPoint;
import org.heteroclinic.ode.RestPoints;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.plot.internal.orbit.Projection;
import org.heteroclinic.plot.internal.orbit.StateMarks;
import org.heteroclinic.plot.internal.orbit.Window;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Fill;
import org.heteroclinic.plot.internal.page.Legend;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Pen;
import org.heteroclinic.plot.internal.page.Text;
import org.heteroclinic.stability.outcomes.Attractor;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.heteroclinic.stability.outcomes.OutcomeReport;
import org.jspecify.annotations.Nullable;

/** Puts the parts of a phase portrait on the page, from the back to the front, and explains them. */
public final class PhasePortrait {
    private static final Pen STREAMLINE = Pen.of(0x707070, 0.45);
    private static final Pen SEPARATRIX = Pen.of(Palette.INK, 0.9);
    private static final Pen CONNECTION = Pen.of(0x4D4D4D, 0.6);
    private static final double BOLD = 2.4;
    private static final double HALO = 4.8;

    /** How pale the basins are in turn, which sets them apart in grey too. */
    private static final double[] TINTS = {0.78, 0.82, 0.58, 0.68};

    private final OutcomeReport report;
    private final List<Attractor> attractors;
    private final Skeleton skeleton;
    private final Tracer tracer;
    private final Field field;
    private final boolean planar;
    private final Drawing drawing;

    /** The two columns of the legend. */
    private final Legend outcomes = new Legend();

    private final Legend key = new Legend();
    private final List<String> notes = new ArrayList<>();

    private PhasePortrait(OutcomeReport report, Skeleton skeleton, Drawing drawing, boolean planar) {
        this.report = report;
        this.skeleton = skeleton;
        this.drawing = drawing;
        this.planar = planar;
        attractors = report.attractors();
        tracer = skeleton.tracer();
        field = skeleton.faces().field;
    }

    /** Draws a game that has a {@linkplain Projection#shown single panel}. */
    public static Drawing draw(OutcomeReport report) {
        Faces faces = Faces.of(report.game());
        RestPoints found = RestPoints.of(Flow.of(report.game()));
        List<double[]> rests = found.isolated().stream()
                .map(rest -> faces.field.logs(rest.state()))
                .toList();
        List<RestSet> sets = found.degenerateFaces().stream()
                .flatMap(face -> faces.on(Supports.of(face)).stream())
                .filter(set -> set.dimension() > 0)
                .toList();
        boolean planar = Window.axes(faces.field).length == 2 && Projection.shown(faces.field).length == 2;
        Approaches approaches = Approaches.of(
                report,
                faces.field,
                Stream.concat(rests.stream(), sets.stream().map(set -> Skeleton.logs(set.state())))
                        .toList(),
                planar);
        Drawing drawing = new Drawing();
        Tracer tracer = new Tracer(approaches.window(), Projection.whole(drawing, approaches.window()));
        new PhasePortrait(
                        report,
                        new Skeleton(
                                tracer,
                                faces,
                                rests.stream()
                                        .filter(approaches.window()::contains)
                                        .toList()),
                        drawing,
                        planar)
                .draw(found.isolated(), sets, approaches);
        return drawing;
    }

    /** Returns the colour of the attractor at some place in a report's list. */
    public static int hue(Attractor attractor, int place) {
        return attractor.isUndecided() ? Palette.GREY : Palette.HUES.get(place % Palette.HUES.size());
    }

    /** Returns the name of an attractor, with its state if another of the report has the same name. */
    public static String name(Attractor attractor, OutcomeReport report) {
        boolean shared = report.attractors().stream()
                        .filter(other -> other.name().equals(attractor.name()))
                        .count()
                > 1;
        return Text.arrowed(attractor.name())
                + attractor
                        .state()
                        .filter(state -> shared)
                        .map(state -> Arrays.stream(Window.flat(state))
                                .filter(amount -> amount > 0)
                                .mapToObj(Text::rounded)
                                .collect(Collectors.joining(
                                        ", ", attractor.form() == Form.REST_POINT ? " at (" : " round (", ")")))
                        .orElse("");
    }

    private void draw(List<RestPoint> isolated, List<RestSet> sets, Approaches approaches) {
        List<Map.Entry<RestPoint.Type, Point2D>> marks = new ArrayList<>();
        for (RestPoint rest : isolated) {
            double[] logs = field.logs(rest.state());
            if (tracer.window().contains(logs)) {
                marks.add(Map.entry(rest.type(), tracer.projection().at(logs)));
            }
        }
        if (marks.size() < isolated.size()) {
            notes.add("A close-up, without " + (isolated.size() - marks.size()) + " of the " + isolated.size()
                    + " rest points");
        }
        List<List<double[]>> continua = new ArrayList<>();
        for (RestSet set : sets) {
            List<double[]> line = set.dimension() == 1 ? skeleton.continuum(set.state()) : List.of();
            if (line.size() > 2) {
                continua.add(line);
            } else if (line.isEmpty()) {
                surface(set);
            } else {
                marks.add(Map.entry(
                        RestPoint.Type.NON_HYPERBOLIC, tracer.projection().at(line.get(0))));
            }
        }
        List<Skeleton.Branch> branches = skeleton.branches(planar);
        List<List<double[]>> separatrices = new ArrayList<>();
        branches.stream().filter(branch -> !branch.onEdge()).forEach(branch -> separatrices.add(branch.states()));
        Map<Attractor, List<double[]>> laps = new HashMap<>();
        approaches.laps().forEach((cycle, state) -> laps.put(cycle, tracer.follow(state, 1, logs -> false)));
        Set<Integer> tinted =
                planar && attractors.stream().filter(end -> !end.isUndecided()).count() > 1
                        ? basins(separatrices, continua)
                        : Set.of();
        if (planar) {
            Streamlines lines =
                    new Streamlines(tracer, attractors.stream().anyMatch(end -> end.form() == Form.NEUTRAL));
            Stream.of(separatrices, continua, laps.values(), List.of(skeleton.rests()))
                    .flatMap(Collection::stream)
                    .forEach(lines::avoid);
            branches.stream().filter(Skeleton.Branch::onEdge).forEach(edge -> lines.avoid(edge.states()));
            lines.fill().forEach(line -> arrowed(line, STREAMLINE));
        }
        Pen pen = planar ? SEPARATRIX : CONNECTION;
        branches.stream().filter(Skeleton.Branch::onEdge).forEach(edge -> arrowed(edge.states(), pen));
        separatrices.forEach(curve -> arrowed(curve, pen));
        for (int i = 0; i < attractors.size(); i++) {
            attractor(
                    i,
                    tinted.contains(i),
                    approaches.starts().get(attractors.get(i)),
                    laps.get(attractors.get(i)),
                    branches);
        }

        if (tinted.contains(BasinMap.UNKNOWN)) {
            outcomes.area(Fill.solid(tint(BasinMap.UNKNOWN)), "undecided, or none of these");
        }
        if (!separatrices.isEmpty() || !planar) {
            key.line(pen, planar ? "separatrix" : "connection");
        }
        if (!planar && !approaches.starts().isEmpty()) {
            key.add(StateMarks::start, "start");
        }
        continua(continua);
        StateMarks.draw(drawing, key, marks);
        Projection.omitted(field, Projection.shown(field)).ifPresent(notes::add);
        notes.forEach(outcomes::note);
        Rectangle2D panel = drawing.extent();
        double top = panel.getMaxY() + 6;
        outcomes.draw(drawing, panel.getX(), top);
        key.draw(drawing, panel.getX() + Math.max(outcomes.width(), panel.getWidth() - key.width()), top);
    }

    /** Paints the basins, adds the separatrices that their edges bring to light, and returns the outcomes that have one. */
    private Set<Integer> basins(List<List<double[]>> separatrices, List<List<double[]>> continua) {
        BasinMap map = new BasinMap(
                skeleton,
                logs -> report.from(tracer.window().toState(logs))
                        .filter(end -> !end.isUndecided())
                        .map(attractors::indexOf)
                        .orElse(BasinMap.UNKNOWN));
        Stream.concat(separatrices.stream(), continua.stream()).forEach(map::addWall);
        separatrices.addAll(map.survey(
                attractors.stream().flatMap(end -> restOf(end).stream()).toList()));
        if (map.hasGivenUp()) {
            notes.add("No basins are drawn, since too many orbits end at nothing listed");
            return Set.of();
        }
        return map.paint(drawing, this::tint);
    }

    private int tint(int place) {
        return place == BasinMap.UNKNOWN
                ? Palette.mix(Palette.GREY, Palette.WHITE, 0.4)
                : Palette.mix(hue(attractors.get(place), place), Palette.WHITE, TINTS[place % TINTS.length]);
    }

    private Optional<double[]> restOf(Attractor attractor) {
        return attractor
                .state()
                .filter(state -> attractor.form() == Form.REST_POINT)
                .map(Window::flat)
                .map(state -> {
                    double[] logs = Skeleton.logs(state);
                    // A report's state leaves out the auxiliary variables.
                    return skeleton.rests().stream()
                            .filter(rest -> Vectors.distance(Arrays.copyOf(field.shares(rest), field.size), state)
                                    <= 1e-6 * Vectors.norm(state))
                            .findFirst()
                            .orElse(field.started(logs));
                });
    }

    /** Draws an attractor in its hue, with the orbit from a start if there is no plane, and names it. */
    private void attractor(
            int place,
            boolean tinted,
            double @Nullable [] start,
            @Nullable List<double[]> lap,
            List<Skeleton.Branch> branches) {
        Attractor attractor = attractors.get(place);
        if (attractor.isUndecided()) {
            notes.add(String.format(
                    Locale.ROOT, "%.1f%% of the starts are %s", 100 * attractor.share(), attractor.name()));
            return;
        }
        int hue = hue(attractor, place);
        if (!planar && start != null) {
            List<double[]> orbit = tracer.follow(start, 1, logs -> false);
            arrowed(orbit, Pen.of(hue, orbit.size() > 2000 && attractor.form() != Form.CYCLE ? 0.3 : 0.9));
            Point2D at = tracer.projection().at(start);
            StateMarks.start(drawing, at.getX(), at.getY());
        }
        List<List<double[]>> bold = new ArrayList<>(Stream.ofNullable(lap).toList());
        List<BitSet> turn = attractor.communities().stream().map(Supports::of).toList();
        for (Skeleton.Branch branch : branches) {
            if (IntStream.range(0, turn.size())
                    .anyMatch(i -> skeleton.joins(branch, turn.get(i), turn.get((i + 1) % turn.size())))) {
                bold.add(branch.states());
            }
        }
        bold.forEach(curve -> arrowed(curve, Pen.of(hue, BOLD)));
        Optional<Point2D> point = restOf(attractor).map(tracer.projection()::at);
        point.ifPresent(at -> drawing.dot(at.getX(), at.getY(), HALO, hue, Pen.of(hue, 0.1)));
        outcomes.add(
                (on, x, y) -> {
                    if (tinted) {
                        on.fill(new Rectangle2D.Double(x - 9, y - 5.5, 18, 11), tint(place));
                    }
                    if (point.isPresent()) {
                        on.dot(x, y, 4, hue, Pen.of(hue, 0.1));
                    } else if (!bold.isEmpty() || !planar || attractor.form() == Form.REST_SET) {
                        on.line(x - 9, y, x + 9, y, Pen.of(hue, bold.isEmpty() && !planar ? 0.8 : BOLD));
                    } else {
                        on.line(x - 9, y, x + 9, y, STREAMLINE);
                    }
                },
                name(attractor, report));
    }

    /** Draws lines of rest points as tubes. Like the mark of a single one, a tube is filled where it attracts. */
    private void continua(List<List<double[]>> lines) {
        boolean open = false;
        for (List<double[]> line : lines) {
            drawing.curve(tracer.placed(line), Pen.of(Palette.INK, BOLD + 0.8), 0);
            int[] fills = line.stream().mapToInt(this::fill).toArray();
            for (int from = 0, to = 1; to <= fills.length; to++) {
                if (to == fills.length || fills[to] != fills[from]) {
                    drawing.curve(
                            tracer.placed(line.subList(Math.max(0, from - 1), to)), Pen.of(fills[from], BOLD - 0.4), 0);
                    open |= fills[from] == Palette.WHITE;
                    from = to;
                }
            }
        }
        if (open) {
            key.add(
                    (on, x, y) -> {
                        on.line(x - 9, y, x + 9, y, Pen.of(Palette.INK, BOLD + 0.8));
                        on.line(x - 9, y, x + 9, y, Pen.of(Palette.WHITE, BOLD - 0.4));
                    },
                    "line of rest points");
        }
    }

    /** Returns the hue of the listed set that a point of a continuum belongs to, or white. */
    private int fill(double[] logs) {
        RestSet point = skeleton.faces().at(field.shares(logs), 1);
        boolean attracts =
                point.isNash() && skeleton.faces().eigenvalues(point).stream().allMatch(z -> z.real() <= 0);
        return IntStream.range(0, attracts ? attractors.size() : 0)
                .filter(i -> attractors.get(i).form() == Form.REST_SET
                        && Supports.contains(Supports.of(attractors.get(i).support()), point.support()))
                .map(i -> hue(attractors.get(i), i))
                .findFirst()
                .orElse(Palette.WHITE);
    }

    /** Shades a continuum of two dimensions, which is a convex polygon if its corners are known. */
    private void surface(RestSet set) {
        String name = Supports.name(report.game(), set.support());
        if (set.dimension() > 2 || set.cornerStates().isEmpty()) {
            notes.add("The rest points in " + name + " form a continuum, which is not drawn");
            return;
        }
        Point2D middle = tracer.projection().at(Skeleton.logs(set.state()));

        List<Point2D> corners = set.cornerStates().stream()
                .map(corner -> tracer.projection().at(Skeleton.logs(corner)))
                .sorted(Comparator.comparingDouble(
                        at -> Math.atan2(at.getY() - middle.getY(), at.getX() - middle.getX())))
                .toList();
        drawing.fillBehind(Drawing.through(corners), Palette.PALE);
        outcomes.area(Fill.solid(Palette.PALE), "rest points in " + name);
    }

    /** Draws a curve with an arrowhead in the middle of each stretch, or of the first few. */
    private void arrowed(List<double[]> curve, Pen pen) {
        List<Point2D> points = tracer.placed(curve);
        double length = IntStream.range(1, points.size())
                .mapToDouble(i -> points.get(i).distance(points.get(i - 1)))
                .sum();
        // A closed streamline has most room at its start.
        double shift = Tracer.isClosed(curve) ? 0 : 0.5;
        int count = length < 12 ? 0 : shift == 0 ? 1 : (int) Math.max(1, Math.round(length / 170));
        drawing.curve(
                points,
                pen,
                3.2 + 2.6 * pen.width(),
                IntStream.range(0, Math.min(4, count))
                        .mapToDouble(i -> (i + shift) * length / count)
                        .toArray());
    }
}
