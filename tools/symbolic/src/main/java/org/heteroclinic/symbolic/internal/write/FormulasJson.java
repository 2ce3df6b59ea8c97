package org.heteroclinic.symbolic.internal.write;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.formats.internal.output.JsonOutput;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.symbolic.CycleFormulas.Boundary;
import org.heteroclinic.symbolic.CycleFormulas.Piece;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.VertexFormulas;

/** Writes a report as JSON, with every formula as SymPy reads it. */
record FormulasJson(Report report, JsonOutput output) {
    void write() throws IOException {
        output.objects("parameters", report.parameters(), parameter -> {
            output.field("name", parameter.name());
            output.numbers("range", new double[] {parameter.lower(), parameter.upper()});
        });
        output.field("fixed", report.fixed());
        ifPresent("near", report.near());
        output.field("variable", report.variable());
        output.objects("vertices", report.vertices(), this::vertex);
        output.objects("cycles", report.cycles(false), this::cycle);
        output.objects("mixedCycles", report.cycles(true), this::cycle);
        output.strings("notes", report.notes());
        output.finish();
    }

    private void vertex(VertexFormulas vertex) throws IOException {
        output.node("node", vertex.node());
        output.objects("rates", List.copyOf(vertex.rates().entrySet()), rate -> {
            output.field("strategy", report.game().label(rate.getKey()));
            output.field("formula", rate.getValue().sympy());
        });
        ifPresent("radialRate", vertex.radialRate().map(Formula::sympy));
        output.field("conditions", inequalities(vertex.conditions()));
        output.field("neverAttracts", vertex.neverAttracts());
        output.field("tied", vertex.isTied());
    }

    private static List<String> inequalities(List<Formula> positive) {
        return each(positive, formula -> formula.sympy() + " > 0");
    }

    private void cycle(Report.OfCycle cycle) throws IOException {
        Game game = report.game();
        output.field("name", cycle.name());
        if (cycle.circuit().isMixed()) {
            output.supports(
                    "nodes", game, each(cycle.circuit().nodes(), node -> Supports.strategies(game, node.support())));
            output.field(
                    "invaders",
                    each(
                            cycle.circuit().invaders(),
                            k -> game.label(game.strategies().get(k))));
        } else {
            output.nodes("nodes", cycle.nodes());
        }
        output.field("conditions", inequalities(cycle.conditions()));
        output.field("coordinates", each(cycle.coordinates(), section -> each(section, game::label)));
        output.field("basicMatrices", each(cycle.basicMatrices(), FormulasJson::matrix));
        output.field("returnMatrices", each(cycle.returnMatrices(), FormulasJson::matrix));
        output.json.writeStringField(
                "characteristicPolynomial",
                cycle.characteristicPolynomial().map(Formula::sympy).orElse(null));
        Map<String, Integer> samples = new LinkedHashMap<>();
        cycle.samples().forEach((verdict, count) -> samples.put(verdict.code(), count));
        output.field("samples", samples);
        output.objects("boundaries", cycle.boundaries(), this::boundary);
        ifPresent("attractsWhere", cycle.attractsWhere().map(FormulasJson::inequalities));
        output.field("everyChangeExplained", cycle.isEveryChangeExplained());
        output.field("indices", each(cycle.indices(), pieces -> each(pieces, FormulasJson::piece)));
        output.field(
                "firstReturnIndices", each(cycle.firstReturnIndices(), pieces -> each(pieces, FormulasJson::piece)));
        output.field("remainders", each(cycle.indices(), Theorem::remainder));
        output.field("firstReturnRemainders", each(cycle.firstReturnIndices(), Theorem::remainder));
        output.strings("notes", cycle.notes());
    }

    private void boundary(Boundary boundary) throws IOException {
        output.field("polynomial", boundary.polynomial().sympy());
        output.field("cause", boundary.cause().name());
        output.field("reason", boundary.reason());
        output.objects("crossings", boundary.crossings(), crossing -> {
            output.json.writeStringField(
                    "negative", crossing.negative().map(Verdict::code).orElse(null));
            output.json.writeStringField(
                    "positive", crossing.positive().map(Verdict::code).orElse(null));
            output.field("negativeAt", crossing.negativeAt());
            output.field("positiveAt", crossing.positiveAt());
        });
    }

    private static Map<String, Object> piece(Piece piece) {
        Map<String, Object> fields =
                new LinkedHashMap<>(Map.of("formula", piece.formula().sympy()));
        piece.formula().root().ifPresent(root -> fields.put("root", root.sympy()));
        fields.put("share", piece.share());
        fields.put("at", piece.at());
        return fields;
    }

    private static List<List<String>> matrix(List<List<Formula>> rows) {
        return each(rows, row -> each(row, Formula::sympy));
    }

    private static <T, U> List<U> each(List<T> items, Function<T, U> image) {
        return items.stream().map(image).toList();
    }

    private void ifPresent(String name, Optional<?> value) throws IOException {
        if (value.isPresent()) {
            output.field(name, value.get());
        }
    }
}
