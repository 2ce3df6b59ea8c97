package org.heteroclinic.formats.internal.formula;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.Program.Term;
import org.heteroclinic.core.internal.exact.Operation;
import org.jspecify.annotations.Nullable;

/**
 * Parses one cell into a {@link Program}. An error's message continues a sentence that begins with the cell.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed | power}
 * signed  = ("+" | "-") signed | power
 * power   = atom ["^" signed | "%"]
 * atom    = number | name | function group | "\frac" group group | "√" atom | group
 * </pre>
 *
 * <p>The formulas of equations have the same grammar. The protected methods are where their names, calls and numbers differ.
 */
public class CellFormula {
    public static final int MAX_LENGTH = 2000;
    private static final int MAX_DEPTH = 64;

    protected static final Map<String, Operation> FUNCTIONS = Map.of(
            "sqrt", Operation.SQRT,
            "exp", Operation.EXP,
            "log", Operation.LOG,
            "ln", Operation.LOG,
            "abs", Operation.ABS,
            "sin", Operation.SIN,
            "cos", Operation.COS,
            "tan", Operation.TAN);
    private static final Set<String> FRACTIONS = Set.of("\\frac", "\\dfrac", "\\tfrac");
    public static final Pattern NAME = Pattern.compile("\\\\?\\p{L}(?:_\\{[\\p{L}\\d]++}|[\\p{L}\\p{M}\\d_₀-₉′])*+");

    /** A name that is a symbol, as in a paper, rather than a word. */
    private static final Pattern SYMBOL = Pattern.compile("\\\\.*|\\p{L}{1,2}(?:[\\d_₀-₉′].*)?");

