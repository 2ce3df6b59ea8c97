package org.heteroclinic.stability.internal.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.stability.internal.attractors.AttractorTheory;
import org.heteroclinic.stability.internal.attractors.OutcomeScope;
import org.heteroclinic.stability.internal.diagram.PointOutcomes.Entry;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.jspecify.annotations.Nullable;

/**
 * The attractors at the points of a grid, of which a large one spares most searches. Each plane is halved again and again, so that a
 * point lies between coarser ones. Its equilibria are always found. It takes its cycles, and what only orbits show, from the coarser
 * points with the same {@link EquilibriumSigns} if they agree, and is searched otherwise. So the result at a point depends on the grid alone, and any
 * thread may ask for it.
 */
public final class OutcomeMap {
    /** The lattice that is always searched cuts an axis into at least this many parts, of at most this many intervals. */
    private static final int PARTS = 16;

    /** Orbits are slowest where an oscillation is born. So between points that are closer than this, those beyond such a place need not agree. */
    private static final int CLOSE = 6;

    /** Further apart, a point looks for a surprise with this many steps for a start, and takes their word if that is too few. Where they disagree it has four times as many. */
    private static final int GLANCE = 5000;

    private static final int KEPT = 1 << 15;

    private final int[] shape;
    private final Function<int[], Game> games;

    /** The axes of the planes, which are the last two that vary, or none on a line. */
    private final int[] plane;

    private final AtomicReferenceArray<Point> kept = new AtomicReferenceArray<>(KEPT);

    /** Takes the number of points on each axis, and the game at each position. */
    public OutcomeMap(int[] shape, Function<int[], Game> games) {
        this.shape = shape;
        this.games = games;
        int[] varied =
                IntStream.range(0, shape.length).filter(a -> shape[a] > 1).toArray();
        plane = varied.length < 2 ? new int[0] : Arrays.copyOfRange(varied, varied.length - 2, varied.length);
    }

    /** Tells whether some points may be spared their search. */
    public boolean spares() {
        return Arrays.stream(plane).anyMatch(a -> shape[a] > PARTS + 1);
    }

    /** Returns about how many points in a row of the grid's order share their searches, and are best left to one thread. */
    public int band() {
        return (int) Math.min(KEPT, (long) shape[plane[1]] * Math.max(1, Math.min(PARTS, shape[plane[0]] / PARTS)));
    }

    /** Returns the attractors at a position, given the game there. */
    public PointOutcomes at(int[] position, Game game) {
        Point point = point(position.clone(), () -> game);
        if (point.failure != null) {
            throw point.failure;
        }
        return PointOutcomes.of(point.known, point.seen);
    }

    private Point point(int[] position, Supplier<Game> game) {
        long number = 0;
        for (int a = 0; a < shape.length; a++) {
            number = number * shape[a] + position[a];
        }
        Point fresh = new Point(position);
        Point point = kept.updateAndGet(
                (int) (number % KEPT), old -> old != null && Arrays.equals(old.position, position) ? old : fresh);
        point.find(game);
        return point;
    }

    /** The interval of which an index is the middle, after so many halvings. The ends of the axis need none. */
    private record Interval(int low, int high, int halvings) {
        static Interval round(int index, int last) {
            int low = 0;
            int high = last;
            for (int halvings = 1; low < index && index < high; halvings++) {
                int middle = (low + high) >>> 1;
                if (index == middle) {
                    return new Interval(low, high, 1 << halvings <= PARTS || high - low > PARTS ? 0 : halvings);
                }
                low = index > middle ? middle : low;
                high = index < middle ? middle : high;
            }
            return new Interval(index, index, 0);
        }
    }

    private final class Point {
        final int[] position;
        Optional<List<EquilibriumSigns>> signs = Optional.empty();

        /** What theory finds to attract, and what only orbits show. */
        List<Entry> known = List.of();

        List<Entry> seen = List.of();

        /** Whether the cycles may well be others close by. */
        boolean contested;

        /** Whether the invasion graph allows cycles. A region of them often ends in a narrow tip where the equilibria change. */
        boolean mayCycle;

        /** It fails only its own row. */
        @Nullable
        RuntimeException failure;

        private boolean found;

