package org.heteroclinic.formats.internal.equations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heteroclinic.core.internal.dynamics.Program.Term;
import org.heteroclinic.core.internal.exact.Operation;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.formula.CellFormula;
import org.heteroclinic.formats.internal.formula.NumberStyle;
import org.jspecify.annotations.Nullable;

/** A cell's formula with the names and calls of equations. It refuses what the languages in use would read in different ways. */
final class ModelFormula extends CellFormula {
    private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final Pattern NEAR_EXPONENT = Pattern.compile("[eE][-+]|[dDf][-+]?\\d");
    private static final Pattern PERCENT = Pattern.compile(" *+%(?! *+(?:[*/)]|$))");
    private static final Pattern FIELDS = Pattern.compile("(?:\\.\\w++)*+");
    private static final Pattern INDEX = Pattern.compile(" *" + Assignment.INDEX);
    private static final Pattern BARE_ARGUMENT = Pattern.compile("\\(\\s*+(" + Assignment.NAME + "|\\d++)\\s*+\\)");
    private static final Pattern GREEK =
            Pattern.compile("(?:alpha|beta|delta|epsilon|eta|kappa|lambda|rho|sigma|tau|phi|chi|psi|omega)[\\d_]*+");
    private static final Map<String, Operation> CALLS = calls();

    private final Scope scope;
    private final int line;
    private final Map<String, Term> arguments;
    private final boolean plain;
    private boolean inExponent;
    private int afterExponent = -1;

    /** Takes the arguments of the user's function whose body this is, and how deep it is called. */
    ModelFormula(Statement formula, Scope scope, Map<String, Term> arguments, int depth) {
        super(plain(formula.text(), false), NumberStyle.LENIENT, scope.program);
        this.scope = scope;
        this.arguments = arguments;
        this.depth = depth;
        line = formula.line();
        plain = scope.language == Language.PLAIN;
    }

    private static Map<String, Operation> calls() {
        Map<String, Operation> calls = new HashMap<>(FUNCTIONS);
        List.of("min", "pmin", "minimum").forEach(name -> calls.put(name, Operation.MIN));
        List.of("max", "pmax", "maximum").forEach(name -> calls.put(name, Operation.MAX));
        calls.putAll(Map.of("pow", Operation.POWER, "power", Operation.POWER, "tanh", Operation.TANH));
        return Map.copyOf(calls);
    }

    Term parse() {
        return whole();
    }

    int depth() {
        return depth;
    }

    int line() {
        return line + Statement.breaks(text.substring(0, at));
    }

    @Override
    protected Term fail(String cause) {
        throw scope.error(line(), "the formula " + cause);
    }

    @Override
    protected Term unexpected(String expected) {
        String rest = text.substring(at);
        return fail(
                rest.matches("(?s)(?:@|%\\*%|\\\\|'|\\.T).*")
                        ? "has a matrix product or a transpose; write out each entry's equation"
                        : rest.matches("(?s)[<>?&|].*|[=!~]=.*")
                                ? "has a comparison; write one formula for all states, perhaps with min, max or tanh"
                                : "has " + (rest.isEmpty() ? "its end" : Source.quote(rest.replaceAll("\\s++", " ")))
                                        + " where " + expected + " belongs");
    }

    @Override
    protected @Nullable Term number() {
        Matcher number = ahead(NUMBER);
        if (!number.lookingAt()) {
            return null;
        }
        at = number.end();
        refuse(
                ahead(NEAR_EXPONENT).lookingAt() || (plain && number.group(1) != null && scope.knows(number.group(1))),
                "may have an exponent or a product after " + number.group() + "; write as in 2e-3 or 2*e - 3");
        refuse(
                ahead(PERCENT).lookingAt() || (!plain && text.startsWith("%", at)),
                "has a % that may be a remainder, a percentage or a comment; write a number, and # before a comment");
        return Term.of(Double.parseDouble(number.group()));
    }

    @Override
    protected Term exponent() {
        refuse(inExponent, "is ambiguous, as a^b^c is; write (a^b)^c or a^(b^c)");
        inExponent = true;
        Term exponent = super.exponent();
        inExponent = false;
        afterExponent = at;
        return exponent;
    }

