package org.heteroclinic.python.internal;

import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;

/** The {@code with…} methods of {@link Game}, for every member of a family. */
public final class Declaring {
    private Declaring() {}

    public static GameFamily withStrategyNames(GameFamily family, int population, String[] names) {
        return family.declaring(game -> game.withStrategyNames(population, names));
    }

    public static GameFamily withPopulationNames(GameFamily family, String[] names) {
        return family.declaring(game -> game.withPopulationNames(names));
    }

    public static GameFamily withSymmetry(GameFamily family, String images) {
        return family.declaring(game -> game.withSymmetry(images));
    }

    public static GameFamily withCycle(GameFamily family, String name, String walk) {
        return family.declaring(game -> game.withCycle(name, walk));
    }
}
