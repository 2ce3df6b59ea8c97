package org.heteroclinic.symbolic.internal.algebra;

import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.bigint.BigIntegerUtil;
import cc.redberry.rings.poly.PolynomialFactorDecomposition;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MonomialOrder;
import cc.redberry.rings.poly.multivar.MultivariateDivision;
import cc.redberry.rings.poly.multivar.MultivariateFactorization;
import cc.redberry.rings.poly.multivar.MultivariateGCD;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.symbolic.Formula;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The polynomials in some parameters and in one more variable, the last, which stands for an eigenvalue. It counts the
 * work that is done with them and holds it to the limits, so it serves one thread.
 */
public final class Algebra {
    public static final int MAX_DEGREE = 60;
    public static final int MAX_TERMS = 10_000;

    /** The most terms of a polynomial that is factorised although it is linear in no variable. */
    public static final int MAX_FACTORISED_TERMS = 1000;

    /** One that is not even quadratic in any variable must have few terms, or degrees that allow at most this many. */
    public static final int MAX_POSSIBLE_TERMS = 20_000;

    private static final int FEW_TERMS = 30;

    public static final int MAX_BITS = 4096;

    /** The most products of two terms for one formula. */
    public static final int MAX_WORK = 2_000_000;

    /** Once a cycle has taken this many, each further formula may take only a twentieth of its share. */
    public static final int MAX_WORK_OF_CYCLE = 20_000_000;

    /** What any operation costs, in products of two terms. */
    private static final int OVERHEAD = 10;

    /** This many factors are kept, to be tried first. */
    private static final int REMEMBERED = 500;

    final List<String> names;
    private final MultivariatePolynomial<BigInteger> zero;
    private final Map<Polynomial, SortedMap<Polynomial, Integer>> factorised = new HashMap<>();
    private final Set<Polynomial> irreducible = new TreeSet<>();
    private long work;
    private long workOfCycle;

    public Algebra(List<String> parameters) {
        String root = "rho";
        for (int i = 0; parameters.contains(root) || parameters.contains(root.replace("rho", "ρ")); i++) {
            root = "rho" + i;
        }
        names = Stream.concat(parameters.stream(), Stream.of(root)).toList();
        zero = MultivariatePolynomial.zero(names.size(), Rings.Z, MonomialOrder.GRLEX);
        for (int v = 0; v < names.size(); v++) {
            irreducible.add(new Polynomial(zero.createMonomial(v, 1)));
        }
    }

    /** Returns the number of the variable that stands for an eigenvalue. */
    public int root() {
        return names.size() - 1;
    }

    /** Returns each variable as a formula, by its name. */
    public Map<String, Formula> symbols() {
        Map<String, Formula> symbols = new LinkedHashMap<>();
        IntStream.range(0, names.size())
                .forEach(v -> symbols.put(names.get(v), Expression.of(this, new Polynomial(variable(v).top), 1)));
        return Collections.unmodifiableMap(symbols);
    }

    public RationalFunction variable(int number) {
        return RationalFunction.of(this, zero.createMonomial(number, 1));
    }

    public RationalFunction eigenvalue() {
        return variable(root());
    }

    public RationalFunction constant(long value) {
        return constant(BigInteger.valueOf(value));
    }

    public RationalFunction constant(BigFraction value) {
        return constant(new BigInteger(value.getNumerator())).over(constant(new BigInteger(value.getDenominator())));
    }

    RationalFunction constant(BigInteger value) {
        return RationalFunction.of(this, zero.createConstant(value));
    }

    public RationalFunction function(Polynomial polynomial) {
        return RationalFunction.of(this, polynomial.rings);
    }

    /** Returns a function of any algebra with its variables replaced. */
    public RationalFunction substitute(RationalFunction ratio, IntFunction<RationalFunction> values) {
        RationalFunction sum = constant(0);
        for (Monomial<BigInteger> term : ratio.top) {
            RationalFunction product = constant(term.coefficient);
            for (int v = 0; v < term.exponents.length; v++) {
                product = term.exponents[v] == 0
                        ? product
                        : product.times(values.apply(v).power(term.exponents[v]));
            }
            sum = sum.plus(product);
        }
        for (Map.Entry<Polynomial, Integer> factor : ratio.bottom.entrySet()) {
            RationalFunction divisor = substitute(ratio.algebra.function(factor.getKey()), values);
            require(!divisor.isZero(), "a rate has a pole there");
            sum = sum.times(divisor.power(-factor.getValue()));
        }
        return sum.over(constant(ratio.divisor));
    }

