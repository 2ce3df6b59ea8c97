package org.heteroclinic.core.internal.dynamics;

import java.util.function.IntFunction;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.exact.Scalar;

/**
 * Fitness as a constant plus a matrix times the state. A species' fitness is its growth rate, and a strategy's is its payoff
 * less that of its population's first. Where a column is asked for, the one past the last strategy is the constant.
 */
public final class AffineForm {
    private static final int[] ONE_COLUMN = {0};

    /** The coefficients in doubles, not to be changed. */
    public final double[][] matrix;

    public final double[] constant;

    private final TabulatedDynamics table;
    private final StateSpace space;

    AffineForm(TabulatedDynamics table) {
        this.table = table;
        space = table.space;
        matrix = new double[space.size][space.size];
        constant = new double[space.size];
        for (int k = 0; k < space.size; k++) {
            for (int l = 0; l < space.size; l++) {
                matrix[k][l] = value(added(k, l)) - value(subtracted(k, l));
            }
            constant[k] = value(added(k, space.size)) - value(subtracted(k, space.size));
        }
    }

    private double value(int entry) {
        return entry == TabulatedDynamics.NO_ENTRY ? 0 : table.entries.value(entry);
    }

    private int added(int k, int l) {
        return space.isAbundance(k) && l < space.size ? TabulatedDynamics.NO_ENTRY : table.entryOf(k, l);
    }

    private int subtracted(int k, int l) {
        if (space.isAbundance(k)) {
            return l < space.size ? table.entryOf(k, l) : TabulatedDynamics.NO_ENTRY;
        }
        return table.entryOf(space.offsets[space.population[k]], l);
    }

    /** Returns a coefficient for entries of any kind of number. */
    public <T extends Scalar<T>> T coefficient(int k, int l, IntFunction<T> entry, T zero) {
        int added = added(k, l);
        int subtracted = subtracted(k, l);
        T sum = added < 0 || added == subtracted ? zero : entry.apply(added);
        return subtracted < 0 || added == subtracted ? sum : sum.minus(entry.apply(subtracted));
    }

    /** Returns what is known of a coefficient, as a fraction if that is asked for and the payoffs are exact. */
    public Estimate coefficient(int k, int l, boolean exactly) {
        return added(k, l) >= 0 && subtracted(k, l) >= 0
                ? table.entries.difference(added(k, l), subtracted(k, l), ONE_COLUMN, exactly)
                : coefficient(k, l, i -> table.entries.get(i, exactly), Estimate.ZERO);
    }
}
