package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.stability.outcomes.Attractor.Form;

/** An outcome with the starts that have ended there, and what has been measured on their orbits. */
public final class Basin {
    public final Destination destination;
    private final List<Destination.Average> averages = new ArrayList<>();
    private final List<Double> approachRates = new ArrayList<>();
    public int count;

    /** Whether it is a trend that some orbits have left, or that another outcome among the same strategies may end. */
    public boolean mayBeCaptured;

    /** The least time for which one of the orbits was followed, where that limits what can be said. */
    public double time;

    Basin(Destination destination) {
        this.destination = destination;
        time = destination.time;
    }

    void add(Destination reached) {
        count++;
        time = Math.min(time, reached.time);
        averages.addAll(reached.averages);
        if (reached.form == Form.SWITCHING) {
            approachRates.add(reached.approachRate);
        }
    }

    /** Returns the rest point, or the time average unless that depends on the start; or else an empty array. */
    public double[] state() {
        return averages.isEmpty() || !averageRange().isEmpty()
                ? destination.state
                : each(DoubleSummaryStatistics::getAverage);
    }

    /** Tells whether that is an average over a finite time, which has only a few digits right. */
    public boolean isRough() {
        return averages.stream()
                .anyMatch(average -> Vectors.norm(average.errors()) > 1e-5 * Vectors.norm(average.values()));
    }

    /** Returns each strategy's least and greatest time average if they differ by more than their errors, and else nothing. */
    public List<double[]> averageRange() {
        if (measured().isEmpty()) {
            return List.of();
        }
        double[] least = each(DoubleSummaryStatistics::getMin);
        double[] greatest = each(DoubleSummaryStatistics::getMax);
        boolean differ = destination.dependsOnStart
                || IntStream.range(0, least.length)
                        .anyMatch(k -> averages.stream()
                                .allMatch(average -> greatest[k] - least[k] > 3 * average.errors()[k]));
        return differ ? List.of(least, greatest) : List.of();
    }

    /** Where theory has spared all starts, the corners of the set of averages stand for them. */
    private List<double[]> measured() {
        return averages.isEmpty() && destination.dependsOnStart
                ? destination.corners
                : averages.stream().map(Destination.Average::values).toList();
    }

    private double[] each(ToDoubleFunction<DoubleSummaryStatistics> statistic) {
        List<double[]> measured = measured();
        return IntStream.range(0, measured.get(0).length)
                .mapToObj(k ->
                        measured.stream().mapToDouble(average -> average[k]).summaryStatistics())
                .mapToDouble(statistic)
                .toArray();
    }

    /** Returns the least, the median and the greatest rate at which switching orbits approach the boundary, or nothing. */
    public double[] approachRates() {
        double[] sorted =
                approachRates.stream().mapToDouble(rate -> rate).sorted().toArray();
        return sorted.length == 0
                ? sorted
                : new double[] {sorted[0], sorted[sorted.length / 2], sorted[sorted.length - 1]};
    }
}
