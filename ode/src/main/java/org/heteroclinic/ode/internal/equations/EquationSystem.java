package org.heteroclinic.ode.internal.equations;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.Program.Term;

/**
 * Differential equations as a reader hands them over. Variables and parameters alike are {@linkplain Program#parameter inputs} of the
 * program, by their names.
 *
 * @param variables in the order of their equations
 * @param parameters all other inputs, in the order in which the family takes them
 * @param definitions the named parts of the formulas, of which one such as z = 1 − x − y may complete a population
 * @param populations the variables that are declared to sum to 1; one name of each may be a definition's
 * @param species the variables that are declared to be species, whatever happens at 1
 */
public record EquationSystem(
        Program program,
        List<Variable> variables,
        List<Parameter> parameters,
        Map<String, Term> definitions,
        List<List<String>> populations,
        Set<String> species) {
    /** A variable with its derivative, where that was written, and the start that the text gives it. */
    public record Variable(String name, Term derivative, Program.Place place, OptionalDouble start) {}

    /** The most variables that a model may have. */
    public static final int MAX_VARIABLES = 500;
}
