package org.heteroclinic.formats.internal.equations;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.ode.internal.equations.EquationSystem;
import org.heteroclinic.ode.internal.equations.EquationSystem.Variable;

/** Takes the statements of a right-hand side as a straight line of assignments, and finds the variables and their derivatives. */
final class EquationReader {
    private static final String RETURN = "return";
    private static final String NAME = Assignment.NAME;

    private static final Pattern ASIDE = Pattern.compile("(?s)\"\\w*+\"|\\)++|pass|(?:import|from|using|global) [^=]*+"
            + "|with *\\( *as\\.list *\\(.*\\)\\s*+,|(?i:@(?!unpack| ?\\.).*=.*|(?:a|aux\\w*+|set|only|b|bdry) +[^= ].*=.*)"
            + "|\\w++ *(?:\\.?=|<-) *(?:(?:zeros|empty|numeric|similar|zero)(?:_like)? *\\((?:[^()]|\\([^()]*+\\))*+\\)'?"
            + "|rep\\(0,[^;]*\\)|c\\(\\)|\\[[0., ;]*+](?: *\\* *\\w++)?)");
    private static final Pattern LIST =
            Pattern.compile("(?i)(?:(i|init\\w*+)|p|par\\w*+|n|num\\w*+):? ++(?=" + NAME + "(?:\\(0\\))? *=)");
    private static final Pattern ITEMS = Pattern.compile("[,\\s](?=" + NAME + "(?:\\(\"\\))? *=)|,\\z");
    private static final Pattern SUM = Pattern.compile(NAME + "(?: *\\+ *" + NAME + ")++ *= *1(?:\\.0*+)?");
    private static final Pattern TARGET = Pattern.compile(NAME + "(?:\\[[\\d,]++])?'?");
    private static final Pattern FUNCTION = Pattern.compile(NAME + "\\(" + NAME + "(?:," + NAME + ")*+\\)");
    private static final Pattern RATE =
            Pattern.compile("(?:d_?(.+?)(?:[._]?dt)?|(.+?)[._]?(?:dot|prime)|(.)\u0307(.*))");

    /** A kind of statement that is refused. */
    private record Unreadable(Pattern sign, String cause) {
        Unreadable(String sign, String cause) {
            this(Pattern.compile(sign, Pattern.UNICODE_CHARACTER_CLASS), cause);
        }
    }

    private static final List<Unreadable> UNREADABLE = List.of(
            new Unreadable(
                    "\\b(?:for|while)\\b|\\[\\d++\\.\\.\\d",
                    "this is a loop; write out the equation of each variable, or in Python use Game.from_function"),
            new Unreadable(
                    "\\b(?:if|ifelse|switch|try|heav|heaviside)\\b(?! *=)",
                    "this is a branch; write one formula for all states, perhaps with min, max or tanh"),
            new Unreadable(
                    "^\\w++\\(t *\\+ *1\\) *=|(?i:^@.*\\bmeth\\w*+ *= *d)",
                    "this makes a map in discrete time; only differential equations are read, as in x' = x*(1 - x)"));

    private final Language language;
    private final RightHandSide function;
    private final Defaults defaults;
    private final Scope scope;
    private final List<Assignment> assignments = new ArrayList<>();
    private final Map<String, List<Assignment>> vectors = new HashMap<>();
    private final List<List<String>> populations = new ArrayList<>();

    /** The assignment of each variable's derivative. */
    private final Map<String, Assignment> derivatives = new LinkedHashMap<>();

    EquationReader(Source source, Language language, RightHandSide function, Defaults defaults, boolean xppaut) {
        this.language = language;
        this.function = function;
        this.defaults = defaults;
        scope = new Scope(source, language, function, defaults, xppaut);
    }

