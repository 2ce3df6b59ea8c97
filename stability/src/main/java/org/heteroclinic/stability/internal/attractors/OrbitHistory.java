package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Succession;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.jspecify.annotations.Nullable;

/**
 * An orbit with what it has done: by windows of ever more steps, by doublings of the time, and by the arrivals of
 * strategies. It deals in {@linkplain Walker#levels levels}, and goes on across jumps.
 */
final class OrbitHistory {
    /** A strategy below the first level has left the community, and arrives again at the second. */
    static final double GONE = -14;

    private static final double BACK = -10;

    /** The level at which a species is about to leave the range of a double. */
    static final double CEILING = 300;

    /** The error of a step, until the question arises whether the orbit is closed. */
    private static final double ROUGH = 1e-9;

    /** A window has this fraction of the steps since the last jump, so two of them double the steps. */
    private static final double WINDOW = 0.41;

    private static final int LEAST_WINDOW = 24;

    /** A window ends early if a peak beats all earlier ones by the first, or the time grows by the second. */
    private static final double RISE = 3;

    private static final double LAPSE = 1e3;
    private static final int KEPT_ARRIVALS = 4000;

    /**
     * The end of a stay.
     *
     * @param duration the time since the community last changed
     * @param levels those at the end of that step
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Arrival(double duration, double time, int strategy, BitSet before, double[] levels) {}

    final List<Span> windows = new ArrayList<>();
    final List<Span> doublings = new ArrayList<>();
    final List<Arrival> arrivals = new ArrayList<>();

    /** The number of arrivals, of which only the later ones are kept. */
    int arrived;

    /** The lap that has ended the last window, if one has. */
    @Nullable
    Lap lap;

    /** Whether the orbit can go on. */
    boolean moving = true;

    /** Whether the last window has ended in a stay that is much longer than all before it. */
    boolean idle;

    boolean precise;

    /** The highest level so far. */
    double record;

    /** When the last jump has ended that made up much of the time so far. */
    double timeOfLeap;

    private double timeOfJump;

    private final Field field;
    private final Succession succession;
    private final LapWatch laps;
    private Walker walker;
    private Span doubling;
    private double doublingEnds;

    private int stepsAtJump;
    private int leastWindow = LEAST_WINDOW;
    private double lastChange;

    OrbitHistory(Field field, double[] logs) {
        this.field = field;
        walker = new Walker(field, logs, CEILING, ROUGH);
        succession = new Succession(BACK, GONE, 0, Arrays.copyOf(walker.levels, field.size));
        laps = new LapWatch(field, walker.levels);
        doubling = new Span(field.size, walker.levels, 0);
        doublingEnds = 1 / field.scale;
    }

    double time() {
        return timeOfJump + walker.time;
    }

    int steps() {
        return stepsAtJump + walker.steps;
    }

    double[] levels() {
        return walker.levels;
    }

    boolean hasJustJumped() {
        return walker.steps == 0;
    }

    private boolean isPastHorizon() {
        return time() * Math.max(1, field.scale) >= Walker.HORIZON;
    }

    boolean hasBlownUp() {
        return walker.blownUp;
    }

    /** Returns the latest lap, if it is nearly closed. */
    @Nullable
    Lap nearlyClosedLap() {
        return laps.nearlyClosed;
    }

    /** Returns the window that lies some before the last, or the first. */
    Span window(int back) {
        return windows.get(Math.max(0, windows.size() - 1 - back));
    }

    /** Returns what has happened from the doubling in which some time lies until now. */
    Span since(double time) {
        return Span.of(Stream.concat(doublings.stream().filter(span -> span.time > time), Stream.of(doubling))
                .toList());
    }

    /** Follows the orbit for one more window. */
    void advance() {
        Interruption.check();
        Span window = new Span(field.size, walker.levels, time());
        double until = LAPSE * (time() + 1 / field.scale);
        double last = walker.steps + Math.max(leastWindow, WINDOW * walker.steps);
        lap = null;
        while (moving && walker.steps < last && walker.time < until && lap == null) {
            moving = (walker.step(until) || walker.time == until) && !isPastHorizon();
            window.extend(walker.levels, time());
            observe();
            lap = laps.watch(walker, precise ? 0 : ROUGH);
            if (field.abundances && Vectors.greatest(walker.levels) > record + RISE) {
                break;
            }
        }
        idle = !moving || walker.time == until;
        record = Math.max(record, Vectors.greatest(window.high));
        window.steps = steps();
        windows.add(window);
    }

    /** Follows the orbit and its envelope up to a number of steps, and returns the lap in which it has closed, or null. */
    @Nullable
    Lap closeUp(int maxSteps) {
        while (moving && steps() < maxSteps) {
            advance();
            if (lap != null && lap.closed()) {
                return lap;
            }
            skipLaps();
        }
        return null;
    }

    /** Goes on with accurate steps. */
    void refine() {
        precise = true;
        jump(levels(), 0);
    }

    /** Skips as many laps as the one that has ended the last window allows, if one has. */
    void skipLaps() {
        if (lap != null) {
            double count = laps.skip(lap, StayPassage.LEAP * time() / lap.period());
            jump(lap.after(count), count * lap.period());
        }
    }

    /** Goes on from other levels, at a later time. */
    void jump(double[] levels, double duration) {
        timeOfJump = time() + duration;
        timeOfLeap = duration > timeOfJump / 8 ? timeOfJump : timeOfLeap;
        stepsAtJump = steps();
        leastWindow = Math.max(LEAST_WINDOW, lap == null ? 0 : 4 * lap.steps());
        walker = new Walker(field, Walker.logsOf(field, levels), CEILING, precise ? 0 : ROUGH);
        moving = !isPastHorizon();
        laps.resume(walker);
        observe();
    }

    private void observe() {
        double[] levels = walker.levels;
        double now = time();
        for (; doublingEnds < now; doublingEnds *= 2) {
            double part = (doublingEnds - doubling.time) / (now - doubling.time);
            double[] between = Vectors.between(doubling.end, levels, part);
            Arrays.setAll(between, k -> Double.isNaN(between[k]) ? levels[k] : between[k]);
            doubling.extend(between, doublingEnds);
            doublings.add(doubling);
            doubling = new Span(field.size, between, doublingEnds);
        }
        doubling.extend(levels, now);
        succession.update(now, levels.length == field.size ? levels : Arrays.copyOf(levels, field.size));
        for (Succession.Change change : succession.changes) {
            if (change.joins()) {
                arrived++;
                arrivals.add(new Arrival(
                        change.time() - lastChange, change.time(), change.strategy(), change.before(), levels));
            }
            lastChange = change.time();
        }
        succession.changes.clear();
        if (arrivals.size() > KEPT_ARRIVALS) {
            arrivals.subList(0, KEPT_ARRIVALS / 4).clear();
        }
    }
}
