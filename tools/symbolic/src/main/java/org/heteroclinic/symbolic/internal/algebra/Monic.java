package org.heteroclinic.symbolic.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.linear.Eigenvalues;
import org.heteroclinic.core.poincare.Eigenvalue;

/**
 * A polynomial in the eigenvalue whose leading coefficient is 1.
 *
 * @param coefficients rational functions of the parameters, from the constant one to that 1
 */
public record Monic(List<RationalFunction> coefficients) {
    private static final int NEWTON_STEPS = 3;

    /** Above this degree the general condition for a {@link Meeting#CIRCLE} is past the limits. */
    private static final int GENERAL_CIRCLE = 4;

    /** The ways in which a real root can cease to be above 1 and the largest in modulus. */
    public enum Meeting {
        /** A root is 1. */
        ONE,
        /** Two roots are equal. */
        DOUBLE,
        /** Two roots add up to 0. */
        OPPOSITE,
        /** The square of a root is the product of two, as when it has the modulus of a complex pair. */
        CIRCLE
    }

    public static Monic of(RationalFunction polynomial) {
        List<RationalFunction> all = polynomial.coefficients();
        return new Monic(all.stream().map(c -> c.over(all.get(all.size() - 1))).toList());
    }

    public int degree() {
        return coefficients.size() - 1;
    }

    private Algebra algebra() {
        return coefficients.get(0).algebra;
    }

    private static RationalFunction at(List<RationalFunction> coefficients, RationalFunction x) {
        RationalFunction sum = x.algebra.constant(0);
        for (int k = coefficients.size() - 1; k >= 0; k--) {
            sum = sum.times(x).plus(coefficients.get(k));
        }
        return sum;
    }

    public RationalFunction at(RationalFunction x) {
        return at(coefficients, x);
    }

    /** Returns what is all positive just where every root has a negative real part: Hurwitz's determinants. */
    public List<RationalFunction> hurwitz() {
        int n = degree();
        IntFunction<RationalFunction> descending =
                k -> k < 0 || k > n ? algebra().constant(0) : coefficients.get(n - k);
        // The last determinant is the one before it times the constant term.
        return IntStream.rangeClosed(1, n)
                .mapToObj(size -> size == n
                        ? coefficients.get(0)
                        : Minors.of(algebra(), size, (i, j) -> descending.apply(2 * j - i + 1))
                                .determinant())
                .toList();
    }

    /** Returns the factor that has the largest real root at a point. */
    public Monic dominantFactor(double[] point) {
        Algebra algebra = algebra();
        return algebra.factorsOrWhole(at(algebra.eigenvalue()).top).keySet().stream()
                .filter(factor -> factor.has(algebra.root()))
                .map(factor -> of(algebra.function(factor)))
                .max(Comparator.comparingDouble(factor -> largestRoot(Expression.values(factor.coefficients), point)))
                .orElseThrow();
    }

