package org.heteroclinic.formats.internal.equations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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
    private static final Pattern FIELDS = Pattern.compile(Assignment.FIELDS);
    private static final Pattern TAG = Pattern.compile("[(\\[][\\d.]++[a-z]?[)\\]]");
    private static final Pattern POWER_OF_E = Pattern.compile(" *+\\^ *+[-({]");
    private static final Pattern INDEX = Pattern.compile(" *" + Assignment.INDEX);
    private static final Pattern BARE_ARGUMENT = Pattern.compile("\\(\\s*+(" + Assignment.NAME + "|\\d++)\\s*+\\)");
    private static final Pattern GREEK =
            Pattern.compile("(?:alpha|beta|delta|epsilon|eta|kappa|lambda|rho|sigma|tau|phi|chi|psi|omega)[\\d_]*+");
    private static final Map<String, Operation> CALLS = calls();

    private final Scope scope;
    private final Faults faults;
    private final int line;
    private final Map<String, Term> arguments;
    private final boolean plain;
    private boolean inExponent;
    private int afterExponent = -1;

    /** Takes the arguments of the user's function whose body this is, and how deep it is called. */
    ModelFormula(Statement formula, Scope scope, Faults faults, Map<String, Term> arguments, int depth) {
        super(plain(formula.text(), false), NumberStyle.LENIENT, scope.program);
        this.scope = scope;
        this.faults = faults;
        this.arguments = arguments;
        this.depth = depth;
        line = formula.line();
        plain = scope.body.language == Language.PLAIN;
    }

    private static Map<String, Operation> calls() {
        Map<String, Operation> calls = new HashMap<>(FUNCTIONS);
        List.of("min", "pmin", "minimum").forEach(name -> calls.put(name, Operation.MIN));
        List.of("max", "pmax", "maximum").forEach(name -> calls.put(name, Operation.MAX));
        calls.putAll(Map.of("pow", Operation.POWER, "power", Operation.POWER, "tanh", Operation.TANH));
        return Map.copyOf(calls);
    }

    @Override
    protected Term fail(String cause) {
        throw faults.error(line + Statement.breaks(text.substring(0, at)), "the formula " + cause);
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
                tight && at == afterExponent && !squared && !(plain && ")}".indexOf(before) >= 0),
                "is ambiguous, as e^2x is; write e^(2*x) or e^2*x");
        refuse(
                !tight && ahead(TAG).matches(),
                "may end in the number of the equation; remove it, or write * before it");
        if (!plain) {
            return peek() == '(' || (scope.body.language == Language.JULIA && tight && peek() != '\\');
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
        Term argument = arguments.get(scope.body.key(name));
        boolean known = argument != null || scope.knows(name);
        boolean bracket = peek() == '(';
        Assignment own = argument == null ? scope.body.assignment(name) : null;
        if (bracket && own != null && own.isFunction()) {
            List<String> names = Assignment.names(scope.body.key(own.target()));
            List<Term> terms = arguments(name, names.size() - 1, false);
            Map<String, Term> given = new HashMap<>();
            IntStream.range(0, terms.size()).forEach(i -> given.put(names.get(i + 1), terms.get(i)));
            return scope.parse(own, given, depth);
        }
        // A name of the user's own, such as Max, comes before a function in other letters.
        Operation function = CALLS.get(known ? name : name.toLowerCase(Locale.ROOT));
        if (function != null && (bracket || (!known && FUNCTIONS.containsKey(name)))) {
            boolean many = function == Operation.MIN || function == Operation.MAX;
            if (!many && function != Operation.POWER) {
                return unary(function, bracket ? arguments(name, 1, false).get(0) : group());
            }
            return arguments(name, 2, many).stream()
                    .reduce((left, right) -> program.apply(function, left, right))
                    .orElseThrow();
        }
        Matcher index = ahead(INDEX);
        if (index.lookingAt() && !(plain && bracket)) {
            at = index.end();
            return scope.term(Assignment.key(name + index.group()), this, line, depth);
        }
        refuse(
                plain && name.equals("e") && ahead(POWER_OF_E).lookingAt(),
                "has a power of e; write exp(...), or pow(e, ...) for a parameter");
        refuse(
                peek() == '[' && !(plain && isSpace(text.charAt(at - 1))),
                "has an entry of " + name + " whose index is no whole number; write as in " + name + "[1]");
        Term term = argument != null ? argument : scope.term(name, this, line, depth);
        Matcher bare = ahead(BARE_ARGUMENT);
        if (bare.lookingAt() && scope.isVariable(name) && scope.body.isTime(bare.group(1))) {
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

    private List<Term> arguments(String function, int count, boolean orMore) {
        List<Term> terms = new ArrayList<>();
        do {
            at++;
            terms.add(sum());
        } while (peek() == ',');
        if (!skip(")")) {
            unexpected(")");
        }
        refuse(
                terms.size() < count || (terms.size() > count && !orMore),
                "gives " + function + " " + Source.count(terms.size(), "argument") + ", but it takes " + count);
        return terms;
    }
}
