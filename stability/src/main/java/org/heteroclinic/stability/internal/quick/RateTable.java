package org.heteroclinic.stability.internal.quick;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Symmetry;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.payoffs.Payoffs;

/** The growth rates that a sweep's cycles need, each read once per point however many cycles and symmetries share it. */
public final class RateTable {
    /** The place of a rate that is always 0. */
    static final int ZERO = 0;

    /** The relative error that the quick verdict can live with. */
    private static final double ROUGH = 0x1p-40;

    private final List<Symmetry> symmetries;
    private final Map<Long, Integer> places = new HashMap<>();
    private final List<int[]> vertices = new ArrayList<>();
    private final List<Strategy> strategies = new ArrayList<>();

    public double[] rates = new double[1];

    /** The greatest relative error among them. */
    public double error;

    public RateTable(Game template) {
        symmetries = template.symmetries();
    }

    /** Returns the place of a rate in {@link #rates}. */
    int placeOf(Vertex vertex, Strategy strategy) {
        Integer known = places.get(key(vertex, strategy));
        if (known != null) {
            return known;
        }
        vertices.add(Payoffs.played(vertex));
        strategies.add(strategy);
        symmetries.forEach(s -> places.put(key(s.apply(vertex), s.apply(strategy)), vertices.size()));
        rates = Arrays.copyOf(rates, vertices.size() + 1);
        return vertices.size();
    }

    private static long key(Vertex vertex, Strategy strategy) {
        return (long) vertex.number() * Game.MAX_STRATEGIES + strategy.ordinal();
    }

    /** Reads the rates. Fractions are made only for one whose sign doubles leave in doubt, or nearly so. */
    public void read(Game game) {
        Payoffs payoffs = Payoffs.of(game);
        double worst = Estimate.ROUNDING;
        for (int i = 1; i < rates.length; i++) {
            int[] played = vertices.get(i - 1);
            Strategy strategy = strategies.get(i - 1);
            Estimate rate = payoffs.advantage(played, strategy.ordinal(), played[strategy.population()], false);
            if (!rate.isGoodTo(worst)) {
                rate = rate.isGoodTo(ROUGH) ? rate : payoffs.rate(played, strategy);
                worst = Math.abs(rate.value()) > 0 ? Math.max(worst, rate.error() / Math.abs(rate.value())) : worst;
            }
            rates[i] = rate.value();
        }
        error = worst;
    }
}
