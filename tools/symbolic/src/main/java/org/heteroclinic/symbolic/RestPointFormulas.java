package org.heteroclinic.symbolic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heteroclinic.core.game.Strategy;

/**
 * An isolated rest point of a game with linear payoffs. Nothing here is sampled. The conditions are shortened, so nothing is said
 * of the curves on which a share, a rate or one of Hurwitz's determinants vanishes or has a pole.
 */
public interface RestPointFormulas {
    /** Returns the share or abundance of each strategy that is present, in the game's order. */
    Map<Strategy, Formula> state();

    /** Returns the growth rate of each absent strategy, which invades where that is positive. */
    Map<Strategy, Formula> rates();

    /** Returns formulas that are all positive where it exists, and only there. */
    List<Formula> exists();

    /**
     * Returns formulas that are all positive where it exists and all its eigenvalues have negative real parts, and only there.
     * If that is seen to be nowhere, the one formula is 0. It is empty if they were given up at a limit.
     */
    Optional<List<Formula>> attractsWhere();
}