    EquationSystem read(List<List<String>> declared, List<String> species) {
        List<Statement> body = function.body();
        for (int i = 0; i < body.size(); i++) {
            take(
                    body.get(i),
                    body.subList(i + 1, body.size()).stream()
                            .allMatch(next -> next.text().matches("\\)++")));
        }
        if (!function.output().isEmpty() && !body.isEmpty()) {
            assign(body.get(body.size() - 1).with(RETURN + "=" + function.output()));
        }
        assignments.forEach(scope::declare);
        if (language == Language.PLAIN) {
            findPrimed();
        } else {
            findReturned();
        }
        Map<String, Double> starts = new HashMap<>();
        for (Assignment assignment : assignments) {
            String target = assignment.target();
            int line = assignment.value().line();
            scope.requireSoundTo(line);
            if (target.endsWith("(0)")) {
                String name = target.replace("(0)", "");
                if (!scope.isVariable(name) || !scope.evaluate(assignment, 0).isConstant()) {
                    throw scope.error(
                            line, "a start is a number, for a variable that has an equation, as in init x = 0.1");
                }
                starts.put(scope.key(name), scope.evaluate(assignment, 0).constant());
            } else if (!target.endsWith(")")) {
                scope.evaluate(assignment, 0);
            }
        }
        scope.requireSoundTo(Integer.MAX_VALUE);
        if (derivatives.isEmpty()) {
            throw scope.error(
                    function.line(),
                    "there is no derivative; write x' = ... or dx/dt = ..., or a function of t and the state that returns them");
        }
        List<Variable> variables = new ArrayList<>();
        derivatives.forEach((name, derivative) -> variables.add(new Variable(
                name,
                scope.evaluate(derivative, 0),
                scope.place(derivative.value().line(), "the equation of " + name),
                starts.containsKey(scope.key(name))
                        ? OptionalDouble.of(starts.get(scope.key(name)))
                        : defaults.labelled.values().stream().anyMatch(names -> names.contains(name))
                                ? defaults.of(name)
                                : OptionalDouble.empty())));
        scope.definitions.keySet().removeAll(scope.program.parameters());
        populations.addAll(declared);
        return new EquationSystem(
                scope.program,
                variables,
                List.copyOf(scope.parameters.values()),
                scope.definitions,
                populations.stream().map(this::spelt).distinct().toList(),
                Set.copyOf(spelt(species)));
    }

    /** Returns names in the letter case of their equations. */
    private List<String> spelt(List<String> names) {
        Map<String, String> spellings = new HashMap<>();
        scope.definitions.keySet().forEach(name -> spellings.put(scope.key(name), name));
        derivatives.keySet().forEach(name -> spellings.put(scope.key(name), name));
        return names.stream()
                .map(name -> spellings.getOrDefault(scope.key(name), name))
                .toList();
    }

    private void take(Statement written, boolean last) {
        // To MATLAB, x(2, 1) and x(2, :) are the x(2) of a column.
        Statement statement = language != Language.MATLAB
                ? written
                : written.with(written.text()
                        .replaceAll(
                                "\\b((?:" + Pattern.quote(function.state()) + "|" + Pattern.quote(function.output())
                                        + ")\\( *\\d++) *, *[1:] *\\)",
                                "$1)"));
        String text = statement.text();
        boolean plain = language == Language.PLAIN;
        for (Unreadable kind : UNREADABLE) {
            Matcher sign = kind.sign.matcher(text);
            if (!text.regionMatches(true, 0, "aux", 0, 3) && sign.find()) {
                scope.refuse(statement.from(sign.start()).line(), kind.cause);
            }
        }
        Matcher list = LIST.matcher(text);
        if (ASIDE.matcher(text).matches() && !(plain && text.endsWith("]"))) {
            return;
        }
        if (SUM.matcher(text).matches()) {
            populations.add(names(text).stream().map(ModelFormula::spelling).toList());
        } else if (plain && list.lookingAt()) {
            for (Statement item : statement.from(list.end()).split(ITEMS)) {
                assign(list.group(1) == null ? item : item.with(item.text().replaceFirst("(?:\\(0\\))? *=", "(0)=")));
            }
        } else if (plain || !last || !Assignment.of(statement, language).isEmpty()) {
            assign(statement);
        } else if (function.output().isEmpty()) {
            assign(statement.with(RETURN + "=" + text.replaceFirst("^return\\b", "")));
        } else if (!text.matches("(?:return)? *\\(?\\w*+\\)?")) {
            assign(statement);
        }
    }

