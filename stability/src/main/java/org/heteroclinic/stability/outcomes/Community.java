package org.heteroclinic.stability.outcomes;

import java.util.List;
import java.util.Map;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.internal.community.RestSet;

/** The rest point, or the continuum of them, at which exactly some strategies are present. */
public final class Community {
    private final Game game;
    private final RestSet set;

    Community(Game game, RestSet set) {
        this.game = game;
        this.set = set;
    }

    /** Returns the strategies that are present. A Lotka-Volterra system also has the empty community. */
    public List<Strategy> support() {
        return Supports.strategies(game, set.support());
    }

    /** Returns 0 for an isolated rest point, and else the dimension of the continuum. */
    public int dimension() {
        return set.dimension();
    }

    /** Returns the shares or abundances, with one row for each population; of a continuum, those in its middle. */
    public double[][] state() {
        return StateSpace.of(game).rows(set.state());
    }

    /** Returns the value of each {@linkplain Game#auxiliaries auxiliary variable} there. */
    public Map<String, Double> auxiliary() {
        return Dynamics.of(game).auxiliaries().in(set.state());
    }

    /** Returns the corners of a continuum, in the same form. There are none if it has no end or payoffs are not linear. */
    public List<double[][]> corners() {
        return set.cornerStates().stream()
                .map(corner -> StateSpace.of(game).rows(corner))
                .toList();
    }

    /** Returns a strategy's growth rate at that state. It is 0 for one that is present or ties. */
    public double growthRate(Strategy strategy) {
        if (!game.strategies().contains(strategy)) {
            throw new IllegalArgumentException(strategy + " is not of the " + game);
        }
        return set.rate(strategy.ordinal());
    }

    /** Tells whether no absent strategy grows at that state. */
    public boolean isNash() {
        return set.isNash();
    }

    /** Returns the strategies in braces. */
    @Override
    public String toString() {
        return Supports.name(game, set.support());
    }
}
