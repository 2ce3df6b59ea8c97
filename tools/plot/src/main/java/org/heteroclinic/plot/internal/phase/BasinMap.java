package org.heteroclinic.plot.internal.phase;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.heteroclinic.plot.internal.orbit.Window;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Raster;

/**
 * The basins of a plane. Their edges are orbits or lines of rest points, so each region between such walls has one outcome,
 * and a few probes tell which. Where two neighbouring probes differ with no wall between them, as beside a rest point that
 * is not hyperbolic or an unstable closed orbit, bisection finds the orbit that parts them.
 */
final class BasinMap {
    /** The outcome of a start that was not decided, or that ends at nothing listed. */
    static final int UNKNOWN = -1;

    private static final int DIVISIONS = 10;
    private static final int FINE = 50;
    private static final int BISECTIONS = 14;
    private static final int MAX_SOUGHT = 8;
    private static final int MAX_UNKNOWN = 4;

    /** The cells to a point. A wall is thinner than the line that covers it. */
    private static final int DENSITY = 3;

    private static final int UNSEEN = -2;
    private static final int WALL = -3;
    private static final int OUTSIDE = -4;

    /** A state, by its parts of the two axes. */
    private record Probe(Point2D parts, int outcome) {}

    private final Skeleton skeleton;
    private final Tracer tracer;
    private final ToIntFunction<double[]> outcome;
    private final List<Probe> probes = new ArrayList<>();
    private final List<Line2D> walls = new ArrayList<>();
    private int unknown;

    /** Takes the number of the attractor that the orbit from a state ends at. */
    BasinMap(Skeleton skeleton, ToIntFunction<double[]> outcome) {
        this.skeleton = skeleton;
        this.outcome = outcome;
        tracer = skeleton.tracer();
    }

    /** A curve stops just short of the rest point or the frame that it leads to, so its ends are drawn out to shut the gap. */
    void addWall(List<double[]> curve) {
        List<Point2D> points = new ArrayList<>(tracer.placed(curve));
        for (int end = 0; end < 2 && points.size() > 1; end++) {
            points.add(Drawing.beyond(points.get(points.size() - 2), points.get(points.size() - 1), 1.5 * Tracer.STEP));
            Collections.reverse(points);
        }
        IntStream.range(1, points.size()).forEach(i -> walls.add(new Line2D.Double(points.get(i - 1), points.get(i))));
    }

    /** Probes a lattice and beside the sinks, and returns the walls that were missing, each in the order of time. */
    List<List<double[]>> survey(List<double[]> sinks) {
        List<Point2D> lattice = new ArrayList<>();
        for (int i = 0; i <= DIVISIONS; i++) {
            for (int j = 0; j <= DIVISIONS; j++) {
                lattice.add(new Point2D.Double((double) i / DIVISIONS, (double) j / DIVISIONS));
            }
        }
        int[] axes = Window.axes(tracer.window().field());
        sinks.stream()
                .map(tracer.window()::parts)
                .forEach(all -> lattice.add(new Point2D.Double(all[axes[0]], all[axes[1]])));
        // Every probe lies inside, and off the lines of symmetry.
        lattice.stream()
                .map(at -> new Point2D.Double(0.0041 + 0.985 * at.getX(), 0.0057 + 0.985 * at.getY()))
                .filter(parts -> tracer.window().contains(state(parts)))
                .forEach(parts -> probes.add(probe(parts)));
        List<List<double[]>> found = new ArrayList<>();
        for (Probe one : probes) {
            for (Probe other : probes) {
                if (found.size() < MAX_SOUGHT
                        && !hasGivenUp()
                        && one.outcome != UNKNOWN
                        && one.outcome < other.outcome
                        && one.parts.distance(other.parts) < 1.5 / DIVISIONS
                        && walls.stream()
                                .noneMatch(new Line2D.Double(place(one.parts), place(other.parts))::intersectsLine)) {
                    found.add(between(one, other));
                    addWall(found.get(found.size() - 1));
                }
            }
        }
        return found;
    }

    /** Returns the orbit that parts two probes, for as long as the orbits on its two sides keep together. */
    private List<double[]> between(Probe one, Probe other) {
        Probe[] ends = {one, other};
        for (int i = 0; i < BISECTIONS; i++) {
            Probe middle = probe(new Point2D.Double(
                    (ends[0].parts.getX() + ends[1].parts.getX()) / 2,
                    (ends[0].parts.getY() + ends[1].parts.getY()) / 2));
            ends[middle.outcome == one.outcome ? 0 : 1] = middle;
        }
        List<Point2D> beside = tracer.placed(skeleton.follow(state(ends[1].parts), 1, 1));
        return Tracer.joined(
                skeleton.follow(state(ends[0].parts), -1, 1),
                skeleton.follow(state(ends[0].parts), 1, 1).stream()
                        .takeWhile(logs -> beside.stream()
                                        .mapToDouble(tracer.projection().at(logs)::distance)
                                        .min()
                                        .orElseThrow()
                                < Tracer.STEP)
                        .toList());
    }