    private static List<String> names(String text) {
        return Assignment.SCALAR.matcher(text).results().map(MatchResult::group).toList();
    }

    private void assign(Statement statement) {
        List<Assignment> all = Assignment.of(statement, language);
        if (all.size() == 1 && language != Language.PLAIN) {
            // A vector that is only handed on, perhaps as a column, has the same entries.
            String whole = Assignment.vector(all.get(0).target());
            String other = all.get(0).value().text().replaceFirst("(?:'|\\(:\\)|\\.T)$|^\\((\\w++)\\)$", "$1");
            if (vectors.containsKey(other)) {
                List.copyOf(other.equals(whole) ? List.of() : vectors.get(other))
                        .forEach(entry -> add(new Assignment(
                                whole + entry.target().substring(other.length()), entry.value(), entry.label())));
                return;
            }
        }
        all.forEach(this::add);
        if (all.isEmpty() || !all.stream().map(Assignment::target).allMatch(this::isTarget)) {
            scope.refuse(
                    statement.line(),
                    Source.quote(statement.text().replaceAll("\\s++", " "))
                            + " is no assignment of a formula to a name; write as in x' = x*(1 - x), a = 0.5 or f = a*x,"
                            + " and end a line that goes on with its operator");
        }
    }

    private boolean isTarget(String target) {
        return (TARGET.matcher(target).matches() && (language == Language.PLAIN || !target.endsWith("'")))
                || (language == Language.PLAIN && target.matches(NAME + "\\(0\\)"))
                || ((language == Language.PLAIN || language == Language.JULIA)
                        && FUNCTION.matcher(target).matches());
    }

    private void add(Assignment assignment) {
        if (assignments.size() == EquationText.MAX_ASSIGNMENTS) {
            throw scope.error(
                    assignment.value().line(),
                    "there are more than " + EquationText.MAX_ASSIGNMENTS + " assignments, which is the limit");
        }
        if (isTarget(assignment.target())) {
            assignments.add(assignment);
            if (assignment.target().endsWith("]")) {
                vectors.computeIfAbsent(Assignment.vector(assignment.target()), name -> new ArrayList<>())
                        .add(assignment);
            }
        }
    }

    private void findPrimed() {
        for (Assignment assignment : assignments) {
            if (assignment.target().endsWith("'")) {
                String key = assignment.target().replace("'", "");
                addVariable(scope.written(key), List.of(key), assignment);
            }
        }
    }

    private void addVariable(String name, List<String> keys, Assignment derivative) {
        if (derivatives.size() == EquationSystem.MAX_VARIABLES) {
            throw scope.error(
                    derivative.value().line(),
                    "there are more than " + EquationSystem.MAX_VARIABLES + " variables, which is the limit");
        }
        if (derivatives.putIfAbsent(name, derivative) != null || scope.isTime(name)) {
            scope.refuse(
                    derivative.value().line(),
                    name + " has an equation already, or is the time; give each variable a name of its own");
        }
        scope.declareVariable(name, keys);
    }

