package org.heteroclinic.stability.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.stability.internal.threads.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The analysis of a family of games at every point of a grid.
 *
 * <p>Points come in a fixed order, with the last axis changing fastest, and their results do not depend on the number
 * of threads. A point at which the game cannot be made or analysed says why, and the sweep goes on. Interrupting the
 * calling thread ends a run with a {@link java.util.concurrent.CancellationException}.
 */
public final class Sweep {
    /** The most points that a grid may have. */
    public static final long MAX_POINTS = 1_000_000_000_000_000L;

    /** The most elementary cycles that a sweep takes up by itself. */
    public static final int MAX_CYCLES = 1000;

    /** The points and cycles in a batch: enough to hide the handing over, and few enough to cancel at once. */
    private static final int BATCH = 16_384;

    private final Settings settings;
    private volatile @Nullable CycleChoice plan;

    private Sweep(Settings settings) {
        this.settings = settings;
    }

    /**
     * Returns the sweep of verdicts over a grid, on all cores. It takes the game's named cycles if it has any, and else
     * the elementary cycles that it finds by probing up to 2048 points: all of vertices, and those through mixed rest points
     * that attract somewhere. The {@linkplain SweepCounts#notes notes} say how far it looked.
     *
     * @param fixed the values of the other parameters, where they have no default or another is wanted
     */
    public static Sweep of(GameFamily family, Map<String, Double> fixed, Axis... axes) {
        return new Sweep(new Settings(new Grid(family, fixed, List.of(axes))));
    }

    /** Returns the sweep in which every parameter that is not varied has its default. */
    public static Sweep of(GameFamily family, Axis... axes) {
        return of(family, Map.of(), axes);
    }

    /** Returns this sweep for the given cycles, each a name or a walk as for {@code Cycle.of(Game, String)}
     * or {@code MixedCycle.of(Game, String)}. The connections of a mixed cycle are followed in the flow at each point. */
    public Sweep withCycles(String... namesOrWalks) {
        return changed(next -> next.cycles = List.of(namesOrWalks));
    }

    /** Returns this sweep with the indices and first-return indices at each point, which costs some microseconds. */
    public Sweep withIndices() {
        return changed(next -> next.indices = true);
    }

    /** Returns this sweep with a brief discovery at each point: up to 32 starts of up to 4096 steps, and a short search. */
    public Sweep withDiscovery() {
        return changed(next -> next.discovery = true);
    }

    /** Returns this sweep with one more result for each point. */
    public Sweep withColumn(SweepColumn column) {
        return changed(next -> next.columns = Stream.concat(next.columns.stream(), Stream.of(column))
                .distinct()
                .toList());
    }

    /**
     * Returns a sweep that searches every point for its {@linkplain SweepColumn#OUTCOME outcome}. Otherwise a point of a large grid takes
     * its cycles, and what only orbits show, from the points round it if they agree and have the same kinds of equilibria.
     */
    public Sweep withEveryPoint() {
        return changed(next -> next.everyPoint = true);
    }

    /**
     * Returns one of several consecutive parts of this sweep, of nearly equal size. Their points, in the order of the
     * parts, are those of the whole.
     *
     * @param part from 1 to {@code parts}
     */
    public Sweep withShard(int part, int parts) {
        if (part < 1 || part > parts) {
            throw new IllegalArgumentException("the shard " + part + "/" + parts + " must be i/n with i from 1 to n");
        }
        return changed(next -> {
            long size = next.grid.size;
            next.from = size / parts * (part - 1) + Math.min(part - 1, size % parts);
            next.to = size / parts * part + Math.min(part, size % parts);
        });
    }

    /** Returns this sweep on another number of threads, from 1 to 1024. */
    public Sweep withThreads(int threads) {
        return changed(next -> next.threads = Workers.checked(threads));
    }

    /** Returns this sweep with a listener that hears, on the calling thread, how many points are done. */
    public Sweep withProgress(LongConsumer pointsDone) {
        return changed(next -> next.progress = pointsDone);
    }

    /** Returns the axes. */
    public List<Axis> axes() {
        return settings.grid.axes;
    }

    /** Returns the cycles that each point reports on. They are the same for every shard. */
    public List<SweptCycle> cycles() {
        return List.copyOf(plan().cycles);
    }

    /** Returns the number of points, in this shard if it is one. */
    public long size() {
        return settings.to - settings.from;
    }

