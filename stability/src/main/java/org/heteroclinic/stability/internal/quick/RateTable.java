package org.heteroclinic.stability.internal.quick;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Symmetry;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Differences;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.exact.Estimate;
import org.jspecify.annotations.Nullable;

/** The growth rates that a sweep's cycles need, each read once per point however many cycles and symmetries share it. */
public final class RateTable {
    /** The place of a rate that is always 0. */
    static final int ZERO = 0;

    /** The relative error that the quick verdict can live with. */
    private static final double ROUGH = 0x1p-40;

    private final List<Symmetry> symmetries;
    private final Map<Long, Integer> places = new HashMap<>();
    /** The vertex and the strategy of the rate at each place. */
    private int[][] vertices = new int[1][];

    private Strategy[] strategies = new Strategy[1];

    double[] rates = new double[1];

    private double[] errors = {};
    private @Nullable Differences differences;

    /** The greatest relative error among them. */
    double error;

    /** Whether one of them is 0 only within rounding. */
    boolean blurred;

    /** Whether they are those of a game in normal form. */
    boolean normalForm;

    public RateTable(Game template) {
        symmetries = template.symmetries();
    }

    /** Returns the place of a rate in {@link #rates}. */
    int placeOf(Vertex vertex, Strategy strategy) {
        Integer known = places.get(key(vertex, strategy));
        if (known != null) {
            return known;
        }
        int place = rates.length;
        vertices = Arrays.copyOf(vertices, place + 1);
        strategies = Arrays.copyOf(strategies, place + 1);
        rates = Arrays.copyOf(rates, place + 1);
        vertices[place] = Dynamics.played(vertex);
        strategies[place] = strategy;
        // The rate of a strategy in play is 0.
        vertices[ZERO] = vertices[place];
        strategies[ZERO] = vertex.strategies().get(0);
        symmetries.forEach(s -> places.put(key(s.apply(vertex), s.apply(strategy)), place));
        return place;
    }

    private static long key(Vertex vertex, Strategy strategy) {
        return (long) vertex.number() * Game.MAX_STRATEGIES + strategy.ordinal();
    }

    /** Reads the rates. Fractions are made only for one whose sign doubles leave in doubt, or nearly so. */
    public void read(Game game) {
        Dynamics payoffs = Dynamics.of(game);
        double worst = Estimate.ROUNDING;
        blurred = false;
        normalForm = payoffs.preservesVolume();
        if (errors.length != rates.length) {
            errors = new double[rates.length];
            differences = rates.length == 1 ? null : Differences.of(payoffs, List.of(vertices), List.of(strategies));
        }
        if (differences == null || !differences.read(payoffs, rates, errors)) {
            for (int i = 1; i < rates.length; i++) {
                Estimate rate = payoffs.advantage(
                        vertices[i], strategies[i].ordinal(), vertices[i][strategies[i].population()], false);
                rates[i] = rate.value();
                errors[i] = rate.error();
            }
        }
        for (int i = 1; i < rates.length; i++) {
            if (errors[i] < worst * Math.abs(rates[i]) && worst <= ROUGH) {
                continue;
            }
            double relative = errors[i] / Math.abs(rates[i]);
            if (!(relative <= ROUGH)) {
                Estimate settled = payoffs.rate(vertices[i], strategies[i]);
                rates[i] = settled.value();
                blurred |= rates[i] == 0 && settled.error() > 0;
                relative = Math.abs(rates[i]) > 0 ? settled.error() / Math.abs(rates[i]) : 0;
            }
            worst = Math.max(worst, relative);
        }
        error = worst;
    }
}
