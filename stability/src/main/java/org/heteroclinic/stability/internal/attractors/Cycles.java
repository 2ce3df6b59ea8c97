package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Symmetry;
import org.heteroclinic.core.internal.api.LimitExceeded;
import org.heteroclinic.core.internal.graph.Words;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.core.poincare.Outcome;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.discovery.AttractingCycle;
import org.heteroclinic.stability.discovery.Discovery;
import org.heteroclinic.stability.discovery.DiscoveryReport;
import org.heteroclinic.stability.internal.attractors.Finding.Form;
import org.heteroclinic.stability.internal.cycles.BasinPoint;
import org.heteroclinic.stability.internal.cycles.MixedSearch;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.nonhyperbolic.TiedCycles;
import org.heteroclinic.stability.internal.prose.ScopeNotes;
import org.heteroclinic.stability.outcomes.Attractor.Kind;

/** The heteroclinic cycles that theory shows to attract, and how far it looked. */
public final class Cycles {
    /** The elementary cycles that are analysed, times the square of the number of strategies. */
    private static final double WORK = 2e6;

    /** Walks that repeat a vertex are looked for in networks with up to this many connections on cycles. */
    private static final int MAX_CONNECTIONS = 400;

    public final List<Finding> found = new ArrayList<>();
    final List<String> notes = new ArrayList<>();

    /** Searches. In a game that is too large for a network it finds nothing, and says so. */
    public Cycles(Game game) {
        int size = game.strategies().size();
        MixedSearch mixed = MixedSearch.of(game, 4);
        Network network;
        try {
            network = Network.of(game);
        } catch (LimitExceeded tooLarge) {
            notes.add("The game is too large to be searched for cycles.");
            return;
        }
        int most = (int) Math.max(20, Math.min(3000, WORK / size / size));
        List<Cycle> elementary =
                network.elementaryCycles(Cycle.MAX_LENGTH).limit(most + 1L).toList();
        elementary.stream().limit(most).map(StabilityAnalyzer::forCycle).forEach(this::add);
        if (elementary.size() > most) {
            notes.add("Of the elementary cycles of vertices, only those of fewer than "
                    + elementary.get(most).length() + " nodes were all analysed.");
        }
        mixed.cycles(Cycle.MAX_LENGTH, 2000, cycle -> true).stream()
                .map(Reports::of)
                .forEach(this::add);
        if (!mixed.scope().isComplete()) {
            notes.addAll(ScopeNotes.of(mixed.scope(), "cycles through mixed rest points"));
        }
        if (elementary.size() > 1 && network.recurrentConnections().size() <= MAX_CONNECTIONS) {
            DiscoveryReport walks = Discovery.of(game)
                    .withSamples(100)
                    .withSteps(2048)
                    .withEffort(0.02)
                    .withThreads(1)
                    .run();
            for (AttractingCycle walk : walks.attracting()) {
                for (Symmetry symmetry : game.symmetries()) {
                    add(StabilityAnalyzer.forCycle(Cycle.of(
                            game,
                            walk.report().cycle().nodes().stream()
                                    .map(symmetry::apply)
                                    .toList())));
                }
            }
            notes.add("Walks that repeat a vertex were searched up to length " + walks.searchedLength() + ".");
        }
        for (TiedCycles.Walk tied : TiedCycles.of(network).cycles()) {
            if (tied.attraction() == Outcome.HOLDS) {
                double[] start = game.strategies().stream()
                        .mapToDouble(k -> tied.nodes().get(0).plays(k) ? 0 : -8)
                        .toArray();
                Finding finding = unindexed(
                        tied.nodes().stream()
                                .map(node -> Supports.of(node.strategies()))
                                .toList(),
                        start);
                finding.proved = true;
                found.add(finding);
            }
        }
    }

    private void add(StabilityReport report) {
        if (report.verdict().attracts()) {
            Finding finding = indexed(report);
            if (found.stream().noneMatch(finding::matches)) {
                found.add(finding);
            }
        }
    }

    /** Returns the finding of a cycle that attracts, which is the same from every start. */
    static Finding indexed(StabilityReport given) {
        Circuit circuit = Reports.cycle(given).canonical();
        StabilityReport report = Reports.of(circuit);
        List<BitSet> communities = circuit.nodes().stream().map(Node::support).toList();

        Finding finding = new Finding(
                Kind.CYCLE,
                Form.PLAIN,
                circuit.support(),
                Arrays.stream(BasinPoint.logStart(report))
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
        finding.communities = communities;
        finding.report = report;
        finding.proved = true;
        return finding;
    }

    static Finding unindexed(List<BitSet> communities, double[] start) {
        Finding finding = new Finding(Kind.CYCLE, Form.UNINDEXED, union(communities), start);
        List<BitSet> rotated = new ArrayList<>(communities);
        Collections.rotate(
                rotated,
                -Words.leastRotation(
                        communities.size(),
                        (i, j) -> Supports.SMALLEST_FIRST.compare(communities.get(i), communities.get(j))));
        finding.communities = List.copyOf(rotated);
        return finding;
    }

    static BitSet union(List<BitSet> sets) {
        BitSet union = new BitSet();
        sets.forEach(union::or);
        return union;
    }
}
