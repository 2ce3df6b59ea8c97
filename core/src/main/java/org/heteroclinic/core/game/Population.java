package org.heteroclinic.core.game;

import java.util.List;

/**
 * A population, or player, of a {@link Game}.
 *
 * @param name its name: X, Y and Z unless given, or P1, P2, … when there are more than three
 * @param strategies its strategies, in order
 */
public record Population(String name, List<Strategy> strategies) {

    /** Copies the list. */
    public Population {
        strategies = List.copyOf(strategies);
    }
}
