package org.heteroclinic.stability.internal.walks;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.ExitTable;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.stability.discovery.Fate;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.threads.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The brief discovery that a sweep makes at each point. It keeps to the vertices, computes no indices, stops sampling once one cycle clearly
 * leads, and searches only if no start has settled on a cycle.
 *
 * @param fate the commonest, or null if the network has no cycle
 * @param word that of the attracting cycle with the most starts, or null if none was found
 */
public record BriefDiscovery(@Nullable Fate fate, @Nullable String word) {
    private static final int SAMPLES = 32;
    private static final int STEPS = 4096;
    private static final int LENGTH = 24;
    private static final double EFFORT = 1e-4;

    /** Orbits that never settle are much alike. They are followed to the end until one fate has this lead among them. */
    private static final int AGREEING = 3;

    private static final int MOST_THOROUGH = 11;

    /** The others are there to find small basins, and are given up after this many steps unless they repeat. */
    private static final int PATIENCE = 512;

    /** A cycle leads clearly once it has this many starts more than all other ends together. */
    private static final int LEAD = 2;

    /** Only this many starts are taken if all of them leave the network or come to rest. */
    private static final int LOST = 4;

    public static BriefDiscovery at(Game game) {
        Network network = Network.of(game);
        WalkGraph graph = WalkGraph.of(network, ExitTable.of(network, List.of()));
        Candidates candidates = new Candidates(graph);
        Sampling sampling = new Sampling(
                graph,
                cycle -> switch (Candidates.conditions(cycle)) {
                    case HOLDS -> true;
                    case FAILS -> false;
                    case UNDECIDED -> candidates.attracts(cycle);
                },
                STEPS,
                1);
        Map<Fate, Integer> fates = new EnumMap<>(Fate.class);
        Map<Circuit, Integer> cycles = new LinkedHashMap<>();
        int givenUp = 0;
        for (int taken = 0, most = 0;
                !graph.isEmpty() && taken < allowance(fates.keySet()) && 2 * most < taken + LEAD;
                taken++) {
            Sampling.Sample sample = sampling.follow(
                    taken, taken < MOST_THOROUGH && lead(unsettled(fates)) < AGREEING ? STEPS : PATIENCE);
            if (sample != null) {
                fates.merge(sample.fate(), 1, Integer::sum);
            } else {
                givenUp++;
            }
            Circuit cycle = sample == null ? null : sample.cycle();
            most = cycle == null ? most : Math.max(most, cycles.merge(cycle, 1, Integer::sum));
        }
        // The starts that were given up count as most of those did that went on to the end without settling.

        if (givenUp > 0) {
            fates.merge(Objects.requireNonNullElse(commonest(unsettled(fates)), Fate.IRREGULAR), givenUp, Integer::sum);
        }
        Circuit found = commonest(cycles);
        if (found == null) {
            try (Workers workers = new Workers(1)) {
                found = new Search(graph, false, candidates, workers, EFFORT)
                        .upTo(LENGTH).found().stream()
                                .filter(report -> report.verdict().attracts())
                                .map(Reports::cycle)
                                .findFirst()
                                .orElse(null);
            }
        }

        return new BriefDiscovery(commonest(fates), found == null ? null : graph.word(found));
    }

    private static Map<Fate, Integer> unsettled(Map<Fate, Integer> fates) {
        Map<Fate, Integer> unsettled = new EnumMap<>(fates);
        unsettled.remove(Fate.PERIODIC);
        return unsettled;
    }

    /** Returns by how many the commonest exceeds all others together. */
    private static int lead(Map<Fate, Integer> counts) {
        int most = 0;
        int all = 0;
        for (int count : counts.values()) {
            most = Math.max(most, count);
            all += count;
        }
        return 2 * most - all;
    }

    private static int allowance(Set<Fate> seen) {
        return seen.stream().allMatch(fate -> fate == Fate.LEAVING || fate == Fate.RESTING) ? LOST : SAMPLES;
    }

    private static <T> @Nullable T commonest(Map<T, Integer> counts) {
        return counts.entrySet().stream()
                .max(Comparator.comparing(Map.Entry::getValue))
                .map(Map.Entry::getKey)
                .orElse(null);
    }
}
