package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Succession;
import org.heteroclinic.ode.internal.orbit.Walker;

/** An orbit that is followed in ever longer windows, with the range of each logarithm in each. */
final class Track {
    /** A strategy below the first level has left the community, and joins it again at the second. */
    static final double GONE = -14;

    private static final double BACK = -10;
    private static final int FIRST_WINDOW = 24;

    /** Each window has this fraction of the steps before it. */
    private static final double WINDOW = 0.4;

    @SuppressWarnings("ArrayRecordComponent")
    record Window(double[] low, double[] high, double[] end, double time) {}

    final Walker orbit;
    final Succession succession;

    /** Whether the orbit can go on. */
    boolean moving = true;

    /** The logarithms before the last leg. */
    private double[] previous;

    private final List<Window> windows = new ArrayList<>();

    Track(Field field, double[] logs) {
        orbit = new Walker(field, logs);
        previous = orbit.levels;
        succession = new Succession(BACK, GONE, 0, orbit.levels);
    }

    @SuppressWarnings("ReferenceEquality")
    void advance() {
        double[] low = orbit.levels.clone();
        double[] high = orbit.levels.clone();
        for (int left = Math.max(FIRST_WINDOW, (int) (WINDOW * orbit.steps)); left > 0 && moving; left--) {
            double[] before = orbit.levels;
            moving = orbit.step();
            previous = before == orbit.levels ? previous : before;
            succession.update(orbit.time, orbit.levels);
            for (int k = 0; k < low.length; k++) {
                low[k] = Math.min(low[k], orbit.levels[k]);
                high[k] = Math.max(high[k], orbit.levels[k]);
            }
        }
        windows.add(new Window(low, high, orbit.levels, orbit.time));
    }

    /** Returns the window that lies some before the last, or the first. */
    Window window(int back) {
        return windows.get(Math.max(0, windows.size() - 1 - back));
    }

    /** Returns the shares at the end of a window, or the abundances in their own units. */
    double[] amounts(int back) {
        return Arrays.stream(window(back).end).map(Math::exp).toArray();
    }

    /** Returns the strategies that have been part of the community in the last window. */
    BitSet survivors() {
        return Supports.of(orbit.levels.length, k -> window(0).high[k] > GONE);
    }

    /** Tells whether a strategy's peaks have fallen by some amount in each of the last three windows. */
    boolean fades(int k, double by) {
        return windows.size() > 3
                && IntStream.range(0, 3).allMatch(back -> window(back).high[k] < window(back + 1).high[k] - by);
    }

    /** Tells whether a strategy has fallen at least as t<sup>−0.2</sup> in each of the last three windows. */
    boolean fadesByAPower(int k) {
        return fades(k, 0)
                && IntStream.range(0, 3)
                        .allMatch(back -> window(back + 1).end[k] - window(back).end[k]
                                > 0.2 * Math.log(window(back).time / window(back + 1).time));
    }

    /** Tells whether a strategy's logarithm has all but stopped. */
    boolean isSteady(int k) {
        return Math.abs(orbit.levels[k] - previous[k]) <= 1e-7 * (1 + Math.abs(previous[k]) * 1e-6);
    }

    /**
     * Tells whether the survivors have not gone much deeper lately, and the others are not coming back. One that declines
     * on average could still do so within a deep swing of the survivors, so it must be well below that.
     */
    boolean hasSettled() {
        BitSet survivors = survivors();
        double swing =
                survivors.stream().mapToDouble(k -> window(0).low[k]).min().orElse(0);
        return !survivors.isEmpty()
                && keepsOut(survivors)
                && swing > -1e4
                && IntStream.range(0, previous.length)
                        .allMatch(k -> survivors.get(k)
                                ? window(0).low[k] > 2 * window(1).low[k] - 5
                                : window(0).high[k] < 4 * swing);
    }

    /** Tells whether no strategy outside some is on its way back. */
    boolean keepsOut(BitSet survivors) {
        return IntStream.range(0, orbit.levels.length)
                .allMatch(k -> survivors.get(k) || window(0).high[k] <= window(1).high[k] + 1e-9);
    }
}
