package org.heteroclinic.stability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.heteroclinic.core.poincare.Conditions;
import org.heteroclinic.core.poincare.Outcome;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The engine: from the basic matrices of one turn to the indices on their sections.
 *
 * @param grounds what decided
 * @param conditions null where they fail, so that thousands of unstable cycles take little memory
 * @param indices as defined, one for each section of the turn
 * @param firstReturn from the rows of one turn
 */
record Assessment(
        Grounds grounds,
        Diagnosis diagnosis,
        @Nullable Conditions conditions,
        List<StabilityIndex> indices,
        List<StabilityIndex> firstReturn) {

    /** What decided whether the cycle attracts, or kept that from being decided. */
    enum Grounds {
        CONDITIONS,
        NON_NEGATIVE_GROWTH,
        DEAD_END,
        SLOW_TAIL
    }

    static Assessment of(List<TransitionMatrix> steps) {
        Conditions conditions = Conditions.of(steps);
        Outcome outcome = conditions.outcome();
        boolean nonNegative = steps.stream().allMatch(TransitionMatrix::isNonNegative);
        if (outcome == Outcome.UNDECIDED && nonNegative) {
            Outcome growth = NonNegativeGrowth.of(steps);
            return uniform(
                    growth == outcome ? Grounds.CONDITIONS : Grounds.NON_NEGATIVE_GROWTH, growth, conditions, steps);
        }
        if (outcome == Outcome.UNDECIDED) {
            return DeadEnd.isReached(steps, conditions)
                    ? uniform(Grounds.DEAD_END, Outcome.FAILS, conditions, steps)
                    : uniform(Grounds.CONDITIONS, outcome, conditions, steps);
        }
        return outcome == Outcome.FAILS || nonNegative
                ? uniform(Grounds.CONDITIONS, outcome, conditions, steps)
                : ofAttracting(steps, conditions);
    }

    private static Assessment uniform(
            Grounds grounds, Outcome outcome, Conditions conditions, List<TransitionMatrix> steps) {
        List<StabilityIndex> indices = Collections.nCopies(
                steps.size(),
                switch (outcome) {
                    case HOLDS -> StabilityIndex.ALL_FOLLOW;
                    case FAILS -> StabilityIndex.NONE_FOLLOW;
                    case UNDECIDED -> StabilityIndex.UNKNOWN;
                });
        return new Assessment(
                grounds, Diagnosis.of(conditions), outcome == Outcome.FAILS ? null : conditions, indices, indices);
    }

    private static Assessment ofAttracting(List<TransitionMatrix> steps, Conditions conditions) {
        ScaledTurn turn = new ScaledTurn(steps, conditions);
        Tail tail = Tail.of(turn);
        if (tail == null) {
            return uniform(Grounds.SLOW_TAIL, Outcome.UNDECIDED, conditions, steps);
        }
        List<StabilityIndex> indices = new ArrayList<>();
        List<StabilityIndex> firstReturn = new ArrayList<>();
        for (int section = 0; section < turn.period; section++) {
            LeastRow rows = new LeastRow(turn, section);
            firstReturn.add(rows.firstReturn());
            StabilityIndex negative = new NegativeIndex(turn, tail, section).solve();
            indices.add(negative != null ? negative : rows.allTurns(tail));
        }
        return new Assessment(
                Grounds.CONDITIONS,
                Diagnosis.of(conditions),
                conditions,
                List.copyOf(indices),
                List.copyOf(firstReturn));
    }

    /** Returns the verdict that some indices give. */
    static Verdict verdictOf(List<StabilityIndex> indices) {
        boolean allInfinite = true;
        boolean allPositive = true;
        boolean someNot = false;
        for (StabilityIndex index : indices) {
            if (Double.isNaN(index.value())) {
                return Verdict.DEGENERATE;
            }
            if (index.value() == Double.NEGATIVE_INFINITY) {
                return Verdict.COMPLETELY_UNSTABLE;
            }
            allInfinite &= index.value() == Double.POSITIVE_INFINITY;
            allPositive &= index.isPositive();
            someNot |= index.isNotPositive();
        }
        if (allPositive) {
            return allInfinite ? Verdict.ASYMPTOTICALLY_STABLE : Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE;
        }
        return someNot ? Verdict.FRAGMENTARILY_ASYMPTOTICALLY_STABLE : Verdict.DEGENERATE;
    }
}
