package org.heteroclinic.core.internal.passing;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.exact.Estimate;

/**
 * What the strategies with a growth rate of zero do at a rest point, which the linear theory cannot see. To second order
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

    /** The entries of Q, by the places of the strategies among the tied, in fractions if that is asked for and can be done. */
    public interface Slopes {
        Estimate get(int k, int l, boolean exactly);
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
        Slopes slopes =
                (k, l, exactly) -> Dynamics.of(game).slope(Dynamics.played(vertex), tied.get(k), tied.get(l), exactly);
        int count = tied.size();
        return IntStream.range(0, count)
                .mapToObj(k -> new Tie(
                        judge(slopes, k, count),
                        vertex.toString(),
                        game.label(tied.get(k)),
                        node.rate(tied.get(k).ordinal()).isZero()))
                .max(Comparator.comparing(Tie::kind))
                .map(tie -> tie.kind == Kind.REST_POINTS
                                && IntStream.range(0, count)
                                        .anyMatch(k ->
                                                help(slopes, k, count, false).value() > 0)
                        ? new Tie(Kind.REST_POINTS_AND_MORE, tie.node, tie.strategy, tie.exact)
                        : tie);
    }

    /** Tells whether some number of tied strategies all die out, at a rest point of any kind whose matrix Q is given. */
    public static boolean leadsIn(int count, Slopes slopes) {
        return IntStream.range(0, count).allMatch(k -> judge(slopes, k, count) == Kind.LEADS_IN);
    }

    private static Kind judge(Slopes slopes, int k, int count) {
        int sign = Dynamics.settled(exactly -> slopes.get(k, k, exactly)).sign();
        if (sign >= 0) {
            return sign > 0 ? Kind.LEADS_AWAY : Kind.REST_POINTS;
        }
        Estimate total = Dynamics.settled(exactly -> slopes.get(k, k, exactly).plus(help(slopes, k, count, exactly)));
        return total.sign() < 0 ? Kind.LEADS_IN : Kind.UNDECIDED;
    }

    /** Returns the sum of the positive entries of Q in a row, without the diagonal. */
    private static Estimate help(Slopes slopes, int k, int count, boolean exactly) {
        Estimate sum = Estimate.ZERO;
        for (int l = 0; l < count; l++) {
            Estimate slope = slopes.get(k, l, exactly).snapped();
            sum = slope.sign() >= 0 && l != k ? sum.plus(slope) : sum;
        }
        return sum;
    }
}
