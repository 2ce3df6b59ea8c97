package org.heteroclinic.core.game;

/** The payoff table of a game in normal form. */
@FunctionalInterface
public interface ProfilePayoff {

    /**
     * Returns what a player gets at a profile of pure strategies.
     *
     * @param player the player, from 0
     * @param profile the strategy of each player, from 0
     */
    double payoff(int player, int[] profile);
}