        Point(int[] position) {
            this.position = position;
        }

        /** A thread that holds a point waits only for coarser ones, so none waits for ever. */
        synchronized void find(Supplier<Game> game) {
            try {
                if (!found) {
                    found = true;
                    find(game.get());
                }
            } catch (RuntimeException e) {
                signs = Optional.empty();
                failure = e;
            }
        }

        private void find(Game game) {
            Interval first = Interval.round(position[plane[0]], shape[plane[0]] - 1);
            Interval second = Interval.round(position[plane[1]], shape[plane[1]] - 1);
            List<int[]> round = new ArrayList<>();
            int halvings = Math.max(first.halvings, second.halvings);
            if (halvings > 0) {
                for (int i : ends(first, plane[0], halvings)) {
                    for (int j : ends(second, plane[1], halvings)) {
                        int[] other = position.clone();
                        other[plane[0]] = i;
                        other[plane[1]] = j;
                        round.add(other);
                    }
                }
            }
            Interval finest = first.halvings == halvings ? first : second;
            find(
                    game,
                    round.stream()
                            .map(other -> point(other, () -> games.apply(other)))
                            .toList(),
                    finest.high - finest.low < CLOSE);
        }

        private int[] ends(Interval interval, int axis, int halvings) {
            return interval.halvings == halvings ? new int[] {interval.low, interval.high} : new int[] {position[axis]};
        }

        private void find(Game game, List<Point> round, boolean close) {
            signs = EquilibriumSigns.of(game);
            List<Point> alike = new ArrayList<>(round);
            alike.removeIf(other -> signs.isEmpty() || !signs.equals(other.signs));
            AttractorTheory theory = null;

            if (agree(alike, other -> other.known)
                    && agree(round, Point::cycles)
                    && round.stream().noneMatch(other -> other.contested)
                    && (alike.size() == round.size() || !alike.get(0).mayCycle)) {
                mayCycle = alike.get(0).mayCycle;
                known = alike.get(0).known;
            } else {
                theory = search(game);
            }
            alike.removeIf(other -> !known.equals(other.known) || !other.isRobust());
            boolean expected = agree(alike, other -> other.seen);
            if (expected
                    && agree(
                            close
                                    ? round.stream()
                                            .filter(this::mayOscillateLike)
                                            .toList()
                                    : round,
                            other -> other.seen)) {
                seen = alike.get(0).seen;
                return;
            }
            theory = theory != null ? theory : search(game);
            seen = Entry.all(
                    game,
                    FewStarts.beyond(theory, expected ? GLANCE : alike.isEmpty() ? FewStarts.MAX_STEPS : 4 * GLANCE));
            if (expected && seen.stream().anyMatch(entry -> entry.form() == Form.UNDECIDED)) {
                seen = alike.get(0).seen;
            }
        }

        /** Walks that repeat a vertex attract in tongues that are thinner than any lattice. */
        private AttractorTheory search(Game game) {
            AttractorTheory theory = AttractorTheory.of(game, done -> {});
            known = Entry.all(game, theory.known);
            mayCycle = theory.sole == null && !theory.acyclic;
            contested = theory.scope.stream().anyMatch(OutcomeScope.Walks.class::isInstance);
            return theory;
        }

        /** Tells whether no focus or cycle has changed its stability on the way to another point. */
        private boolean mayOscillateLike(Point other) {
            return cycles().equals(other.cycles()) && foci().equals(other.foci());
        }

        private List<EquilibriumSigns> foci() {
            return signs.orElse(List.of()).stream()
                    .filter(EquilibriumSigns::spiralsOut)
                    .toList();
        }

        private List<Entry> cycles() {
            return known.stream().filter(entry -> entry.form() == Form.CYCLE).toList();
        }

        /** Chaos is riddled with windows, and an orbit that came to no conclusion says nothing of others. */
        private boolean isRobust() {
            return seen.stream().noneMatch(entry -> entry.form() == Form.CHAOS || entry.form() == Form.UNDECIDED);
        }
    }

    private static boolean agree(List<Point> points, Function<Point, List<Entry>> part) {
        return !points.isEmpty()
                && points.stream().allMatch(point -> part.apply(point).equals(part.apply(points.get(0))));
    }
}
