package org.heteroclinic.symbolic.internal.algebra;

import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.univar.UnivariatePolynomial;
import cc.redberry.rings.poly.univar.UnivariateResultants;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.internal.exact.Fractions;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.threads.Interruption;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The open ranges of the parameters, and the parts into which the zeros of some polynomials cut them. All of it is exact. Only open
 * parts are wanted, so each has a point of decimal fractions, and no algebraic number is needed.
 */
public final class Box {
    /** The most parameters, and the most cells, of a cylindrical decomposition. */
    public static final int MAX_PARAMETERS = 2;

    public static final int MAX_CELLS = 20_000;

    /** The most work for its resultants, each counted as the square of its degree times the degrees that it eliminates. */
    public static final long MAX_PROJECTION = 20_000_000;

    /** Roots that have not come apart after every so many halvings are tested for being equal. */
    private static final int HALVINGS = 12;

    /** Most of an interval between two neighbouring zeros. An unbounded one is cut off. */
    public record Gap(BigDecimal from, BigDecimal to) {}

    private final Algebra algebra;
    private final List<Parameter> ranges;
    private final BigDecimal[] origin;

    /** The polynomials that are positive inside. */
    private final List<Polynomial> ends = new ArrayList<>();

    public Box(Algebra algebra, List<Parameter> ranges) {
        this.algebra = algebra;
        this.ranges = ranges;
        origin = Collections.nCopies(ranges.size(), BigDecimal.ZERO).toArray(BigDecimal[]::new);
        for (int v = 0; v < ranges.size(); v++) {
            if (Double.isFinite(ranges.get(v).lower())) {
                ends.add(algebra.variable(v)
                        .minus(algebra.constant(exact(ranges.get(v).lower())))
                        .numerator());
            }
            if (Double.isFinite(ranges.get(v).upper())) {
                ends.add(algebra.constant(exact(ranges.get(v).upper()))
                        .minus(algebra.variable(v))
                        .numerator());
            }
        }
    }

    /** Returns the simple fraction that a double stands for, or else its shortest decimal. */
    public static BigFraction exact(double value) {
        return Objects.requireNonNullElseGet(
                Fractions.meantBy(value), () -> Fractions.of(Fractions.shortestDecimal(value)));
    }

    public static double[] rounded(BigDecimal[] point) {
        return Vectors.of(point.length, i -> point[i].doubleValue());
    }

    /** Returns the sign that a function has throughout, or 0 unless its linear factors show one. */
    public int sign(RationalFunction ratio) {
        int sign = ratio.isZero() ? 0 : ratio.top.signumOfLC();
        for (Map<Polynomial, Integer> factors : List.of(ratio.algebra.factorsOrWhole(ratio.top), ratio.bottom)) {
            for (Map.Entry<Polynomial, Integer> factor : factors.entrySet()) {
                Polynomial line = factor.getKey();
                int own = line.degree() > 1 ? 0 : isPositive(line) ? 1 : isPositive(line.negated()) ? -1 : 0;
                sign *= factor.getValue() % 2 == 0 ? own * own : own;
            }
        }
        return sign;
    }

