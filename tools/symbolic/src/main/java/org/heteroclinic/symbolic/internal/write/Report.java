package org.heteroclinic.symbolic.internal.write;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.formats.internal.output.JsonOutput;
import org.heteroclinic.formats.internal.output.LatexPage;
import org.heteroclinic.formats.internal.output.LatexText;
import org.heteroclinic.formats.internal.output.TextPage;
import org.heteroclinic.symbolic.CycleFormulas;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.FormulaReport;
import org.heteroclinic.symbolic.VertexFormulas;

/**
 * The results of a derivation.
 *
 * @param game some member of the family, for the names of its strategies
 * @param symbols each parameter as a formula, and last the variable for an eigenvalue
 */
public record Report(
        Game game,
        Map<String, Formula> symbols,
        List<Parameter> parameters,
        Map<String, Double> fixed,
        Optional<Map<String, Double>> near,
        List<VertexFormulas> vertices,
        List<CycleFormulas> cycles,
        List<String> notes,
        Tracer tracer)
        implements FormulaReport {
    /** Makes the curves, which only a figure needs. */
    public interface Tracer {
        Map<Formula, Map<String, double[]>> trace(List<CycleFormulas> cycles);
    }

    @Override
    public Map<Formula, Map<String, double[]>> curves() {
        return tracer.trace(cycles);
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
    public List<String> writeLatex(Writer out) throws IOException {
        String source = LatexPage.standalone(new Theorem(this, new LatexPage("flushleft")).write());
        out.write(source);
        out.flush();
        return LatexText.warnings(Stream.of(source));
    }

    @Override
    public String toString() {
        return new Theorem(this, new TextPage()).write();
    }
}