    private static final Pattern MISSING =
            Pattern.compile("(?i)[-+]?(nan|inf|infinity|n/a|n\\.a\\.|null|none|true|false|#.*)|NA");
    private static final String MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)";

    /** A cell that may pass for a formula, but was most likely meant as something else. */
    private record Lookalike(Pattern form, String cause) {
        Lookalike(String form, String cause) {
            this(Pattern.compile(form), cause);
        }
    }

    private static final List<Lookalike> LOOKALIKES = List.of(
            new Lookalike("", "is empty; write 0 if that is the payoff"),
            new Lookalike(MISSING, "stands for a value that is missing or not a finite number"),
            new Lookalike(
                    "(?i)\\d{4}-\\d\\d?-\\d\\d?|\\d\\d?([-/])\\d\\d?\\1\\d{2,4}|(\\d\\d?-)?" + MONTH + "-\\d+|\\d\\d?-"
                            + MONTH,
                    "looks like a date, which a spreadsheet may have made of a fraction"),
            new Lookalike(
                    "\\([\\d.]++\\)",
                    "may be a negative amount; write it without brackets, and with a minus sign if it is one"),
            new Lookalike(
                    "\\(-?[\\d.]++ ?[,;] ?-?[\\d.]++\\)|-?[\\d.]++(?: ?, | ?, ?(?=-))-?[\\d.]++",
                    "looks like a pair of payoffs, where one payoff belongs"),
            new Lookalike("[\\d.,]++-", "has its minus sign at the end; put it in front"),
            new Lookalike("[-+]?[\\d.,]++ ++[-+][\\d.,]++", "looks like two numbers with no separator between them"),
            new Lookalike(
                    "[-+]?[\\d.,]++ ?[*×·] ?10-\\d{1,3}",
                    "may have lost its superscript; write the exponent as in 2e-3, or else the result"));

    private static final Pattern SUBSCRIPTED = Pattern.compile("\\[|\\(\\d++(?:,\\d++)?\\)");
    private static final Pattern SUPERSCRIPT = Pattern.compile("[⁺⁻]?[⁰¹²³⁴-⁹]++");
    private static final Pattern FULL_WIDTH = Pattern.compile("[！-～]++");
    private static final Pattern FORTRAN_EXPONENT = Pattern.compile("^([-+]?\\d*+\\.\\d++)[dD](0|[-+]\\d\\d)$");
    private static final Pattern TIMES_TEN = Pattern.compile("(?<=[\\d.]) ?(?:[xX] ?10|\\*)\\^");
    private static final Pattern SHORT_FRACTION = Pattern.compile("(\\\\[dt]?frac) ?(\\d) ?(\\d)");
    private static final Pattern DECORATION = Pattern.compile("\\\\(?:left|right|[,;! ])");

    protected final String text;
    private final NumberStyle numerals;
    protected final Program program;
    protected int at;
    protected int depth;

    /** Whether the last atom was a word, after which a space and a name make prose and not a product. */
    private boolean afterWord;

    /** The first thing that was wrong. Parsing then skips to the end, and its result means nothing. */
    private @Nullable String fault;

    /** Takes a text that is in the {@linkplain #plain notation of the grammar}. */
    protected CellFormula(String text, NumberStyle numerals, Program program) {
        this.text = text;
        this.numerals = numerals;
        this.program = program;
    }

    public static Term parse(String cell, NumberStyle numerals, Program program, Program.Place place) {
        program.moveTo(place);
        CellFormula formula = new CellFormula(ofCell(cell), numerals, program);
        Term term = formula.cell(cell.length());
        if (formula.fault != null) {
            throw place.error(formula.fault);
        }
        return term;
    }

    private Term cell(int length) {
        if (length > MAX_LENGTH) {
            return fail("has " + length + " characters; the limit is " + MAX_LENGTH);
        }
        Matcher numeral = NumberStyle.NUMERAL.matcher(text).region(text.startsWith("-") ? 1 : 0, text.length());
        if (numeral.matches()) {
            double size = numerals.value(numeral, this::fail);
            return Term.of(text.startsWith("-") ? 0 - size : size);
        }
        LOOKALIKES.forEach(other -> refuse(other.form.matcher(text).matches(), other.cause));
        return whole();
    }

    public final Term whole() {
        Term term = sum();
        return peek() != 0 || at < text.length() ? unexpected("an operator") : term;
    }

    /** Returns the parameters of a cell, or null if it is no formula. */
    public static @Nullable List<String> parameters(String cell) {
        Program program = new Program();
        return attempt(cell, NumberStyle.LENIENT, program) == null ? null : program.parameters();
    }

    /** Returns the value of a cell, or NaN if it has parameters or is no formula. */
    public static double value(String cell) {
        Term term = attempt(cell, NumberStyle.LENIENT, new Program());
        return term != null && term.isConstant() ? term.constant() : Double.NaN;
    }

    private static @Nullable Term attempt(String cell, NumberStyle numerals, Program program) {
        CellFormula formula = new CellFormula(ofCell(cell), numerals, program);
        Term term = formula.cell(cell.length());
        return formula.fault == null ? term : null;
    }

    public static boolean isValid(String cell) {
        return isValid(cell, NumberStyle.LENIENT);
    }

    public static boolean isValid(String cell, NumberStyle numerals) {
        return attempt(cell, numerals, new Program()) != null;
    }

    public static boolean isNumber(String cell) {
        return List.of().equals(parameters(cell));
    }

    public static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches();
    }

    private static String ofCell(String cell) {
        return cell.length() > MAX_LENGTH || cell.chars().allMatch(c -> c == 'e' || (c >= '+' && c <= '9'))
                ? cell
                : plain(cell, true);
    }

    /** Returns a formula in the notation of the grammar. Only in a cell is 2x10^3 sure to be a number. */
    protected static String plain(String formula, boolean isCell) {
        String text =
                formula.replace('−', '-').replace('–', '-').replace('‐', '-').replace('‑', '-');
        text = FULL_WIDTH.matcher(text).replaceAll(wide -> Matcher.quoteReplacement(ordinary(wide.group())));
        text = SUPERSCRIPT.matcher(text).replaceAll(power -> "^" + ordinary(power.group()));
        if (isCell) {
            text = FORTRAN_EXPONENT.matcher(text).replaceAll("$1E$2");
            text = TIMES_TEN.matcher(text).replaceAll("*10^");
        }
        if (text.length() > 1 && text.startsWith("$") && text.endsWith("$")) {
            text = text.substring(1, text.length() - 1);
        }
        if (text.contains("\\")) {
            text = DECORATION
                    .matcher(SHORT_FRACTION.matcher(text).replaceAll("$1{$2}{$3}"))
                    .replaceAll(" ")
                    .replace("\\cdot", "*")
                    .replace("\\times", "*")
                    .replace("\\%", "%");
        }
        return text.replace("**", "^");
    }

    private static String ordinary(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-');
    }

    protected final void refuse(boolean condition, String cause) {
        if (condition) {
            fail(cause);
        }
    }

    protected Term fail(String cause) {
        fault = fault == null ? cause : fault;
        at = text.length();
        return Term.of(0);
    }

    protected Term sum() {
        Term term = product();
        while (peek() == '+' || peek() == '-') {
            term = program.apply(text.charAt(at++) == '+' ? Operation.ADD : Operation.SUBTRACT, term, product());
        }
        return term;
    }

    private Term product() {
        Term term = signed();
        boolean divided = false;
        while (at < text.length()) {
            if (skip("*×·⋅∗")) {
                divided = false;
                term = program.apply(Operation.MULTIPLY, term, signed());
            } else if (skip("/÷⁄")) {
                divided = true;
                term = program.apply(Operation.DIVIDE, term, signed());
            } else if (("({[\\√".indexOf(peek()) >= 0 || Character.isLetter(peek())) && isFactor()) {
                refuse(divided, "is ambiguous, as 1/2a is; write (1/2)a or 1/(2a)");
                term = program.apply(Operation.MULTIPLY, term, power());
            } else {
                break;
            }
        }
        return term;
    }

    /** Tells whether the name or bracket that follows with no operator is a factor, rather than prose. */
    protected boolean isFactor() {
        Matcher name = ahead(NAME);
        return !Character.isLetter(peek())
                || !isSpace(text.charAt(at - 1))
                || !(afterWord || (name.lookingAt() && isWord(name.group())));
    }

    protected final Matcher ahead(Pattern pattern) {
        return pattern.matcher(text).region(at, text.length());
    }

    protected static boolean isWord(String name) {
        return !SYMBOL.matcher(name).matches() && !FUNCTIONS.containsKey(name.toLowerCase(Locale.ROOT));
    }

    private Term signed() {
        descend();
        Term term = skip("-") ? unary(Operation.NEGATE, signed()) : skip("+") ? signed() : power();
        depth--;
        return term;
    }

    private void descend() {
        refuse(++depth > MAX_DEPTH, "is nested more than " + MAX_DEPTH + " deep, which is the limit");
    }

    private Term power() {
        Term base = atom();
        if (skip("^")) {
            return program.apply(Operation.POWER, base, exponent());
        }
        return base.isConstant() && skip("%") ? program.apply(Operation.DIVIDE, base, Term.of(100)) : base;
    }

    protected Term exponent() {
        return signed();
    }

    /** Returns the number that begins here, if one does. */
    protected @Nullable Term number() {
        Matcher numeral = ahead(NumberStyle.NUMERAL);
        if (!numeral.lookingAt()) {
            return null;
        }
        at = numeral.end();
        return Term.of(numerals.value(numeral, this::fail));
    }

    private Term atom() {
        afterWord = false;
        if (skip("√")) {
            descend();
            Term root = unary(Operation.SQRT, atom());
            depth--;
            return root;
        }
        if (skip("½⅓⅔¼¾")) {
            String parts = Normalizer.normalize(text.substring(at - 1, at), Normalizer.Form.NFKD);
            return Term.of((parts.charAt(0) - '0') / (double) (parts.charAt(2) - '0'));
        }
        Term number = number();
        if (number != null) {
            return number;
        }
        Matcher name = ahead(NAME);
        if (!name.lookingAt()) {
            return group();
        }
        at = name.end();
        return FRACTIONS.contains(name.group())
                ? program.apply(Operation.DIVIDE, group(), group())
                : named(name.group());
    }

    /** Returns a name without the marks of LaTeX. */
    public static String spelling(String typed) {
        return typed.replace("\\", "").replace("{", "").replace("}", "");
    }

    /** Returns what a name stands for, with the brackets after it if it is a function. */
    protected Term named(String typed) {
        String name = spelling(typed);
        Operation function = FUNCTIONS.get(name.toLowerCase(Locale.ROOT));
        if (function != null && (FUNCTIONS.containsKey(name) || "([".indexOf(peek()) >= 0)) {
            return unary(function, group());
        }
        afterWord = isWord(typed);
        refuse(
                ahead(SUBSCRIPTED).lookingAt(),
                "may hold a subscript, a function or a product; write " + name + "_1 or " + name + "*(...)");
        refuse(typed.startsWith("\\") && text.startsWith("{", at), "has the unknown command " + typed);
        refuse(
                afterWord && peek() == '(',
                "has the unknown function " + name + "; write " + name + "*(...) for a product, or use sqrt, exp, log,"
                        + " ln, abs, sin, cos or tan");
        return program.parameter(name);
    }

    protected Term group() {
        int bracket = "({[".indexOf(peek());
        if (bracket < 0) {
            return unexpected("a number, a name or a bracket");
        }
        at++;
        Term term = sum();
        String closing = ")}]".substring(bracket, bracket + 1);
        if (!skip(closing)) {
            return unexpected(closing);
        }
        afterWord = false;
        return term;
    }

    protected final Term unary(Operation operation, Term term) {
        return program.apply(operation, term, term);
    }

    /** Skips spaces and returns the next character, or 0 at the end. */
    protected final char peek() {
        while (at < text.length() && isSpace(text.charAt(at))) {
            at++;
        }
        return at < text.length() ? text.charAt(at) : 0;
    }

    /** Tells whether a character shows as a gap, or not at all. */
    public static boolean isSpace(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }

    protected final boolean skip(String anyOf) {
        boolean found = anyOf.indexOf(peek()) >= 0;
        at += found ? 1 : 0;
        return found;
    }

    protected Term unexpected(String expected) {
        return fail("is neither a number nor a formula: expected " + expected + " at "
                + (at < text.length() ? "character " + (at + 1) : "the end"));
    }
}
