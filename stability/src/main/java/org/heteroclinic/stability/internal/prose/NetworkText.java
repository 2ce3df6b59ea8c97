package org.heteroclinic.stability.internal.prose;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.stability.CompletedNetwork;
import org.heteroclinic.stability.NetworkReport;
import org.heteroclinic.stability.NetworkVerdict;
import org.heteroclinic.stability.internal.cycles.NodeNetwork;
import org.heteroclinic.stability.internal.nonhyperbolic.TiedCycles;
import org.heteroclinic.stability.internal.proof.ExactGame;
import org.heteroclinic.stability.internal.proof.NetworkClaim;
import org.heteroclinic.stability.internal.proof.NetworkProver;

/** Puts the connections of a game, and the verdicts on its networks, into words. */
public final class NetworkText {
    private NetworkText() {}

    /** Returns the lines of a whole report. */
    public static Stream<String> lines(NetworkReport report, Excerpt excerpt) {
        Network network = report.network();
        NodeNetwork nodes = NodeNetwork.of(network);
        return Stream.of(
                        Stream.of(network.toString()),
                        excerpt.of(network.connections(), Excerpt.LINES, connection -> "  " + connection),
                        nodes.mixed().isEmpty() ? Stream.<String>empty() : Stream.of(""),
                        lines(nodes, excerpt),
                        Stream.of(
                                        TiedText.paragraphs(report.tiedCycles(), excerpt),
                                        report.networks().stream().map(own -> of(network.game(), own, excerpt)),
                                        report.notes().stream())
                                .flatMap(part -> part)
                                .map(paragraph -> "\n" + paragraph))
                .flatMap(part -> part);
    }

    /** Returns a count, and a line for each node and each connection; nothing if there is no mixed node. */
    public static Stream<String> lines(NodeNetwork network, Excerpt excerpt) {
        int nodes = network.mixed().size();
        int exits = network.exits().size();
        return nodes == 0
                ? Stream.empty()
                : Stream.of(
                                Stream.of(nodes
                                        + (nodes == 1 ? " mixed node, with " : " mixed nodes, with ")
                                        + exits
                                        + (exits == 1 ? " more connection" : " more connections")),
                                excerpt.of(
                                        network.mixed(),
                                        Excerpt.LINES,
                                        node -> "  " + node + " at " + ReportText.amounts(node)),
                                excerpt.of(network.exits(), Excerpt.LINES, exit -> "  " + exit))
                        .flatMap(part -> part);
    }

    /** Returns the paragraph on one network. */
    public static String of(Game game, CompletedNetwork network, Excerpt excerpt) {
        Function<List<List<Strategy>>, String> faces =
                all -> excerpt.of(all, Excerpt.LINES, face -> Supports.name(game, Supports.of(face)))
                        .collect(Collectors.joining(" "));
        List<String> lines = new ArrayList<>();
        lines.add("Network of the faces " + faces.apply(network.faces()));
        lines.add("  It is " + verdict(network.verdict()) + ", because " + network.reason() + ".");
        if (network.verdict() != NetworkVerdict.AS) {
            lines.add(network.trap()
                    .map(trap -> "  An asymptotically stable trap round it: " + faces.apply(trap))
                    .orElse("  No trap was found round it."));
        }
        excerpt.of(network.attractors(), Excerpt.PARAGRAPHS, attractor -> "Attracting in it: " + attractor.name())
                .forEach(line -> lines.add("  " + line));
        return String.join("\n", lines);
    }

    public static String verdict(NetworkVerdict verdict) {
        return switch (verdict) {
            case AS -> "asymptotically stable";
            case NOT_AS -> "not asymptotically stable";
            case UNKNOWN -> "undecided";
        };
    }

    public static String reason(Game game, NetworkClaim claim) {
        String face = Supports.name(game, claim.culprit());
        String product = "product of powers of the " + (StateSpace.of(game).abundances ? "abundances" : "shares");
        return switch (claim.grounds()) {
            case ATTRACTING ->
                "in every face that leads out of it, some " + product + " falls at all of its rest points";
            case REPELLING ->
                "it repels within the face " + face + ", where a " + product + " grows at all of its rest points";
            case CONSERVED ->
                "orbits inside the face " + face + " keep their distance from it, conserving a " + product;
            case NO_WEIGHTS ->
                "in the face " + face + " no " + product
                        + " surely falls at all of its rest points, and no face was found to keep orbits away";
            case NOT_BOUNDED -> "the orbits in the face " + face + " were not shown to end in one bounded set";
        };
    }

    /** Returns what the lists of tied cycles and of mixed nodes leave out. */
    public static List<String> notes(Network network) {
        return Stream.concat(
                        TiedText.note(TiedCycles.of(network)).stream(),
                        ScopeNotes.of(NodeNetwork.of(network).scope(), "mixed nodes").stream())
                .toList();
    }

    /** Returns what the verdicts leave out. */
    public static List<String> notes(Game game, NetworkProver.Findings findings) {
        List<String> notes = new ArrayList<>();
        if (findings.fillsGame()) {
            notes.add(
                    "A network fills the whole game once it is completed, so there is nothing to say of its stability.");
        }
        if (!findings.networks().isEmpty()) {
            notes.add(
                    "A verdict concerns the whole faces, and not only their edges. They may hold attractors that are not"
                            + " named here; `outcomes` samples where play goes.");
            ExactGame.of(game).flatMap(ExactGame::warning).ifPresent(notes::add);
        } else if (!findings.fillsGame()) {
            notes.add("No network was judged, because "
                    + findings.refusal().orElse("invasions lead from every vertex to one that no neighbour invades")
                    + ".");
        }
        return notes;
    }
}
