package org.heteroclinic.stability;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.stability.internal.cycles.NodeNetwork;
import org.heteroclinic.stability.internal.prose.Excerpt;
import org.heteroclinic.stability.internal.prose.NetworkText;

/**
 * What mixed rest points add to a game's {@link Network}: the nodes that are no vertices, and the connections to and from them,
 * each followed in the real flow. A node is given by the strategies that are present there.
 */
public final class MixedNetwork {
    /**
     * A connection with a mixed node at either end.
     *
     * @param from the node that it leaves
     * @param invader the strategy that starts it, which may die out again
     * @param to the node that it reaches
     */
    public record Link(List<Strategy> from, Strategy invader, List<Strategy> to) {
        /** Copies the lists. */
        public Link {
            from = List.copyOf(from);
            to = List.copyOf(to);
        }
    }

    private final NodeNetwork all;

    private MixedNetwork(NodeNetwork all) {
        this.all = all;
    }

    /** Searches the faces of a network's game, as far as a second or so of work allows. */
    public static MixedNetwork of(Network network) {
        return new MixedNetwork(NodeNetwork.of(network));
    }

    private static List<Strategy> support(Node node) {
        return Supports.strategies(node.game(), node.support());
    }

    /** Returns the mixed nodes. */
    public List<List<Strategy>> nodes() {
        return all.mixed().stream().map(MixedNetwork::support).toList();
    }

    /** Returns the connections. */
    public List<Link> connections() {
        return all.exits().stream()
                .map(exit -> new Link(
                        support(exit.from()), exit.from().game().strategies().get(exit.invader()), support(exit.to())))
                .toList();
    }

    /** Returns how far the search went. */
    public List<String> notes() {
        return NetworkText.notes(all);
    }

    /** Returns the first nodes and connections, and the notes. */
    @Override
    public String toString() {
        return Stream.concat(NetworkText.lines(all, Excerpt.UNLESS_JSON), notes().stream())
                .collect(Collectors.joining("\n"));
    }
}
