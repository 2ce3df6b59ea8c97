package org.heteroclinic.stability.check;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.text.Columns;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.internal.cycles.BasinPoint;
import org.heteroclinic.stability.internal.cycles.Reports;

/**
 * The stability indices of an attracting cycle as measured in the real flow.
 *
 * <p>On each section the edge of the basin is located by bisection, at depths of 10<sup>5</sup> and twice that, and the
 * index is its slope. The report only suggests a first point inside the basin. An orbit counts as following if it does
 * so for 3000 switches or until its depths grow in steady proportions, so a cycle whose depths barely grow in that time
 * cannot be measured. An index above 10<sup>6</sup> is measured as +∞.
 */
public final class MeasuredIndices {
    private static final double RELATIVE = 0.02;
    private static final double ABSOLUTE = 1e-4;
    private static final double BEYOND_REACH = 1e6;

    private final StabilityReport report;
    private final double[] period;

    private MeasuredIndices(StabilityReport report, double[] period) {
        this.report = report;
        this.period = period;
    }

    /**
     * Measures the indices of a cycle. Interrupting the thread ends this with a
     * {@link java.util.concurrent.CancellationException}.
     *
     * @throws IllegalArgumentException if the report does not say that the cycle attracts; {@link BasinShare} takes any
     */
    public static MeasuredIndices of(StabilityReport report) {
        Circuit subject = Reports.cycle(report);
        if (!report.verdict().attracts()) {
            throw new IllegalArgumentException(
                    subject.name() + " is " + report.verdict().description() + ", and has no known basin to measure");
        }

        double[] period = new double[report.basicMatrices().size()];
        for (int j = 0; j < period.length; j++) {
            Probe probe = new Probe(subject, j, BasinPoint.SURFACE);
            period[j] = new BasinEdge(probe, BasinPoint.of(report, j)).index();
        }
        return new MeasuredIndices(report, period);
    }

    /** Returns the report that was checked. */
    public StabilityReport report() {
        return report;
    }

    /** Returns the measured index on the connection into each node, in order; NaN where the flow showed no basin. */
    public double[] values() {
        return IntStream.range(0, report.indices().size())
                .mapToDouble(j -> period[j % period.length])
                .toArray();
    }

    /** Tells whether every measured index is within 2%, or within 10<sup>−4</sup>, of the computed one. */
    public boolean agrees() {
        return IntStream.range(0, period.length).allMatch(j -> {
            double computed = report.indices().get(j).value();
            return period[j] == Double.POSITIVE_INFINITY
                    ? computed >= BEYOND_REACH
                    : Double.isFinite(computed)
                            && Math.abs(period[j] - computed) <= Math.max(ABSOLUTE, RELATIVE * Math.abs(computed));
        });
    }

    /** Returns the measured and the computed indices side by side, for a person to read. */
    @Override
    public String toString() {
        Circuit subject = Reports.cycle(report);
        List<List<String>> rows = IntStream.range(0, period.length)
                .mapToObj(j -> List.of(
                        subject.sectionName(j),
                        String.format(
                                Locale.ROOT,
                                "measured %.5g, computed %.5g",
                                period[j],
                                report.indices().get(j).value())))
                .toList();
        return "In the real flow, " + subject.name()
                + (agrees() ? " has the computed indices, within 2%:" : " does NOT show the computed indices:")
                + "\n  " + String.join("\n  ", Columns.of(rows));
    }
}
