package org.heteroclinic.cli.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.plot.SweepPlot;
import org.heteroclinic.plot.internal.page.Pen;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.symbolic.CycleFormulas;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.FormulaReport;
import org.heteroclinic.symbolic.Formulas;

/** Puts the derived boundaries on the figure of a sweep. As a class of its own it keeps the algebra from other runs. */
public final class DerivedCurves {
    /** A longer polynomial is named in the legend, and printed beside the results. */
    private static final int LABEL = 30;

    private DerivedCurves() {}

    public static SweepPlot add(
            SweepPlot plot,
            GameFamily family,
            Map<String, Double> values,
            List<Axis> axes,
            List<String> cycles,
            DoubleConsumer progress,
            Consumer<String> warnings) {
        List<Axis> varied = axes.stream().filter(axis -> axis.points() > 1).toList();
        if (varied.size() != 2) {
            throw new IllegalArgumentException(
                    "--curves needs two axes with more than one point; along one, --boundaries locates the changes");
        }
        Map<String, Double> fixed = new HashMap<>(values);
        axes.stream().filter(axis -> axis.points() == 1).forEach(axis -> fixed.put(axis.name(), axis.from()));
        Formulas formulas = Formulas.of(family).withValues(fixed).withCycles(cycles.toArray(new String[0]));
        for (Axis axis : varied) {
            formulas = formulas.withRange(axis.name(), axis.from(), axis.to());
        }
        FormulaReport report = formulas.withProgress(progress).run();
        Map<Formula, Map<String, double[]>> curves = report.curves();
        if (curves.isEmpty()
                || !Stream.concat(report.cycles().stream(), report.mixedCycles().stream())
                        .allMatch(CycleFormulas::isEveryChangeExplained)) {
            warnings.accept((curves.isEmpty() ? "no boundary was" : "not every boundary was")
                    + " derived for the curves, which are those of cycles; `formulas` with these ranges tells more");
        }
        List<Formula> polynomials = List.copyOf(curves.keySet());
        SweepPlot drawn = plot;
        // The last kind of line takes all that are left.
        for (int first = 0; first < Math.min(polynomials.size(), Pen.PATTERNS); first++) {
            List<Formula> some = polynomials.subList(first, first + 1 < Pen.PATTERNS ? first + 1 : polynomials.size());
            String label = some.get(0) + " = 0";
            if (some.size() > 1 || some.get(0).toString().length() > LABEL) {
                label = some.size() > 1
                        ? "curves " + (first + 1) + " to " + polynomials.size()
                        : "curve " + (first + 1);
                some.forEach(polynomial -> warnings.accept(
                        "curve " + (polynomials.indexOf(polynomial) + 1) + " is " + polynomial + " = 0"));
            }
            List<double[]> line = varied.stream()
                    .map(axis -> some.stream()
                            .map(curves::get)
                            .flatMapToDouble(curve -> Arrays.stream(curve.get(axis.name())))
                            .toArray())
                    .toList();
            drawn = drawn.withCurve(label, line.get(0), line.get(1));
        }
        return drawn;
    }
}
