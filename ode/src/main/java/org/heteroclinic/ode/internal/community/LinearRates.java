package org.heteroclinic.ode.internal.community;

import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.LotkaVolterraDynamics;
import org.heteroclinic.core.internal.exact.Estimate;

/**
 * The fitness of a game that is affine in the state, with the accuracy of each coefficient. Row k gives strategy k's
 * payoff less that of its population's first strategy, or species k's growth; the last column is the constant.
 */
final class LinearRates {
    final double[][] values;
    final double[][] errors;

    private final Game game;
    private final int[] firsts;

    LinearRates(Game game) {
        this.game = game;
        firsts = game.populations().stream()
                .mapToInt(p -> p.strategies().get(0).ordinal())
                .toArray();
        int size = game.strategies().size();
        values = new double[size][size + 1];
        errors = new double[size][size + 1];
        for (int k = 0; k < size; k++) {
            for (int l = 0; l <= size; l++) {
                Estimate coefficient = compute(k, l, false);
                values[k][l] = coefficient.value();
                errors[k][l] = coefficient.error();
            }
        }
    }

    Estimate get(int k, int l, boolean exactly) {
        return exactly ? compute(k, l, true) : new Estimate(values[k][l], errors[k][l], null);
    }

    private Estimate compute(int k, int l, boolean exactly) {
        Dynamics payoffs = Dynamics.of(game);
        List<Strategy> strategies = game.strategies();
        if (payoffs instanceof LotkaVolterraDynamics species) {
            return l == strategies.size()
                    ? species.growth(k, exactly)
                    : species.competition(k, l, exactly).negated();
        }
        if (l == strategies.size()) {
            return payoffs.advantage(firsts, k, firsts[strategies.get(k).population()], exactly);
        }
        return strategies.get(l).index() == 0
                ? Estimate.ZERO
                : payoffs.slope(firsts, strategies.get(k), strategies.get(l), exactly);
    }
}
