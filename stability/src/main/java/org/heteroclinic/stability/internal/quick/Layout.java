package org.heteroclinic.stability.internal.quick;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.core.internal.passing.Turn;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Passage;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a cycle as places in a {@link RateTable}, laid out once for all points of a sweep. Spectators are kept
 * apart from the coordinates, of which the strategy about to take over comes first.
 */
final class Layout {
    private static final int MAX_STEPS = 64;
    private static final int MAX_DIMENSION = 16;

    final int dimension;
    final int steps;

    /** For each step, the places of the invader's rate and of the rate of the strategy that has just died. */
    final int[] expanding;

    final int[] contracting;

    /** Step by step, the place of each row's rate, and its {@linkplain Step#source source}. */
    final int[] places;

    final int[] sources;

    /** For each spectator and step, the place of its rate. */
    final int[][] spectators;

    private Layout(Cycle cycle, List<Step> turn, List<Strategy> others, RateTable table) {
        dimension = turn.get(0).before().length;
        steps = turn.size();
        expanding = new int[steps];
        contracting = new int[steps];
        places = new int[steps * dimension];
        sources = new int[steps * dimension];
        spectators = new int[others.size()][steps];
        for (int j = 0; j < steps; j++) {
            Passage passage = cycle.passage(j);
            Vertex node = passage.node();
            Step step = turn.get(j);
            expanding[j] = table.placeOf(node, passage.out().invader());
            contracting[j] = table.placeOf(node, passage.in().replaced());
            for (int i = 0; i < dimension; i++) {
                places[dimension * j + i] =
                        table.placeOf(node, cycle.game().strategies().get(step.after()[i]));
                sources[dimension * j + i] = step.source(i);
            }
            for (int s = 0; s < spectators.length; s++) {
                spectators[s][j] = table.placeOf(node, others.get(s));
            }
        }
    }

    /** Returns the layout, or null if the cycle is too large for one. */
    static @Nullable Layout of(Cycle cycle, RateTable table) {
        List<Strategy> strategies = cycle.game().strategies();
        Set<Strategy> seen = cycle.nodes().stream()
                .flatMap(node -> node.strategies().stream())
                .collect(Collectors.toSet());
        List<Strategy> others =
                strategies.stream().filter(strategy -> !seen.contains(strategy)).toList();
        // A symmetry may permute the spectators; enough turns are taken as one to put them back.
        int turns = 1;
        List<Strategy> moved = new ArrayList<>(others);
        for (moved.replaceAll(cycle.shift()::apply); !moved.equals(others); moved.replaceAll(cycle.shift()::apply)) {
            turns++;
        }
        if (seen.size() - cycle.game().populations().size() - 1 > MAX_DIMENSION || turns * cycle.period() > MAX_STEPS) {
            return null;
        }
        return new Layout(
                cycle,
                Turn.of(Circuit.of(cycle), turns, k -> seen.contains(strategies.get(k)))
                        .steps(),
                others,
                table);
    }

    /** Tells whether the signs of some rates make every edge a connection. */
    boolean isCycle(double[] rates) {
        for (int j = 0; j < steps; j++) {
            if (!(rates[expanding[j]] > 0 && rates[contracting[j]] < 0)) {
                return false;
            }
        }
        return true;
    }

    /** Tells whether a strategy other than the invader grows at some node, which makes an entry negative. */
    boolean growsAnywhere(double[] rates) {
        return has(rates, 1);
    }

    /** Tells whether a rate is zero, which the engine must look into before the cycle is called asymptotically stable. */
    boolean hasTie(double[] rates) {
        return has(rates, 0);
    }

    private boolean has(double[] rates, int sign) {
        boolean found = has(rates, places, sign);
        for (int s = 0; s < spectators.length && !found; s++) {
            found = has(rates, spectators[s], sign);
        }
        return found;
    }

    private static boolean has(double[] rates, int[] places, int sign) {
        for (int place : places) {
            if (sign == 0 ? rates[place] == 0 : rates[place] > 0) {
                return true;
            }
        }
        return false;
    }
}
