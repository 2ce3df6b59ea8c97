package org.heteroclinic.symbolic.internal.algebra;

import cc.redberry.rings.Rational;
import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.multivar.Monomial;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heteroclinic.formats.internal.output.LatexText;

/** The ways to write a formula. */
enum Notation {
    /** As in the cells of a table of payoffs. */
    TEXT,
    SYMPY,
    /** For maths mode, with no package. */
    LATEX;

    private static final String GREEK =
            "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|upsilon|phi|chi|psi|omega"
                    + "|Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Upsilon|Phi|Psi|Omega";

    /** SymPy has hundreds of longer names, so only these are left bare, unless they are among those below. */
    private static final Pattern SHORT = Pattern.compile("(?:[A-Za-z]{1,2}|" + GREEK + ")(?:_?[0-9]+)?");

    private static final Pattern TAKEN = Pattern.compile(
            "[CEINOQS]|[A-Z][A-Za-z]|E1|as|ff|fu|id|if|im|in|is|jn|li|ln|oo|or|pi|re|rf|yn|beta|gamma|zeta|lambda|Lambda");

    private static final Pattern SUBSCRIPTED = Pattern.compile("(\\p{L}+)(?:_([A-Za-z0-9]+)|([0-9]+))");

    /** A longer fraction is written in a line, which LaTeX can break. */
    private static final double STACKED = 22;

    /** Returns the symbols for some names. */
    List<String> symbols(List<String> names) {
        List<String> symbols = names.stream().map(this::symbol).toList();
        // With subscripts, a1 and a_1 would look alike.
        return Set.copyOf(symbols).size() == names.size()
                ? symbols
                : names.stream().map(Notation::verbatim).toList();
    }

    private String symbol(String name) {
        if (this == LATEX) {
            Matcher parts = SUBSCRIPTED.matcher(name);
            return parts.matches()
                    ? stem(parts.group(1)) + "_{" + parts.group(parts.group(2) != null ? 2 : 3) + "}"
                    : stem(name);
        }
        return this == TEXT
                        || (SHORT.matcher(name).matches()
                                && !TAKEN.matcher(name).matches())
                ? name
                : "Symbol('" + name.replace("\\", "\\\\").replace("'", "\\'") + "')";
    }

    private static String stem(String name) {
        return name.matches(GREEK)
                ? "\\" + name
                : name.matches("[A-Za-z]")
                        ? name
                        : name.matches("[A-Za-z]+") ? "\\mathit{" + name + "}" : verbatim(name);
    }

    private static String verbatim(String name) {
        return "\\mbox{\\textit{" + LatexText.escaped(name) + "}}";
    }

    String power(String base, int exponent) {
        return exponent == 1
                ? base
                : base
                        + switch (this) {
                            case TEXT -> "^" + exponent;
                            case SYMPY -> "**" + exponent;
                            case LATEX -> "^{" + exponent + "}";
                        };
    }

    /** Returns a whole number times some factors. */
    String product(String number, List<String> factors) {
        List<String> all = new ArrayList<>(factors);
        if (!number.equals("1") || all.isEmpty()) {
            all.add(0, number);
        }
        return String.join(this == LATEX ? "\\," : "*", all);
    }

    /** Takes each part as a product, and whether it is a single factor. */
    String quotient(String top, boolean singleTop, String bottom, boolean singleBottom) {
        if (this == LATEX && Math.max(LatexText.width(top), LatexText.width(bottom)) <= STACKED) {
            return "\\frac{" + (singleTop ? bare(top) : top) + "}{" + (singleBottom ? bare(bottom) : bottom) + "}";
        }
        return top + (this == LATEX ? "\\,\\big/\\,\\allowbreak " : "/") + (singleBottom ? bottom : "(" + bottom + ")");
    }

    /** Returns a single factor without its brackets. */
    static String bare(String factor) {
        return factor.startsWith("(") && factor.endsWith(")") ? factor.substring(1, factor.length() - 1) : factor;
    }

    /** Joins terms, of which the negative ones begin with their sign. */
    static String sum(List<String> terms) {
        StringBuilder sum = new StringBuilder();
        for (String term : terms) {
            sum.append(sum.isEmpty() ? term : term.startsWith("-") ? " - " + term.substring(1) : " + " + term);
        }
        return sum.toString();
    }

    /** Writes that a polynomial is positive as a person would: a bound on one parameter, or else a sum that has some positive term. */
    String inequality(Polynomial polynomial, List<String> symbols) {
        Monomial<BigInteger> first = polynomial.terms.get(0);
        Monomial<BigInteger> last = polynomial.terms.get(polynomial.terms.size() - 1);
        if (polynomial.degree() == 1 && polynomial.terms.size() == 2 && last.totalDegree == 0) {
            int v = IntStream.range(0, symbols.size())
                    .filter(polynomial::has)
                    .findFirst()
                    .orElseThrow();
            Rational<BigInteger> bound = new Rational<>(Rings.Z, last.coefficient.negate(), first.coefficient);
            return symbols.get(v)
                    + (first.coefficient.signum() > 0 ? " > " : " < ")
                    + bound.numerator()
                    + (bound.isIntegral() ? "" : "/" + bound.denominator());
        }
        boolean negative = first.coefficient.signum() < 0 && !polynomial.isDifference();
        return negative ? polynomial(polynomial.negated(), symbols) + " < 0" : polynomial(polynomial, symbols) + " > 0";
    }

    /** Writes the terms by falling degree, but begins with a positive one if there is any. */
    String polynomial(Polynomial polynomial, List<String> symbols) {
        List<String> terms = new ArrayList<>();
        for (Monomial<BigInteger> term : polynomial.terms) {
            List<String> powers = IntStream.range(0, symbols.size())
                    .filter(v -> term.exponents[v] > 0)
                    .mapToObj(v -> power(symbols.get(v), term.exponents[v]))
                    .toList();
            terms.add((term.coefficient.signum() < 0 ? "-" : "")
                    + product(term.coefficient.abs().toString(), powers));
        }
        IntStream.range(0, terms.size())
                .filter(t -> !terms.get(t).startsWith("-"))
                .findFirst()
                .ifPresent(t -> terms.add(0, terms.remove(t)));
        return sum(terms);
    }
}