    /** Starts the count of work again, for the next formula. */
    public void begin() {
        work = 0;
    }

    public void beginCycle() {
        workOfCycle = 0;
    }

    void spend(long products) {
        Interruption.check();
        work += products + OVERHEAD;
        workOfCycle += products + OVERHEAD;
        require(work <= MAX_WORK, "it takes more than " + MAX_WORK + " products of terms");
        require(
                workOfCycle <= MAX_WORK_OF_CYCLE || work <= MAX_WORK / 20,
                "the cycle has used up its " + MAX_WORK_OF_CYCLE + " products of terms");
    }

    static void require(boolean withinLimit, String cause) {
        if (!withinLimit) {
            throw new TooLarge(cause);
        }
    }

    MultivariatePolynomial<BigInteger> product(
            MultivariatePolynomial<BigInteger> a, MultivariatePolynomial<BigInteger> b) {
        spend((long) a.size() * b.size());
        require(a.degree() + b.degree() <= MAX_DEGREE, "it needs a degree above " + MAX_DEGREE);
        MultivariatePolynomial<BigInteger> product = a.clone().multiply(b);
        require(product.size() <= MAX_TERMS, "it needs more than " + MAX_TERMS + " terms");
        require(
                product.isZero() || product.maxAbsCoefficient().bitLength() <= MAX_BITS,
                "it needs numbers of more than " + MAX_BITS + " bits");
        return product;
    }

    /** Returns a / b, or null as soon as it shows that there is a remainder. */
    @Nullable
    MultivariatePolynomial<BigInteger> quotient(
            MultivariatePolynomial<BigInteger> a, MultivariatePolynomial<BigInteger> b) {
        if (a.isZero() || a.monomialAlgebra.divideOrNull(a.mt(), b.mt()) == null) {
            return null;
        }
        MultivariatePolynomial<BigInteger> rest = a.clone();
        MultivariatePolynomial<BigInteger> quotient = zero.clone();
        while (!rest.isZero()) {
            Monomial<BigInteger> term = a.monomialAlgebra.divideOrNull(rest.lt(), b.lt());
            if (term == null) {
                return null;
            }
            spend(b.size() - OVERHEAD);
            quotient.add(term);
            rest.subtract(term, b);
        }
        return quotient;
    }

    /** Returns the irreducible factors, each with a positive leading coefficient and its exponent, but no constant. */
    SortedMap<Polynomial, Integer> factors(MultivariatePolynomial<BigInteger> product) {
        if (product.isConstant()) {
            return new TreeMap<>();
        }
        return factorised.computeIfAbsent(primitive(product), this::factorise);
    }

    /** Returns the same, or the polynomial as its only factor where that passes a limit. */
    Map<Polynomial, Integer> factorsOrWhole(MultivariatePolynomial<BigInteger> product) {
        long spent = work;
        try {
            work = 0;
            return factors(product);
        } catch (TooLarge e) {
            return Map.of(primitive(product), 1);
        } finally {
            work = spent;
        }
    }

    /** Most factors have been met before or are linear in some variable, and both kinds are far cheaper than the rest. */
    private SortedMap<Polynomial, Integer> factorise(Polynomial whole) {
        SortedMap<Polynomial, Integer> factors = new TreeMap<>();
        MultivariatePolynomial<BigInteger> rest = whole.rings;
        for (Polynomial known : irreducible) {
            MultivariatePolynomial<BigInteger> quotient;
            while ((quotient = quotient(rest, known.rings)) != null) {
                factors.merge(known, 1, Integer::sum);
                rest = quotient;
            }
        }
        MultivariatePolynomial<BigInteger> left = rest.clone();
        if (!left.isConstant()) {
            interruptibly(() -> split(left))
                    .forEach(factor -> factors.merge(primitive(factor.setOrdering(zero.ordering)), 1, Integer::sum));
        }
        factors.keySet().stream()
                .filter(factor -> irreducible.size() < REMEMBERED)
                .forEach(irreducible::add);
        return factors;
    }

