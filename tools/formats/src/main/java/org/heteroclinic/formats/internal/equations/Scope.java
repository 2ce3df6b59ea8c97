package org.heteroclinic.formats.internal.equations;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.Program.Term;
import org.heteroclinic.formats.internal.cells.Source;

/** What the names of some equations stand for. All are declared first, and then the assignments are evaluated in turn. */
final class Scope {
    final Program program = new Program();
    final Language language;
    final Map<String, Parameter> parameters = new LinkedHashMap<>();
    final Map<String, Term> definitions = new LinkedHashMap<>();

    /** The names that the text gives to entries and fields. */
    final Map<String, String> aliases = new HashMap<>();

    /** What is returned, which is no parameter even if it is a number. */
    final Set<String> returned = new HashSet<>();

    private final Source source;
    private final RightHandSide function;
    private final Defaults defaults;
    private final boolean xppaut;

    private final Map<String, Assignment> assignments = new HashMap<>();
    private final Map<String, Term> terms = new HashMap<>();
    private final Map<String, Term> variables = new HashMap<>();
    private final Set<String> begun = new HashSet<>();
    private final Set<String> vectors = new HashSet<>();

    /** The key of each input of the program, by its name. */
    private final Map<String, String> inputs = new HashMap<>();

    private int expanded;

    /** The first fault in the form of the statements. It explains any that is met on its line or after it. */
    private int faultyLine = Integer.MAX_VALUE;

    private String fault = "";

    /** With the rules of XPPAUT, letter case is ignored and a definition may follow its use. */
    Scope(Source source, Language language, RightHandSide function, Defaults defaults, boolean xppaut) {
        this.source = source;
        this.language = language;
        this.function = function;
        this.defaults = defaults;
        this.xppaut = xppaut;
    }

    String key(String name) {
        return xppaut ? name.toLowerCase(Locale.ROOT) : name;
    }

    /** Notes a fault, which is thrown once the lines above it are found to be sound. */
    void refuse(int line, String cause) {
        fault = line < faultyLine ? cause : fault;
        faultyLine = Math.min(line, faultyLine);
    }

    void requireSoundTo(int line) {
        if (faultyLine <= line && !fault.isEmpty()) {
            throw source.error(faultyLine, fault);
        }
    }

    IllegalArgumentException error(int line, String cause) {
        requireSoundTo(line);
        return new Refusal(source.error(line, cause));
    }

