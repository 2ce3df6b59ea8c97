package org.heteroclinic.stability.internal.cycles;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.passing.Node;

/**
 * How far a search among mixed nodes went.
 *
 * @param largest the most strategies of a face that was searched, which is 0 if the game was too large for any
 * @param unsettled the invasions that were followed and reached no node
 * @param unfollowed those that the bound on work left out of a network
 * @param strays where rates are not affine, the invasions of a node that no node can end, each as the node and the invader
 * @param completeBelow if a list of cycles was cut, the length below which it still holds them all
 */
public record MixedScope(
        Game game,
        int largest,
        int unsettled,
        int unfollowed,
        List<Map.Entry<Node, Strategy>> strays,
        OptionalInt completeBelow) {
    public boolean isComplete() {
        return largest == game.strategies().size() && unsettled + unfollowed == 0 && completeBelow.isEmpty();
    }
}
