package org.heteroclinic.core.internal.dynamics;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.exact.Scalar;
import org.jspecify.annotations.Nullable;

/** Dynamics whose rates are made of a table's entries, and so can be had in any kind of number. */
public abstract class TabulatedDynamics implements Dynamics {
    /** Stands for a coefficient that is 0 whatever the table holds. */
    static final int NO_ENTRY = -1;

    final StateSpace space;
    final Entries entries;
    private volatile @Nullable AffineForm form;

    TabulatedDynamics(StateSpace space, Entries entries) {
        this.space = space;
        this.entries = entries;
    }

    @Override
    public final StateSpace space() {
        return space;
    }

    public final Entries entries() {
        return entries;
    }

    /** Returns dynamics of the same kind and shape with other entries. */
    abstract TabulatedDynamics with(Entries other);

    @Override
    public final boolean isMultilinear() {
        return true;
    }

    @Override
    public boolean isAffine() {
        return true;
    }

    @Override
    public final AffineForm affineForm() {
        AffineForm known = form;
        if (known == null) {
            known = isAffine() ? new AffineForm(this) : Dynamics.super.affineForm();
            form = known;
        }
        return known;
    }

    /** Returns the entry by which strategy l acts on k in affine rates; l past the last strategy stands for the constant. */
    abstract int entryOf(int k, int l);

    @Override
    public void fitness(double[] state, double[] into) {
        AffineForm affine = affineForm();
        for (int k = 0; k < space.size; k++) {
            double[] row = affine.matrix[k];
            double sum = affine.constant[k];
            for (int l = 0; l < row.length; l++) {
                sum += row[l] * state[l];
            }
            into[k] = sum;
        }
    }

    @Override
    public final double[][] slopes(double[] state) {
        return isAffine() ? affineForm().matrix : differences(state, 1, 1);
    }

    /** Returns the advantage of k over another strategy for entries of any kind of number. */
    public <T extends Scalar<T>> T advantage(int[] played, int k, int other, IntFunction<T> entry) {
        int[] pairs = terms(played, k, other);
        return IntStream.range(0, pairs.length / 2)
                .mapToObj(i -> entry.apply(pairs[2 * i]).minus(entry.apply(pairs[2 * i + 1])))
                .reduce(Scalar::plus)
                .orElseThrow();
    }

    /** Returns pairs of entries whose differences add up to an advantage, or none if it is no such sum. */
    int[] terms(int[] played, int k, int other) {
        return new int[0];
    }

    /** Returns the entries that must be positive for a strategy to settle alone: its growth, then its crowding. */
    public int[] settling(int k) {
        return new int[0];
    }
}