    /** An error that names its line already. */
    private static final class Refusal extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        Refusal(IllegalArgumentException error) {
            super(error.getMessage());
        }
    }

    void declare(Assignment assignment) {
        String name = assignment.target().replaceFirst("\\(\\D.*", "");
        Assignment earlier = assignments.putIfAbsent(key(name), assignment);
        if (earlier != null) {
            refuse(
                    assignment.value().line(),
                    secondAssignment(name, "on line " + earlier.value().line()));
        } else if (isTime(name) && key(name).equals(function.time())) {
            refuse(assignment.value().line(), name + " is the time; give this another name");
        }
        if (name.endsWith("]")) {
            vectors.add(key(Assignment.vector(name)));
        }
    }

    private static String secondAssignment(String name, String first) {
        return name + " has its value " + first + " already; give each value a name of its own";
    }

    /** Declares a variable, for which some names or entries stand. */
    void declareVariable(String name, List<String> keys) {
        inputs.put(name, "");
        keys.forEach(key -> variables.put(key(key), program.parameter(name)));
    }

    boolean isVariable(String name) {
        return variables.containsKey(key(name));
    }

    boolean isTime(String name) {
        return (key(name).equals("t") && !assignments.containsKey("t"))
                || key(name).equals(function.time());
    }

    boolean isFunction(String name) {
        Assignment assignment = assignments.get(key(name));
        return assignment != null && assignment.target().endsWith(")");
    }

    /** Tells whether the text shows a name to be a number. */
    boolean knows(String name) {
        return isVariable(name)
                || assignments.containsKey(key(name))
                || defaults.of(name).isPresent();
    }

    /** Evaluates an assignment, unless that is done. */
    Term evaluate(Assignment assignment, int depth) {
        String target = assignment.target();
        String key = key(target);
        int line = assignment.value().line();
        if (begun.add(key)) {
            Term term = parse(assignment.value(), Map.of(), depth, target);
            if (isVariable(target) && !term.equals(variables.get(key))) {
                throw error(
                        line,
                        target + " is a variable; give this another name, or write init " + target
                                + " = ... for its start");
            }
            if (term.isConstant() && !Double.isFinite(term.constant())) {
                throw error(line, "the value of " + target + " is not a finite number");
            }
            if (!target.matches(".*[')]")
                    && !returned.contains(Assignment.vector(target))
                    && !returned.contains(target)) {
                if (term.isConstant()) {
                    term = input(target, OptionalDouble.of(term.constant()), line);
                } else {
                    definitions.put(written(target), term);
                }
            }
            terms.put(key, term);
        }
        Term term = terms.get(key);
        if (term == null) {
            throw error(line, target + " is defined by way of itself; write a formula that gives it outright");
        }
        return term;
    }

    private Term parse(Statement formula, Map<String, Term> arguments, int depth, String target) {
        program.moveTo(place(formula.line(), "the formula of " + target));
        try {
            return new ModelFormula(formula, this, arguments, depth).parse();
        } catch (IllegalArgumentException e) {
            // The program's own limits name no place.
            throw e instanceof Refusal ? e : error(formula.line(), "this " + e.getMessage());
        }
    }

    Program.Place place(int line, String subject) {
        Source named = source;
        return cause -> named.error(line, subject + " " + cause);
    }

    Term call(String name, List<Term> values, ModelFormula caller) {
        Assignment definition = assignments.getOrDefault(key(name), new Assignment("", new Statement(0, 0, ""), ""));
        String[] names = key(definition.target()).replaceAll(".*\\(|\\)", "").split(",", -1);
        expanded += definition.value().text().length();
        if (names.length != values.size()) {
            caller.fail(
                    "gives " + name + " " + Source.count(values.size(), "argument") + ", but it takes " + names.length);
        } else if (expanded > EquationText.MAX_LENGTH) {
            caller.fail("takes the calls, when they are written out, past the limit of " + EquationText.MAX_LENGTH
                    + " characters");
        }
        Map<String, Term> arguments = new HashMap<>();
        for (int i = 0; i < names.length; i++) {
            arguments.put(names[i], values.get(i));
        }
        return parse(definition.value(), arguments, caller.depth(), name);
    }

    /** Returns what a name or an entry stands for in a formula. */
    Term term(String name, ModelFormula formula) {
        String key = key(name);
        String vector = Assignment.vector(key);
        boolean entry = !vector.equals(key);
        Assignment assignment = assignments.get(key);
        Assignment shadow = assignments.get(vector);
        if (entry
                && shadow != null
                && terms.containsKey(vector)
                && shadow.value().line() < formula.line()) {
            return formula.fail("has " + name + ", but " + vector + " is one number since line "
                    + shadow.value().line() + "; give that another name");
        }
        Term known = terms.getOrDefault(key, variables.get(key));
        if (known != null) {
            return known;
        }
        if (isTime(name)) {
            return formula.fail("uses the time " + name
                    + "; the rates may depend on the state alone, so put a parameter in its place");
        }
        if (isFunction(name)) {
            return formula.fail("has the function " + name + " without its arguments");
        }
        if (assignment != null) {
            // In a plain text, values may be listed below the equations.
            Term term = language == Language.PLAIN ? evaluate(assignment, formula.depth()) : null;
            return term != null && (xppaut || parameters.containsKey(name))
                    ? term
                    : formula.fail("uses " + name + " before line "
                            + assignment.value().line()
                            + " gives it a value; define it first, and give each value a name of its own");
        }
        if (entry ? inputs.containsValue(vector) : vectors.contains(key) || key.equals(function.state())) {
            return formula.fail("uses " + vector
                    + " as a whole, as a matrix product does; write out each entry's equation, with entries such as "
                    + Assignment.entry(vector, 0, language));
        }
        if (key.replaceFirst("[\\[.].*", "").equals(function.state())) {
            // Where statements could not be read, they are the likelier cause.
            return fault.isEmpty() ? formula.fail("has " + name + ", which has no equation") : program.parameter(name);
        }
        vectors.addAll(entry ? List.of(vector) : List.of());
        OptionalDouble value = defaults.of(name, aliases.getOrDefault(name, name));
        Term term = input(
                name, value.isEmpty() && key.matches("pi|π") ? OptionalDouble.of(Math.PI) : value, formula.line());
        terms.put(key, term);
        return term;
    }

    /** Returns the name of an entry: the one that the text gives it, or else as in p3. */
    String written(String key) {
        return aliases.getOrDefault(key, key.replace(",", "_").replaceAll("[\\[\\]]", ""));
    }

    private Term input(String key, OptionalDouble value, int line) {
        String name = written(key);
        if (inputs.putIfAbsent(name, key(key)) != null) {
            throw error(
                    line, "two things would be named " + name + ", of which one is an entry; give one another name");
        }
        parameters.put(
                name,
                value.isPresent() ? Parameter.named(name).withDefault(value.getAsDouble()) : Parameter.named(name));
        return program.parameter(name);
    }
}
