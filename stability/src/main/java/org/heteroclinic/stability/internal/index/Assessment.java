package org.heteroclinic.stability.internal.index;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.heteroclinic.core.poincare.Conditions;
import org.heteroclinic.core.poincare.Outcome;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The engine: from the basic matrices of one turn to the indices on their sections. It computes what {@link Definition}
 * states, and also decides where that is silent.
 *
 * @param grounds what decided
 * @param conditions null where they fail, so that thousands of unstable cycles take little memory
 * @param indices as defined, one for each section of the turn
 * @param firstReturn from the rows of one turn
 */
public record Assessment(
        Grounds grounds,
        Diagnosis diagnosis,
        @Nullable Conditions conditions,
        List<Index> indices,
        List<Index> firstReturn) {

    /** What decided whether the cycle attracts, or kept that from being decided. */
    public enum Grounds {
        CONDITIONS,
        NON_NEGATIVE_GROWTH,
        DEAD_END,
        SLOW_TAIL,
        /** Exact arithmetic, where it differs from floating point. */
        PROOF
    }

    public static Assessment of(List<TransitionMatrix> steps) {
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
        List<Index> indices = Collections.nCopies(
                steps.size(),
                switch (outcome) {
                    case HOLDS -> Index.ALL_FOLLOW;
                    case FAILS -> Index.NONE_FOLLOW;
                    case UNDECIDED -> Index.UNKNOWN;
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
        List<Index> indices = new ArrayList<>();
        List<Index> firstReturn = new ArrayList<>();
        for (int section = 0; section < turn.period; section++) {
            LeastRow rows = new LeastRow(turn, section);
            firstReturn.add(rows.firstReturn());
            Index negative = new NegativeIndex(turn, tail, section).solve();
            indices.add(negative != null ? negative : rows.allTurns(tail));
        }
        return new Assessment(
                Grounds.CONDITIONS,
                Diagnosis.of(conditions),
                conditions,
                List.copyOf(indices),
                List.copyOf(firstReturn));
    }
}
