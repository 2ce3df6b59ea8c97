package org.heteroclinic.stability.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Symmetry;
import org.heteroclinic.core.game.Vertex;

/** The growth rates that a sweep's cycles need, each read once per point however many cycles and symmetries share it. */
final class RateTable {
    /** The place of a rate that is always 0. */
    static final int ZERO = 0;

    private final List<Symmetry> symmetries;
    private final Map<Long, Integer> places = new HashMap<>();
    private final List<Vertex> vertices = new ArrayList<>();
    private final List<Strategy> strategies = new ArrayList<>();

    double[] rates = new double[1];

    /** The greatest relative error among them. */
    double error;

    RateTable(Game template) {
        symmetries = template.symmetries();
    }

    /** Returns the place of a rate in {@link #rates}. */
    int placeOf(Vertex vertex, Strategy strategy) {
        Integer known = places.get(key(vertex, strategy));
        if (known != null) {
            return known;
        }
        vertices.add(vertex);
        strategies.add(strategy);
        symmetries.forEach(s -> places.put(key(s.apply(vertex), s.apply(strategy)), vertices.size()));
        rates = Arrays.copyOf(rates, vertices.size() + 1);
        return vertices.size();
    }

    private static long key(Vertex vertex, Strategy strategy) {
        return (long) vertex.number() * Game.MAX_STRATEGIES + strategy.ordinal();
    }

    void read(Game game) {
        double worst = 0x1p-53;
        for (int i = 1; i < rates.length; i++) {
            Vertex vertex = vertices.get(i - 1);
            Strategy strategy = strategies.get(i - 1);
            double rate = game.growthRate(vertex, strategy);
            double size = Math.abs(rate);
            double bound = game.growthRateError(vertex, strategy);
            if (size > 0 && bound > worst * size) {
                worst = bound / size;
            }
            rates[i] = rate;
        }
        error = worst;
    }
}
