package org.heteroclinic.core.internal.dynamics;

import java.util.function.IntFunction;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.exact.Scalar;

/**
 * A Lotka-Volterra system, in which a species' payoff is its growth rate per head. The entries are the competition matrix, row
 * by row, and then the growth rates.
 */
public final class LotkaVolterraDynamics extends TabulatedDynamics {
    private final int size;
    private final double[] abundances;

    private LotkaVolterraDynamics(StateSpace space, Entries entries) {
        super(space, entries);
        size = space.size;
        abundances = new double[size];
        for (int i = 0; i < size; i++) {
            Estimate growth = growth(i, false);
            Estimate crowding = competition(i, i, false);
            abundances[i] =
                    growth.sign() * crowding.sign() > 0 ? growth.value() / Math.abs(crowding.value()) : Double.NaN;
            for (int k = 0; abundances[i] > 0 && k < size; k++) {
                double pressure = entries.value(k * size + i) * abundances[i];
                if (!Dynamics.isUsable(pressure)) {
                    throw Dynamics.unusable("the effect of species " + (i + 1) + " on species " + (k + 1), pressure);
                }
            }
        }
    }

    public static Dynamics of(StateSpace space, double[] growth, double[][] competition) {
        int size = growth.length;
        MatrixDynamics.requireMatrix(competition, size, size, "the competition matrix");
        double[] all = new double[size * (size + 1)];
        for (int i = 0; i < size; i++) {
            if (!Dynamics.isUsable(growth[i])) {
                throw Dynamics.unusable("growth rate " + (i + 1), growth[i]);
            }
            System.arraycopy(competition[i], 0, all, i * size, size);
            all[size * size + i] = growth[i];
        }
        return new LotkaVolterraDynamics(space, new Entries(all));
    }

    @Override
    int entryOf(int k, int l) {
        return l == size ? size * size + k : k * size + l;
    }

    @Override
    TabulatedDynamics with(Entries other) {
        return new LotkaVolterraDynamics(space, other);
    }

    @Override
    public Game.Kind kind() {
        return Game.Kind.LOTKA_VOLTERRA;
    }

    public Estimate growth(int k, boolean exactly) {
        return entries.get(size * size + k, exactly);
    }

    public Estimate competition(int k, int l, boolean exactly) {
        return entries.get(k * size + l, exactly);
    }

    @Override
    public double abundance(int k) {
        return abundances[k];
    }

    @Override
    public double payoff(int[] played, int k) {
        return advantage(played, k, played[0], false).value();
    }

    /** The other species is the resident, whose own growth is 0. */
    @Override
    public Estimate advantage(int[] played, int k, int resident, boolean exactly) {
        if (k == resident || !(abundances[resident] > 0)) {
            return k == resident ? Estimate.ZERO : new Estimate(Double.NaN, Double.NaN, null);
        }
        return advantage(played, k, resident, (int i) -> entries.get(i, exactly));
    }

    @Override
    public <T extends Scalar<T>> T advantage(int[] played, int k, int resident, IntFunction<T> entry) {
        T abundance = entry.apply(size * size + resident).over(entry.apply(resident * size + resident));
        return entry.apply(size * size + k)
                .minus(entry.apply(k * size + resident).times(abundance));
    }

    @Override
    public int[] settling(int k) {
        return new int[] {size * size + k, k * size + k};
    }

    /** Species l acts on k directly, and by displacing some of the resident. */
    @Override
    public Estimate slope(int[] played, Strategy k, Strategy l, boolean exactly) {
        int s = played[0];
        Estimate displaced = competition(s, l.ordinal(), exactly).over(competition(s, s, exactly));
        return competition(k.ordinal(), s, exactly)
                .times(displaced)
                .minus(competition(k.ordinal(), l.ordinal(), exactly));
    }
}