    /** Paints each region behind the drawing in the colour of its probes, and returns the outcomes that were seen. */
    Set<Integer> paint(Drawing drawing, IntUnaryOperator colour) {
        Rectangle2D box = tracer.projection().outline().getBounds2D();
        int width = (int) (DENSITY * box.getWidth()) + 3;
        int[] cells = new int[width * ((int) (DENSITY * box.getHeight()) + 3)];
        ToIntFunction<Point2D> cell = at ->
                (int) (DENSITY * (at.getX() - box.getX()) + 1) + width * (int) (DENSITY * (at.getY() - box.getY()) + 1);
        Arrays.fill(cells, OUTSIDE);
        // The outline is convex and symmetric about its middle, so bisection finds the inside of each row.
        for (int row = 0; row < cells.length / width; row++) {
            int margin = 0;
            for (int step = Integer.highestOneBit(width); step > 0; step /= 2) {
                boolean inside = tracer.projection()
                        .outline()
                        .contains(box.getX() + (margin + step - 0.5) / DENSITY, box.getY() + (row - 0.5) / DENSITY);
                margin += inside || margin + step > width / 2 ? 0 : step;
            }
            Arrays.fill(
                    cells, row * width + margin + 1, row * width + Math.max(margin + 1, width - margin - 2), UNSEEN);
        }
        for (Line2D wall : walls) {
            for (double part = 0; part < 1; part += 0.0625) {
                Point2D at = new Point2D.Double(
                        wall.getX1() + part * (wall.getX2() - wall.getX1()),
                        wall.getY1() + part * (wall.getY2() - wall.getY1()));
                if (box.contains(at) && cells[cell.applyAsInt(at)] == UNSEEN) {
                    cells[cell.applyAsInt(at)] = WALL;
                }
            }
        }
        Deque<Integer> front = new ArrayDeque<>();
        Set<Integer> seen = new HashSet<>();
        Consumer<Probe> sow = probe -> {
            int i = cell.applyAsInt(place(probe.parts));
            if (cells[i] == UNSEEN) {
                cells[i] = probe.outcome;
                seen.add(probe.outcome);
                front.add(i);
            }
        };
        probes.forEach(sow);
        spread(cells, width, front);
        // A region that lies between the probes gets one of its own.
        for (int i = 0; i < FINE * FINE; i++) {
            Point2D parts = new Point2D.Double((i % FINE + 0.47) / FINE, (Math.floorDiv(i, FINE) + 0.41) / FINE);
            if (tracer.window().contains(state(parts)) && cells[cell.applyAsInt(place(parts))] == UNSEEN) {
                sow.accept(probe(parts));
                spread(cells, width, front);
            }
        }
        int[] colours = IntStream.rangeClosed(OUTSIDE, Collections.max(seen))
                .map(end -> end < UNKNOWN ? Palette.WHITE : colour.applyAsInt(end))
                .toArray();
        drawing.paintBehind(
                box,
                (x, y) -> colours[
                        cells[x * DENSITY / Raster.DENSITY + 1 + width * (y * DENSITY / Raster.DENSITY + 1)]
                                - OUTSIDE]);
        return seen;
    }

    /** Floods from all cells of a front at once, so that a gap in a wall does harm only beside it. */
    private static void spread(int[] cells, int width, Deque<Integer> front) {
        int[] steps = {1, -1, width, -width};
        while (!front.isEmpty()) {
            int from = front.remove();
            for (int step : steps) {
                if (cells[from + step] == UNSEEN) {
                    front.add(from + step);
                }
                if (cells[from + step] == UNSEEN || cells[from + step] == WALL) {
                    cells[from + step] = cells[from];
                }
            }
        }
    }

    /** Tells whether so many probes were not decided, each after long work, that no more are followed. */
    boolean hasGivenUp() {
        return unknown > MAX_UNKNOWN;
    }

    private Probe probe(Point2D parts) {
        int end = hasGivenUp() ? UNKNOWN : outcome.applyAsInt(state(parts));
        unknown += end == UNKNOWN ? 1 : 0;
        return new Probe(parts, end);
    }

    private double[] state(Point2D parts) {
        return tracer.window().state(parts.getX(), parts.getY());
    }

    private Point2D place(Point2D parts) {
        return tracer.projection().at(state(parts));
    }
}