    /** Tells whether the points have indices. */
    public boolean hasIndices() {
        return settings.indices;
    }

    /** Tells whether the points have discovered itineraries. */
    public boolean hasDiscovery() {
        return settings.discovery;
    }

    /** Returns the further results that the points have. */
    public List<SweepColumn> columns() {
        return settings.columns;
    }

    /** Computes every point and counts the verdicts. */
    public SweepCounts run() {
        return runner().run(settings.from, settings.to, null, null, settings.progress);
    }

    /** Computes every point, hands each to the consumer in order on the calling thread, and counts the verdicts. */
    public SweepCounts run(Consumer<? super SweepPoint> consumer) {
        return runner().run(settings.from, settings.to, consumer, null, settings.progress);
    }

    /**
     * Computes every point and counts the verdicts, and hands each point over on the thread that computed it, with its
     * place in the order, from 0 to below {@link #size}. This is the quickest way to fill arrays. Several threads call
     * the consumer at once, and what they have written is visible when this returns.
     */
    public SweepCounts runUnordered(ObjLongConsumer<? super SweepPoint> consumer) {
        return runner().run(settings.from, settings.to, null, consumer, settings.progress);
    }

    /**
     * Finds where each cycle's verdict changes along the straight line from the grid's first point to its last, on which
     * all axes advance together. The line is sampled at as many points as the longest axis has, and each change between
     * neighbours is narrowed by bisection; two changes that cancel between neighbours are missed. An exception from a payoff
     * function passes through.
     */
    public List<Boundary> boundaries() {
        return new BoundarySearch(settings.grid).find(cycles());
    }

    /** Finds where the {@linkplain SweepColumn#OUTCOME outcome} changes along the same line, and names a cause only on evidence. */
    public List<OutcomeBoundary> outcomeBoundaries() {
        return new OutcomeBoundarySearch(settings.grid).find(settings.threads, settings.progress);
    }

    /** Returns the axes. */
    @Override
    public String toString() {
        return "sweep over " + axes();
    }

    private Runner runner() {
        CycleChoice fixed = plan();
        int cost = Math.max(1, fixed.cycles.size()) * (settings.discovery ? 512 : settings.indices ? 16 : 1);
        Map<SweepColumn, SweepColumn.Source> sources = new LinkedHashMap<>();
        columns().forEach(column -> sources.put(column, column.source.apply(settings.grid, settings.everyPoint)));
        List<String> notes = new ArrayList<>(fixed.notes);
        sources.values().forEach(source -> notes.addAll(source.notes().apply(fixed.template)));
        int batch =
                sources.values().stream().mapToInt(SweepColumn.Source::batch).reduce(BATCH / cost, Math::min);
        return new Runner(
                settings.grid,
                () -> new SweepCounts(fixed, columns(), notes),
                () -> new Evaluator(settings.grid, fixed, settings.indices, settings.discovery, sources),
                settings.threads,
                (int) Math.max(1, Math.min(batch, size() / (4L * settings.threads))));
    }

    private CycleChoice plan() {
        CycleChoice known = plan;
        if (known == null) {
            boolean outcomes = columns().contains(SweepColumn.OUTCOME);
            known = CycleChoice.of(
                    settings.grid,
                    settings.cycles,
                    settings.discovery,
                    !outcomes || settings.indices || settings.discovery);
            plan = known;
        }
        return known;
    }

    private Sweep changed(Consumer<Settings> change) {
        Settings next = settings.copy();
        change.accept(next);
        return new Sweep(next);
    }

    /** Changed only between being copied and being given to a new sweep. */
    private static final class Settings {
        final Grid grid;
        List<String> cycles = List.of();
        List<SweepColumn> columns = List.of();
        boolean indices;
        boolean discovery;
        boolean everyPoint;
        long from;
        long to;
        int threads = Runtime.getRuntime().availableProcessors();
        LongConsumer progress = done -> {};

        Settings(Grid grid) {
            this.grid = grid;
            this.to = grid.size;
        }

        Settings copy() {
            Settings copy = new Settings(grid);
            copy.cycles = cycles;
            copy.columns = columns;
            copy.indices = indices;
            copy.discovery = discovery;
            copy.everyPoint = everyPoint;
            copy.from = from;
            copy.to = to;
            copy.threads = threads;
            copy.progress = progress;
            return copy;
        }
    }
}
