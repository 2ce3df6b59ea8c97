package org.heteroclinic.stability.internal.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.graph.Words;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.passing.Turn;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.ode.internal.community.ConnectionFinder;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.stability.MixedCycle;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.internal.prose.Subject;

/** A closed walk through any nodes, each with the ordinal of its invader. Every connection has been established. */
public record Circuit(Game game, List<RestSet> nodes, List<Integer> invaders) {
    /** Stands for an invader that is to be found. */
    static final int ANY = -1;

    /** A section lies where the last invader has risen to this level, and depths are measured from it. */
    public static final double SURFACE = -20;

    public static Circuit of(Cycle cycle) {
        Faces faces = Faces.of(cycle.game());
        return new Circuit(
                cycle.game(), cycle.nodes().stream().map(faces::at).toList(), new Subject.OfCycle(cycle).invaders());
    }

    public static Circuit of(MixedCycle cycle) {
        return through(
                cycle.game(),
                cycle.nodes().stream().map(Supports::of).toList(),
                cycle.invaders().stream().map(Strategy::ordinal).toList());
    }

    /**
     * Returns the circuit through the nodes with these supports.
     *
     * @throws IllegalArgumentException if there is none, with the reason
     */
    public static Circuit through(Game game, List<BitSet> supports, List<Integer> invaders) {
        int most = Math.min(
                Cycle.MAX_LENGTH, CycleMaps.MAX_DEPTHS / game.strategies().size());
        if (supports.size() < 2 || supports.size() > most) {
            throw new IllegalArgumentException(
                    "a cycle of this game has from 2 to " + most + " nodes, but this walk has " + supports.size());
        }
        ConnectionFinder links = ConnectionFinder.of(game);
        for (BitSet support : supports) {
            if (links.nodes(support).isEmpty()) {
                List<RestSet> found = links.faces.on(support);
                throw new IllegalArgumentException(name(game, support) + " is no node: "
                        + (found.isEmpty()
                                ? "its face holds no rest point"
                                : found.get(0).dimension() > 0
                                        ? "its face holds a continuum of rest points"
                                        : "its rest point does not attract within its face"));
            }
        }
        IllegalArgumentException refusal =
                new IllegalArgumentException("the walk ends at another rest point of its first face");
        for (RestSet start : links.nodes(supports.get(0))) {
            List<RestSet> nodes = new ArrayList<>(List.of(start));
            List<Integer> found = new ArrayList<>();
            try {
                for (int j = 0; j < supports.size(); j++) {
                    found.add(invader(links, nodes.get(j), invaders.get(j), supports.get((j + 1) % supports.size())));
                    nodes.add(Objects.requireNonNull(
                            links.follow(nodes.get(j), found.get(j)).end()));
                }
                if (Arrays.equals(nodes.remove(supports.size()).state(), start.state())) {
                    return new Circuit(game, List.copyOf(nodes), List.copyOf(found));
                }
            } catch (IllegalArgumentException e) {
                refusal = e;
            }
        }
        throw refusal;
    }

    private static int invader(ConnectionFinder links, RestSet from, int named, BitSet to) {
        Game game = links.faces.field.game;
        String obstacle = "no strategy that grows at the first node leads to the second by itself";
        for (int k = 0; k < game.strategies().size(); k++) {
            if ((named == ANY || named == k)
                    && from.rate(k) > 0
                    && Supports.contains(Supports.with(from.support(), k), to)) {
                RestSet end = links.follow(from, k).end();
                if (end != null && end.support().equals(to)) {
                    return k;
                }
                obstacle = "when " + game.label(game.strategies().get(k)) + " invades, the flow "
                        + (end == null
                                ? "reaches no node within " + ConnectionFinder.MAX_STEPS + " steps"
                                : "goes to " + name(game, end.support()));
            }
        }
        throw new IllegalArgumentException(
                name(game, from.support()) + " -> " + name(game, to) + " is no connection: " + obstacle);
    }

    /** Returns the name of a vertex, or else the strategies in braces. */
    public static String name(Game game, BitSet support) {
        return Supports.vertex(game, support).map(Vertex::toString).orElseGet(() -> Supports.name(game, support));
    }

