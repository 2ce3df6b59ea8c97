package org.heteroclinic.formats.results;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.heteroclinic.core.poincare.Conditions;
import org.heteroclinic.core.poincare.SectionMap;
import org.heteroclinic.core.poincare.Spectrum;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.formats.internal.output.JsonOutput;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.internal.cycles.Reports;

/** The evidence behind a cycle's verdict, as fields with an entry for each section of one period. */
final class DetailsJson {
    private DetailsJson() {}

    static void write(StabilityReport report, JsonOutput output) throws IOException {
        JsonGenerator json = output.json;
        List<TransitionMatrix> steps = report.basicMatrices();
        IntFunction<List<String>> names = Reports.cycle(report).coordinateNames();
        json.writeArrayFieldStart("coordinates");
        for (int j = 0; j < steps.size(); j++) {
            output.strings(names.apply(j));
        }
        json.writeEndArray();
        json.writeArrayFieldStart("basicMatrices");
        for (TransitionMatrix step : steps) {
            output.rows(step.toArray());
        }
        json.writeEndArray();
        Conditions conditions = report.conditions();
        vectors("witnesses", steps.size(), j -> report.indices().get(j).witness(), json);
        vectors("eigenvectors", steps.size(), conditions::eigenvector, json);
        TransitionMatrix product = SectionMap.of(steps).matrix();
        output.rows("returnMatrix", product.toArray());
        json.writeNumberField("returnExponent", product.exponent());
        if (!Double.isNaN(conditions.logGrowth())) {
            output.eigenvalues(Spectrum.of(product).eigenvalues());
        }
    }

    private static void vectors(String name, int sections, IntFunction<Optional<double[]>> vector, JsonGenerator json)
            throws IOException {
        json.writeArrayFieldStart(name);
        for (int j = 0; j < sections; j++) {
            double[] entries = vector.apply(j).orElse(null);
            if (entries == null) {
                json.writeNull();
            } else {
                json.writeArray(entries, 0, entries.length);
            }
        }
        json.writeEndArray();
    }
}