    @Override
    protected Term sum() {
        boolean outside = inExponent;
        inExponent = false;
        Term sum = super.sum();
        inExponent = outside;
        return sum;
    }

    @Override
    protected Term group() {
        refuse(
                !plain && "[{".indexOf(peek()) >= 0,
                "has a matrix, arithmetic on a vector, or entries as ambiguous as [a -b]; write one formula for each entry,"
                        + " with commas or semicolons between them");
        return super.group();
    }

    @Override
    protected boolean isFactor() {
        char before = text.charAt(at - 1);
        boolean tight = !isSpace(before);
        // In a paper x^2y is x²y, but e^2x and x^-ay are no such products, and Julia takes all of it for the exponent.
        boolean squared = plain && text.startsWith("^", at - 2) && !text.startsWith("e^", at - 3);
        refuse(
                tight && at == afterExponent && !squared && ")}".indexOf(before) < 0,
                "is ambiguous, as e^2x is; write e^(2*x) or e^2*x");
        if (!plain) {
            return peek() == '(' || (scope.language == Language.JULIA && tight && peek() != '\\');
        }
        Matcher name = ahead(NAME);
        return tight || !name.lookingAt() || scope.knows(name.group()) || !isUnknownWord(name.group());
    }

    private static boolean isUnknownWord(String name) {
        return isWord(name) && !GREEK.matcher(name).matches() && !CALLS.containsKey(name);
    }

    @Override
    protected Term named(String typed) {
        Matcher fields = ahead(FIELDS);
        at = fields.lookingAt() ? fields.end() : at;
        String name = spelling(typed) + fields.group();
        Term argument = arguments.get(scope.key(name));
        boolean known = argument != null || scope.knows(name);
        boolean bracket = peek() == '(';
        if (bracket && argument == null && scope.isFunction(name)) {
            return scope.call(name, arguments(), this);
        }
        // A name of the user's own, such as Max, comes before a function in other letters.
        Operation function = CALLS.get(known ? name : name.toLowerCase(Locale.ROOT));
        if (function != null && (bracket || (!known && FUNCTIONS.containsKey(name)))) {
            return call(name, function, bracket ? arguments() : List.of(group()));
        }
        Matcher index = ahead(INDEX);
        if (index.lookingAt() && !(plain && bracket)) {
            at = index.end();
            return scope.term(Assignment.key(name + index.group()), this);
        }
        refuse(
                text.startsWith("[", at) && peek() == '[' && !isSpace(text.charAt(at - 1)) || (!plain && peek() == '['),
                "has an entry of " + name + " whose index is no whole number; write out each entry, as in " + name
                        + "[1]");
        Term term = argument != null ? argument : scope.term(name, this);
        Matcher bare = ahead(BARE_ARGUMENT);
        if (bare.lookingAt() && scope.isVariable(name) && scope.isTime(bare.group(1))) {
            at = bare.end();
        } else if (bracket) {
            refuse(
                    bare.lookingAt() || !(known || (plain && !isUnknownWord(typed))),
                    "has the unknown call " + name + "(...); write " + name
                            + "*(...) for a product, or use sqrt, exp, log, abs,"
                            + " sin, cos, tan, tanh, min, max, pow, or a function of your own as in f(u) = u/(1 + u)");
        }
        return term;
    }

    private List<Term> arguments() {
        List<Term> terms = new ArrayList<>();
        at++;
        do {
            terms.add(sum());
        } while (skip(","));
        return skip(")") ? terms : List.of(unexpected(")"));
    }

    private Term call(String name, Operation function, List<Term> terms) {
        boolean many = function == Operation.MIN || function == Operation.MAX;
        int count = many || function == Operation.POWER ? 2 : 1;
        refuse(
                many ? terms.size() < count : terms.size() != count,
                "gives " + name + " " + Source.count(terms.size(), "argument") + ", but it takes " + count
                        + (many ? " or more" : ""));
        return count == 1
                ? program.apply(function, terms.get(0), terms.get(0))
                : terms.stream()
                        .reduce((left, right) -> program.apply(function, left, right))
                        .orElseThrow();
    }
}
