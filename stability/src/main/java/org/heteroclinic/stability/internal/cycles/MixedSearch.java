package org.heteroclinic.stability.internal.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.graph.Edges;
import org.heteroclinic.core.internal.graph.ElementaryCycles;
import org.heteroclinic.core.internal.graph.Obstacle;
import org.heteroclinic.core.internal.graph.StrongComponents;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.ExitTable;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.ode.internal.community.ConnectionFinder;
import org.heteroclinic.ode.internal.community.Faces;
import org.jspecify.annotations.Nullable;

/**
 * Finds a game's mixed nodes, and the connections and cycles that they add to those of its vertices. The signs of the rates give
 * the connections that there may be, and each is followed in the flow when it is needed. Work is counted rather than timed. One
 * object serves one thread.
 */
public final class MixedSearch {
    private static final int MAX_FACES = 4096;
    private static final int MAX_NONLINEAR_FACES = 128;
    private static final int MAX_CANDIDATES = 50_000;

    /** The bound on the work, in the units of {@link Field#stepCost}. */
    private static final double WORK = 6e7;

    private final Game game;
    private final double effort;
    private final int largest;

    /** The mixed nodes, and after them the vertices. */
    private final List<Node> nodes;

    private final int mixed;
    private final Map<List<Integer>, ConnectionFinder.Link> followed = new HashMap<>();
    private double work;
    private int unfollowed;
    private OptionalInt completeBelow = OptionalInt.empty();

    private MixedSearch(Game game, double effort, int largest, List<Node> mixed) {
        this.game = game;
        this.effort = effort;
        this.largest = largest;
        this.mixed = mixed.size();
        nodes = mixed.isEmpty() && (largest == 0 || Dynamics.of(game).isMultilinear())
                ? mixed
                : Stream.concat(mixed.stream(), game.vertices().stream().map(vertex -> Node.at(game, vertex)))
                        .toList();
    }

    /** Finds the nodes, with a multiple of the usual bounds on faces and work. */
    public static MixedSearch of(Game game, double effort) {
        Dynamics dynamics = Dynamics.of(game);
        int size = game.strategies().size();
        if (dynamics.preservesVolume()) {
            return new MixedSearch(game, effort, size, List.of());
        }
        int largest = 0;
        double faces = size;
        for (double total = size;
                largest < size && total <= effort * (dynamics.isAffine() ? MAX_FACES : MAX_NONLINEAR_FACES);
                total += faces) {
            largest++;
            faces *= (double) (size - largest) / (largest + 1);
        }
        if (largest < size && largest <= game.populations().size()) {
            return new MixedSearch(game, effort, 0, List.of());
        }
        List<Node> all = new ArrayList<>();
        collect(ConnectionFinder.of(game), new BitSet(), 0, largest, all);
        // The extinction of all species is of no interest unless something may lead to it.
        return new MixedSearch(
                game,
                effort,
                largest,
                all.stream()
                        .filter(node -> node.vertex() == null
                                && (!node.support().isEmpty() || all.stream().anyMatch(from -> mayLead(from, node))))
                        .toList());
    }

    private static void collect(ConnectionFinder finder, BitSet support, int next, int room, List<Node> found) {
        Interruption.check();
        found.addAll(finder.nodes(support));
        for (int k = next; room > 0 && k < finder.faces.field.size; k++) {
            collect(finder, Supports.with(support, k), k + 1, room - 1, found);
        }
    }

    private static boolean mayLead(Node from, Node to) {
        Interruption.check();
        return ConnectionFinder.invaders(from, to).findAny().isPresent();
    }

    /**
     * Returns the nodes that the signs allow each to lead to. The end of a connection resists all residents of its start, and has
     * at most one newcomer, which grows there. Sets of nodes pick those out, so that few pairs are asked.
     */
    private int[][] possibleSuccessors() {
        int size = game.strategies().size();
        BitSet[] holding = new BitSet[size];
        BitSet[] invaded = new BitSet[size];
        Arrays.setAll(holding, k -> Supports.of(nodes.size(), i -> nodes.get(i).has(k)));
        Arrays.setAll(
                invaded,
                k -> Supports.of(nodes.size(), i -> nodes.get(i).rate(k).value() > 0));
        int[][] successors = new int[nodes.size()][];
        for (int i = 0; i < successors.length; i++) {
            Interruption.check();
            Node from = nodes.get(i);
            BitSet ends = new BitSet();
            BitSet withNewcomer = new BitSet();
            ends.set(0, nodes.size());
            for (int k = 0; k < size; k++) {
                BitSet barred = (BitSet) (from.has(k) ? invaded[k] : holding[k]).clone();
                if (invaded[k].get(i)) {
                    barred.and(withNewcomer);
                    withNewcomer.or(holding[k]);
                }
                ends.andNot(barred);
            }
            successors[i] =
                    ends.stream().filter(to -> mayLead(from, nodes.get(to))).toArray();
        }
        return successors;
    }

