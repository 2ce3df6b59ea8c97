package org.heteroclinic.core.internal.passing;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.exact.Estimate;

/**
 * What the strategies with a growth rate of zero do at a vertex, which the linear theory cannot see. To second order
 * their shares obey x<sub>k</sub>′ = x<sub>k</sub> Σ<sub>l</sub> Q<sub>kl</sub> x<sub>l</sub>. If each Q<sub>kk</sub> is
 * negative and outweighs the positive entries of its row, the largest share always falls, so all die out, as 1/t.
 *
 * @param node its name
 * @param strategy the label of the one that decides
 * @param exact whether its rate is known to be zero, and not only within rounding
 */
public record Tie(Kind kind, String node, String strategy, boolean exact) {
    /** From the harmless to the plainly harmful. */
    public enum Kind {
        /** All tied strategies die out. */
        LEADS_IN,
        /** They may help each other, or the payoffs are a function, or the node is mixed. */
        UNDECIDED,
        /** The edge is a line of rest points, and no tied strategy helps another. */
        REST_POINTS,
        /** The edge is a line of rest points, from which other tied strategies may grow. */
        REST_POINTS_AND_MORE,
        /** The edge leads away from the vertex, as x′ ≈ x². */
        LEADS_AWAY
    }

    /** Judges the tied strategies at a node together, if there are any. */
    public static Optional<Tie> at(Node node) {
        Game game = node.game();
        Vertex vertex = node.vertex();
        List<Strategy> tied = game.strategies().stream()
                .filter(k -> !node.has(k.ordinal()) && node.rate(k.ordinal()).value() == 0)
                .toList();
        if (vertex == null || !Dynamics.of(game).isMultilinear()) {
            return tied.stream()
                    .findFirst()
                    .map(k -> new Tie(
                            Kind.UNDECIDED,
                            node.toString(),
                            game.label(k),
                            node.rate(k.ordinal()).isZero()));
        }
        return tied.stream()
                .map(k -> new Tie(
                        judge(game, vertex, k, tied),
                        vertex.toString(),
                        game.label(k),
                        node.rate(k.ordinal()).isZero()))
                .max(Comparator.comparing(Tie::kind))
                .map(tie -> tie.kind == Kind.REST_POINTS
                                && tied.stream()
                                        .anyMatch(k -> help(game, vertex, k, tied, false)
                                                        .value()
                                                > 0)
                        ? new Tie(Kind.REST_POINTS_AND_MORE, tie.node, tie.strategy, tie.exact)
                        : tie);
    }

    private static Kind judge(Game game, Vertex vertex, Strategy k, List<Strategy> tied) {

        Function<Boolean, Estimate> own = exactly -> Dynamics.of(game).slope(Dynamics.played(vertex), k, k, exactly);
        int sign = Dynamics.settled(own).sign();
        if (sign >= 0) {
            return sign > 0 ? Kind.LEADS_AWAY : Kind.REST_POINTS;
        }
        Estimate total = Dynamics.settled(exactly -> own.apply(exactly).plus(help(game, vertex, k, tied, exactly)));
        return total.sign() < 0 ? Kind.LEADS_IN : Kind.UNDECIDED;
    }

    /** Returns the sum of the positive entries of Q in a row, without the diagonal. */
    private static Estimate help(Game game, Vertex vertex, Strategy k, List<Strategy> tied, boolean exactly) {
        Estimate sum = Estimate.ZERO;
        for (Strategy l : tied) {
            Estimate slope = Dynamics.of(game)
                    .slope(Dynamics.played(vertex), k, l, exactly)
                    .snapped();
            sum = slope.sign() >= 0 && !l.equals(k) ? sum.plus(slope) : sum;
        }
        return sum;
    }
}