    /** Matches the entries that a function returns to those of its state, by their places as a solver does. */
    private void findReturned() {
        String state = function.state();
        Set<String> assigned = assignments.stream().map(Assignment::target).collect(Collectors.toSet());
        boolean indexed = false;
        for (Assignment assignment : assignments) {
            String key = Assignment.key(assignment.value().text());
            boolean part = (Assignment.ENTRY.matcher(key).matches() && function.isArgument(Assignment.vector(key)))
                    || (Assignment.SCALAR.matcher(key).matches()
                            && key.contains(".")
                            && function.isArgument(key.replaceFirst("\\..*", "")));
            if (part
                    && !assigned.contains(key)
                    && !assignment.target().startsWith(RETURN)
                    && Assignment.SCALAR.matcher(assignment.target()).matches()) {
                scope.aliases.putIfAbsent(key, assignment.target());
            }
            indexed |= Assignment.ENTRY
                    .matcher(assignment.value().text())
                    .results()
                    .anyMatch(entry -> entry.group(1).equals(state));
        }
        boolean attached = function.body().stream()
                .anyMatch(statement -> statement.text().startsWith("with")
                        && names(statement.text()).contains(state));
        List<Assignment> entries = returned();
        for (int i = 0; i < entries.size(); i++) {
            Assignment entry = entries.get(i);
            String key = Assignment.entry(state, i, language);
            String rateOf = rateOf(entry);
            boolean byName = (attached || !indexed) && !scope.aliases.containsKey(key);
            if (byName && (rateOf.isEmpty() || (rateOf.equals(state) && entries.size() == 1))) {
                scope.refuse(
                        entry.value().line(),
                        "nothing says which variable this is the derivative of; take the state apart, as in x = " + key
                                + ", or return names such as dx");
            }
            String name = byName && !rateOf.isEmpty() ? rateOf : scope.written(key);
            addVariable(name, byName ? List.of(key, name, state + "." + name) : List.of(key), entry);
            scope.returned.addAll(List.of(
                    RETURN, function.output(), entry.target(), entry.value().text()));
        }
        List<String> order = List.copyOf(derivatives.keySet());
        derivatives.forEach((name, entry) -> {
            if (derivatives.containsKey(rateOf(entry)) && !rateOf(entry).equals(name)) {
                scope.refuse(
                        entry.value().line(),
                        "the derivative of " + rateOf(entry) + " is in the place of " + name
                                + "; return them in the order " + order);
            }
        });
        defaults.labelled.forEach((line, names) -> {
            if (language == Language.R && names.stream().anyMatch(order::contains) && !names.equals(order)) {
                scope.refuse(
                        line,
                        "this state is " + names + ", but the function returns the derivatives of " + order
                                + "; give both one order");
            }
        });
    }

    /** Returns the entries of what is returned. Without any, as in @ode_def, they are each dX whose X is used. */
    private List<Assignment> returned() {
        List<Assignment> entries = new ArrayList<>();
        Map<String, Assignment> byTarget = new HashMap<>();
        assignments.forEach(assignment -> byTarget.putIfAbsent(assignment.target(), assignment));
        if (function.state().isEmpty()) {
            Set<String> used = assignments.stream()
                    .flatMap(assignment -> names(assignment.value().text()).stream())
                    .collect(Collectors.toSet());
            return assignments.stream()
                    .map(assignment -> new Assignment(assignment.target(), assignment.value(), assignment.target()))
                    .filter(entry -> entry.label().startsWith("d")
                            && (used.contains(rateOf(entry)) || !used.contains(entry.label())))
                    .toList();
        }
        for (Assignment entry : vectors.getOrDefault(RETURN, List.of())) {
            Assignment next = byTarget.get(Assignment.entry(RETURN, entries.size(), language));
            if (next == null) {
                scope.refuse(
                        entry.value().line(),
                        "entry " + (entries.size() + language.firstIndex())
                                + " of the derivatives has no equation; write one for each");
                break;
            }
            entries.add(next);
        }
        return byTarget.containsKey(RETURN) ? List.of(byTarget.get(RETURN)) : entries;
    }

    /** Returns the X of an entry that is named as dX, dXdt and Xdot are, or nothing. */
    private static String rateOf(Assignment entry) {
        String name = entry.label().isEmpty() ? entry.value().text() : entry.label();
        Matcher rate = RATE.matcher(Normalizer.normalize(name, Normalizer.Form.NFD));
        return Assignment.SCALAR.matcher(name).matches() && rate.matches()
                ? Normalizer.normalize(rate.replaceFirst("$1$2$3$4"), Normalizer.Form.NFC)
                : "";
    }
}
