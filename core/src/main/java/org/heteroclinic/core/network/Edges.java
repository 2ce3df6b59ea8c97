package org.heteroclinic.core.network;

import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.jspecify.annotations.Nullable;

/** Decides which edges are connections. */
final class Edges {
    private static final int SAMPLES = 256;
    private static final int REFINEMENTS = 60;

    /** An advantage below this fraction of the one at the edge's ends counts as a rest point. */
    private static final double STALLED = 1e-12;

    private Edges() {}

    /** Returns the one population in which two vertices differ, or −1 if there is none or there are several. */
    static int changingPopulation(Vertex from, Vertex to) {
        List<Strategy> before = from.strategies();
        int changing = -1;
        for (int p = 0; p < before.size(); p++) {
            if (!to.plays(before.get(p))) {
                if (changing >= 0) {
                    return -1;
                }
                changing = p;
            }
        }
        return changing;
    }

    /** Returns why there is no connection, or null if there is one. */
    static @Nullable String obstacle(Game game, Vertex from, Vertex to) {
        if (!game.hasVertex(from) || !game.hasVertex(to)) {
            return (game.hasVertex(from) ? to : from) + " is not a rest point of this game";
        }
        int population = changingPopulation(from, to);
        if (population < 0) {
            return "exactly one population must change its strategy";
        }
        Strategy invader = to.strategies().get(population);
        Strategy replaced = from.strategies().get(population);
        double expanding = game.growthRate(from, invader);
        if (expanding <= 0) {
            return game.label(invader) + " does not grow at " + from + " (its rate is " + expanding + ")";
        }
        double contracting = game.growthRate(to, replaced);
        if (contracting >= 0) {
            return game.label(replaced) + " does not die out at " + to + " (its rate is " + contracting + ")";
        }
        return game.kind() == Game.Kind.CUSTOM && stalls(game, from, replaced, invader)
                ? "the edge has a rest point inside"
                : null;
    }

    /**
     * Looks for a rest point inside an edge whose ends agree, which only nonlinear payoffs can have. It samples the
     * invader's advantage and follows each dip between samples to its bottom.
     */
    private static boolean stalls(Game game, Vertex from, Strategy replaced, Strategy invader) {
        double[] advantage = new double[SAMPLES + 1];
        for (int i = 0; i <= SAMPLES; i++) {
            advantage[i] = advantage(game, from, replaced, invader, (double) i / SAMPLES);
        }
        double floor = STALLED * Math.min(advantage[0], advantage[SAMPLES]);
        for (int i = 0; i <= SAMPLES; i++) {
            int left = Math.max(i - 1, 0);
            int right = Math.min(i + 1, SAMPLES);
            boolean dip = (i == 0 || advantage[i] < advantage[left]) && advantage[i] <= advantage[right];
            double low = (double) left / SAMPLES;
            double high = (double) right / SAMPLES;
            double least = advantage[i];
            for (int round = 0; dip && round < REFINEMENTS; round++) {
                double third = (high - low) / 3;
                double atLow = advantage(game, from, replaced, invader, low + third);
                double atHigh = advantage(game, from, replaced, invader, high - third);
                least = Math.min(least, Math.min(atLow, atHigh));
                if (atLow < atHigh) {
                    high -= third;
                } else {
                    low += third;
                }
            }
            if (least <= floor) {
                return true;
            }
        }
        return false;
    }

    private static double advantage(Game game, Vertex from, Strategy replaced, Strategy invader, double share) {
        double[] state = game.state(from);
        state[replaced.ordinal()] = 1 - share;
        state[invader.ordinal()] = share;
        double[] fitness = new double[state.length];
        game.fitness(state, fitness);
        return fitness[invader.ordinal()] - fitness[replaced.ordinal()];
    }
}
