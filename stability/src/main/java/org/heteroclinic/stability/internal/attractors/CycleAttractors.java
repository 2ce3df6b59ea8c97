package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Symmetry;
import org.heteroclinic.core.internal.api.LimitExceeded;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.graph.Words;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.core.poincare.Outcome;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.discovery.AttractingCycle;
import org.heteroclinic.stability.discovery.Discovery;
import org.heteroclinic.stability.discovery.DiscoveryReport;
import org.heteroclinic.stability.internal.cycles.BasinPoint;
import org.heteroclinic.stability.internal.cycles.MixedSearch;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.nonhyperbolic.TiedCycles;
import org.heteroclinic.stability.outcomes.Attractor.Form;

/**
 * The heteroclinic cycles that theory shows to attract.
 *
 * @param limits how far it looked
 */
public record CycleAttractors(List<Destination> found, List<OutcomeScope> limits) {
    /** The elementary cycles that are analysed, times the square of the number of strategies. */
    private static final double WORK = 2e6;

    /** Walks that repeat a vertex are looked for in networks with up to this many connections on cycles. */
    private static final int MAX_CONNECTIONS = 400;

    /** Searches. In a game that is too large for a network it finds nothing, and says so. */
    public static CycleAttractors of(Game game) {
        Network network;
        try {
            network = Network.of(game);
        } catch (LimitExceeded tooLarge) {
            return new CycleAttractors(List.of(), List.of(OutcomeScope.Plain.NO_NETWORK));
        }
        List<OutcomeScope> limits = new ArrayList<>();
        int size = game.strategies().size();
        int most = (int) Math.max(20, Math.min(3000, WORK / size / size));
        List<Cycle> elementary =
                network.elementaryCycles(Cycle.MAX_LENGTH).limit(most + 1L).toList();
        List<Circuit> circuits = new ArrayList<>();
        elementary.stream().limit(most).map(Circuit::of).forEach(circuits::add);
        if (elementary.size() > most) {
            limits.add(new OutcomeScope.ElementaryCycles(elementary.get(most).length()));
        }
        MixedSearch mixed = MixedSearch.of(game, 4);
        circuits.addAll(mixed.cycles(Cycle.MAX_LENGTH, 2000, cycle -> true));
        if (!mixed.scope().isComplete()) {
            limits.add(new OutcomeScope.MixedCycles(mixed.scope()));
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
                    circuits.add(Circuit.along(
                            game,
                            walk.report().cycle().nodes().stream()
                                    .map(symmetry::apply)
                                    .toList()));
                }
            }
            limits.add(new OutcomeScope.Walks(walks.searchedLength()));
        }
        List<Destination> found = new ArrayList<>();
        circuits.stream()
                .map(Circuit::canonical)
                .distinct()
                .map(Reports::of)
                .filter(report -> report.verdict().attracts())
                .forEach(report -> found.add(indexed(report)));
        for (TiedCycles.Walk tied : TiedCycles.of(network).cycles()) {
            if (tied.attraction() == Outcome.HOLDS) {
                List<BitSet> nodes = tied.nodes().stream()
                        .map(node -> Supports.of(node.strategies()))
                        .toList();
                BitSet support = union(nodes.stream());
                Destination cycle = unindexed(
                        nodes,
                        support,
                        Faces.of(game)
                                .field
                                .started(StateSpace.of(game)
                                        .normalised(Vectors.of(
                                                size, k -> nodes.get(0).get(k) ? 0 : support.get(k) ? -8 : -20))));
                cycle.proved = true;
                found.add(cycle);
            }
        }
        return new CycleAttractors(found, limits);
    }

    /** Returns the outcome of a cycle that attracts, given the report on its canonical form. */
    static Destination indexed(StabilityReport report) {
        Circuit circuit = Reports.cycle(report);
        Destination cycle = new Destination(
                Form.CYCLE,
                circuit.support(),
                Faces.of(circuit.game())
                        .field
                        .started(Arrays.stream(BasinPoint.logStart(report))
                                .flatMapToDouble(Arrays::stream)
                                .toArray()));
        cycle.communities = circuit.nodes().stream().map(Node::support).toList();
        cycle.report = report;
        cycle.proved = true;
        return cycle;
    }

    static Destination unindexed(List<BitSet> communities, BitSet support, double[] start) {
        Destination cycle = new Destination(Form.CYCLE, support, start);
        List<BitSet> rotated = new ArrayList<>(communities);
        Collections.rotate(
                rotated,
                -Words.leastRotation(
                        communities.size(),
                        (i, j) -> Supports.SMALLEST_FIRST.compare(communities.get(i), communities.get(j))));
        cycle.communities = List.copyOf(rotated);
        return cycle;
    }

    static BitSet union(Stream<BitSet> sets) {
        return sets.collect(BitSet::new, BitSet::or, BitSet::or);
    }
}
