package org.heteroclinic.core.network;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;

/** One visit of a cycle to a node, with the eigenvalues there by their role. They carry their signs. */
public final class Passage {
    private final Game game;
    private final Connection in;
    private final Connection out;

    Passage(Game game, Connection in, Connection out) {
        this.game = game;
        this.in = in;
        this.out = out;
    }

    /** Returns the node. */
    public Vertex node() {
        return in.to();
    }

    /** Returns the connection by which the cycle arrives. */
    public Connection in() {
        return in;
    }

    /** Returns the connection by which the cycle leaves. */
    public Connection out() {
        return out;
    }

    /** Returns −c, the negative growth rate of the strategy that was replaced on the way in. */
    public double contracting() {
        return game.growthRate(node(), in.replaced());
    }

    /** Returns e, the positive growth rate of the strategy that takes over on the way out. */
    public double expanding() {
        return game.growthRate(node(), out.invader());
    }

    /** Returns the growth rates of the other absent strategies: those that do not grow, then those that do. */
    public Map<Strategy, Double> transverse() {
        Map<Strategy, Double> rates = new LinkedHashMap<>();
        game.strategies().stream()
                .filter(k ->
                        !node().plays(k) && !in.from().plays(k) && !out.to().plays(k))
                .sorted(Comparator.comparing(k -> game.growthRate(node(), k) > 0))
                .forEachOrdered(k -> rates.put(k, game.growthRate(node(), k)));
        return Collections.unmodifiableMap(rates);
    }

    /** Returns the node and its eigenvalues. */
    @Override
    public String toString() {
        return node() + ": contracting " + contracting() + ", expanding " + expanding() + ", transverse "
                + transverse();
    }
}