    private @Nullable Node follow(int from, int invader) {
        return followed.computeIfAbsent(List.of(from, invader), unused -> {
                    ConnectionFinder.Link link = ConnectionFinder.of(game).follow(nodes.get(from), invader);
                    work += link.steps()
                            * Faces.of(game)
                                    .field
                                    .stepCost(nodes.get(from).support().cardinality() + 1);
                    return link;
                })
                .end();
    }

    public boolean hasMixedNodes() {
        return mixed > 0;
    }

    /** Returns the table of all nodes. If the work does not suffice for all connections, those that may lie on cycles come first. */
    public ExitTable table(Network network) {
        ExitTable table = ExitTable.of(network, nodes.subList(0, mixed));
        int[][] possible = possibleSuccessors();
        Set<List<Integer>> left = new HashSet<>();
        for (int[][] successors : List.of(StrongComponents.edgesWithin(possible), possible)) {
            for (int from = 0; from < successors.length; from++) {
                int[] targets = table.targets[table.placeOf(nodes.get(from))];
                for (int to : successors[from]) {
                    for (int invader : ConnectionFinder.invaders(nodes.get(from), nodes.get(to))
                            .toArray()) {
                        if (targets[invader] != ExitTable.NONE) {
                            continue;
                        }
                        if (work <= effort * WORK) {
                            targets[invader] = table.placeOf(follow(from, invader));
                        } else if (!followed.containsKey(List.of(from, invader))) {
                            left.add(List.of(from, invader));
                        }
                    }
                }
            }
        }
        unfollowed = left.size();
        return table;
    }

    /**
     * Returns the elementary cycles that have a mixed node, shortest first.
     *
     * @param wanted is asked of each walk that the signs allow, before its connections are followed
     */
    public List<Circuit> cycles(int maxLength, int maxCycles, Predicate<Circuit> wanted) {
        List<Circuit> found = new ArrayList<>();
        ElementaryCycles candidates =
                new ElementaryCycles(StrongComponents.edgesWithin(possibleSuccessors()), Cycle.MAX_LENGTH, mixed);
        for (int tried = 0; completeBelow.isEmpty() && candidates.hasNext(); tried++) {
            int[] walk = candidates.next();
            if (walk.length > maxLength
                    || found.size() >= maxCycles
                    || tried > effort * MAX_CANDIDATES
                    || work > effort * WORK) {
                completeBelow = OptionalInt.of(walk.length);
            } else {
                close(walk, new int[walk.length], 0, wanted, found);
            }
        }
        if (found.size() > maxCycles) {
            completeBelow = OptionalInt.of(found.get(maxCycles).length());
        }
        return found.stream().limit(maxCycles).toList();
    }

    /** Adds the cycles along a walk whose first invaders have been chosen. */
    private void close(int[] walk, int[] invaders, int chosen, Predicate<Circuit> wanted, List<Circuit> found) {
        Interruption.check();
        if (chosen == walk.length) {
            Circuit cycle = Circuit.of(Arrays.stream(walk).mapToObj(nodes::get).toList(), invaders.clone());
            if (wanted.test(cycle)
                    && IntStream.range(0, walk.length)
                            .allMatch(j -> cycle.node(j + 1).equals(follow(walk[j], invaders[j])))) {
                found.add(cycle.canonical());
            }
            return;
        }
        Node to = nodes.get(walk[(chosen + 1) % walk.length]);
        for (int invader :
                ConnectionFinder.invaders(nodes.get(walk[chosen]), to).toArray()) {
            ConnectionFinder.Link known = followed.get(List.of(walk[chosen], invader));
            if (known == null || to.equals(known.end())) {
                invaders[chosen] = invader;
                close(walk, invaders, chosen + 1, wanted, found);
            }
        }
    }

    /** Returns the work of following connections so far, in the units of {@link Field#stepCost}. */
    public double work() {
        return work;
    }

    /** Returns how far it has looked. */
    public MixedScope scope() {
        return new MixedScope(
                game,
                largest,
                (int) followed.values().stream()
                        .filter(link -> link.end() == null)
                        .count(),
                unfollowed,
                strays(),
                completeBelow);
    }

    private List<Map.Entry<Node, Strategy>> strays() {
        List<Map.Entry<Node, Strategy>> strays = new ArrayList<>();
        for (Node from : Dynamics.of(game).isAffine() ? List.<Node>of() : nodes) {
            for (int k : Step.growing(from.rates())) {
                BitSet face = Supports.with(from.support(), k);
                Strategy invader = game.strategies().get(k);
                if (nodes.stream().noneMatch(to -> to.attractsWithin(face)) && !isTiedEdge(from.vertex(), invader)) {
                    strays.add(Map.entry(from, invader));
                }
            }
        }
        return strays;
    }

    /** The flow along such an edge is known to reach its far end. */
    private boolean isTiedEdge(@Nullable Vertex from, Strategy invader) {
        Obstacle obstacle = from == null ? null : Edges.obstacle(game, from, game.neighbour(from, invader));
        return obstacle != null && obstacle.cause() == Obstacle.Cause.TIED;
    }
}
