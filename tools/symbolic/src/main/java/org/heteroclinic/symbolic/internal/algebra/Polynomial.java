package org.heteroclinic.symbolic.internal.algebra;

import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import cc.redberry.rings.poly.univar.UnivariatePolynomial;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable polynomial with whole coefficients. Simple ones come first in the order. */
public final class Polynomial implements Comparable<Polynomial> {
    /** A sum that has cancelled to less than this fraction of its terms is computed again with more digits. */
    private static final double CANCELLED = 1e-4;

    /** Below this fraction, even the sign of a sum in doubles is in doubt. */
    private static final double LOST = 1e-12;

    private static final MathContext DIGITS = new MathContext(80);

    /** Never changed, although Rings would allow it. */
    final MultivariatePolynomial<BigInteger> rings;

    /** The terms, of highest degree first. */
    final List<Monomial<BigInteger>> terms;

    Polynomial(MultivariatePolynomial<BigInteger> rings) {
        this.rings = rings;
        List<Monomial<BigInteger>> sorted = new ArrayList<>(rings.collection());
        Collections.reverse(sorted);
        terms = List.copyOf(sorted);
    }

    public int degree() {
        return terms.isEmpty() ? 0 : terms.get(0).totalDegree;
    }

    /** Tells whether it has terms of both signs. */
    public boolean isDifference() {
        return terms.stream().map(term -> term.coefficient.signum()).distinct().count() > 1;
    }

    Polynomial negated() {
        return new Polynomial(rings.clone().negate());
    }

    /** Returns the value at a point, to about twelve digits however much cancels. */
    public double at(double[] point) {
        return at(point, CANCELLED);
    }

    public int signAt(double[] point) {
        return (int) Math.signum(at(point, LOST));
    }

    /** Tells whether its terms cancel at a point, to a fraction of their size. */
    public boolean vanishesAt(double[] point, double fraction) {
        double[] sums = sums(point);
        return Math.abs(sums[0]) <= fraction * sums[1];
    }

    private double at(double[] point, double tolerated) {
        double[] sums = sums(point);
        return Math.abs(sums[0]) >= tolerated * sums[1] && Double.isFinite(sums[1]) ? sums[0] : precisely(point);
    }

    /** Returns the sum of the terms, and that of their sizes. */
    private double[] sums(double[] point) {
        double[] sums = new double[2];
        for (Monomial<BigInteger> term : terms) {
            double value = term.coefficient.doubleValue();
            for (int v = 0; v < term.exponents.length; v++) {
                for (int e = 0; e < term.exponents[v]; e++) {
                    value *= point[v];
                }
            }
            sums[0] += value;
            sums[1] += Math.abs(value);
        }
        return sums;
    }

    /** Returns the exact value. */
    public BigDecimal at(BigDecimal[] point) {
        return coefficients(point, -1, MathContext.UNLIMITED)[0];
    }

    /** Returns a positive multiple of what it is on the line through a point along an axis. */
    UnivariatePolynomial<BigInteger> along(BigDecimal[] point, int axis) {
        BigDecimal[] coefficients = coefficients(point, axis, MathContext.UNLIMITED);
        int places = Arrays.stream(coefficients).mapToInt(BigDecimal::scale).reduce(0, Math::max);
        return UnivariatePolynomial.create(
                Rings.Z,
                Arrays.stream(coefficients).map(c -> RealRoot.scaled(c, places)).toArray(BigInteger[]::new));
    }

    private double precisely(double[] point) {
        int[] needed = IntStream.range(0, point.length).filter(this::has).toArray();
        if (!Arrays.stream(needed).allMatch(v -> Double.isFinite(point[v]))) {
            return Double.NaN;
        }
        BigDecimal[] decimals = new BigDecimal[point.length];
        Arrays.stream(needed).forEach(v -> decimals[v] = BigDecimal.valueOf(point[v]));
        return coefficients(decimals, -1, DIGITS)[0].doubleValue();
    }

    /** Puts in the values of all variables but one, and returns the coefficients of its powers. */
    private BigDecimal[] coefficients(BigDecimal[] point, int kept, MathContext digits) {
        BigDecimal[][] powers = new BigDecimal[rings.nVariables][degree() + 1];
        BigDecimal[] sums = new BigDecimal[degree() + 1];
        Arrays.fill(sums, BigDecimal.ZERO);
        for (Monomial<BigInteger> term : terms) {
            BigDecimal value = new BigDecimal(new java.math.BigInteger(term.coefficient.toByteArray()));
            for (int v = 0; v < powers.length; v++) {
                int e = term.exponents[v];
                if (e > 0 && v != kept) {
                    powers[v][e] = powers[v][e] != null ? powers[v][e] : point[v].pow(e, digits);
                    value = value.multiply(powers[v][e]);
                }
            }
            int power = kept < 0 ? 0 : term.exponents[kept];
            sums[power] = sums[power].add(value);
        }
        return sums;
    }

    /** Tells whether a variable occurs. */
    public boolean has(int variable) {
        return terms.stream().anyMatch(term -> term.exponents[variable] > 0);
    }

    @Override
    public int compareTo(Polynomial other) {
        int order = degree() != other.degree() ? degree() - other.degree() : terms.size() - other.terms.size();
        for (int t = 0; order == 0 && t < terms.size(); t++) {
            order = Arrays.compare(other.terms.get(t).exponents, terms.get(t).exponents);
            order = order != 0 ? order : terms.get(t).coefficient.compareTo(other.terms.get(t).coefficient);
        }
        return order;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Polynomial polynomial && compareTo(polynomial) == 0;
    }

    @Override
    public int hashCode() {
        return terms.hashCode();
    }
}
