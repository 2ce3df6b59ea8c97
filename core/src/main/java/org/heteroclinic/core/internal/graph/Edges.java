package org.heteroclinic.core.internal.graph;

import java.util.Arrays;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.threads.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * Decides which edges carry an orbit from end to end. One with a growth rate of zero at an end may, and is then called
 * <i>tied</i>; the others are the connections.
 */
public final class Edges {
    private static final int SAMPLES = 256;
    private static final int REFINEMENTS = 60;

    /** An advantage below this fraction of the one at the edge's ends counts as a rest point. */
    private static final double STALLED = 1e-12;

    private Edges() {}

    /** Returns the one population in which two vertices differ, or −1 if there is none or there are several. */
    public static int changingPopulation(Vertex from, Vertex to) {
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

    /** Returns for each of a game's vertices the places of those that it leads to, by connections and perhaps by tied edges. */
    public static int[][] successors(Game game, List<Vertex> vertices, boolean tiedToo) {
        int[] numbers = vertices.stream().mapToInt(Vertex::number).toArray();
        int[][] successors = new int[numbers.length][];
        int[] found = new int[game.strategies().size()];
        for (int v = 0; v < successors.length; v++) {
            Interruption.check();
            Vertex from = vertices.get(v);
            int count = 0;
            for (Strategy strategy : game.strategies()) {
                double rate = game.growthRate(from, strategy);
                if (rate > 0 || (tiedToo && rate == 0 && !from.plays(strategy))) {
                    Vertex to = game.neighbour(from, strategy);
                    Obstacle.Cause cause = cause(game, from, to);
                    if (cause == null || (tiedToo && cause == Obstacle.Cause.TIED)) {
                        found[count++] = Arrays.binarySearch(numbers, to.number());
                    }
                }
            }
            successors[v] = Arrays.copyOf(found, count);
        }
        return successors;
    }

    /** Returns why there is no connection, or null if there is one. */
    public static @Nullable Obstacle obstacle(Game game, Vertex from, Vertex to) {
        Obstacle.Cause cause = cause(game, from, to);
        return cause == null ? null : new Obstacle(cause, game, from, to);
    }

    private static Obstacle.@Nullable Cause cause(Game game, Vertex from, Vertex to) {
        if (!game.hasVertex(from) || !game.hasVertex(to)) {
            return Obstacle.Cause.NO_VERTEX;
        }
        int population = changingPopulation(from, to);
        if (population < 0) {
            return Obstacle.Cause.NO_EDGE;
        }
        Strategy invader = to.strategies().get(population);
        Strategy replaced = from.strategies().get(population);
        double expanding = game.growthRate(from, invader);
        if (expanding < 0) {
            return Obstacle.Cause.INVADER_DECLINES;
        }
        double contracting = game.growthRate(to, replaced);
        if (contracting > 0) {
            return Obstacle.Cause.REPLACED_GROWS;
        }
        boolean linear = Dynamics.of(game).isMultilinear();
        if (!Dynamics.of(game).hasPlainEdges()) {
            return expanding > 0 && contracting < 0 && Dynamics.of(game).leads(from, invader, to)
                    ? null
                    : Obstacle.Cause.FLOW_GOES_ELSEWHERE;
        }
        if (linear ? expanding == 0 && contracting == 0 : stalls(game, from, replaced, invader)) {
            return linear ? Obstacle.Cause.LINE_OF_REST_POINTS : Obstacle.Cause.REST_POINT_INSIDE;
        }
        return expanding > 0 && contracting < 0 ? null : Obstacle.Cause.TIED;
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
        // The advantage vanishes at a tied end, which is left out.
        int first = game.growthRate(from, invader) == 0 ? 1 : 0;
        int last = game.growthRate(game.neighbour(from, invader), replaced) == 0 ? SAMPLES - 1 : SAMPLES;
        double floor = STALLED * Math.max(0, Math.min(advantage[first], advantage[last]));
        for (int i = first; i <= last; i++) {
            int left = Math.max(i - 1, first);
            int right = Math.min(i + 1, last);
            boolean dip = (i == first || advantage[i] < advantage[left]) && advantage[i] <= advantage[right];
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
