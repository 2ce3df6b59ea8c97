package org.heteroclinic.core.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Symmetry;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.graph.Edges;
import org.heteroclinic.core.internal.graph.Words;

/**
 * A network with the vertices and connections that its game's symmetries exchange taken as one.
 *
 * <p>Its nodes, the relative equilibria, and its connections are numbered from 0 in the order in which the game's named
 * cycles first meet them, and after that in the network's order.
 */
public final class QuotientNetwork {
    private static final int DIGITS = 10;
    private static final int LETTERS = 26;

    private final Network network;
    private final Game game;
    private final Classes<Vertex> nodes;
    private final Classes<Connection> connections;
    private final boolean nodesSpellWalks;
    private final boolean hasAlphabet;

    private QuotientNetwork(Network network) {
        this.network = network;
        game = network.game();
        nodes = new Classes<>(game, Symmetry::apply);
        connections = new Classes<>(game, (s, c) -> new Connection(s.apply(c.from()), s.apply(c.to())));
        for (List<Vertex> named : game.namedCycles().values()) {
            for (int j = 0; j < named.size(); j++) {
                Vertex from = named.get(j);
                Vertex to = named.get((j + 1) % named.size());
                if (Edges.obstacle(game, from, to) == null) {
                    nodes.add(from);
                    connections.add(new Connection(from, to));
                }
            }
        }
        network.vertices().forEach(nodes::add);
        network.connections().forEach(connections::add);
        Set<List<Integer>> ends = new HashSet<>();
        nodesSpellWalks = nodes.members.size() <= DIGITS
                && connections().stream().allMatch(c -> ends.add(List.of(numberOf(c.from()), numberOf(c.to()))));
        int order = game.symmetries().size();
        hasAlphabet = order > 1
                && nodes.members.stream().allMatch(members -> members.size() == order)
                && (nodesSpellWalks || connections.members.size() <= LETTERS);
    }

    /** Returns the quotient of a network by its game's declared symmetries. */
    public static QuotientNetwork of(Network network) {
        return new QuotientNetwork(network);
    }

    /** Returns the relative equilibria ξ<sub>0</sub>, ξ<sub>1</sub>, …, each as the vertices that make it up. */
    public List<List<Vertex>> nodes() {
        return List.copyOf(nodes.members);
    }

    /** Returns one representative of each connection of the quotient. */
    public List<Connection> connections() {
        return connections.members.stream().map(members -> members.get(0)).toList();
    }

    /** Returns the number of the relative equilibrium that holds a vertex. */
    public int numberOf(Vertex vertex) {
        return nodes.numberOf(vertex);
    }

    /** Returns the number of the quotient's connection that a connection belongs to. */
    public int numberOf(Connection connection) {
        return connections.numberOf(connection);
    }

    /**
     * Returns a short word for one period of a cycle, the same wherever the cycle is started. {@link Cycle#of(Game, String)} reads it back.
     *
     * <p>In a game with a symmetry the word lists the relative equilibria as digits, {@code 0102}, if those tell the
     * connections apart, and else the quotient's connections as letters, {@code AAB}. Without a symmetry, with too
     * many connections for the alphabet, or where a symmetry fixes a vertex, it lists the vertices of the whole cycle.
     */
    public String word(Cycle cycle) {
        if (hasAlphabet) {
            return spell(IntStream.range(0, cycle.period())
                    .map(j -> symbol(cycle.passage(j).in())));
        }
        int start =
                leastRotation(cycle.nodes().stream().mapToInt(Vertex::number).toArray());
        return cycle.startingAt(start).nodes().stream().map(Vertex::toString).collect(Collectors.joining(" "));
    }

    /** Returns the relative equilibria. */
    @Override
    public String toString() {
        return "quotient network on " + nodes.members;
    }

    private int symbol(Connection connection) {
        return nodesSpellWalks ? '0' + numberOf(connection.to()) : 'A' + numberOf(connection);
    }

    /** Returns the nodes of a cycle that is spelt in digits or letters, or none if the text is no such word. */
    List<Vertex> spelt(String word) {
        for (int start = 0; hasAlphabet && !word.isEmpty() && start < nodes.members.size(); start++) {
            List<Vertex> walk = new ArrayList<>();
            Vertex first = nodes.members.get(start).get(0);
            Vertex at = first;
            while (at != null && walk.size() <= Cycle.MAX_LENGTH) {
                // A digit names the node that the walk is at, and a letter the step that it takes from there.
                int symbol = word.charAt((walk.size() + (nodesSpellWalks ? 1 : 0)) % word.length());
                walk.add(at);
                at = network.outgoing(at).stream()
                        .filter(next -> symbol(next) == symbol)
                        .map(Connection::to)
                        .findFirst()
                        .orElse(null);
                if (first.equals(at) && walk.size() % word.length() == 0) {
                    return walk;
                }
            }
        }
        return List.of();
    }

    private static String spell(IntStream characters) {
        int[] symbols = characters.toArray();
        String word = new String(symbols, 0, symbols.length);
        int start = leastRotation(symbols);
        return word.substring(start) + word.substring(0, start);
    }

    private static int leastRotation(int[] symbols) {
        return Words.leastRotation(symbols.length, (i, j) -> symbols[i] - symbols[j]);
    }

    /** The orbits of the symmetry group on vertices or on connections, numbered as they are met. */
    private static final class Classes<T> {
        private final List<List<T>> members = new ArrayList<>();
        private final Map<T, Integer> numbers = new HashMap<>();
        private final Game game;
        private final BiFunction<Symmetry, T, T> action;

        Classes(Game game, BiFunction<Symmetry, T, T> action) {
            this.game = game;
            this.action = action;
        }

        void add(T item) {
            if (!numbers.containsKey(item)) {
                List<T> orbit = game.symmetries().size() == 1
                        ? List.of(item)
                        : game.symmetries().stream()
                                .map(symmetry -> action.apply(symmetry, item))
                                .distinct()
                                .toList();
                orbit.forEach(member -> numbers.put(member, members.size()));
                members.add(orbit);
            }
        }

        int numberOf(T item) {
            Integer number = numbers.get(item);
            if (number == null) {
                throw new IllegalArgumentException(item + " is not in the network of " + game);
            }
            return number;
        }
    }
}
