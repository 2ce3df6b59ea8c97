package org.heteroclinic.stability.internal.cycles;

import java.util.ArrayList;
import java.util.List;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.ExitTable;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.network.Network;

/** The mixed nodes of a game, and the connections that have one at either end. */
public record NodeNetwork(List<Node> mixed, List<Exit> exits, MixedScope scope) {
    public record Exit(Node from, int invader, Node to) {
        @Override
        public String toString() {
            return Circuit.connectionName(from, invader, to);
        }
    }

    /** Returns that of a network's game, which keeps it. */
    public static NodeNetwork of(Network network) {
        return Access.derived(network.game(), NodeNetwork.class, () -> searched(network));
    }

    private static NodeNetwork searched(Network network) {
        MixedSearch search = MixedSearch.of(network.game(), 1);
        if (!search.hasMixedNodes()) {
            return new NodeNetwork(List.of(), List.of(), search.scope());
        }
        ExitTable table = search.table(network);
        int vertices = network.vertices().size();
        List<Exit> exits = new ArrayList<>();
        for (int from = 0; from < table.nodes.size(); from++) {
            for (int invader : table.growing[from]) {
                int to = table.targets[from][invader];
                if (to != ExitTable.NONE && Math.max(from, to) >= vertices) {
                    exits.add(new Exit(table.nodes.get(from), invader, table.nodes.get(to)));
                }
            }
        }
        return new NodeNetwork(table.nodes.subList(vertices, table.nodes.size()), List.copyOf(exits), search.scope());
    }
}
