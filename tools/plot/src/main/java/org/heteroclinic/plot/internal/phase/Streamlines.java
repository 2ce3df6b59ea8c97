package org.heteroclinic.plot.internal.phase;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.heteroclinic.plot.internal.orbit.Projection;
import org.heteroclinic.plot.internal.orbit.Window;

/** Fills a plane with evenly spaced orbits: each starts where there is room, and ends where it comes close to another. */
final class Streamlines {
    /** The room that a new line needs at its start, in a first pass and in one that fills the gaps; in points. */
    private static final int[] ROOM = {14, 9};

    private static final double CLOSEST = 4.5;
    private static final int SHORTEST = 16;
    private static final int SEEDS = 45;

    /** The page of a portrait lies within this of its origin. */
    private static final int REACH = (int) Projection.WIDTH + 2 * ROOM[0];

    private final Tracer tracer;

    /** Whether the game has orbits that close. They are drawn whole, however near they come to others. */
    private final boolean neutral;

    /** By how much each point of the page is closer to a line than a new one would like, in squared points. */
    private final float[][] crowding = new float[2 * REACH][2 * REACH];

    Streamlines(Tracer tracer, boolean neutral) {
        this.tracer = tracer;
        this.neutral = neutral;
    }

    /** Keeps later lines away from some states. */
    void avoid(List<double[]> states) {
        int room = ROOM[0];
        Point2D last = new Point2D.Double(REACH, REACH);
        for (Point2D point : tracer.placed(states)) {
            if (point.distance(last) < 1.5 * Tracer.STEP) {
                continue;
            }
            last = point;
            for (int x = (int) point.getX() - room; x <= point.getX() + room; x++) {
                for (int y = (int) point.getY() - room; y <= point.getY() + room; y++) {
                    float[] column = crowding[x + REACH];
                    column[y + REACH] = Math.max(column[y + REACH], (float) (room * room - point.distanceSq(x, y)));
                }
            }
        }
    }

    /** Returns the lines, each in the order of time. Those in the middle come first, and so are the longest. */
    List<List<double[]>> fill() {
        Window window = tracer.window();
        Point2D middle = tracer.projection().at(window.state(0.4, 0.35));
        List<double[]> seeds = IntStream.range(0, SEEDS * SEEDS)
                .mapToObj(i -> window.state((i % SEEDS + 0.47) / SEEDS, (Math.floorDiv(i, SEEDS) + 0.41) / SEEDS))
                .filter(window::contains)
                .map(seed -> Map.entry(tracer.projection().at(seed).distance(middle), seed))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
        List<List<double[]>> lines = new ArrayList<>();
        for (int room : ROOM) {
            for (double[] seed : seeds) {
                List<double[]> line = hasRoom(seed, room) ? through(seed) : List.of();
                if (line.size() >= SHORTEST) {
                    lines.add(line);
                    avoid(line);
                }
            }
        }
        return lines;
    }

    private List<double[]> through(double[] seed) {
        List<double[]> lap = neutral ? tracer.follow(seed, 1, logs -> !hasRoom(logs, 0)) : List.of();
        if (Tracer.isClosed(lap)) {
            return lap;
        }
        Predicate<double[]> crowded = logs -> !hasRoom(logs, CLOSEST);
        List<double[]> future = tracer.follow(seed, 1, crowded.or(tracer.coiled(CLOSEST, List.of())));
        Predicate<double[]> coiled = tracer.coiled(CLOSEST, Tracer.reversed(future));
        return Tracer.joined(tracer.follow(seed, -1, crowded.or(coiled)), future);
    }

    private boolean hasRoom(double[] logs, double room) {
        Point2D at = tracer.projection().at(logs);
        return crowding[(int) Math.round(at.getX()) + REACH][(int) Math.round(at.getY()) + REACH]
                <= ROOM[0] * ROOM[0] - room * room;
    }
}
