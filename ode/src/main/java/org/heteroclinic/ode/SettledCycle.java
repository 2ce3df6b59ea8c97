package org.heteroclinic.ode;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.graph.Words;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.network.Cycle;

/** Finds the cycle that an itinerary ends on, by the rule of {@link Orbit#settledCycle()}. */
final class SettledCycle {
    private static final int TURNS = 3;
    private static final double SLOWING = 1.001;
    private static final double CLOSE = -10;

    private SettledCycle() {}

    static Optional<Cycle> of(Game game, List<Visit> visits) {
        int last = visits.size() - 1;
        for (int length = 2; length <= Cycle.MAX_LENGTH && TURNS * length < last; length++) {
            if (slowsDown(visits, length) && closesIn(game, visits, length)) {
                List<Vertex> nodes = visits.subList(last - length, last).stream()
                        .map(Visit::node)
                        .toList();
                // An orbit that slows down very gradually shows it only over several turns, which are still one cycle.
                nodes = nodes.subList(0, Words.period(nodes));
                int first = nodes.indexOf(Collections.min(nodes, Comparator.comparingInt(Vertex::number)));
                return Circuit.through(game, nodes)
                        .optional()
                        .map(cycle -> cycle.startingAt(first).view());
            }
        }
        return Optional.empty();
    }

    private static boolean slowsDown(List<Visit> visits, int length) {
        int last = visits.size() - 1;
        for (int j = last; j >= last - (TURNS - 1) * length; j--) {
            Visit now = visits.get(j);
            Visit before = visits.get(j - length);
            if (!now.node().equals(before.node()) || (j < last && now.residence() < SLOWING * before.residence())) {
                return false;
            }
        }
        return true;
    }

    private static boolean closesIn(Game game, List<Visit> visits, int length) {
        for (int j = visits.size() - length; j < visits.size(); j++) {
            for (Strategy strategy : game.strategies()) {
                if (!visits.get(j).node().plays(strategy)
                        && !visits.get(j - 1).node().plays(strategy)) {
                    double before = gap(visits.get(j - length), strategy);
                    if (gap(visits.get(j), strategy) > Math.min(CLOSE, before * (1 - 1e-9))) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private static double gap(Visit visit, Strategy strategy) {
        double[] logs = visit.state().snapshot.logs;
        return logs[strategy.ordinal()]
                - logs[visit.node().strategies().get(strategy.population()).ordinal()];
    }
}
