package org.heteroclinic.stability.internal.index;

import org.heteroclinic.core.poincare.Condition;
import org.heteroclinic.core.poincare.Conditions;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.core.poincare.Outcome;

/**
 * The little that a sentence needs to know of a cycle's conditions.
 *
 * @param condition the one to blame, unless all hold
 * @param section the first on which condition (iii) has the outcome
 * @param coordinate where the eigenvector is least on that section, or −1 if there is no eigenvector
 */
public record Diagnosis(
        Outcome outcome, Condition condition, Eigenvalue eigenvalue, double logGrowth, int section, int coordinate) {

    static Diagnosis of(Conditions conditions) {
        Outcome outcome = conditions.outcome();
        // An eigenvalue that is not real is not above 1 either, and one that may be 1 often has rivals too.
        Condition first = outcome == Outcome.FAILS ? Condition.REAL : Condition.ABOVE_ONE;
        Condition second = outcome == Outcome.FAILS ? Condition.ABOVE_ONE : Condition.REAL;
        Condition condition = conditions.outcome(first) == outcome
                ? first
                : conditions.outcome(second) == outcome ? second : Condition.ONE_SIGNED;
        int section = 0;
        while (condition == Condition.ONE_SIGNED && conditions.oneSignedOn(section) != outcome) {
            section++;
        }
        double[] vector = conditions.eigenvector(section).orElse(new double[0]);
        int least = vector.length - 1;
        for (int i = least; i >= 0; i--) {
            least = vector[i] <= vector[least] ? i : least;
        }
        return new Diagnosis(
                outcome, condition, conditions.dominantEigenvalue(), conditions.logGrowth(), section, least);
    }
}
