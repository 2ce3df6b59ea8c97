package org.heteroclinic.symbolic.internal.algebra;

import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.univar.UnivariateDivision;
import cc.redberry.rings.poly.univar.UnivariateGCD;
import cc.redberry.rings.poly.univar.UnivariatePolynomial;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.threads.Interruption;
import org.jspecify.annotations.Nullable;

/** A real root of a polynomial without repeated factors, as a closed interval that holds no other. The interval can be narrowed. */
final class RealRoot {
    private final UnivariatePolynomial<BigInteger> polynomial;
    BigDecimal from;
    BigDecimal to;

    private RealRoot(UnivariatePolynomial<BigInteger> polynomial, BigDecimal from, BigDecimal to) {
        this.polynomial = polynomial;
        this.from = from;
        this.to = to;
    }

    /** Returns a number as the root that nothing else has. */
    static RealRoot at(BigDecimal value) {
        return new RealRoot(UnivariatePolynomial.one(Rings.Z), value, value);
    }

    /** Returns the roots strictly between two ends, of which null stands for an infinite one. */
    static List<RealRoot> of(UnivariatePolynomial<BigInteger> any, @Nullable BigDecimal from, @Nullable BigDecimal to) {
        List<RealRoot> roots = new ArrayList<>();
        if (any.degree() == 0) {
            return roots;
        }
        UnivariatePolynomial<BigInteger> simple =
                UnivariateDivision.divideExact(any, UnivariateGCD.PolynomialGCD(any, any.derivative()), true);
        // Fujiwara's bound, from the lengths of the coefficients.
        int bits = IntStream.range(0, simple.degree())
                .map(i -> 3
                        + Math.max(0, simple.get(i).bitLength() - simple.lc().bitLength() + 2) / (simple.degree() - i))
                .max()
                .orElseThrow();
        BigDecimal bound = BigDecimal.valueOf(2).pow(bits);
        Deque<RealRoot> open = new ArrayDeque<>();
        open.add(new RealRoot(
                simple, from == null ? bound.negate() : from.max(bound.negate()), to == null ? bound : to.min(bound)));
        while (!open.isEmpty()) {
            Interruption.check();
            RealRoot part = open.pop();
            int count = part.width().signum() > 0 ? part.signChanges() : 0;
            if (count == 1 && sign(simple, part.from) * sign(simple, part.to) < 0) {
                roots.add(part);
            } else if (count > 0) {
                BigDecimal middle = between(part.from, part.to);
                if (sign(simple, middle) == 0) {
                    roots.add(new RealRoot(simple, middle, middle));
                }
                open.push(new RealRoot(simple, part.from, middle));
                open.push(new RealRoot(simple, middle, part.to));
            }
        }
        return roots;
    }

    /** Returns a number of few digits in the middle half of an interval. */
    static BigDecimal between(BigDecimal from, BigDecimal to) {
        BigDecimal half = to.subtract(from).multiply(new BigDecimal("0.5"));
        return from.add(half)
                .setScale(half.scale() - half.precision() + 1, RoundingMode.HALF_EVEN)
                .stripTrailingZeros();
    }

    static BigInteger scaled(BigDecimal value, int places) {
        return new BigInteger(value.movePointRight(places).toBigIntegerExact());
    }

    private static int sign(UnivariatePolynomial<BigInteger> polynomial, BigDecimal x) {
        int places = Math.max(0, x.scale());
        BigInteger top = scaled(x, places);
        BigInteger bottom = BigInteger.TEN.pow(places);
        BigInteger sum = polynomial.lc();
        BigInteger power = BigInteger.ONE;
        for (int i = polynomial.degree() - 1; i >= 0; i--) {
            power = power.multiply(bottom);
            sum = sum.multiply(top).add(polynomial.get(i).multiply(power));
        }
        return sum.signum();
    }

    /** Descartes' rule for (1 + t)ⁿ p((from + to·t) / (1 + t)). It bounds the roots inside, and is their number if it is 0 or 1. */
    private int signChanges() {
        int places = Math.max(0, Math.max(from.scale(), to.scale()));
        BigInteger unit = BigInteger.TEN.pow(places);
        UnivariatePolynomial<BigInteger> top =
                UnivariatePolynomial.create(Rings.Z, scaled(from, places), scaled(to, places));
        UnivariatePolynomial<BigInteger> bottom = UnivariatePolynomial.create(Rings.Z, unit, unit);
        UnivariatePolynomial<BigInteger> sum = polynomial.lcAsPoly();
        UnivariatePolynomial<BigInteger> power = polynomial.createOne();
        for (int i = polynomial.degree() - 1; i >= 0; i--) {
            power.multiply(bottom);
            sum.multiply(top).add(power.clone().multiply(polynomial.get(i)));
        }
        int[] signs = sum.stream()
                .mapToInt(BigInteger::signum)
                .filter(sign -> sign != 0)
                .toArray();
        return (int) IntStream.range(1, signs.length)
                .filter(i -> signs[i] != signs[i - 1])
                .count();
    }

    BigDecimal width() {
        return to.subtract(from);
    }

    void narrow() {
        BigDecimal middle = between(from, to);
        int side = sign(polynomial, middle) * sign(polynomial, from);
        from = side >= 0 ? middle : from;
        to = side <= 0 ? middle : to;
    }

    /** Tells whether two are the same number: whether their common factor has a root where their intervals overlap. */
    boolean isSameAs(RealRoot other) {
        BigDecimal lower = from.max(other.from);
        BigDecimal upper = to.min(other.to);
        if (lower.compareTo(upper) > 0) {
            return false;
        }
        UnivariatePolynomial<BigInteger> common = UnivariateGCD.PolynomialGCD(polynomial, other.polynomial);
        return sign(common, lower) * sign(common, upper) <= 0;
    }
}
