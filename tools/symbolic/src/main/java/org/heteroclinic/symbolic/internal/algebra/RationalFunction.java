package org.heteroclinic.symbolic.internal.algebra;

import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.exact.Fractions;
import org.heteroclinic.core.internal.exact.Scalar;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A rational function in lowest terms. Its denominator is kept as a product of irreducible factors, so that sums and
 * products cancel by trial division and need no greatest common divisor. Any operation may throw {@link TooLarge}.
 */
public final class RationalFunction implements Scalar<RationalFunction> {
    final Algebra algebra;
    final MultivariatePolynomial<BigInteger> top;
    final SortedMap<Polynomial, Integer> bottom;

    /** The constant factor of the denominator, which is positive. */
    final BigInteger divisor;

    private RationalFunction(
            Algebra algebra,
            MultivariatePolynomial<BigInteger> top,
            SortedMap<Polynomial, Integer> bottom,
            BigInteger divisor) {
        BigInteger common =
                top.isZero() || divisor.isOne() ? divisor : top.content().gcd(divisor);
        this.algebra = algebra;
        this.top = common.isOne() ? top : top.clone().divideExact(common);
        this.bottom = top.isZero() ? new TreeMap<>() : bottom;
        this.divisor = divisor.divide(common);
    }

    static RationalFunction of(Algebra algebra, MultivariatePolynomial<BigInteger> polynomial) {
        return new RationalFunction(algebra, polynomial, new TreeMap<>(), BigInteger.ONE);
    }

    public boolean isZero() {
        return top.isZero();
    }

    /** Returns the value if it is constant, and else NaN. */
    public double constant() {
        return top.isConstant() && bottom.isEmpty() ? Fractions.nearest(at(new BigDecimal[0])) : Double.NaN;
    }

    @Override
    public RationalFunction plus(RationalFunction other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        SortedMap<Polynomial, Integer> common = new TreeMap<>(bottom);
        other.bottom.forEach((factor, exponent) -> common.merge(factor, exponent, Math::max));
        MultivariatePolynomial<BigInteger> sum = topOver(common, other.divisor).add(other.topOver(common, divisor));
        // A factor can cancel only if both denominators have it equally often.
        List<Polynomial> shared = bottom.keySet().stream()
                .filter(factor -> Objects.equals(bottom.get(factor), other.bottom.get(factor)))
                .toList();
        return new RationalFunction(algebra, cancelled(sum, common, shared), common, divisor.multiply(other.divisor));
    }

    /** Returns a new polynomial: the numerator that goes with a larger denominator, times a number. */
    private MultivariatePolynomial<BigInteger> topOver(SortedMap<Polynomial, Integer> common, BigInteger number) {
        MultivariatePolynomial<BigInteger> product = algebra.product(top, top.createConstant(number));
        for (Map.Entry<Polynomial, Integer> factor : common.entrySet()) {
            for (int e = bottom.getOrDefault(factor.getKey(), 0); e < factor.getValue(); e++) {
                product = algebra.product(product, factor.getKey().rings);
            }
        }
        return product;
    }

    /** Divides a numerator by some factors as often as it can, and takes them out of the denominator. */
    private MultivariatePolynomial<BigInteger> cancelled(
            MultivariatePolynomial<BigInteger> numerator,
            Map<Polynomial, Integer> denominator,
            Collection<Polynomial> factors) {
        MultivariatePolynomial<BigInteger> rest = numerator;
        for (Polynomial factor : factors) {
            MultivariatePolynomial<BigInteger> quotient;
            while (denominator.containsKey(factor) && (quotient = algebra.quotient(rest, factor.rings)) != null) {
                rest = quotient;
                denominator.computeIfPresent(factor, (unused, exponent) -> exponent > 1 ? exponent - 1 : null);
            }
        }
        return rest;
    }

    @Override
    public RationalFunction minus(RationalFunction other) {
        return plus(other.negated());
    }

