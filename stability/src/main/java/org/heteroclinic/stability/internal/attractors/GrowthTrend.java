package org.heteroclinic.stability.internal.attractors;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.heteroclinic.ode.internal.rest.FaceSearch;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.jspecify.annotations.Nullable;

/**
 * Recognises growth without bound, by the trend of each species' peaks. An excursion may be vast and yet return, so an
 * orbit is followed to the end of the range of a double if its steps allow.
 */
final class GrowthTrend {
    /** Short of that, a trend counts after this many steps, if it has passed a level at which species outpace the model. */
    private static final int PATIENCE = 6000;

    private static final double HIGH = 3;

    /** An excursion above this level may be all that a trend rests on. */
    private static final double VAST = 25;

    /** The least rise of the peaks in each doubling of the steps. Those of chaos and switching creep up even if they are bounded. */
    private static final double RISE = 0.3;

    /** So many excursions, each higher than all before, are ever higher peaks even if each of them returns. */
    private static final int EXCURSIONS = 3;

    private GrowthTrend() {}

    /** Returns the absent species that are on their way back, and may yet end an excursion since something acts on its top. */
    static BitSet returning(Field field, OrbitHistory history) {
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

    private static int excursions(List<Span> windows) {
        int count = 0;
        double record = HIGH;
        boolean back = true;
        for (Span window : windows) {
            count += back && Vectors.greatest(window.high) > record ? 1 : 0;
            back &= Vectors.greatest(window.high) <= record;
            record = Math.max(record, Vectors.greatest(window.high));
            back |= Vectors.greatest(window.end) < record / 2;
        }
        return count;
    }

    /** Returns the growth that an orbit shows, or null. */
    static @Nullable Destination of(Field field, OrbitHistory history, boolean last) {
        List<Span> windows = history.windows;
        boolean beyond = history.hasBlownUp();
        if (!field.abundances || !(beyond || last || history.steps() > PATIENCE)) {
            return null;
        }
        // The last three stretches of the orbit, the latest first, and what came before the last two.
        int[] starts = IntStream.range(0, 4)
                .map(i -> beyond
                        ? Math.max(0, windows.size() - i * Math.max(1, windows.size() / 8))
                        : (int) windows.stream()
                                .filter(window -> window.steps <= history.steps() >> i)
                                .count())
                .toArray();
        IntFunction<Span> from = i ->
                Span.of(windows.subList(Math.min(starts[i + 1], Math.max(0, starts[i] - 1)), Math.max(1, starts[i])));
        List<Span> stretches = IntStream.range(0, 3).mapToObj(from).toList();
        Span earlier = Span.of(windows.subList(starts[2] / 4, Math.max(1, starts[2])));
        double[] tops = stretches.stream()
                .mapToDouble(span -> Vectors.greatest(span.high))
                .toArray();
        double pace = (tops[0] - tops[1]) / (tops[1] - tops[2]);
        BitSet growing = Supports.of(field.size, k -> {
            double[] peaks =
                    stretches.stream().mapToDouble(span -> span.high[k]).toArray();
            return field.isAbundance(k)
                    && peaks[0] > StayPassage.RISEN
                    && peaks[0] - peaks[1] > 0.02
                    && (peaks[0] == tops[0]
                            || (!beyond && peaks[0] > Math.max(HIGH, peaks[2] + 1))
                            || (peaks[1] > Math.max(peaks[2], Math.min(HIGH, earlier.high[k]))
                                    && peaks[0] - peaks[1] > 0.5 * Math.min(1, pace) * (peaks[1] - peaks[2])));
        });
        BitSet returning = returning(field, history);
        returning.stream().filter(k -> history.since(0).high[k] > HIGH).forEach(growing::set);
        // Peaks that are still low may only wander. They count if they keep pace with the depths from which species
        // come back.
        double depth = Lap.largest(stretches.get(0).survivors(), stretches.get(0)::swing);
        boolean lasting = tops[0] > (last ? Math.min(3 * HIGH, Math.max(HIGH, Math.log(depth) / 2)) : 3 * HIGH)
                && tops[1] > tops[2] + (last ? RISE : RISE / 3)
                && tops[0] > tops[1] + (last ? RISE : RISE / 3)
                && (last || pace > 0.6)
                && stretches.get(0).keepsOut(stretches.get(0).survivors(), stretches.get(1));
        if (!(beyond || lasting) || growing.isEmpty() || (!returning.isEmpty() && excursions(windows) < EXCURSIONS)) {
            return null;
        }
        Span early = windows.stream()
                .filter(window -> Vectors.greatest(window.high) > Math.max(HIGH, Math.min(2 * HIGH, tops[1])))
                .findFirst()
                .orElse(history.window(0));
        Destination growth = new Destination(
                Form.UNBOUNDED,
                growing,
                Walker.logsOf(field, (Vectors.greatest(early.end) < 100 ? early : windows.get(0)).end));
        growth.present = history.since(history.time() / 4).survivors();
        return growth;
    }
}