    /**
     * Returns polynomials that are all positive where some functions are, off their zeros and poles. A factor is left out if it keeps
     * its sign, or if the other conditions give that.
     */
    public List<RationalFunction> reduced(List<RationalFunction> conditions) {
        List<Signed> all = conditions.stream().map(this::signed).collect(Collectors.toCollection(ArrayList::new));
        // The product of two positive functions may stand for one of them. Each change takes a factor away.
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int pair = 0; pair < all.size() * all.size(); pair++) {
                int i = pair / all.size();
                int j = pair % all.size();
                Signed product = all.get(i).times(all.get(j));
                if (i != j && product.factors.size() < all.get(i).factors.size()) {
                    all.set(i, product);
                    changed = true;
                }
            }
        }
        return all.stream()
                .map(one -> one.factors.stream()
                        .map(algebra::function)
                        .reduce(algebra.constant(one.sign), RationalFunction::times))
                .toList();
    }

    /** A sign times some factors whose signs may change. */
    private record Signed(int sign, Set<Polynomial> factors) {
        Signed times(Signed other) {
            Set<Polynomial> once = new TreeSet<>(factors);
            other.factors.stream().filter(factor -> !once.add(factor)).toList().forEach(once::remove);
            return new Signed(sign * other.sign, once);
        }
    }

    private Signed signed(RationalFunction ratio) {
        Signed product = new Signed(ratio.isZero() ? 0 : ratio.top.signumOfLC(), Set.of());
        for (Map<Polynomial, Integer> factors : List.of(algebra.factorsOrWhole(ratio.top), ratio.bottom)) {
            for (Map.Entry<Polynomial, Integer> entry : factors.entrySet()) {
                Polynomial factor = entry.getKey();
                int sign = entry.getValue() % 2 == 0 || hasPositiveTerms(factor) ? 1 : sign(algebra.function(factor));
                product = product.times(sign == 0 ? new Signed(1, Set.of(factor)) : new Signed(sign, Set.of()));
            }
        }
        return product;
    }

    private boolean hasPositiveTerms(Polynomial polynomial) {
        return polynomial.rings.stream().allMatch(coefficient -> coefficient.signum() > 0)
                && IntStream.range(0, ranges.size())
                        .allMatch(v ->
                                polynomial.rings.degree(v) == 0 || ranges.get(v).lower() >= 0);
    }

    /** A linear polynomial is least at a corner. */
    private boolean isPositive(Polynomial line) {
        return line.at(Vectors.of(
                        ranges.size(),
                        v -> line.rings.lc(v).signumOfLC() > 0
                                ? ranges.get(v).lower()
                                : ranges.get(v).upper()))
                >= 0;
    }

    /** Returns the gaps between the zeros on the line through a point along an axis, in order. */
    public List<Gap> gaps(Collection<Polynomial> polynomials, BigDecimal[] point, int axis) {
        return gaps(
                polynomials.stream()
                        .map(polynomial -> polynomial.along(point, axis))
                        .toList(),
                axis);
    }

    private List<Gap> gaps(List<UnivariatePolynomial<BigInteger>> polynomials, int axis) {

        List<Polynomial> own = ends.stream().filter(end -> end.has(axis)).toList();
        // The ends need not be decimals, so they are roots like any other, within a wider range that has whole ends.
        BigDecimal lower = whole(Math.floor(ranges.get(axis).lower()), -1);
        BigDecimal upper = whole(Math.ceil(ranges.get(axis).upper()), 1);
        List<RealRoot> roots = Stream.concat(polynomials.stream(), own.stream().map(end -> end.along(origin, axis)))
                .distinct()
                .flatMap(polynomial -> RealRoot.of(polynomial, lower, upper).stream())
                .collect(Collectors.toCollection(ArrayList::new));
        Stream.of(lower, upper).filter(Objects::nonNull).map(RealRoot::at).forEach(roots::add);
        separate(roots);
        BigDecimal reach = roots.stream()
                .map(root -> root.from.abs().max(root.to.abs()))
                .reduce(BigDecimal.ONE, BigDecimal::max)
                .multiply(BigDecimal.valueOf(3));
        if (lower == null) {
            roots.add(0, RealRoot.at(reach.negate()));
        }
        if (upper == null) {
            roots.add(RealRoot.at(reach));
        }
        return IntStream.range(1, roots.size())
                .mapToObj(i -> new Gap(roots.get(i - 1).to, roots.get(i).from))
                .filter(gap -> own.stream()
                        .allMatch(end -> end.at(moved(origin, axis, gap)).signum() > 0))
                .toList();
    }

    /** Returns a whole number that is not within the range, or null at an infinite end. Large doubles stand for short decimals. */
    private static @Nullable BigDecimal whole(double end, int outwards) {
        return Double.isFinite(end)
                ? new BigDecimal(Math.abs(end) < 0x1p52 ? end : end + outwards * Math.ulp(end))
                : null;
    }

    /** Sorts some roots, drops the repeated ones, and narrows the others until each is narrower than the gaps beside it. */
    private static void separate(List<RealRoot> roots) {
        boolean apart = false;
        for (int round = 1; !apart; round++) {
            Interruption.check();
            roots.sort(Comparator.comparing(root -> root.from));
            apart = true;
            for (int i = roots.size() - 1; i > 0; i--) {
                RealRoot left = roots.get(i - 1);
                RealRoot right = roots.get(i);
                RealRoot wider = left.width().compareTo(right.width()) > 0 ? left : right;
                if (right.from.subtract(left.to).compareTo(wider.width()) <= 0) {
                    apart = false;
                    if (wider.width().signum() == 0 || (round % HALVINGS == 0 && left.isSameAs(right))) {
                        roots.remove(wider);
                    } else {
                        wider.narrow();
                    }
                }
            }
        }
    }

    private static BigDecimal[] moved(BigDecimal[] point, int axis, Gap gap) {
        BigDecimal[] moved = point.clone();
        moved[axis] = RealRoot.between(gap.from, gap.to);
        return moved;
    }

    /**
     * Returns a point in each cell of a cylindrical decomposition in at most two parameters, as stacks of neighbours along the last axis.
     *
     * @param polynomials irreducible ones
     */
    public List<List<BigDecimal[]>> cells(Collection<Polynomial> polynomials) {

        return ranges.isEmpty()
                ? List.of(Collections.singletonList(origin))
                : stacks(polynomials, ranges.size() - 1, any -> true);
    }

    /** Returns stacks along the first of two axes that cross every stretch of the polynomials which lack the second. */
    public List<List<BigDecimal[]>> across(Collection<Polynomial> polynomials) {
        Predicate<Polynomial> upright = polynomial ->
                !polynomial.has(1) && gaps(List.of(polynomial), origin, 0).size() > 1;

        Set<Polynomial> lines = ranges.size() < 2
                ? Set.of()
                : polynomials.stream().filter(upright).collect(Collectors.toSet());
        return lines.isEmpty() ? List.of() : stacks(polynomials, 0, lines::contains);
    }

    private List<List<BigDecimal[]>> stacks(
            Collection<Polynomial> polynomials, int axis, Predicate<Polynomial> followed) {

        List<BigDecimal[]> bases = ranges.size() == 1
                ? Collections.singletonList(origin)
                : gaps(projection(polynomials, axis, followed), 1 - axis).stream()
                        .map(gap -> moved(origin, 1 - axis, gap))
                        .toList();
        List<List<BigDecimal[]>> stacks = new ArrayList<>();
        int count = 0;
        for (BigDecimal[] base : bases) {
            stacks.add(gaps(polynomials, base, axis).stream()
                    .map(gap -> moved(base, axis, gap))
                    .toList());
            count += stacks.get(stacks.size() - 1).size();
            Algebra.require(count <= MAX_CELLS, "it has more than " + MAX_CELLS + " cells");
        }
        return stacks;
    }

    /** Returns the polynomials in the other parameter that vanish where a curve that is followed ends, turns or meets any other. */
    private List<UnivariatePolynomial<BigInteger>> projection(
            Collection<Polynomial> polynomials, int axis, Predicate<Polynomial> followed) {
        List<Polynomial> all =
                Stream.concat(polynomials.stream(), ends.stream()).toList();
        List<UnivariatePolynomial<BigInteger>> projection = new ArrayList<>();
        List<List<Polynomial>> pairs = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Polynomial one = all.get(i);
            projection.add(one.rings.lc(axis).asUnivariate());
            for (Polynomial other : all.subList(i, all.size())) {
                if (one.has(axis) && other.has(axis) && (followed.test(one) || followed.test(other))) {
                    pairs.add(List.of(one, one.equals(other) ? new Polynomial(one.rings.derivative(axis)) : other));
                }
            }
        }
        double work = pairs.stream()
                .mapToDouble(pair -> Math.pow(degreeOfResultant(pair.get(0), pair.get(1), axis), 2)
                        * pair.get(0).rings.degree(axis)
                        * pair.get(1).rings.degree(axis))
                .sum();
        Algebra.require(
                work <= MAX_PROJECTION, "its curves are too many, or of too high a degree, to find where they meet");
        pairs.forEach(pair -> projection.add(resultant(pair.get(0), pair.get(1), axis)));
        return projection;
    }

    private static int degreeOfResultant(Polynomial a, Polynomial b, int axis) {
        return Math.min(
                a.degree() * b.degree(),
                a.rings.degree(axis) * b.rings.degree(1 - axis) + a.rings.degree(1 - axis) * b.rings.degree(axis));
    }

    /** Interpolates it by Newton's rule, between whole numbers at which neither degree drops. Rings' own is far slower. */
    static UnivariatePolynomial<BigInteger> resultant(Polynomial a, Polynomial b, int axis) {
        UnivariatePolynomial<BigInteger> sum = UnivariatePolynomial.zero(Rings.Z);
        UnivariatePolynomial<BigInteger> basis = UnivariatePolynomial.one(Rings.Z);
        for (long x = 0; basis.degree() <= degreeOfResultant(a, b, axis); x = x > 0 ? -x : 1 - x) {
            Interruption.check();
            BigDecimal[] point = {BigDecimal.valueOf(x), BigDecimal.valueOf(x)};
            UnivariatePolynomial<BigInteger> one = a.along(point, axis);
            UnivariatePolynomial<BigInteger> other = b.along(point, axis);
            if (!one.isZero()
                    && !other.isZero()
                    && one.degree() == a.rings.degree(axis)
                    && other.degree() == b.rings.degree(axis)) {
                BigInteger value = other.degree() == 0
                        ? other.cc().pow(one.degree())
                        : UnivariateResultants.Subresultants(one, other).get(0);
                sum.add(basis.clone().multiply(value.subtract(sum.evaluate(x)).divideExact(basis.evaluate(x))));
                basis.multiply(UnivariatePolynomial.create(Rings.Z, BigInteger.valueOf(-x), BigInteger.ONE));
            }
        }
        return sum;
    }
}