    /** Returns the largest real root at a point, or −∞ if there is none. */
    static double largestRoot(List<ToDoubleFunction<double[]>> coefficients, double[] point) {
        double[] c = coefficients.stream()
                .mapToDouble(value -> value.applyAsDouble(point))
                .toArray();
        int n = c.length - 1;
        if (!Arrays.stream(c).allMatch(Double::isFinite)) {
            return Double.NaN;
        }
        double[][] companion = new double[n][n];
        for (int i = 0; i < n; i++) {
            companion[0][i] = -c[n - 1 - i];
            if (i > 0) {
                companion[i][i - 1] = 1;
            }
        }
        double root = Eigenvalues.of(companion).orElse(List.of()).stream()
                .filter(z -> z.imaginary() == 0)
                .mapToDouble(Eigenvalue::real)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double value = 0;
            double slope = 0;
            for (int k = n; k >= 0; k--) {
                slope = slope * root + value;
                value = value * root + c[k];
            }
            // At a double root the step is all rounding.
            root -= Math.abs(value / slope) < 1e-6 * Math.abs(root) ? value / slope : 0;
        }
        return root;
    }

    /** Returns the polynomial of least degree in the eigenvalue that equals another at the roots of this one. */
    public RationalFunction reduce(RationalFunction polynomial) {
        return at(remainder(polynomial.coefficients()), algebra().eigenvalue());
    }

    private List<RationalFunction> remainder(List<RationalFunction> dividend) {
        List<RationalFunction> rest = new ArrayList<>(dividend);
        while (rest.size() > degree()) {
            RationalFunction leading = rest.remove(rest.size() - 1);
            for (int k = 0, at = rest.size() - degree(); k < degree(); k++, at++) {
                rest.set(at, rest.get(at).minus(leading.times(coefficients.get(k))));
            }
        }
        rest.addAll(Collections.nCopies(degree() - rest.size(), algebra().constant(0)));
        return rest;
    }

    /** Returns the resultant with another polynomial, up to its sign. */
    public RationalFunction resultant(List<RationalFunction> other) {
        List<List<RationalFunction>> multiples = new ArrayList<>(List.of(remainder(other)));
        for (int k = 1; k < degree(); k++) {
            List<RationalFunction> shifted = new ArrayList<>(multiples.get(k - 1));
            shifted.add(0, algebra().constant(0));
            multiples.add(remainder(shifted));
        }
        return new Minors(algebra(), multiples).determinant();
    }

    /** Returns the irreducible factors, each with how often it divides. */
    public Map<Monic, Integer> factors() {
        Algebra algebra = algebra();
        Map<Monic, Integer> factors = new LinkedHashMap<>();
        algebra.factors(at(algebra.eigenvalue()).top)
                .forEach((factor, count) -> factors.put(of(algebra.function(factor)), count));
        factors.keySet().removeIf(factor -> factor.degree() == 0);
        return factors;
    }

    /**
     * Returns functions of which one vanishes wherever roots meet in a given way, unless those roots always do. The condition is
     * factorised for the general polynomial of this degree, which is far less work than doing so in the parameters.
     */
    public List<RationalFunction> where(Meeting meeting) {
        if (meeting == Meeting.CIRCLE && degree() < 3) {
            return List.of();
        }
        Algebra general =
                new Algebra(IntStream.range(0, degree()).mapToObj(k -> "c" + k).toList());
        Monic any = new Monic(IntStream.rangeClosed(0, degree())
                .mapToObj(k -> k == degree() || coefficients.get(k).isZero()
                        ? general.constant(k / degree())
                        : general.variable(k))
                .toList());
        if (meeting != Meeting.CIRCLE || degree() <= GENERAL_CIRCLE) {
            RationalFunction condition = any.resultant(any.partner(meeting));
            List<RationalFunction> found = condition.zeros().stream()
                    .map(factor -> algebra().substitute(general.function(factor), coefficients::get))
                    .toList();
            if (!condition.isZero() && found.stream().noneMatch(RationalFunction::isZero)) {
                return found;
            }
        }
        List<RationalFunction> partner = partner(meeting);
        return factors().keySet().stream()
                .map(factor -> factor.resultant(factor.strippedFrom(partner)))
                .toList();
    }

    /** Divides another polynomial by this one as often as that leaves no remainder. */
    private List<RationalFunction> strippedFrom(List<RationalFunction> other) {
        List<RationalFunction> rest = other;
        while (remainder(rest).stream().allMatch(RationalFunction::isZero)) {
            rest = at(rest, algebra().eigenvalue())
                    .over(at(algebra().eigenvalue()))
                    .coefficients();
        }
        return rest;
    }

    /** Returns the polynomial that shares a root with this one at a meeting: x − 1, p′(x), p(−x), or Π (x² − λᵢλⱼ). */
    private List<RationalFunction> partner(Meeting meeting) {
        Algebra algebra = algebra();
        return switch (meeting) {
            case ONE -> List.of(algebra.constant(-1), algebra.constant(1));
            case DOUBLE ->
                IntStream.rangeClosed(1, degree())
                        .mapToObj(k -> coefficients.get(k).times(algebra.constant(k)))
                        .toList();
            case OPPOSITE -> at(algebra.eigenvalue().negated()).coefficients();
            case CIRCLE -> productsOfPairs().at(algebra.eigenvalue().power(2)).coefficients();
        };
    }

    /** Returns the polynomial whose roots are the products of two: that of the 2 by 2 minors of the companion matrix. */
    private Monic productsOfPairs() {
        int n = degree();
        int[] pairs =
                IntStream.range(0, n * n).filter(pair -> pair / n < pair % n).toArray();
        BiFunction<Integer, Integer, RationalFunction> companion = (i, j) ->
                i == 0 ? coefficients.get(n - 1 - j).negated() : algebra().constant(i == j + 1 ? 1 : 0);
        return of(Minors.shifted(
                        algebra(),
                        pairs.length,
                        (r, c) -> companion
                                .apply(pairs[r] / n, pairs[c] / n)
                                .times(companion.apply(pairs[r] % n, pairs[c] % n))
                                .minus(companion
                                        .apply(pairs[r] / n, pairs[c] % n)
                                        .times(companion.apply(pairs[r] % n, pairs[c] / n))))
                .determinant());
    }
}
