package org.heteroclinic.symbolic.internal.algebra;

import cc.redberry.rings.bigint.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.heteroclinic.symbolic.Formula;
import org.jspecify.annotations.Nullable;

/** A finished formula, which can be written and evaluated by any thread. A point has a value for each parameter. */
public final class Expression implements Formula {
    private interface Writing {
        String in(Notation notation, List<String> symbols);
    }

    private record Power(Polynomial base, int exponent) {}

    private final List<String> names;
    private final Writing writing;
    private final ToDoubleFunction<double[]> value;
    private final @Nullable Expression root;

    /** Writes that it is positive. */
    private final Writing positive;

    private final Map<Notation, String> written = new ConcurrentHashMap<>();

    private Expression(
            List<String> names, Writing writing, ToDoubleFunction<double[]> value, @Nullable Expression root) {
        this(names, writing, value, root, (notation, symbols) -> writing.in(notation, symbols) + " > 0");
    }

    private Expression(
            List<String> names,
            Writing writing,
            ToDoubleFunction<double[]> value,
            @Nullable Expression root,
            Writing positive) {
        this.positive = positive;
        this.names = names;
        this.writing = writing;
        this.value = value;
        this.root = root;
    }

    public static Expression infinite(Algebra algebra, double value) {
        return new Expression(
                algebra.names,
                (notation, symbols) -> (value < 0 ? "-" : "") + (notation == Notation.LATEX ? "\\infty" : "oo"),
                point -> value,
                null);
    }

    /** Returns a polynomial in full, or its negative. */
    public static Expression of(Algebra algebra, Polynomial polynomial, int sign) {
        Polynomial signed = sign < 0 ? polynomial.negated() : polynomial;
        return new Expression(
                algebra.names,
                (notation, symbols) -> notation.polynomial(signed, symbols),
                signed::at,
                null,
                (notation, symbols) -> notation.inequality(signed, symbols));
    }

    /** Returns a rational function as a product, with each difference written so that it is positive at a point. */
    public static Expression of(RationalFunction ratio, double[] typical) {
        if (ratio.isZero()) {
            return new Expression(ratio.algebra.names, (notation, symbols) -> "0", point -> 0, null);
        }
        BigInteger content = Algebra.content(ratio.top);
        List<Power> top = new ArrayList<>();
        List<Power> bottom = new ArrayList<>();
        Map<Polynomial, Integer> factors = ratio.algebra.factorsOrWhole(ratio.top);
        int sign = content.signum() * orient(factors, typical, top) * orient(ratio.bottom, typical, bottom);
        if (sign < 0
                && top.size() == 1
                && top.get(0).exponent == 1
                && top.get(0).base.isDifference()) {
            top.set(0, new Power(top.get(0).base.negated(), 1));
            sign = 1;
        }
        String minus = sign < 0 ? "-" : "";
        BigInteger divisor = ratio.divisor;
        Writing writing = (notation, symbols) -> {
            String above = notation.product(content.abs().toString(), written(top, notation, symbols));
            String below = notation.product(divisor.toString(), written(bottom, notation, symbols));
            boolean single = top.size() + (content.abs().isOne() ? 0 : 1) == 1;
            return below.equals("1")
                    ? minus + (single && minus.isEmpty() ? Notation.bare(above) : above)
                    : minus + notation.quotient(above, single, below, bottom.size() + (divisor.isOne() ? 0 : 1) == 1);
        };
        Polynomial only = top.size() == 1 && top.get(0).exponent == 1 && bottom.isEmpty() ? ratio.numerator() : null;
        return new Expression(
                ratio.algebra.names,
                writing,
                value(ratio),
                null,
                (notation, symbols) -> only != null
                        ? notation.inequality(
                                content.signum() > 0
                                        ? Algebra.primitive(only.rings)
                                        : Algebra.primitive(only.rings).negated(),
                                symbols)
                        : writing.in(notation, symbols).substring(minus.length())
                                + (minus.isEmpty() ? " > 0" : " < 0"));
    }

    /** Lists the factors, and returns the sign that turning some of them round has cost. */
    private static int orient(Map<Polynomial, Integer> factors, double[] typical, List<Power> into) {
        int sign = 1;
        for (Map.Entry<Polynomial, Integer> factor : factors.entrySet()) {
            boolean turned = factor.getKey().isDifference() && factor.getKey().signAt(typical) < 0;
            into.add(new Power(turned ? factor.getKey().negated() : factor.getKey(), factor.getValue()));
            sign *= turned && factor.getValue() % 2 == 1 ? -1 : 1;
        }
        return sign;
    }

    private static List<String> written(List<Power> powers, Notation notation, List<String> symbols) {
        return powers.stream()
                .map(power -> {
                    String base = notation.polynomial(power.base, symbols);
                    return notation.power(power.base.terms.size() > 1 ? "(" + base + ")" : base, power.exponent);
                })
                .toList();
    }

    /** Returns the value of a rational function at any point, and NaN at a pole, without the cost of factorising it. */
    public static ToDoubleFunction<double[]> value(RationalFunction ratio) {
        Polynomial top = new Polynomial(ratio.top);
        double divisor = ratio.divisor.doubleValue();
        List<Power> bottom = ratio.bottom.entrySet().stream()
                .map(factor -> new Power(factor.getKey(), factor.getValue()))
                .toList();
        return point -> {
            double value = top.at(point) / divisor;
            for (Power power : bottom) {
                double base = power.base.at(point);
                for (int e = 0; e < power.exponent; e++) {
                    value = base == 0 ? Double.NaN : value / base;
                }
            }
            return value;
        };
    }

