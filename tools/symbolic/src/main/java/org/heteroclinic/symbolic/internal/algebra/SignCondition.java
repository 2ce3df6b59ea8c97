package org.heteroclinic.symbolic.internal.algebra;

import java.util.List;
import org.heteroclinic.symbolic.Formula;

/**
 * A union of sets, in each of which some polynomials are all positive.
 *
 * @param positive formulas that are all positive just there. For several sets it is one, the greatest of the least of each
 */
public record SignCondition(List<List<Expression>> sets, List<Formula> positive) {
    public static SignCondition of(Algebra algebra, List<List<Expression>> sets) {
        List<Expression> positive = switch (sets.size()) {
            case 0 -> List.of(Expression.of(algebra.constant(0), new double[0]));
            case 1 -> sets.get(0);
            default ->
                List.of(Expression.extreme(
                                sets.stream()
                                        .map(set -> set.size() == 1
                                                ? set.get(0)
                                                : Expression.extreme(set, true).orElseThrow())
                                        .toList(),
                                false)
                        .orElseThrow());
        };
        return new SignCondition(sets, List.copyOf(positive));
    }

    public boolean holdsNowhere() {
        return sets.isEmpty();
    }

    public boolean holdsEverywhere() {
        return sets.contains(List.<Expression>of());
    }
}
