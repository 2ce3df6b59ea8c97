package org.heteroclinic.symbolic.internal.write;

import java.io.IOException;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.exact.Fractions;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.formats.internal.output.JsonOutput;
import org.heteroclinic.stability.internal.proof.AttractionProof;
import org.heteroclinic.symbolic.CycleFormulas.Boundary;
import org.heteroclinic.symbolic.CycleFormulas.Piece;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.RestPointFormulas;
import org.heteroclinic.symbolic.VertexFormulas;
import org.heteroclinic.symbolic.internal.algebra.Box;
import org.heteroclinic.symbolic.internal.algebra.SignCondition;
import org.hipparchus.fraction.BigFraction;

/** Writes a report as JSON, with every formula as SymPy reads it, or its proved regions as a certificate. */
record FormulasJson(Report report, JsonOutput output) {
    void write() throws IOException {
        output.objects("parameters", report.parameters(), parameter -> {
            output.field("name", parameter.name());
            output.field("range", new double[] {parameter.lower(), parameter.upper()});
        });
        output.field("fixed", report.fixed());
        output.field("near", report.near());
        output.field("variable", report.variable());
        output.objects("vertices", report.vertices(), this::vertex);
        output.objects("restPoints", report.restPoints(), this::restPoint);
        output.objects("cycles", report.cycles(false), this::cycle);
        output.objects("mixedCycles", report.cycles(true), this::cycle);
        output.field("notes", report.notes());
        output.finish();
    }

    /** Writes format 2, which the manual's page on formulas describes. Once a format is released it never changes. */
    void writeCertificate() throws IOException {
        output.field("format", 2);
        output.objects("parameters", report.parameters(), parameter -> {
            output.field("name", parameter.name());
            output.field(
                    "range",
                    each(
                            List.of(parameter.lower(), parameter.upper()),
                            end -> Double.isFinite(end) ? text(Box.exact(end)) : end.toString()));
        });
        output.field("game", report.family());
        output.objects(
                "regions",
                report.all().stream()
                        .filter(cycle -> cycle.region().isPresent())
                        .toList(),
                this::region);
        output.field("notes", report.notes());
        output.finish();
    }

    private void region(Report.OfCycle cycle) throws IOException {
        ProvedRegion region = cycle.region().orRefuse();
        Circuit circuit = cycle.circuit();
        output.field("nodes", cycle.nodes());
        output.field("period", circuit.period());
        output.field(
                "symmetry",
                each(report.game().strategies(), k -> circuit.shift().apply(k).ordinal()));
        output.field("exists", sets(region.exists()));
        output.field("undecided", sets(region.undecided()));
        output.field(
                "attracts", region.attracts().<Object>map(FormulasJson::sets).orElse("by cells"));
        output.objects("cells", region.cells(), cell -> {
            output.field("at", each(cell.point(), value -> text(Fractions.of(value))));
            output.field("proof", cell.proof().map(AttractionProof::evidence).orElse(Map.of()));
        });
    }

    private static List<List<String>> sets(SignCondition condition) {
        return each(condition.sets(), set -> each(set, polynomial -> polynomial + " > 0"));
    }

    private static String text(BigFraction number) {
        return number.getNumerator()
                + (number.getDenominator().equals(BigInteger.ONE) ? "" : "/" + number.getDenominator());
    }

    private void vertex(VertexFormulas vertex) throws IOException {
        output.field("node", vertex.node());
        rates(vertex.rates());
        output.field("radialRate", vertex.radialRate().map(Formula::sympy));
        output.field("conditions", inequalities(vertex.conditions()));
        output.field("neverAttracts", vertex.neverAttracts());
        output.field("tied", vertex.isTied());
    }

    private void rates(Map<Strategy, Formula> rates) throws IOException {
        output.objects("rates", List.copyOf(rates.entrySet()), rate -> {
            output.field("strategy", report.game().label(rate.getKey()));
            output.field("formula", rate.getValue().sympy());
        });
    }

    private void restPoint(RestPointFormulas point) throws IOException {
        output.support("support", report.game(), List.copyOf(point.state().keySet()));
        output.field(
                "state",
                each(
                        report.game().populations(),
                        population -> each(
                                population.strategies(),
                                k -> Optional.ofNullable(point.state().get(k))
                                        .map(Formula::sympy)
                                        .orElse("0"))));
        rates(point.rates());
        output.field("exists", inequalities(point.exists()));
        output.field("attractsWhere", point.attractsWhere().map(FormulasJson::inequalities));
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
            output.field("nodes", cycle.nodes());
        }
        output.field("conditions", inequalities(cycle.conditions()));
        output.field("coordinates", each(cycle.coordinates(), section -> each(section, game::label)));
        output.field("basicMatrices", each(cycle.basicMatrices(), FormulasJson::matrix));
        output.field("returnMatrices", each(cycle.returnMatrices(), FormulasJson::matrix));
        output.field(
                "characteristicPolynomial",
                cycle.characteristicPolynomial().map(Formula::sympy).orElse(null));
        Map<String, Integer> samples = new LinkedHashMap<>();
        cycle.samples().forEach((verdict, count) -> samples.put(verdict.code(), count));
        output.field("samples", samples);
        output.objects("boundaries", cycle.boundaries(), this::boundary);
        output.field("attractsWhere", cycle.attractsWhere().map(FormulasJson::inequalities));
        output.field("complete", cycle.isComplete());
        output.field("criticalPolynomials", cycle.criticalPolynomials().map(curves -> each(curves, Formula::sympy)));
        output.field("undecidedWhere", cycle.undecidedWhere().map(FormulasJson::inequalities));
        output.field("attractingCells", cycle.attractingCells());
        output.field("everyChangeExplained", cycle.isEveryChangeExplained());
        output.field("indices", each(cycle.indices(), pieces -> each(pieces, FormulasJson::piece)));
        output.field(
                "firstReturnIndices", each(cycle.firstReturnIndices(), pieces -> each(pieces, FormulasJson::piece)));
        output.field("remainders", each(cycle.indices(), Theorem::remainder));
        output.field("firstReturnRemainders", each(cycle.firstReturnIndices(), Theorem::remainder));
        output.field("notes", cycle.notes());
    }

    private void boundary(Boundary boundary) throws IOException {
        output.field("polynomial", boundary.polynomial().sympy());
        output.field("cause", boundary.cause());
        output.field("reason", boundary.reason());
        output.objects("crossings", boundary.crossings(), crossing -> {
            output.field("negative", crossing.negative().orElse(null));
            output.field("positive", crossing.positive().orElse(null));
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

    static <T, U> List<U> each(List<T> items, Function<T, U> image) {
        return items.stream().map(image).toList();
    }
}
