package org.heteroclinic.symbolic;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heteroclinic.core.game.Parameter;

/** The formulas of a family of games. It is immutable. */
public interface FormulaReport {
    /** Returns the parameters that are symbols in the formulas, with the ranges that were sampled. */
    List<Parameter> parameters();

    /** Returns the parameters that were replaced by numbers. */
    Map<String, Double> fixed();

    /** Returns the point near which the indices were derived, if there is one. */
    Optional<Map<String, Double>> near();

    /** Returns the name of the variable that stands for an eigenvalue: {@code rho}, unless a parameter has that name. */
    String variable();

    /** Returns the vertices. */
    List<VertexFormulas> vertices();

    /** Returns the rest points of every face that can have an isolated one, vertices too, if the payoffs are linear and the faces at most 256. */
    default List<RestPointFormulas> restPoints() {
        return List.of();
    }

    /** Returns the cycles of vertices. */
    List<CycleFormulas> cycles();

    /** Returns the cycles through mixed rest points. {@code MixedCycle.of} reads the name of each. */
    default List<CycleFormulas> mixedCycles() {
        return List.of();
    }

    /**
     * Traces the boundaries for a figure, on a grid of 160 by 160 cells. Each polynomial comes once, with the part of its
     * zeros across which the verdict of some cycle changes, that cycle attracting on at least one side. That part is a line
     * through points: an array of values for each parameter, with NaN where the line breaks. Boundaries of attraction
     * come first.
     *
     * @throws IllegalStateException unless there are exactly two {@link #parameters}
     */
    Map<Formula, Map<String, double[]>> curves();

    /** Returns sentences on what was sampled, and on what was not looked at. */
    List<String> notes();

    /** Writes the JSON that the command line prints. */
    void writeJson(Writer out) throws IOException;

    /**
     * Writes the theorem as LaTeX that needs no package. It compiles by itself, and another document can input it.
     *
     * @return a warning for each thing that would keep it from compiling, such as Chinese names
     */
    List<String> writeLatex(Writer out) throws IOException;

    /** Returns the opening of the text: a few lines for each cycle, on where it attracts and whether that is proved. */
    default String brief() {
        return toString();
    }

    /** Writes that opening as {@link #writeLatex} writes the whole, and returns the same warnings. */
    default List<String> writeBriefLatex(Writer out) throws IOException {
        return writeLatex(out);
    }

    /**
     * Writes the proved regions, with the family and a proof for each cell, for {@code check_regions.py}.
     *
     * @return a warning for each cycle that is left out, and one if nothing is left
     */
    default List<String> writeCertificate(Writer out) throws IOException {
        throw new UnsupportedOperationException("only a report from Formulas has proofs");
    }

    /** Returns the theorem as text. */
    @Override
    String toString();
}
