package org.heteroclinic.core.internal.passing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Symmetry;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.api.Checked;
import org.heteroclinic.core.internal.api.Hatch;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.graph.Edges;
import org.heteroclinic.core.internal.graph.Obstacle;
import org.heteroclinic.core.internal.graph.Words;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A closed walk through nodes of any kind, each with the ordinal of its invader. The public cycles are views of it. Positions
 * wrap round. Its matrices are derived again on demand, so that ten thousand reports take little memory.
 */
public final class Circuit implements MatrixCycle {
    public static final Hatch<Function<Cycle, Circuit>> BEHIND = new Hatch<>(Cycle.class);
    public static final Hatch<Function<Circuit, Cycle>> VIEW = new Hatch<>(Cycle.class);

    /** Reads a cycle of vertices, as {@link Cycle#of(Game, String)} does. */
    public static final Hatch<BiFunction<Game, String, Checked<Circuit>>> READER = new Hatch<>(Cycle.class);

    public static final Hatch<Function<Circuit, List<TransitionMatrix>>> MATRICES = new Hatch<>(CycleMaps.class);

    private final Game game;
    private final List<Node> nodes;
    private final int[] invaders;

    /** The same nodes if all are vertices, and else none. */
    private final List<Vertex> vertices;

    private final int period;
    private final Symmetry shift;

    private Circuit(List<Node> nodes, int[] invaders, List<Vertex> vertices, int period, Symmetry shift) {
        this.game = nodes.get(0).game();
        this.nodes = nodes;
        this.invaders = invaders;
        this.vertices = vertices;
        this.period = period;
        this.shift = shift;
    }

    public static Circuit of(Cycle cycle) {
        return BEHIND.get().apply(cycle);
    }

