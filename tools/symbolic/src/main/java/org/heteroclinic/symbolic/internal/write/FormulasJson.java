package org.heteroclinic.symbolic.internal.write;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.heteroclinic.formats.internal.output.JsonOutput;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.symbolic.CycleFormulas;
import org.heteroclinic.symbolic.CycleFormulas.Boundary;
import org.heteroclinic.symbolic.CycleFormulas.Piece;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.VertexFormulas;
import org.jspecify.annotations.Nullable;

/** Writes a report as JSON, with every formula as SymPy reads it. */
record FormulasJson(Report report, JsonOutput output) {
    void write() throws IOException {
        output.objects("parameters", report.parameters(), parameter -> {
            text("name", parameter.name());
            output.numbers("range", new double[] {parameter.lower(), parameter.upper()});
        });
        point("fixed", report.fixed());
        if (report.near().isPresent()) {
            point("near", report.near().get());
        }
        text("variable", report.variable());
        output.objects("vertices", report.vertices(), this::vertex);
        output.objects("cycles", report.cycles(), this::cycle);
        output.strings("notes", report.notes());
        output.finish();
    }

    private void vertex(VertexFormulas vertex) throws IOException {
        output.node("node", vertex.node());
        output.objects("rates", List.copyOf(vertex.rates().entrySet()), rate -> {
            text("strategy", report.game().label(rate.getKey()));
            text("formula", rate.getValue().sympy());
        });
        if (vertex.radialRate().isPresent()) {
            text("radialRate", vertex.radialRate().get().sympy());
        }
        output.strings("conditions", inequalities(vertex.conditions()));
        output.json.writeBooleanField("neverAttracts", vertex.neverAttracts());
        output.json.writeBooleanField("tied", vertex.isTied());
    }

    private static List<String> inequalities(List<Formula> positive) {
        return positive.stream().map(formula -> formula.sympy() + " > 0").toList();
    }

    private void cycle(CycleFormulas cycle) throws IOException {
        text("name", cycle.name());
        output.nodes("nodes", cycle.nodes());
        output.strings("conditions", inequalities(cycle.conditions()));
        lists(
                "coordinates",
                cycle.coordinates(),
                section -> output.strings(
                        section.stream().map(report.game()::label).toList()));
        lists("basicMatrices", cycle.basicMatrices(), this::matrix);
        lists("returnMatrices", cycle.returnMatrices(), this::matrix);
        text(
                "characteristicPolynomial",
                cycle.characteristicPolynomial().map(Formula::sympy).orElse(null));
        output.json.writeObjectFieldStart("samples");
        for (Map.Entry<Verdict, Integer> count : cycle.samples().entrySet()) {
            output.json.writeNumberField(count.getKey().code(), count.getValue());
        }
        output.json.writeEndObject();
        output.objects("boundaries", cycle.boundaries(), this::boundary);
        if (cycle.attractsWhere().isPresent()) {
            output.strings("attractsWhere", inequalities(cycle.attractsWhere().get()));
        }
        output.json.writeBooleanField("everyChangeExplained", cycle.isEveryChangeExplained());
        lists("indices", cycle.indices(), this::pieces);
        lists("firstReturnIndices", cycle.firstReturnIndices(), this::pieces);
        output.numbers(
                "remainders",
                cycle.indices().stream().mapToDouble(Theorem::remainder).toArray());
        output.numbers(
                "firstReturnRemainders",
                cycle.firstReturnIndices().stream()
                        .mapToDouble(Theorem::remainder)
                        .toArray());
        output.strings("notes", cycle.notes());
    }

    private void boundary(Boundary boundary) throws IOException {
        text("polynomial", boundary.polynomial().sympy());
        text("cause", boundary.cause().name());
        text("reason", boundary.reason());
        output.objects("crossings", boundary.crossings(), crossing -> {
            text("negative", crossing.negative().map(Verdict::code).orElse(null));
            text("positive", crossing.positive().map(Verdict::code).orElse(null));
            point("negativeAt", crossing.negativeAt());
            point("positiveAt", crossing.positiveAt());
        });
    }

    private void pieces(List<Piece> pieces) throws IOException {
        array(pieces, piece -> {
            output.json.writeStartObject();
            text("formula", piece.formula().sympy());
            if (piece.formula().root().isPresent()) {
                text("root", piece.formula().root().get().sympy());
            }
            output.json.writeNumberField("share", piece.share());
            point("at", piece.at());
            output.json.writeEndObject();
        });
    }

    private void matrix(List<List<Formula>> rows) throws IOException {
        array(rows, row -> output.strings(row.stream().map(Formula::sympy).toList()));
    }

    private <T> void lists(String name, List<T> items, JsonOutput.Fields<T> writer) throws IOException {
        output.json.writeFieldName(name);
        array(items, writer);
    }

    private <T> void array(List<T> items, JsonOutput.Fields<T> writer) throws IOException {
        output.json.writeStartArray();
        for (T item : items) {
            writer.write(item);
        }
        output.json.writeEndArray();
    }

    private void point(String name, Map<String, Double> values) throws IOException {
        output.json.writeObjectFieldStart(name);
        for (Map.Entry<String, Double> value : values.entrySet()) {
            output.json.writeNumberField(value.getKey(), value.getValue());
        }
        output.json.writeEndObject();
    }

    private void text(String name, @Nullable String value) throws IOException {
        output.json.writeStringField(name, value);
    }
}
