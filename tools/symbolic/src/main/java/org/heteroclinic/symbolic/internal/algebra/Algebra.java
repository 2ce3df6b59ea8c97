package org.heteroclinic.symbolic.internal.algebra;

import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.PolynomialFactorDecomposition;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MonomialOrder;
import cc.redberry.rings.poly.multivar.MultivariateFactorization;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.symbolic.Formula;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The polynomials in some parameters and in one more variable, the last, which stands for an eigenvalue. It counts the
 * work that is done with them and holds it to the limits, so it serves one thread.
 */
public final class Algebra {
    public static final int MAX_DEGREE = 60;
    public static final int MAX_TERMS = 5000;
    public static final int MAX_FACTORISED_TERMS = 1000;
    public static final int MAX_BITS = 4096;

    /** The most products of two terms for one formula. */
    public static final int MAX_WORK = 2_000_000;

    /** What any operation costs, in products of two terms. */
    private static final int OVERHEAD = 10;

    final List<String> names;
    private final MultivariatePolynomial<BigInteger> zero;
    private final Map<Polynomial, SortedMap<Polynomial, Integer>> factorised = new HashMap<>();
    private long work;

    public Algebra(List<String> parameters) {
        String root = "rho";
        for (int i = 0; parameters.contains(root) || parameters.contains(root.replace("rho", "ρ")); i++) {
            root = "rho" + i;
        }
        names = Stream.concat(parameters.stream(), Stream.of(root)).toList();
        zero = MultivariatePolynomial.zero(names.size(), Rings.Z, MonomialOrder.GRLEX);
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

    public Ratio variable(int number) {
        return Ratio.of(this, zero.createMonomial(number, 1));
    }

    public Ratio constant(long value) {
        return constant(BigInteger.valueOf(value));
    }

    public Ratio constant(BigFraction value) {
        return constant(new BigInteger(value.getNumerator())).over(constant(new BigInteger(value.getDenominator())));
    }

    Ratio constant(BigInteger value) {
        return Ratio.of(this, zero.createConstant(value));
    }

    /** Returns a polynomial of any algebra with its variables replaced. */
    public Ratio substitute(Polynomial polynomial, IntFunction<Ratio> values) {
        Ratio sum = constant(0);
        for (Monomial<BigInteger> term : polynomial.terms) {
            Ratio product = constant(term.coefficient);
            for (int v = 0; v < term.exponents.length; v++) {
                product = term.exponents[v] == 0
                        ? product
                        : product.times(values.apply(v).power(term.exponents[v]));
            }
            sum = sum.plus(product);
        }
        return sum;
    }

    /** Starts the count of work again, for the next formula. */
    public void begin() {
        work = 0;
    }

    public static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the derivation was interrupted");
        }
    }

    void spend(long products) {
        stopIfInterrupted();
        work += products + OVERHEAD;
        require(work <= MAX_WORK, "it takes more than " + MAX_WORK + " products of terms");
    }

    private static void require(boolean withinLimit, String cause) {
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
        require(
                product.size() <= MAX_FACTORISED_TERMS,
                "it needs the factors of a polynomial with more than " + MAX_FACTORISED_TERMS + " terms");
        return factorised.computeIfAbsent(primitive(product), whole -> {
            SortedMap<Polynomial, Integer> factors = new TreeMap<>();
            if (whole.degree() == 1) {
                factors.put(whole, 1);
                return factors;
            }
            PolynomialFactorDecomposition<MultivariatePolynomial<BigInteger>> found = factorise(whole.rings.clone());
            for (int i = 0; i < found.size(); i++) {
                if (!found.get(i).isConstant()) {
                    factors.merge(
                            primitive(found.get(i).setOrdering(zero.ordering)), found.getExponent(i), Integer::sum);
                }
            }
            return factors;
        });
    }

    static Polynomial primitive(MultivariatePolynomial<BigInteger> polynomial) {
        return new Polynomial(polynomial.clone().divideExact(content(polynomial)));
    }

    /** Returns the greatest common divisor of the coefficients, with the sign of the leading one. */
    static BigInteger content(MultivariatePolynomial<BigInteger> polynomial) {
        return polynomial.content().abs().multiply(BigInteger.valueOf(polynomial.signumOfLC()));
    }

    /** Rings does not heed an interrupt, so it works in a thread that the caller can leave behind. */
    private static PolynomialFactorDecomposition<MultivariatePolynomial<BigInteger>> factorise(
            MultivariatePolynomial<BigInteger> product) {
        FutureTask<PolynomialFactorDecomposition<MultivariatePolynomial<BigInteger>>> task =
                new FutureTask<>(() -> MultivariateFactorization.Factor(product));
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
            throw new TooLarge("a polynomial could not be factorised (" + e.getCause() + ")");
        }
    }
}
