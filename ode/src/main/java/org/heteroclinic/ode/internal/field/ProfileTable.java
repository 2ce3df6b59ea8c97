package org.heteroclinic.ode.internal.field;

import org.heteroclinic.core.game.Game;

/**
 * The payoffs of a game in normal form, for growth rates relative to any leaders.
 *
 * <p>{@link Game#fitness} is relative to each player's first strategy. Where two others tie, the difference of their
 * sums loses the tiny terms that decide between them. Here the differences are taken first, so a tie adds exactly 0.
 */
final class ProfileTable {
    private final int[] counts;

    /** The ordinal of each player's first strategy, then the number of strategies. */
    private final int[] offsets;

    /** For each player, profile by profile of the others, the payoff of each own strategy. */
    private final double[][] payoffs;

    ProfileTable(Field field) {
        int players = field.populations;
        counts = field.counts;
        offsets = field.offsets;
        int profiles = field.profiles();
        payoffs = new double[players][profiles];

        for (int p = 0; p < players; p++) {
            for (int others = 0; others < profiles / counts[p]; others++) {
                double[] state = new double[field.size];
                for (int q = 0, rest = others; q < players; q++) {
                    int choices = q == p ? 1 : counts[q];
                    state[offsets[q] + rest % choices] = 1;
                    rest /= choices;
                }
                System.arraycopy(field.fitness(state), offsets[p], payoffs[p], others * counts[p], counts[p]);
            }
        }
    }

    /** Returns each strategy's payoff less its leader's. The rates at the leaders' vertex say what ties there. */
    double[] advantages(double[] shares, int[] leaders, double[] vertexRates) {
        double[] advantages = new double[shares.length];
        for (int p = 0; p < payoffs.length; p++) {
            int own = counts[p];
            double[] weights = new double[payoffs[p].length / own];
            weights[0] = 1;
            int filled = 1;
            int leading = 0;
            for (int q = 0; q < payoffs.length; q++) {
                if (q != p) {
                    for (int j = counts[q] - 1; j >= 0; j--) {
                        double share = shares[offsets[q] + j];
                        for (int i = 0; i < filled; i++) {
                            weights[j * filled + i] = weights[i] * share;
                        }
                    }
                    leading += filled * (leaders[q] - offsets[q]);
                    filled *= counts[q];
                }
            }
            for (int others = 0; others < filled; others++) {
                int row = others * own - offsets[p];
                for (int k = offsets[p]; k < offsets[p + 1]; k++) {
                    advantages[k] += weights[others]
                            * (others == leading ? vertexRates[k] : payoffs[p][row + k] - payoffs[p][row + leaders[p]]);
                }
            }
        }
        return advantages;
    }
}
