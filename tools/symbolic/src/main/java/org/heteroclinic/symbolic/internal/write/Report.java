package org.heteroclinic.symbolic.internal.write;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.api.Checked;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.formats.internal.output.JsonOutput;
import org.heteroclinic.formats.internal.output.LatexPage;
import org.heteroclinic.formats.internal.output.LatexText;
import org.heteroclinic.formats.internal.output.TextPage;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.sweep.Boundary;
import org.heteroclinic.symbolic.CycleFormulas;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.FormulaReport;
import org.heteroclinic.symbolic.RestPointFormulas;
import org.heteroclinic.symbolic.VertexFormulas;
import org.heteroclinic.symbolic.internal.algebra.SignCondition;

/**
 * The results of a derivation.
 *
 * @param game some member of the family, for the names of its strategies
 * @param symbols each parameter as a formula, and last the variable for an eigenvalue
 * @param nowhere the list of conditions that holds at no point
 * @param all the cycles of both kinds
 * @param family the game as a certificate describes it
 * @param tracer makes the curves, which only a figure needs
 */
public record Report(
        Game game,
        Map<String, Formula> symbols,
        List<Parameter> parameters,
        Map<String, Double> fixed,
        Optional<Map<String, Double>> near,
        List<VertexFormulas> vertices,
        List<RestPointFormulas> restPoints,
        List<Formula> nowhere,
        List<OfCycle> all,
        Map<String, Object> family,
        List<String> notes,
        Supplier<Map<Formula, Map<String, double[]>>> tracer)
        implements FormulaReport {
    /** The formulas of a cycle, which comes as it is in some member of the family. */
    public record OfCycle(
            Circuit circuit,
            List<Formula> conditions,
            List<List<Strategy>> coordinates,
            List<List<List<Formula>>> basicMatrices,
            List<List<List<Formula>>> returnMatrices,
            Optional<Formula> characteristicPolynomial,
            Map<Verdict, Integer> samples,
            List<Boundary> boundaries,
            Optional<SignCondition> attracts,
            Checked<ProvedRegion> region,
            List<Map<String, Double>> attractingCells,
            boolean isEveryChangeExplained,
            List<List<Piece>> indices,
            List<List<Piece>> firstReturnIndices,
            List<String> notes)
            implements CycleFormulas {
        @Override
        public String name() {
            return circuit.name();
        }

        @Override
        public Optional<List<Formula>> attractsWhere() {
            return attracts.map(SignCondition::positive);
        }

        @Override
        public Optional<List<Formula>> criticalPolynomials() {
            return region.optional().map(ProvedRegion::curves);
        }

        @Override
        public Optional<List<Formula>> undecidedWhere() {
            return region.optional()
                    .map(ProvedRegion::undecided)
                    .filter(part -> !part.holdsNowhere())
                    .map(SignCondition::positive);
        }

        @Override
        public List<Vertex> nodes() {
            if (circuit.isMixed()) {
                throw new IllegalStateException(circuit + " has a mixed node; its name gives the nodes");
            }
            return circuit.vertices();
        }
    }

    List<OfCycle> cycles(boolean mixed) {
        return all.stream().filter(cycle -> cycle.circuit.isMixed() == mixed).toList();
    }

    @Override
    public List<CycleFormulas> cycles() {
        return List.copyOf(cycles(false));
    }

    @Override
    public List<CycleFormulas> mixedCycles() {
        return List.copyOf(cycles(true));
    }

    @Override
    public Map<Formula, Map<String, double[]>> curves() {
        return tracer.get();
    }

    @Override
    public String variable() {
        return List.copyOf(symbols.keySet()).get(parameters.size());
    }

    @Override
    public void writeJson(Writer out) throws IOException {
        new FormulasJson(this, new JsonOutput(out)).write();
    }

    @Override
    public List<String> writeCertificate(Writer out) throws IOException {
        new FormulasJson(this, new JsonOutput(out)).writeCertificate();
        List<String> warnings = new ArrayList<>();
        all.stream()
                .filter(cycle -> !cycle.region.isPresent())
                .forEach(cycle -> warnings.add(
                        "the certificate leaves out " + cycle.name() + ", because " + cycle.region.reason()));
        if (warnings.size() == all.size()) {
            warnings.add("no region is proved, so the certificate has no claim and the checker will refuse it");
        }
        return warnings;
    }

    @Override
    public List<String> writeLatex(Writer out) throws IOException {
        return latex(out, false);
    }

    @Override
    public List<String> writeBriefLatex(Writer out) throws IOException {
        return latex(out, true);
    }

    private List<String> latex(Writer out, boolean brief) throws IOException {
        String source = LatexPage.standalone(new Theorem(this, new LatexPage("flushleft")).write(brief));
        out.write(source);
        out.flush();
        return LatexText.warnings(Stream.of(source));
    }

    @Override
    public String brief() {
        return new Theorem(this, new TextPage()).write(true);
    }

    @Override
    public String toString() {
        return new Theorem(this, new TextPage()).write(false);
    }
}