    /** Returns the walk through some nodes. A cycle of vertices is folded by its game's symmetries, which are verified there. */
    public static Circuit of(List<Node> nodes, int[] invaders) {
        List<Vertex> vertices = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            if (node.vertex() != null) {
                vertices.add(node.vertex());
            }
        }
        List<Symmetry> symmetries = nodes.get(0).game().symmetries();
        int length = nodes.size();
        boolean pure = vertices.size() == length;
        for (int steps = 1; pure && steps < length; steps++) {
            for (int s = 0; length % steps == 0 && s < symmetries.size(); s++) {
                if (advances(symmetries.get(s), vertices, steps)) {
                    return new Circuit(List.copyOf(nodes), invaders, List.copyOf(vertices), steps, symmetries.get(s));
                }
            }
        }
        return new Circuit(
                List.copyOf(nodes), invaders, pure ? List.copyOf(vertices) : List.of(), length, symmetries.get(0));
    }

    private static boolean advances(Symmetry symmetry, List<Vertex> walk, int steps) {
        for (int j = 0; j < walk.size(); j++) {
            if (!symmetry.apply(walk.get(j)).equals(walk.get((j + steps) % walk.size()))) {
                return false;
            }
        }
        return true;
    }

    /** Returns the walk through vertices that are known to be connected. */
    public static Circuit along(Game game, List<Vertex> walk) {
        List<Node> nodes = new ArrayList<>(walk.size());
        int[] invaders = new int[walk.size()];
        for (int j = 0; j < invaders.length; j++) {
            Vertex next = walk.get((j + 1) % invaders.length);
            nodes.add(Node.at(game, walk.get(j)));
            invaders[j] = Dynamics.played(next)[Edges.changingPopulation(walk.get(j), next)];
        }
        return of(nodes, invaders);
    }

    /** Returns the walk through some vertices, unless some step is no connection. */
    public static Checked<Circuit> through(Game game, List<Vertex> walk) {
        if (walk.size() < 2 || walk.size() > Cycle.MAX_LENGTH) {
            return Checked.refused(
                    () -> "a cycle has from 2 to " + Cycle.MAX_LENGTH + " nodes, but this walk has " + walk.size()
                            + (walk.size() < 2 ? ": " + walk + "; list all the nodes of one cycle together" : ""));
        }
        for (int j = 0; j < walk.size(); j++) {
            Obstacle obstacle = Edges.obstacle(game, walk.get(j), walk.get((j + 1) % walk.size()));
            if (obstacle != null) {
                return Checked.refused(obstacle::refusal);
            }
        }
        return Checked.of(along(game, walk));
    }

    public Game game() {
        return game;
    }

    public List<Node> nodes() {
        return nodes;
    }

    /** Returns the nodes if all are vertices, and else none. */
    public List<Vertex> vertices() {
        return vertices;
    }

    public boolean isMixed() {
        return vertices.isEmpty();
    }

    /** Returns the public view of a cycle of vertices. */
    public Cycle view() {
        return VIEW.get().apply(this);
    }

    @Override
    public int length() {
        return nodes.size();
    }

    public Node node(int position) {
        return nodes.get(Math.floorMod(position, invaders.length));
    }

    public int invader(int position) {
        return invaders[Math.floorMod(position, invaders.length)];
    }

    public List<Integer> invaders() {
        return Arrays.stream(invaders).boxed().toList();
    }

    /** Returns the strategies that are present somewhere on it. */
    public BitSet support() {
        BitSet support = new BitSet();
        nodes.forEach(node -> support.or(node.support()));
        Arrays.stream(invaders).forEach(support::set);
        return support;
    }

    /** Returns the fewest steps after which it repeats up to a symmetry: those of one turn. */
    public int period() {
        return period;
    }

    /** Returns the symmetry that takes each node to the one a period later. */
    public Symmetry shift() {
        return shift;
    }

    /** Returns the same walk with the whole of it as one turn. */
    public Circuit unfolded() {
        return new Circuit(
                nodes, invaders, vertices, length(), game.symmetries().get(0));
    }

    public Circuit startingAt(int position) {
        int start = Math.floorMod(position, length());
        return of(
                IntStream.range(start, start + length()).mapToObj(this::node).toList(),
                IntStream.range(start, start + length()).map(this::invader).toArray());
    }

    /** Returns the same walk from the start that all its rotations share, which is at a smallest node. */
    public Circuit canonical() {
        return startingAt(Words.leastRotation(length(), (i, j) -> compare(i, this, j)));
    }

    /** Orders a step of this walk and one of another, by their nodes and then their invaders. */
    public int compare(int position, Circuit other, int otherPosition) {
        int order = Supports.SMALLEST_FIRST.compare(
                node(position).support(), other.node(otherPosition).support());
        order = order != 0
                ? order
                : node(position).rank() - other.node(otherPosition).rank();
        return order != 0 ? order : invader(position) - other.invader(otherPosition);
    }

    @Override
    public List<TransitionMatrix> basicMatrices() {
        return MATRICES.get().apply(this);
    }

    @Override
    public Optional<Tie> tie() {
        return nodes.stream().distinct().flatMap(node -> Tie.at(node).stream()).max(Comparator.comparing(Tie::kind));
    }

    /** Returns the coordinates of the section into the node at a position. */
    public List<Strategy> coordinates(int position) {
        return Turn.of(this).coordinates(this, position);
    }

    @Override
    public IntFunction<List<String>> coordinateNames() {
        Turn turn = Turn.of(this);
        return section ->
                turn.coordinates(this, section).stream().map(game::label).toList();
    }

    @Override
    public String sectionName(int section) {
        return connectionName(node(section - 1), invader(section - 1), node(section));
    }

    /** Returns two nodes joined by an arrow, which names the invader if that does not stay. */
    public static String connectionName(Node from, int invader, Node to) {
        return from + arrow(invader, to) + to;
    }

    private static String arrow(int invader, Node to) {
        return to.has(invader)
                ? " -> "
                : " -(" + to.game().label(to.game().strategies().get(invader)) + ")-> ";
    }

    /** Returns the name that the game has for this walk, wherever it is started, if it has one. */
    public Optional<String> declaredName() {
        return game.namedCycles().entrySet().stream()
                .filter(named -> !isMixed() && Words.isRotation(vertices, named.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Returns that name, or else the nodes. */
    public String name() {
        return declaredName().orElseGet(this::toString);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Circuit circuit
                && game.equals(circuit.game)
                && nodes.equals(circuit.nodes)
                && Arrays.equals(invaders, circuit.invaders);
    }

    @Override
    public int hashCode() {
        return nodes.hashCode();
    }

    /** Returns the nodes joined by arrows. The first is repeated only if the arrow into it names an invader. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(node(0).toString());
        for (int j = 0; j < length() - (node(0).has(invader(-1)) ? 1 : 0); j++) {
            text.append(arrow(invader(j), node(j + 1))).append(node(j + 1));
        }
        return text.toString();
    }
}
