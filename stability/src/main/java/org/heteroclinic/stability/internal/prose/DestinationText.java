package org.heteroclinic.stability.internal.prose;

import java.util.List;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.stability.internal.nonhyperbolic.ConstantSum;
import org.heteroclinic.stability.internal.nonhyperbolic.EvidentEnd;

/** Sentences on where play goes, as far as that is quick to tell, for a report that has found no attracting cycle. */
public final class DestinationText {
    private static final int NAMED = 4;

    private DestinationText() {}

    public static String of(Game game) {
        if (ConstantSum.is(game)) {
            return "The game is " + constantSum(game) + "."
                    + ConstantSum.of(game)
                            .map(answer -> " " + survivors(game, answer))
                            .orElse("");
        }
        List<EvidentEnd> ends = EvidentEnd.of(game);
        return (ends.isEmpty()
                        ? ""
                        : ends.stream()
                                .limit(NAMED)
                                .map(end -> described(game, end))
                                .collect(Collectors.joining(
                                        ", and ", "The game has ", ends.size() > NAMED ? ", among others. " : ". ")))
                + "`outcomes` tells where all play goes.";
    }

    /** Says in what sense a constant-sum game is one. */
    public static String constantSum(Game game) {
        return ConstantSum.isPlainly(game) ? "constant-sum" : "equivalent to a constant-sum one";
    }

    private static String described(Game game, EvidentEnd end) {
        Node node = end.point().node(game);
        return (end.attracts() ? "the attracting rest point " : "a centre of the linearised flow, ")
                + node
                + (node.vertex() != null && !StateSpace.of(game).abundances ? "" : " at " + ReportText.amounts(node));
    }

    private static String survivors(Game game, ConstantSum answer) {
        double[] q = answer.equilibrium();
        List<String> dying = game.strategies().stream()
                .filter(k -> q[k.ordinal()] == 0)
                .map(game::label)
                .toList();
        List<Strategy> living =
                game.strategies().stream().filter(k -> q[k.ordinal()] > 0).toList();
        String shares =
                Numerals.of(living.stream().mapToDouble(k -> q[k.ordinal()]).toArray())
                        + living.stream().map(game::label).collect(Collectors.joining(", ", " for (", ")"));
        return (dying.isEmpty()
                        ? "No strategy dies out, and they"
                        : String.join(", ", dying) + (dying.size() == 1 ? " dies" : " die") + " out, and the others")
                + (answer.resting() ? " come to rest at shares" : " circle for ever with time averages")
                + (answer.dimension() == 0 ? " of " : " that depend on the start, such as ") + shares + ".";
    }
}
