package org.heteroclinic.formats.internal.equations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.Program.Term;
import org.heteroclinic.ode.internal.equations.EquationSystem;
import org.heteroclinic.ode.internal.equations.EquationSystem.Variable;

/** What each name stands for, as the assignments are evaluated in turn. */
final class Scope {
    final Program program = new Program();
    final Body body;

    private final Derivatives derivatives;
    private final Defaults defaults;
    private final Faults faults;
    private final Map<String, Parameter> parameters = new LinkedHashMap<>();
    private final Map<String, Term> definitions = new LinkedHashMap<>();
    private final Map<String, Term> terms = new HashMap<>();
    private final Set<String> begun = new HashSet<>();

    Scope(Body body, Derivatives derivatives, Defaults defaults, Faults faults) {
        this.body = body;
        this.derivatives = derivatives;
        this.defaults = defaults;
        this.faults = faults;
    }

    /** Evaluates everything, and adds the populations and species that the owner declares. */
    EquationSystem system(List<List<String>> populations, List<String> species) {
        body.assignments.values().stream().filter(one -> !one.isFunction()).forEach(one -> {
            faults.requireNoneTo(one.line());
            if (one.isStart()
                    && !(isVariable(one.target().replace("(0)", ""))
                            && evaluate(one, 0).isConstant())) {
                throw faults.error(one.line(), "a start is a number for a variable, as in init x = 0.1");
            }
            evaluate(one, 0);
        });
        faults.requireNoneTo(Integer.MAX_VALUE);
        List<Variable> variables = new ArrayList<>();
        derivatives.byVariable.forEach((name, derivative) -> {
            Term start = terms.get(body.key(name + "(0)"));
            variables.add(new Variable(
                    name,
                    evaluate(derivative, 0),
                    faults.place(derivative.line(), "the equation of " + name),
                    start == null ? defaults.start(name) : OptionalDouble.of(start.constant())));
        });
        definitions.keySet().removeAll(program.parameters());
        List<List<String>> sums = Stream.concat(body.sums.stream(), populations.stream())
                .map(this::spelt)
                .distinct()
                .toList();
        return new EquationSystem(
                program, variables, List.copyOf(parameters.values()), definitions, sums, Set.copyOf(spelt(species)));
    }

    /** Returns names in the letter case of their equations. */
    private List<String> spelt(List<String> names) {
        return names.stream()
                .map(name -> derivatives.variables.getOrDefault(body.key(name), name))
                .toList();
    }

    boolean isVariable(String name) {
        return derivatives.variables.containsKey(body.key(name));
    }

    /** Tells whether the text shows a name to be a number. */
    boolean knows(String name) {
        return isVariable(name)
                || body.assignment(name) != null
                || defaults.of(name).isPresent();
    }

    private Term evaluate(Assignment one, int depth) {
        String target = one.target();
        if (begun.add(target)) {
            Term term = parse(one, Map.of(), depth);
            if (isVariable(target) && !term.equals(variable(target))) {
                throw faults.error(
                        one.line(),
                        target + " is a variable; use another name, or init " + target + " = ... for its start");
            }
            if (term.isConstant() && !Double.isFinite(term.constant())) {
                throw faults.error(one.line(), "the value of " + target + " is not a finite number");
            }
            if (!one.isStart() && !derivatives.includes(target)) {
                if (term.isConstant()) {
                    term = parameter(target, OptionalDouble.of(term.constant()), one.line());
                } else {
                    definitions.put(derivatives.name(target), term);
                }
            }
            terms.put(body.key(target), term);
        }
        Term term = terms.get(body.key(target));
        if (term == null) {
            throw faults.error(
                    one.line(), target + " is defined by way of itself; write a formula that gives it outright");
        }
        return term;
    }

    private Term variable(String key) {
        return program.parameter(derivatives.variables.getOrDefault(body.key(key), key));
    }

    /** Parses a formula, or the body of a function of the user's with its arguments. */
    Term parse(Assignment one, Map<String, Term> arguments, int depth) {
        faults.spend(one.value());
        program.moveTo(faults.place(one.line(), "the formula"));
        return new ModelFormula(one.value(), this, faults, arguments, depth).whole();
    }

    /** Returns what a name or an entry stands for in a formula that begins on some line. */
    Term term(String name, ModelFormula formula, int line, int depth) {
        String key = body.key(name);
        String vector = Assignment.vector(key);
        Assignment one = body.assignment(name);
        Assignment shadow = vector.equals(key) ? null : body.assignment(vector);
        if (shadow != null && shadow.line() < line) {
            return formula.fail("has " + name + ", but line " + shadow.line() + " makes " + vector
                    + " one number; use another name there");
        }
        if (terms.containsKey(key) || isVariable(key)) {
            return terms.containsKey(key) ? terms.get(key) : variable(key);
        }
        if (body.isTime(name)) {
            return formula.fail(
                    "uses the time " + name + "; rates may depend on the state alone, so put a parameter in its place");
        }
        String state = body.function.state();
        if (body.indexed.contains(key) || key.equals(state)) {
            return formula.fail("uses the vector " + name
                    + " whole, as a matrix product does; write out the equation of each entry, such as "
                    + Assignment.entry(name, 0, body.language));
        }
        if (one != null) {
            // A plain text may list its values below the equations.
            Term term = body.language == Language.PLAIN && !one.isFunction() ? evaluate(one, depth) : null;
            return term != null && (body.xppaut || parameters.containsKey(name))
                    ? term
                    : formula.fail(
                            one.isFunction()
                                    ? "has the function " + name + " without its arguments"
                                    : "uses " + name + " before line " + one.line()
                                            + " gives it a value; define it first, and only once");
        }
        if (vector.equals(state) || key.startsWith(state + ".")) {
            // A statement that could not be read is the likelier cause.
            return faults.isEmpty() ? formula.fail("has " + name + ", which has no equation") : variable(name);
        }
        Integer second = defaults.conflicts.get(name);
        if (second != null) {
            throw faults.error(second, name + " is given a second value; keep one, or none and set it as a parameter");
        }
        OptionalDouble value = defaults.of(name, derivatives.name(name));
        terms.put(
                key,
                parameter(name, value.isEmpty() && key.matches("pi|π") ? OptionalDouble.of(Math.PI) : value, line));
        return terms.get(key);
    }

    private Term parameter(String key, OptionalDouble value, int line) {
        Parameter parameter = Parameter.named(derivatives.name(key));
        String name = parameter.name();
        if (derivatives.byVariable.containsKey(name)
                || parameters.put(name, value.isEmpty() ? parameter : parameter.withDefault(value.getAsDouble()))
                        != null) {
            throw faults.error(line, name + " is also the name of an entry of a vector; use another name");
        }
        return program.parameter(name);
    }
}