    static List<ToDoubleFunction<double[]>> values(List<RationalFunction> ratios) {
        return ratios.stream().map(Expression::value).toList();
    }

    /** Returns a polynomial in the eigenvalue, by falling powers. */
    public static Expression of(Monic polynomial, double[] typical) {
        Algebra algebra = polynomial.coefficients().get(0).algebra;
        int last = algebra.root();
        List<Expression> terms = new ArrayList<>();
        for (int k = polynomial.degree(); k >= 0; k--) {
            RationalFunction coefficient = polynomial.coefficients().get(k);
            if (!coefficient.isZero()) {
                terms.add(of(coefficient, typical).timesPower(last, k));
            }
        }
        return new Expression(
                algebra.names,
                (notation, symbols) -> Notation.sum(terms.stream()
                        .map(term -> term.writing.in(notation, symbols))
                        .toList()),
                point -> terms.stream().mapToDouble(term -> term.at(point)).sum(),
                null);
    }

    private Expression timesPower(int variable, int exponent) {
        Writing product = (notation, symbols) -> {
            String coefficient = writing.in(notation, symbols);
            String power = notation.power(symbols.get(variable), exponent);
            if (coefficient.matches("-?1")) {
                return coefficient.replace("1", "") + power;
            }
            boolean sum = toString().replaceAll("\\([^()]*\\)", "").contains(" ");
            return notation.product("1", List.of(sum ? "(" + coefficient + ")" : coefficient, power));
        };
        return exponent == 0
                ? this
                : new Expression(names, product, point -> at(point) * Math.pow(point[variable], exponent), null);
    }

    /** Returns a function of the largest real root of a polynomial. For SymPy, that of a quadratic is written out. */
    public static Expression atRoot(RationalFunction ratio, Monic polynomial, double[] typical) {
        Algebra algebra = ratio.algebra;
        int last = algebra.root();
        List<ToDoubleFunction<double[]>> coefficients = values(polynomial.coefficients());
        UnaryOperator<double[]> withRoot = point -> {
            double[] longer = Arrays.copyOf(point, last + 1);
            longer[last] = Monic.largestRoot(coefficients, point);
            return longer;
        };
        Expression inner = of(ratio, withRoot.apply(typical));
        if (!new Polynomial(ratio.top).has(last)
                && ratio.bottom.keySet().stream().noneMatch(factor -> factor.has(last))) {
            return inner;
        }
        String solved = polynomial.degree() > 2
                ? null
                : largerRoot(
                        of(polynomial.coefficients().get(1).negated(), typical).sympy(),
                        of(polynomial.coefficients().get(0), typical).sympy());
        Writing writing = (notation, symbols) -> {
            List<String> replaced = new ArrayList<>(symbols);
            replaced.set(last, notation == Notation.SYMPY && solved != null ? solved : symbols.get(last));
            return inner.writing.in(notation, replaced);
        };
        return new Expression(
                algebra.names, writing, point -> inner.at(withRoot.apply(point)), of(polynomial, typical));
    }

    private static String largerRoot(String sum, String product) {
        return "((" + sum + " + sqrt((" + sum + ")**2 - 4*(" + product + ")))/2)";
    }

    /** Returns the least or the greatest of some formulas, or nothing if they are functions of different roots. */
    public static Optional<Expression> extreme(List<Expression> all, boolean least) {
        List<Expression> roots = all.stream()
                .map(one -> one.root)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        Writing writing = (notation, symbols) -> all.stream()
                .map(one -> one.writing.in(notation, symbols))
                .collect(Collectors.joining(
                        notation == Notation.LATEX ? ",\\allowbreak " : ", ",
                        (notation == Notation.LATEX ? "\\m" : "M") + (least ? "in(" : "ax("),
                        ")"));
        ToDoubleFunction<double[]> value = point -> all.stream()
                .mapToDouble(one -> one.at(point))
                .reduce(least ? Math::min : Math::max)
                .orElseThrow();
        return roots.size() > 1
                ? Optional.empty()
                : Optional.of(new Expression(all.get(0).names, writing, value, roots.isEmpty() ? null : roots.get(0)));
    }

    /** Returns the inequality that says that a formula of the library is positive, for its text and its LaTeX. */
    public static Formula inequality(Formula formula) {
        Expression own = (Expression) formula;
        return new Expression(own.names, own.positive, own.value, own.root);
    }

    public double at(double[] point) {
        return value.applyAsDouble(point);
    }

    @Override
    public double value(Map<String, Double> values) {
        double[] point = names.stream()
                .mapToDouble(name -> values.getOrDefault(name, Double.NaN))
                .toArray();
        double result = at(point);
        List<String> missing = names.subList(0, names.size() - 1).stream()
                .filter(name -> !values.containsKey(name))
                .toList();
        if (Double.isNaN(result) && !missing.isEmpty()) {
            throw new IllegalArgumentException("no value is given for " + String.join(", ", missing));
        }
        return result;
    }

    @Override
    public Optional<Formula> root() {
        return Optional.ofNullable(root);
    }

    private String in(Notation notation) {
        return written.computeIfAbsent(notation, unused -> writing.in(notation, notation.symbols(names)));
    }

    @Override
    public String sympy() {
        return in(Notation.SYMPY);
    }

    @Override
    public String latex() {
        return in(Notation.LATEX);
    }

    @Override
    public String toString() {
        return in(Notation.TEXT);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Expression that
                && toString().equals(that.toString())
                && Objects.equals(root, that.root);
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }
}
