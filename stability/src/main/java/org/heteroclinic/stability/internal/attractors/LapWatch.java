package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.jspecify.annotations.Nullable;

/** Keeps a Poincaré section across an orbit, which it moves whenever the orbit stops crossing it, and looks for laps. */
final class LapWatch {
    /** The most crossings in one lap. */
    private static final int MAX_CROSSINGS = 16;

    private static final int LEAST_PATIENCE = 32;

    /** A jump over fewer laps than this gains too little. */
    private static final int FEWEST_SKIPPED = 6;

    /** The error of a lap of accurate steps, and the least swing that is not taken for rest. */
    private static final double NOISE = 1e-11;

    private static final double LEAST_SWING = 1e-5;

    /** A lap is nearly closed if it ends within this fraction of its swing from where it began. */
    private static final double NEARLY = 0.02;

    /** The shortest such lap at the latest crossing, if there is one. */
    @Nullable
    Lap nearlyClosed;

    /** What lies between the crossings, and the steps at each. The first has only an end. */
    private final List<Span> pieces = new ArrayList<>();

    private final List<Integer> steps = new ArrayList<>();
    private Span piece;

    /** How far each level has moved in that piece, less how far it has got. */
    private final double[] travel;

    private final Field field;
    private double[] origin;
    private int axis = -1;
    private double level;
    private @Nullable Lap skipped;
    private double skippedLaps;
    private int began;
    private int patience = LEAST_PATIENCE;

    LapWatch(Field field, double[] levels) {
        this.field = field;
        piece = new Span(field.size, levels, 0);
        origin = levels;
        travel = new double[levels.length];
    }

    /** Starts afresh on an orbit, with the same section. */
    void resume(Walker walker) {
        walker.setSection(axis, level);
        nearlyClosed = null;
        pieces.clear();
        steps.clear();
        begin(walker);
    }

    /**
     * Returns how many laps to skip, up to some number. How the drift has changed over the last jump bounds this one, as in the
     * secant method, since a slight bend is lost in the errors of a single lap.
     */
    double skip(Lap lap, double most) {
        double laps = Math.min(most, lap.skippable());
        Lap before = skipped;
        if (before != null && !lap.closed()) {
            double bend = Lap.largest(lap.active(), k -> lap.change()[k] - before.change()[k]) / skippedLaps;
            laps = Math.min(
                    laps, Math.max(FEWEST_SKIPPED, 0.7 * Lap.largest(lap.active(), k -> lap.change()[k]) / bend));
        }
        skipped = lap.closed() ? null : lap;
        skippedLaps = Math.floor(laps);
        return skippedLaps;
    }

    private void begin(Walker walker) {
        piece = new Span(field.size, walker.levels, walker.time);
        origin = walker.levels;
        began = walker.steps;
        Arrays.fill(travel, 0);
    }

    /** Takes note of a step, which may have had some error, and returns the lap that it ends if that is of use. */
    @Nullable
    Lap watch(Walker walker, double tolerance) {
        for (int k = 0; k < travel.length; k++) {
            travel[k] += Math.abs(walker.levels[k] - piece.end[k]);
        }
        piece.extend(walker.levels, walker.time);
        if (walker.onSection) {
            patience = pieces.isEmpty()
                    ? patience
                    : Math.max(Math.max(LEAST_PATIENCE, 3 * (walker.steps - began)), patience / 2);
            pieces.add(piece);
            steps.add(walker.steps);
            if (pieces.size() > 2 * MAX_CROSSINGS + 1) {
                pieces.remove(0);
                steps.remove(0);
            }
            begin(walker);
            return lap(Math.max(NOISE, 100 * tolerance));
        }
        if (walker.steps - began > patience) {
            patience += patience / 2;
            moveSection();
            resume(walker);
        }
        return null;
    }

    /** Lays the section through the swing of the strategy that has gone to and fro the most. */
    private void moveSection() {
        skipped = null;
        axis = -1;
        double most = LEAST_SWING;
        for (int k = 0; k < travel.length; k++) {
            double toAndFro = travel[k] - Math.abs(piece.end[k] - origin[k]);
            if (piece.high[k] > OrbitHistory.GONE && toAndFro > most) {
                most = toAndFro;
                axis = k;
                level = piece.high[k] - Math.min(3, piece.swing(k) / 2);
            }
        }
    }

    private @Nullable Lap lap(double error) {
        int last = pieces.size() - 1;
        nearlyClosed = null;
        for (int count = 1; 2 * count <= last; count++) {
            Span span = Span.of(pieces.subList(last + 1 - count, last + 1));
            Span before = pieces.get(last - count);
            double[] first = pieces.get(last - 2 * count).end;
            span.time -= before.time;
            BitSet active = field.present(span.above(Lap.INERT - Math.max(0, Math.log(span.time * field.scale) - 6)));
            double swing = Lap.largest(active, span::swing);
            double noise = error * (1 + swing);
            double drift = Lap.largest(active, k -> span.end[k] - before.end[k]);
            double bent = Lap.largest(active, k -> span.end[k] - 2 * before.end[k] + first[k]);
            boolean closed = drift < noise && bent < 2 * noise;
            double[] change = new double[first.length];
            double[] bend = new double[first.length];
            for (int k = 0; k < first.length; k++) {
                double moved = span.end[k] - before.end[k];
                boolean acts = active.get(k);
                change[k] = (acts ? !closed : Math.abs(moved) > 10 * noise - 1e-13 * span.end[k]) ? moved : 0;
                bend[k] =
                        (acts || change[k] != 0) && !closed && bent > noise / 10 ? moved - before.end[k] + first[k] : 0;
            }
            Lap lap = new Lap(span, active, change, bend, closed, count, steps.get(last) - steps.get(last - count));
            if (swing > LEAST_SWING
                    && Math.abs(before.time - pieces.get(last - 2 * count).time - span.time) < 0.05 * span.time) {
                nearlyClosed = nearlyClosed == null && drift < NEARLY * swing ? lap : nearlyClosed;
                if (lap.skippable() >= FEWEST_SKIPPED) {
                    return lap;
                }
            }
            if (drift < 1e-5 * swing) {
                // Two laps of this kind would pass for one of twice the period.
                return null;
            }
        }
        return null;
    }
}
