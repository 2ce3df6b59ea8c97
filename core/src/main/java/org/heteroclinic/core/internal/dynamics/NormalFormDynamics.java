package org.heteroclinic.core.internal.dynamics;

import java.util.Arrays;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.ProfilePayoff;
import org.heteroclinic.core.internal.exact.Estimate;

/** A game in normal form. The entries are, player by player, the payoff at each profile. */
public final class NormalFormDynamics extends TabulatedDynamics {
    private NormalFormDynamics(StateSpace space, Entries entries) {
        super(space, entries);
    }

    public static Dynamics of(StateSpace space, ProfilePayoff payoff) {
        long size = (long) space.populations * space.profiles();
        if (size > Game.MAX_TABLE_PAYOFFS) {
            throw new IllegalArgumentException(
                    "the payoff table has " + size + " entries; the limit is " + Game.MAX_TABLE_PAYOFFS);
        }
        double[] table = new double[(int) size];
        for (int number = 0; number < space.profiles(); number++) {
            for (int p = 0; p < space.populations; p++) {
                double value = payoff.payoff(p, space.profile(number));
                if (!Dynamics.isUsable(value)) {
                    throw Dynamics.unusable(
                            "the payoff of player " + p + " at " + Arrays.toString(space.profile(number)), value);
                }
                table[p * space.profiles() + number] = value;
            }
        }
        return new NormalFormDynamics(space, new Entries(table));
    }

    @Override
    public boolean preservesVolume() {
        return true;
    }

    @Override
    public boolean isAffine() {
        return space.populations <= 2;
    }

    @Override
    int entryOf(int k, int l) {
        if (space.populations == 1) {
            return l == space.size ? k : NO_ENTRY;
        }
        return l == space.size || space.population[l] == space.population[k] ? NO_ENTRY : place(new int[] {l, l}, k);
    }

    @Override
    TabulatedDynamics with(Entries other) {
        return new NormalFormDynamics(space, other);
    }

    @Override
    public Game.Kind kind() {
        return Game.Kind.NORMAL_FORM;
    }

    @Override
    public double payoff(int[] played, int k) {
        return entries.value(place(played, k));
    }

    @Override
    public Estimate advantage(int[] played, int k, int other, boolean exactly) {
        return entries.difference(place(played, k), place(played, other), new int[] {0}, exactly);
    }

    @Override
    int[] terms(int[] played, int k, int other) {
        return new int[] {place(played, k), place(played, other)};
    }

    /** Returns the entry that holds what strategy k earns at a vertex. */
    private int place(int[] played, int k) {
        int p = space.population[k];
        int place = p * space.profiles();
        for (int q = 0; q < played.length; q++) {
            place += ((q == p ? k : played[q]) - space.offsets[q]) * space.strides[q];
        }
        return place;
    }

    @Override
    public void fitness(double[] state, double[] into) {
        Arrays.fill(into, 0);
        for (int p = 0; p < space.populations; p++) {
            accumulate(p, space.populations - 1, p * space.profiles(), 1, state, into);
        }
    }

    /** Adds player p's payoffs over all choices of the players up to q, given those of the later ones. */
    private void accumulate(int p, int q, int number, double weight, double[] state, double[] into) {
        if (q < 0) {
            double[] table = entries.values();
            for (int i = 1; i < space.counts[p]; i++) {
                into[space.offsets[p] + i] += weight * (table[number + i * space.strides[p]] - table[number]);
            }
        } else if (q == p) {
            accumulate(p, q - 1, number, weight, state, into);
        } else {
            for (int i = 0; i < space.counts[q]; i++) {
                double share = state[space.offsets[q] + i];
                if (share != 0) {
                    accumulate(p, q - 1, number + i * space.strides[q], weight * share, state, into);
                }
            }
        }
    }

    @Override
    public double cost() {
        return 3.0 * entries.size();
    }
}
