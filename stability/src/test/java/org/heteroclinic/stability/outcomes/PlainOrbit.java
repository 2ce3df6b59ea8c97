package org.heteroclinic.stability.outcomes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.Ending;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.Orbit;
import org.heteroclinic.ode.State;

/** An orbit of the public flow, which makes no jumps, with the logarithms that it has had at each step. */
final class PlainOrbit {
    @SuppressWarnings("ArrayRecordComponent")
    record Moment(double time, double[] logs) {}

    Orbit orbit;
    private int thinned;
    final List<Moment> moments = new ArrayList<>();

    PlainOrbit(Game game, double[] logs, double until, int steps) {
        follow(game, logs, 0, until, steps);
    }

    private void follow(Game game, double[] logs, double from, double until, int steps) {
        orbit = Flow.of(game)
                .from(state(game, logs))
                .until(until)
                .withMaxSteps(steps)
                .crossing(
                        state -> {
                            moments.add(new Moment(from + state.time(), flat(state.logShares())));
                            return -1;
                        },
                        state -> {})
                .orbit();
    }

    /**
     * Returns an orbit in several legs. Where one ends in an oscillation that would outlast it by far, the next begins shortly before the first
     * absent strategy is back, with each such logarithm carried along the straight line that it has followed.
     */
    static PlainOrbit acrossStays(Game game, double[] logs, int steps) {
        int legs = 12;
        PlainOrbit run = new PlainOrbit(game, logs, 1e290, steps / legs);
        for (int leg = 1; leg < legs && run.orbit.ending() == Ending.WORK_LIMIT; leg++) {
            List<Moment> late =
                    run.moments.subList(Math.max(0, run.moments.size() - steps / legs / 2), run.moments.size());
            double span = run.last().time - late.get(0).time;
            double[] end = run.last().logs.clone();
            double[] slopes = Vectors.of(end.length, k -> steadyChange(late, k) / span);
            double wait = IntStream.range(0, end.length)
                    .filter(k -> slopes[k] > 0)
                    .mapToDouble(k -> (-0.98 * end[k] - 30) / slopes[k])
                    .min()
                    .orElse(0);
            wait = span > 0 && wait > 4 * span && IntStream.range(0, end.length).allMatch(k -> isSteady(late, k))
                    ? wait
                    : 0;
            Vectors.add(end, wait, wait > 0 ? slopes : new double[end.length]);
            double from = run.last().time + wait;
            run.keepPeaks();
            run.follow(game, end, from, 1e290, steps / legs);
        }
        run.keepPeaks();
        return run;
    }

    /** Where memory would not hold all moments, puts the peaks of every few in their place. */
    private void keepPeaks() {
        int few = Math.max(1, (moments.size() - thinned) / 10_000);
        List<Moment> fresh = moments.subList(thinned, moments.size());
        List<Moment> peaks = new ArrayList<>();
        for (int i = 0; i < fresh.size(); i += few) {
            peaks.add(fresh.subList(i, Math.min(fresh.size(), i + few)).stream()
                    .reduce((one, next) -> new Moment(
                            next.time, Vectors.of(one.logs.length, k -> Math.max(one.logs[k], next.logs[k]))))
                    .orElseThrow());
        }
        fresh.clear();
        moments.addAll(peaks);
        thinned = moments.size();
    }

    /** Tells whether a strategy is absent throughout some moments, or has the same peak in each quarter of them. */
    private static boolean isSteady(List<Moment> moments, int k) {
        double[] peaks = Vectors.of(
                4,
                i -> moments.subList(i * moments.size() / 4, (i + 1) * moments.size() / 4).stream()
                        .mapToDouble(moment -> moment.logs[k])
                        .max()
                        .orElseThrow());
        return Vectors.greatest(peaks) < -30 || Vectors.greatest(peaks) - Vectors.least(peaks) < 0.2;
    }
    /** Returns the change of a strategy that is absent throughout some moments, unless its swing may explain that. */
    static double steadyChange(List<Moment> moments, int k) {
        DoubleSummaryStatistics range =
                moments.stream().mapToDouble(moment -> moment.logs[k]).summaryStatistics();
        double change = moments.get(moments.size() - 1).logs[k] - moments.get(0).logs[k];
        return range.getMax() < -30 && Math.abs(change) > 0.7 * (range.getMax() - range.getMin()) ? change : 0;
    }

    static State state(Game game, double[] logs) {
        return State.ofLogShares(
                game,
                game.populations().stream()
                        .map(p -> p.strategies().stream()
                                .mapToDouble(k -> logs[k.ordinal()])
                                .toArray())
                        .map(row -> game.kind() == Game.Kind.LOTKA_VOLTERRA ? row : normalised(row))
                        .toArray(double[][]::new));
    }

    private static double[] normalised(double[] logs) {
        double top = Vectors.greatest(logs);
        double total =
                Math.log(Arrays.stream(logs).map(log -> Math.exp(log - top)).sum());
        return Arrays.stream(logs).map(log -> log - top - total).toArray();
    }

    static double[] flat(double[][] rows) {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }

    Moment first() {
        return moments.get(0);
    }

    Moment last() {
        return moments.get(moments.size() - 1);
    }

    /** Returns the moments of one third of the steps, numbered from 0. */
    List<Moment> third(int number) {
        return moments.subList(number * moments.size() / 3, (number + 1) * moments.size() / 3);
    }

    double greatest(int third, ToDoubleFunction<double[]> of) {
        return third(third).stream()
                .mapToDouble(moment -> of.applyAsDouble(moment.logs))
                .max()
                .orElseThrow();
    }

    double peak(int third, int k) {
        return greatest(third, logs -> logs[k]);
    }

    double trough(int third, int k) {
        return -greatest(third, logs -> -logs[k]);
    }

    /** Returns the logarithms at a time, on the line between two steps. */
    double[] at(double time) {
        int next = IntStream.range(1, moments.size())
                .filter(i -> moments.get(i).time >= time)
                .findFirst()
                .orElseThrow();
        Moment before = moments.get(next - 1);
        return Vectors.between(
                before.logs, moments.get(next).logs, (time - before.time) / (moments.get(next).time - before.time));
    }

    /** Returns by how much a peak in the last two thirds of the time beats those before. Steps crowd where growth is fast. */
    double risesInTime(int k) {
        Map<Boolean, Double> peaks = moments.stream()
                .collect(
                        Collectors.toMap(moment -> 3 * moment.time > last().time, moment -> moment.logs[k], Math::max));
        return peaks.getOrDefault(true, Double.NEGATIVE_INFINITY) - peaks.get(false);
    }
}
