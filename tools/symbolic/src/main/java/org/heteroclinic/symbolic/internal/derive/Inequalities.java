package org.heteroclinic.symbolic.internal.derive;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.symbolic.internal.algebra.Algebra;
import org.heteroclinic.symbolic.internal.algebra.Box;
import org.heteroclinic.symbolic.internal.algebra.Expression;
import org.heteroclinic.symbolic.internal.algebra.Polynomial;
import org.heteroclinic.symbolic.internal.algebra.SignCondition;

/**
 * Tells one set of points from another by the signs of as few polynomials as will do. The signs at a point are a set of
 * <i>literals</i>: bit 2i if polynomial i is positive there, and bit 2i + 1 if it is negative.
 */
final class Inequalities {
    /** After this many steps the search for the shortest list takes the best that it has. */
    private static final int MAX_STEPS = 20_000;

    private final Algebra algebra;
    private final List<Polynomial> polynomials;
    private int steps;

    /** Of lists that are equally short, the one with the earlier polynomials is preferred. */
    Inequalities(Algebra algebra, Collection<Polynomial> polynomials) {
        this.algebra = algebra;
        this.polynomials = List.copyOf(polynomials);
    }

    BitSet signs(ToIntFunction<Polynomial> sign) {
        BitSet signs = new BitSet();
        for (int i = 0; i < polynomials.size(); i++) {
            signs.set(sign.applyAsInt(polynomials.get(i)) > 0 ? 2 * i : 2 * i + 1);
        }
        return signs;
    }

    BitSet signs(BigDecimal[] point) {
        return signs(polynomial -> polynomial.at(point).signum());
    }

    /** Returns a point for each combination of signs that there is within some ranges. */
    Map<BitSet, BigDecimal[]> witnesses(Box box) {
        Map<BitSet, BigDecimal[]> points = new LinkedHashMap<>();
        box.cells(polynomials).forEach(stack -> stack.forEach(point -> points.putIfAbsent(signs(point), point)));
        return points;
    }

    /** Returns a condition that holds at just the points that are inside, unless one of those has the signs of another. */
    <T> Optional<SignCondition> separating(Collection<T> points, Function<T, BitSet> signsAt, Predicate<T> inside) {
        Set<BitSet> wanted = new LinkedHashSet<>();
        Set<BitSet> others = new LinkedHashSet<>();
        points.forEach(point -> (inside.test(point) ? wanted : others).add(signsAt.apply(point)));
        if (!Collections.disjoint(others, wanted)) {
            return Optional.empty();
        }
        List<BitSet> terms = new ArrayList<>();
        for (BitSet first : wanted) {
            if (!holds(terms, first)) {
                // The literals that as many points share as can, beginning with those that no term has yet.
                BitSet common = first;
                for (BitSet next : wanted.stream()
                        .sorted(Comparator.comparing(signs -> holds(terms, signs)))
                        .toList()) {
                    BitSet fewer = (BitSet) common.clone();
                    fewer.and(next);
                    common = others.stream().anyMatch(signs -> Supports.contains(signs, fewer)) ? common : fewer;
                }
                steps = 0;
                terms.add(shortest(common, new BitSet(), List.copyOf(others), common));
            }
        }
        for (BitSet term : List.copyOf(terms)) {
            List<BitSet> rest =
                    terms.stream().filter(other -> !other.equals(term)).toList();
            if (wanted.stream().allMatch(signs -> holds(rest, signs))) {
                terms.remove(term);
            }
        }
        return Optional.of(SignCondition.of(
                algebra,
                terms.stream()
                        .map(term -> term.stream()
                                .mapToObj(literal ->
                                        Expression.of(algebra, polynomials.get(literal / 2), literal % 2 == 0 ? 1 : -1))
                                .toList())
                        .toList()));
    }

    private static boolean holds(List<BitSet> terms, BitSet signs) {
        return terms.stream().anyMatch(term -> Supports.contains(signs, term));
    }

    /** Branch and bound: some literal must exclude the point that the fewest do. */
    private BitSet shortest(BitSet allowed, BitSet chosen, List<BitSet> left, BitSet known) {
        if (left.isEmpty()) {
            return chosen;
        }
        BitSet best = known;
        BitSet hardest = Collections.min(
                left,
                Comparator.comparingLong(
                        signs -> allowed.stream().filter(l -> !signs.get(l)).count()));
        for (int literal : allowed.stream().filter(l -> !hardest.get(l)).toArray()) {
            if (chosen.cardinality() + 1 < best.cardinality() && steps++ < MAX_STEPS) {
                best = shortest(
                        allowed,
                        Supports.with(chosen, literal),
                        left.stream().filter(signs -> signs.get(literal)).toList(),
                        best);
            }
        }
        return best;
    }
}
