package org.heteroclinic.core.internal.dynamics;

import java.util.Arrays;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.ProfilePayoff;
import org.heteroclinic.core.internal.exact.Estimate;

/** The payoffs of a game in normal form: one number for each player and profile. */
public final class NormalFormDynamics implements Dynamics.Tabulated {
    private final Numbering numbering;

    /** Player by player, the payoff at each profile. */
    private final Entries entries;

    private NormalFormDynamics(Numbering numbering, Entries entries) {
        this.numbering = numbering;
        this.entries = entries;
    }

    public static Dynamics of(Numbering numbering, ProfilePayoff payoff) {
        long size = (long) numbering.counts.length * numbering.profiles();
        if (size > Game.MAX_TABLE_PAYOFFS) {
            throw new IllegalArgumentException(
                    "the payoff table has " + size + " entries; the limit is " + Game.MAX_TABLE_PAYOFFS);
        }
        double[] table = new double[(int) size];
        for (int number = 0; number < numbering.profiles(); number++) {
            for (int p = 0; p < numbering.counts.length; p++) {
                double value = payoff.payoff(p, numbering.profile(number));
                if (!Dynamics.isUsable(value)) {
                    throw Dynamics.unusable(
                            "the payoff of player " + p + " at " + Arrays.toString(numbering.profile(number)), value);
                }
                table[p * numbering.profiles() + number] = value;
            }
        }
        return new NormalFormDynamics(numbering, new Entries(table));
    }

    @Override
    public Entries entries() {
        return entries;
    }

    @Override
    public Tabulated with(Entries other) {
        return new NormalFormDynamics(numbering, other);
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
    public int[] differences(int[] played, int k, int other) {
        return new int[] {place(played, k), place(played, other)};
    }

    /** Returns the entry that holds what strategy k earns at a vertex. */
    public int place(int[] played, int k) {
        int p = numbering.populationOf(k);
        int place = p * numbering.profiles();
        for (int q = 0; q < played.length; q++) {
            place += ((q == p ? k : played[q]) - numbering.offsets[q]) * numbering.strides[q];
        }
        return place;
    }

    @Override
    public void fitness(double[] state, double[] into) {
        Arrays.fill(into, 0);
        for (int p = 0; p < numbering.counts.length; p++) {
            accumulate(p, numbering.counts.length - 1, p * numbering.profiles(), 1, state, into);
        }
    }

    /** Adds player p's payoffs over all choices of the players up to q, given those of the later ones. */
    private void accumulate(int p, int q, int number, double weight, double[] state, double[] into) {
        if (q < 0) {
            double[] table = entries.values();
            for (int i = 1; i < numbering.counts[p]; i++) {
                into[numbering.offsets[p] + i] += weight * (table[number + i * numbering.strides[p]] - table[number]);
            }
        } else if (q == p) {
            accumulate(p, q - 1, number, weight, state, into);
        } else {
            for (int i = 0; i < numbering.counts[q]; i++) {
                double share = state[numbering.offsets[q] + i];
                if (share != 0) {
                    accumulate(p, q - 1, number + i * numbering.strides[q], weight * share, state, into);
                }
            }
        }
    }
}
