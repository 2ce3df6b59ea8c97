package org.heteroclinic.stability.internal.prose;

import java.util.List;
import java.util.stream.Stream;
import org.heteroclinic.stability.internal.cycles.NodeNetwork;

/** Puts the mixed nodes of a network into words. */
public final class NetworkText {
    private NetworkText() {}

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

    public static List<String> notes(NodeNetwork network) {
        return ScopeNotes.of(network.scope(), "mixed nodes");
    }
}