    /**
     * Returns the irreducible factors, each as often as it divides. Rings can take minutes over many variables, so one of degree 1 or 2
     * is used first. If a, b and c have no common factor, then b x + c is irreducible, and so is a x² + b x + c unless b² − 4ac is a square.
     */
    private static List<MultivariatePolynomial<BigInteger>> split(MultivariatePolynomial<BigInteger> product) {
        List<MultivariatePolynomial<BigInteger>> factors = new ArrayList<>();
        if (product.isConstant()) {
            return factors;
        }
        int[] degrees = product.degrees();
        int v = IntStream.range(0, degrees.length)
                .filter(i -> degrees[i] > 0)
                .boxed()
                .min(Comparator.comparingInt(i -> degrees[i]))
                .orElseThrow();
        require(
                degrees[v] == 1 || product.size() <= MAX_FACTORISED_TERMS,
                "it needs the factors of a polynomial with more than " + MAX_FACTORISED_TERMS + " terms");
        if (degrees[v] > 2) {
            require(
                    product.size() <= FEW_TERMS
                            || Arrays.stream(degrees).mapToDouble(d -> d + 1).reduce(1, (a, b) -> a * b)
                                    <= MAX_POSSIBLE_TERMS,
                    "it needs the factors of a polynomial of high degree in many parameters");
            PolynomialFactorDecomposition<MultivariatePolynomial<BigInteger>> found =
                    MultivariateFactorization.Factor(product);
            for (int i = 0; i < found.size(); i++) {
                factors.addAll(Collections.nCopies(found.get(i).isConstant() ? 0 : found.getExponent(i), found.get(i)));
            }
            return factors;
        }
        MultivariatePolynomial<BigInteger> rest = withoutCommonFactor(product, v);
        factors.addAll(split(MultivariateDivision.divideExact(product, rest)));
        MultivariatePolynomial<BigInteger> root = degrees[v] == 1
                ? null
                : squareRoot(rest.coefficientOf(v, 1)
                        .square()
                        .subtract(rest.coefficientOf(v, 2)
                                .multiply(rest.coefficientOf(v, 0))
                                .multiply(4)));
        if (root != null) {
            factors.add(withoutCommonFactor(rest.derivative(v).add(root), v));
            rest = MultivariateDivision.divideExact(rest, factors.get(factors.size() - 1));
        }
        factors.add(rest);
        return factors;
    }

    /** Divides a polynomial by what its coefficients in one variable have in common. */
    private static MultivariatePolynomial<BigInteger> withoutCommonFactor(
            MultivariatePolynomial<BigInteger> polynomial, int v) {
        return polynomial.degree() == 1
                ? polynomial.clone().primitivePart()
                : MultivariateDivision.divideExact(
                        polynomial,
                        MultivariateGCD.PolynomialGCD(IntStream.rangeClosed(0, polynomial.degree(v))
                                .mapToObj(e -> polynomial.coefficientOf(v, e))
                                .filter(c -> !c.isZero())
                                .toList()));
    }

    /** Finds the root term by term, from the leading one down, or returns null if there is none. */
    private static @Nullable MultivariatePolynomial<BigInteger> squareRoot(MultivariatePolynomial<BigInteger> square) {
        if (square.isZero() || square.signumOfLC() < 0) {
            return square.isZero() ? square : null;
        }
        Monomial<BigInteger> first = new Monomial<>(
                Arrays.stream(square.lt().exponents).map(e -> e / 2).toArray(), BigIntegerUtil.sqrtFloor(square.lc()));
        MultivariatePolynomial<BigInteger> root = square.create(first);
        MultivariatePolynomial<BigInteger> rest = square.clone().subtract(first, root);
        while (!rest.isZero()) {
            Monomial<BigInteger> term = square.monomialAlgebra.divideOrNull(
                    rest.lt(), first.setCoefficient(first.coefficient.shiftLeft(1)));
            if (term == null || square.ordering.compare(term, root.mt()) >= 0) {
                return null;
            }
            rest.subtract(term, root).subtract(term, root.add(term));
        }
        return root;
    }

    static Polynomial primitive(MultivariatePolynomial<BigInteger> polynomial) {
        return new Polynomial(polynomial.clone().divideExact(content(polynomial)));
    }

    /** Returns the greatest common divisor of the coefficients, with the sign of the leading one. */
    static BigInteger content(MultivariatePolynomial<BigInteger> polynomial) {
        return polynomial.content().abs().multiply(BigInteger.valueOf(polynomial.signumOfLC()));
    }

    /** Rings does not heed an interrupt, so it works in a thread that the caller can leave behind. */
    private static <T> T interruptibly(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread worker = new Thread(task, "heteroclinic-factoriser");
        worker.setDaemon(true);
        worker.start();
        try {
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the derivation was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof OutOfMemoryError full) {
                throw full;
            }
            throw e.getCause() instanceof TooLarge limit
                    ? limit
                    : new TooLarge("a polynomial could not be factorised (" + e.getCause() + ")");
        }
    }
}
