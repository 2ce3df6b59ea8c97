package org.heteroclinic.stability.internal.attractors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.heteroclinic.ode.internal.rest.FaceSearch;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.jspecify.annotations.Nullable;

/**
 * Recognises growth without bound on one orbit, by its peaks in three stretches. An excursion may be vast and yet return, so
 * none counts while a species that has had no part in the growth is on its way back.
 */
final class GrowthTrend {
    /** Unless it is the last chance, a trend counts after this many steps, and at three times the level at which species outpace the model. */
    private static final int PATIENCE = 6000;

    private static final double HIGH = 3;

    /** An excursion above this level may be all that a trend rests on. */
    static final double VAST = 25;

    /** The least rise of the peaks from one stretch to the next. Those of chaos and switching creep up even if they are bounded. */
    private static final double RISE = 0.3;

    /** That of a species which the growth of others carries along. */
    private static final double CREEP = 0.02;

    private final AttractorTheory theory;
    private final Field field;
    private final OrbitHistory history;
    private int stepsSeen;

    GrowthTrend(AttractorTheory theory, OrbitHistory history) {
        this.theory = theory;
        this.history = history;
        field = theory.faces.field;
    }

    /** Returns the growth that the orbit shows, or null. */
    @Nullable
    Destination judge(boolean last) {
        if (!last && history.steps() <= Math.max(PATIENCE, 1.02 * stepsSeen)) {
            return null;
        }
        stepsSeen = history.steps();
        return growth(last, history.hasBlownUp() ? 8 : 12);
    }

    /** Does the same for an orbit that switches, whose peaks are few and need longer stretches. */
    @Nullable
    Destination whileSwitching() {
        return growth(true, 5);
    }

    /** Returns the absent species that are on their way back, and may yet end an excursion since something acts on its top. */
    BitSet returning() {
        if (!history.hasBlownUp() && Vectors.greatest(history.levels()) < VAST) {
            return new BitSet();
        }
        double[] now = history.levels();
        double[] before = history.window(1).end;
        int top = field.leaders(now)[0];
        double[][] slopes = field.slopes(field.shares(FaceSearch.centre(field, Supports.of(field.size, k -> true))));
        boolean alone = IntStream.range(0, field.dimension).allMatch(l -> l == top || slopes[top][l] == 0);
        // At a great depth rounding hides a climb, and the present rate stands in for it.
        double[] rates = field.fitness(field.shares(Walker.logsOf(field, now)));
        return Supports.of(
                field.size,
                k -> !alone
                        && now[k] < OrbitHistory.GONE
                        && now[k] > Double.NEGATIVE_INFINITY
                        && (now[k] < -1e9 ? rates[k] > 0 : now[k] > before[k] + 1e-3));
    }

    /**
     * Returns the last three of so many stretches, the latest first, and then the rest of the orbit. They are equal by a
     * clock on which neither crowded steps nor long stays take up all the room. After a blow-up, it counts the windows.
     */
    private List<Span> stretches(double parts) {
        List<Span> windows = history.windows;
        double[] clock = Vectors.of(
                windows.size(),
                i -> history.hasBlownUp()
                        ? i + 1
                        : Math.log1p(windows.get(i).steps) + Math.log1p(windows.get(i).time * field.scale) / 4);
        double now = clock[clock.length - 1];
        IntUnaryOperator ends = back -> (int) Arrays.stream(clock)
                .filter(time -> time <= now - back * now / parts)
                .count();
        return IntStream.range(0, 4)
                .mapToObj(back -> {
                    int end = Math.max(1, ends.applyAsInt(back));
                    return Span.of(windows.subList(back == 3 ? 0 : Math.min(ends.applyAsInt(back + 1), end - 1), end));
                })
                .toList();
    }

    private @Nullable Destination growth(boolean last, int parts) {
        if (!field.abundances) {
            return null;
        }
        boolean beyond = history.hasBlownUp();
        List<Span> stretches = stretches(parts);
        double[] tops = Vectors.of(3, back -> Vectors.greatest(stretches.get(back).high));
        double pace = (tops[0] - tops[1]) / (tops[1] - tops[2]);
        boolean lasting = tops[0] > (last ? HIGH : 3 * HIGH)
                && Math.min(tops[0] - tops[1], tops[1] - tops[2]) > (last ? RISE : RISE / 3)
                && (last || pace > 0.6)
                && stretches.get(0).keepsOut(stretches.get(0).survivors(), stretches.get(1));
        if (!(beyond || lasting) || theory.isBounded()) {
            return null;
        }
        // A species may miss its turn in one stretch. One whose peaks are low must beat its record and keep pace, or
        // it may be swinging or nearing a limit.
        List<Span> longer = beyond ? stretches : stretches(parts / 2.0);
        BitSet growing = Supports.of(field.size, k -> {
            double[] peaks = Vectors.of(4, back -> longer.get(back).high[k]);
            return field.isAbundance(k)
                    && peaks[0] > Math.max(StayPassage.RISEN, peaks[1] + CREEP)
                    && ((peaks[0] > Math.max(HIGH, peaks[2] + RISE) && (!beyond || peaks[0] == tops[0]))
                            || (peaks[1] > peaks[2] + CREEP
                                    && peaks[0] > Math.min(HIGH, peaks[3] + CREEP)
                                    && peaks[0] - peaks[1] > 0.5 * Math.min(1, pace) * (peaks[1] - peaks[2])));
        });
        // One that has sunk from turn to turn is no threat, though it rises at this moment.
        IntPredicate sinks = k ->
                !beyond && longer.get(0).high[k] < longer.get(1).high[k] && longer.get(1).high[k] < OrbitHistory.GONE;
        if (growing.isEmpty() || !returning().stream().allMatch(k -> growing.get(k) || sinks.test(k))) {
            return null;
        }
        Span early = history.windows.stream()
                .filter(window -> Vectors.greatest(window.high) > Math.max(HIGH, Math.min(2 * HIGH, tops[1])))
                .findFirst()
                .orElse(history.window(0));
        Destination growth = new Destination(
                Form.UNBOUNDED,
                growing,
                Walker.logsOf(field, (Vectors.greatest(early.end) < 100 ? early : history.windows.get(0)).end));
        growth.present = history.since(history.time() / 4).survivors();
        return growth;
    }
}
