package org.heteroclinic.ode.internal.equations;

import java.util.List;
import java.util.Map;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;

/**
 * What some equations were taken for.
 *
 * @param species the variables that can die out, in order; they are the first population
 * @param populations the strategies of each population of shares, such as x and 1-x
 * @param auxiliaries the variables that cannot die out
 * @param undeclared species whose sum the flow keeps at 1, though nothing declares it
 * @param reflected species whose sign the equations do not see, and of which only the positive values are treated
 * @param starts the start of each variable that has one
 */
public record Model(
        GameFamily family,
        Game.Kind kind,
        List<String> species,
        List<List<String>> populations,
        List<String> auxiliaries,
        List<String> undeclared,
        List<String> reflected,
        Map<String, Double> starts) {
    /**
     * Works out what the variables are, and compiles the rates.
     *
     * @throws IllegalArgumentException if no variable can die out, or a declaration does not hold
     */
    public static Model of(EquationSystem system) {
        throw new UnsupportedOperationException();
    }
}