    public RestSet node(int position) {
        return nodes.get(Math.floorMod(position, nodes.size()));
    }

    public int invader(int position) {
        return invaders.get(Math.floorMod(position, nodes.size()));
    }

    /** Returns the strategies that are present somewhere on it. */
    public BitSet support() {
        BitSet support = new BitSet();
        nodes.forEach(node -> support.or(node.support()));
        invaders.forEach(support::set);
        return support;
    }

    public String nodeName(int position) {
        return name(game, node(position).support());
    }

    /** Returns it as a cycle of vertices, if it is one. */
    public Optional<Cycle> ofVertices() {
        List<Vertex> vertices = nodes.stream()
                .flatMap(node -> Supports.vertex(game, node.support()).stream())
                .toList();
        return vertices.size() == nodes.size() ? Optional.of(Cycle.of(game, vertices)) : Optional.empty();
    }

    public StabilityReport report() {
        return ofVertices()
                .map(StabilityAnalyzer::forCycle)
                .orElseGet(() -> StabilityAnalyzer.forMixedCycle(MixedCycle.of(
                        game,
                        nodes.stream()
                                .map(node -> Supports.strategies(game, node.support()))
                                .toList(),
                        invaders.stream().map(game.strategies()::get).toList())));
    }

    /** Returns the same circuit from the start that all its rotations share, which is at a smallest node. */
    public Circuit canonical() {
        int best = Words.leastRotation(nodes.size(), (i, j) -> {
            int order = Supports.SMALLEST_FIRST.compare(node(i).support(), node(j).support());
            return order != 0 ? order : invader(i) - invader(j);
        });
        return new Circuit(
                game,
                IntStream.range(best, best + nodes.size()).mapToObj(this::node).toList(),
                IntStream.range(best, best + nodes.size())
                        .mapToObj(this::invader)
                        .toList());
    }

    private Turn turn() {
        return Turn.of(
                nodes.stream().map(RestSet::node).toList(),
                invaders.stream().mapToInt(Integer::intValue).toArray());
    }

    /** Returns the ordinals of the coordinates of the section into the node at a position. */
    public int[] coordinates(int position) {
        return turn().steps().get(Math.floorMod(position, nodes.size())).before();
    }

    public List<TransitionMatrix> basicMatrices() {
        Turn turn = turn();
        List<TransitionMatrix> matrices = new ArrayList<>();
        for (Step step : turn.steps()) {
            Node node = turn.nodes().get(matrices.size());
            double[][] entries = new double[step.after().length][step.before().length];
            double[][] errors = new double[entries.length][step.before().length];
            for (int row = 0; row < entries.length; row++) {
                Estimate gain = node.rate(step.after()[row]).value() == 0 ? Estimate.ZERO : step.gain(row, node::rate);
                entries[row][step.source(row)] = 1;
                entries[row][0] = gain.value();
                errors[row][0] = gain.error();
            }
            matrices.add(TransitionMatrix.rectangular(entries, errors));
        }
        return List.copyOf(matrices);
    }

    /** Returns the logarithms of the state at some depths on the section into the node at a position. */
    public double[] logs(int position, double[] depths) {
        double[] influence = Faces.of(game).field.influence;
        double[] logs = Arrays.stream(node(position - 1).state()).map(Math::log).toArray();
        logs[invader(position - 1)] = SURFACE - influence[invader(position - 1)];
        int[] coordinates = coordinates(position);
        for (int i = 0; i < depths.length; i++) {
            logs[coordinates[i]] = SURFACE - influence[coordinates[i]] - depths[i];
        }
        return logs;
    }

    /** Returns the arrow out of a node, which names the invader if that does not stay. */
    public String arrow(int position) {
        return node(position + 1).support().get(invader(position))
                ? " -> "
                : " -(" + game.label(game.strategies().get(invader(position))) + ")-> ";
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(nodeName(0));
        for (int j = 0; j < nodes.size() && (j + 1 < nodes.size() || !arrow(j).equals(" -> ")); j++) {
            text.append(arrow(j)).append(nodeName(j + 1));
        }
        return text.toString();
    }
}
