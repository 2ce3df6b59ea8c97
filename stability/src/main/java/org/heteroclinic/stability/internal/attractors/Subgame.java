package org.heteroclinic.stability.internal.attractors;

import java.util.BitSet;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.jspecify.annotations.Nullable;

/** The game among some strategies. */
final class Subgame {
    private Subgame() {}

    /**
     * Returns it by its growth rates, if it is one of a single population, or one in normal form in which exactly two
     * players still have a choice; and else null.
     */
    static @Nullable Game of(Game game, BitSet support) {
        List<List<Strategy>> choices = game.populations().stream()
                .map(p -> p.strategies().stream()
                        .filter(k -> support.get(k.ordinal()))
                        .toList())
                .toList();
        List<List<Strategy>> open =
                choices.stream().filter(own -> own.size() > 1).toList();
        int[] first = choices.stream().mapToInt(own -> own.get(0).ordinal()).toArray();
        if (open.size() == 1 && (game.kind() == Game.Kind.ONE_POPULATION || game.kind() == Game.Kind.POLYMATRIX)) {
            return Game.onePopulation(rates(game, first, open.get(0), open.get(0)));
        }
        return open.size() == 2 && game.kind() == Game.Kind.NORMAL_FORM
                ? Game.bimatrixOwnRows(
                        rates(game, first, open.get(0), open.get(1)), rates(game, first, open.get(1), open.get(0)))
                : null;
    }

    private static double[][] rates(Game game, int[] first, List<Strategy> own, List<Strategy> against) {
        double[][] rates = new double[own.size()][against.size()];
        for (int j = 0; j < against.size(); j++) {
            int[] played = first.clone();
            played[against.get(j).population()] = against.get(j).ordinal();
            for (int i = 0; i < own.size(); i++) {
                rates[i][j] = Dynamics.of(game)
                        .advantage(
                                played, own.get(i).ordinal(), played[own.get(i).population()], true)
                        .value();
            }
        }
        return rates;
    }
}