    @Override
    public RationalFunction negated() {
        return new RationalFunction(algebra, top.clone().negate(), bottom, divisor);
    }

    @Override
    public RationalFunction times(RationalFunction other) {
        if (isZero() || other.isZero()) {
            return isZero() ? this : other;
        }
        SortedMap<Polynomial, Integer> own = new TreeMap<>(bottom);
        SortedMap<Polynomial, Integer> others = new TreeMap<>(other.bottom);
        MultivariatePolynomial<BigInteger> product = algebra.product(
                cancelled(top, others, other.bottom.keySet()), cancelled(other.top, own, bottom.keySet()));
        others.forEach((factor, exponent) -> own.merge(factor, exponent, Integer::sum));
        return new RationalFunction(algebra, product, own, divisor.multiply(other.divisor));
    }

    /** Throws an {@link ArithmeticException} for a divisor that is zero. */
    @Override
    public RationalFunction over(RationalFunction other) {
        return times(other.inverse());
    }

    private RationalFunction inverse() {
        if (isZero()) {
            throw new ArithmeticException("division by zero");
        }
        BigInteger content = Algebra.content(top);
        MultivariatePolynomial<BigInteger> denominator =
                algebra.constant(content.signum()).topOver(bottom, divisor);
        return new RationalFunction(algebra, denominator, algebra.factors(top), content.abs());
    }

    public RationalFunction power(long exponent) {
        if (exponent < 0) {
            return inverse().power(-exponent);
        }
        RationalFunction power = algebra.constant(1);
        for (long e = 0; e < exponent; e++) {
            algebra.spend(0);
            power = power.times(this);
        }
        return power;
    }

    public RationalFunction derivative(int variable) {
        RationalFunction sum = of(algebra, top.derivative(variable))
                .times(new RationalFunction(algebra, top.createOne(), bottom, divisor));
        for (Map.Entry<Polynomial, Integer> factor : bottom.entrySet()) {
            RationalFunction base = algebra.function(factor.getKey());
            sum = sum.minus(times(base.derivative(variable))
                    .times(algebra.constant(factor.getValue()))
                    .over(base));
        }
        return sum;
    }

    /** Returns the coefficients of the powers of the eigenvalue, the constant one first. It must not be in the denominator. */
    public List<RationalFunction> coefficients() {
        RationalFunction scale = new RationalFunction(algebra, top.createOne(), bottom, divisor);
        return IntStream.rangeClosed(0, top.degree(algebra.root()))
                .mapToObj(e -> of(algebra, top.coefficientOf(algebra.root(), e)).times(scale))
                .toList();
    }

    /** Returns the irreducible polynomials on which it vanishes. */
    public Set<Polynomial> zeros() {
        return Collections.unmodifiableSet(algebra.factors(top).keySet());
    }

    public Polynomial numerator() {
        return new Polynomial(top);
    }

    /** Returns the exact value at a point that is no pole. */
    public BigFraction at(BigDecimal[] point) {
        BigFraction value = Fractions.of(numerator().at(point)).divide(new java.math.BigInteger(divisor.toByteArray()));
        for (Map.Entry<Polynomial, Integer> factor : bottom.entrySet()) {
            value = value.divide(Fractions.of(factor.getKey().at(point)).pow(factor.getValue()));
        }
        return value;
    }

    public Set<Polynomial> poles() {
        return Collections.unmodifiableSet(bottom.keySet());
    }

    /** Returns the irreducible polynomials across which the sign of one of some functions can change. */
    public static Set<Polynomial> zerosAndPoles(Collection<RationalFunction> functions) {
        Set<Polynomial> all = new TreeSet<>();
        for (RationalFunction function : functions) {
            all.addAll(function.zeros());
            all.addAll(function.poles());
        }
        return all;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RationalFunction ratio
                && top.equals(ratio.top)
                && bottom.equals(ratio.bottom)
                && divisor.equals(ratio.divisor);
    }

    @Override
    public int hashCode() {
        return top.hashCode();
    }
}
