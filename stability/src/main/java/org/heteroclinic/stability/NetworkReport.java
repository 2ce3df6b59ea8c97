package org.heteroclinic.stability;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.stability.internal.cycles.NodeNetwork;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.nonhyperbolic.TiedCycles;
import org.heteroclinic.stability.internal.proof.NetworkClaim;
import org.heteroclinic.stability.internal.proof.NetworkProver;
import org.heteroclinic.stability.internal.prose.Excerpt;
import org.heteroclinic.stability.internal.prose.NetworkText;
import org.heteroclinic.stability.internal.prose.TiedText;
import org.heteroclinic.stability.outcomes.Attractor;
import org.heteroclinic.stability.outcomes.Outcomes;

/** The nodes and connections of a game, and whether its networks attract as wholes. */
public final class NetworkReport {
    /** The most strategies of a game whose networks are judged. A larger one gets a note. */
    public static final int MAX_STRATEGIES = NetworkProver.MAX_STRATEGIES;

    /**
     * An orbit that has a mixed node at one end or both.
     *
     * @param from the node that it leaves
     * @param invader the strategy that grows there and starts it
     * @param to the node that it reaches
     */
    public record MixedConnection(NetworkNode from, Strategy invader, NetworkNode to) {
        /** Returns the nodes joined by an arrow, which names the invader if that does not stay. */
        @Override
        public String toString() {
            return Circuit.connectionName(from.node, invader.ordinal(), to.node);
        }
    }

    private final Network network;
    private final List<StabilityReport> cycles;
    private final List<CompletedNetwork> networks;
    private final List<String> notes;

    private NetworkReport(
            Network network, List<StabilityReport> cycles, List<CompletedNetwork> networks, List<String> notes) {
        this.network = network;
        this.cycles = cycles;
        this.networks = networks;
        this.notes = notes;
    }

    static NetworkReport of(Network network, List<StabilityReport> cycles) {
        Game game = network.game();
        NetworkProver.Findings findings =
                NetworkProver.of(game, cycles.stream().map(Reports::cycle).toList());
        List<Attractor> all = findings.networks().isEmpty()
                ? List.of()
                : Outcomes.of(game).withSamples(0).run().attractors();
        List<CompletedNetwork> networks = findings.networks().stream()
                .map(own -> new CompletedNetwork(
                        game,
                        own,
                        all.stream()
                                .filter(attractor -> liesIn(own.claim(), attractor))
                                .toList()))
                .toList();
        return new NetworkReport(network, cycles, networks, NetworkText.notes(game, findings));
    }

    private static boolean liesIn(NetworkClaim claim, Attractor attractor) {
        return (attractor.communities().isEmpty() ? List.of(attractor.support()) : attractor.communities())
                .stream().map(Supports::of).allMatch(claim::holds);
    }

    /** Returns the vertices and their connections. */
    public Network network() {
        return network;
    }

    /** Returns the mixed rest points that attract within their own faces. */
    public List<NetworkNode> mixedNodes() {
        return NodeNetwork.of(network).mixed().stream().map(NetworkNode::new).toList();
    }

    /** Returns the connections to and from those, which were followed in the flow. */
    public List<MixedConnection> mixedConnections() {
        List<Strategy> all = network.game().strategies();
        return NodeNetwork.of(network).exits().stream()
                .map(exit -> new MixedConnection(
                        new NetworkNode(exit.from()), all.get(exit.invader()), new NetworkNode(exit.to())))
                .toList();
    }

    /** Returns the cycles along tied edges, shortest first and at most 1000. They have no verdict. */
    public List<TiedCycle> tiedCycles() {
        return TiedText.cycles(TiedCycles.of(network));
    }

    /** Returns the reports on the cycles that were chosen to start from, if any were. */
    public List<StabilityReport> cycles() {
        return cycles;
    }

    /** Returns the completed networks with their verdicts. One that fills the whole game has only a note. */
    public List<CompletedNetwork> networks() {
        return networks;
    }

    /** Returns what was not judged or not looked at, and why. */
    public List<String> notes() {
        return Stream.concat(NetworkText.notes(network).stream(), notes.stream())
                .toList();
    }

    /** Returns the first connections, the verdicts and the notes. */
    @Override
    public String toString() {
        return NetworkText.lines(this, Excerpt.UNLESS_ALL).collect(Collectors.joining("\n"));
    }
}
