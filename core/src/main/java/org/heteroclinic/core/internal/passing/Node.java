package org.heteroclinic.core.internal.passing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.exact.Estimate;

/**
 * A rest point as the engine sees it: the strategies that are present, and the growth rates of the others. Strategies
 * are given by their ordinals. Nothing here depends on its being a vertex.
 */
public final class Node {
    /** A game keeps nodes with this many rates in all, since its cycles share them. */
    private static final int KEPT_RATES = 1 << 18;

    private final BitSet present;
    private final Estimate[] rates;

    /** Keeps its arguments. The rate of a strategy that is present is 0. */
    public Node(BitSet present, Estimate[] rates) {
        this.present = present;
        this.rates = rates;
    }

    public static Node at(Game game, Vertex vertex) {
        Map<Object, Object> kept = Access.get().memo(game);
        Node node = (Node) kept.get(vertex);
        if (node == null) {
            node = computed(game, vertex);
            if (kept.size() < KEPT_RATES / node.size()) {
                kept.put(vertex, node);
            }
        }
        return node;
    }

    private static Node computed(Game game, Vertex vertex) {
        Dynamics payoffs = Dynamics.of(game);
        int[] played = Dynamics.played(vertex);
        BitSet present = new BitSet();
        Estimate[] rates = new Estimate[game.strategies().size()];
        for (Strategy strategy : game.strategies()) {
            present.set(strategy.ordinal(), vertex.plays(strategy));
            rates[strategy.ordinal()] = vertex.plays(strategy)
                    ? Estimate.ZERO
                    : payoffs.rate(played, strategy).rough();
        }
        return new Node(present, rates);
    }

    /** Returns the number of strategies, present or not. */
    public int size() {
        return rates.length;
    }

    public boolean has(int strategy) {
        return present.get(strategy);
    }

    public Estimate rate(int strategy) {
        return rates[strategy];
    }

    /** Returns the growth rate of each strategy, in a new array. */
    public double[] rates() {
        double[] values = new double[rates.length];
        Arrays.setAll(values, k -> rates[k].value());
        return values;
    }
}
