package org.heteroclinic.core.internal.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.exact.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * Payoffs that are linear in the state: one-population, bimatrix and polymatrix games. The entries are one square matrix, row
 * by row, of what each strategy earns against each.
 */
public final class MatrixDynamics extends TabulatedDynamics {
    private final Game.Kind kind;
    private final int size;

    /** The last permutation that left the very formulas in place. The members of a family share it. */
    private final AtomicReference<int @Nullable []> invariance;

    private MatrixDynamics(
            Game.Kind kind, StateSpace space, Entries entries, AtomicReference<int @Nullable []> invariance) {
        super(space, entries);
        this.invariance = invariance;
        this.kind = kind;
        this.size = space.size;
    }

    /** What population p earns against population q, with the name that a refusal gives it. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Block(int p, int q, double[][] matrix, boolean transposed, String name) {}

    public static Dynamics of(Game.Kind kind, StateSpace space, List<Block> blocks) {
        int[] offsets = space.offsets;
        int size = space.size;
        double[] all = new double[size * size];
        for (Block block : blocks) {
            int own = offsets[block.p + 1] - offsets[block.p];
            int other = offsets[block.q + 1] - offsets[block.q];
            requireMatrix(block.matrix, block.transposed ? other : own, block.transposed ? own : other, block.name);
            for (int i = 0; i < own; i++) {
                for (int j = 0; j < other; j++) {
                    all[(offsets[block.p] + i) * size + offsets[block.q] + j] =
                            block.transposed ? block.matrix[j][i] : block.matrix[i][j];
                }
            }
        }
        return new MatrixDynamics(kind, space, new Entries(all), new AtomicReference<>());
    }

    static void requireMatrix(double[][] matrix, int rows, int columns, String name) {
        if (matrix.length != rows) {
            throw new IllegalArgumentException(
                    name + " must be " + rows + " by " + columns + ", but it has " + matrix.length + " rows");
        }
        for (int i = 0; i < rows; i++) {
            if (matrix[i].length != columns) {
                throw new IllegalArgumentException(name + " must be " + rows + " by " + columns + ", but row " + (i + 1)
                        + " has " + matrix[i].length + " entries");
            }
            for (int j = 0; j < columns; j++) {
                if (!Dynamics.isUsable(matrix[i][j])) {
                    throw Dynamics.unusable("row " + (i + 1) + ", column " + (j + 1) + " of " + name, matrix[i][j]);
                }
            }
        }
    }

    @Override
    public Game.Kind kind() {
        return kind;
    }

    @Override
    public double payoff(int[] played, int k) {
        double sum = 0;
        for (int l : played) {
            sum += entries.value(k * size + l);
        }
        return sum;
    }

    @Override
    public boolean preservesVolume() {
        return kind == Game.Kind.NORMAL_FORM;
    }

    @Override
    int entryOf(int k, int l) {
        return l == size ? NO_ENTRY : k * size + l;
    }

    @Override
    TabulatedDynamics with(Entries other) {
        return new MatrixDynamics(kind, space, other, invariance);
    }

    @Override
    public Estimate advantage(int[] played, int k, int other, boolean exactly) {
        return entries.difference(k * size, other * size, played, exactly);
    }

    @Override
    int[] terms(int[] played, int k, int other) {
        int[] pairs = new int[2 * played.length];
        Arrays.setAll(pairs, i -> (i % 2 == 0 ? k : other) * size + played[i / 2]);
        return pairs;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean isPlainlyInvariant(int[] images) {
        if (invariance.get() == images) {
            return true;
        }
        boolean always = true;
        for (int k = 0; k < size; k++) {
            int row = images[k] * size;
            for (int l = 0; l < size; l++) {
                if (entries.value(k * size + l) != entries.value(row + images[l])) {
                    return false;
                }
                always &= entries.areSame(k * size + l, row + images[l]);
            }
        }
        if (always) {
            invariance.set(images);
        }
        return true;
    }
}
