package org.heteroclinic.ode.internal.community;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.graph.Edges;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a game, which are the isolated rest points that attract within their faces, and the connections between
 * them. Having only one candidate for its end does not make a connection, so each is followed in the real flow.
 */
public final class ConnectionFinder {
    /** The most steps for which a connection is followed. */
    public static final int MAX_STEPS = 20_000;

    /** An invader starts at e to this power, so close to its node that the orbit is the one that leaves it. */
    private static final double SEED = -16;

    /** An orbit has arrived once it is this close to a node, in the logarithms of that node's shares. */
    private static final double CLOSE = 1e-4;

    /** Below these logarithms a strategy is tried as dying; the second allows for a rare member of a node. */
    private static final double[] DYING = {-12, -26};

    private static final int KEPT = 50_000;

    /**
     * Where an invasion leads.
     *
     * @param end the node, or null if the orbit reaches none
     * @param steps the work that it took to find out
     */
    public record Link(@Nullable Node end, int steps) {}

    public final Faces faces;

    private final Field field;
    private final Map<BitSet, List<Node>> nodes = new ConcurrentHashMap<>();
    private final Map<List<?>, Link> links = new ConcurrentHashMap<>();

    private ConnectionFinder(Game game) {
        faces = Faces.of(game);
        field = faces.field;
    }

    public static ConnectionFinder of(Game game) {
        return Access.derived(game, ConnectionFinder.class, () -> new ConnectionFinder(game));
    }

    /** Returns the nodes with a support, of which rates that are not affine can give several. */
    public List<Node> nodes(BitSet support) {
        List<Node> found = nodes.get(support);
        if (found == null) {
            Vertex vertex = field.dynamics.hasPlainEdges()
                    ? Supports.vertex(field.game, support).orElse(null)
                    : null;
            List<RestSet> points =
                    vertex != null || field.dynamics.preservesVolume() ? List.of() : faces.attractingOn(support);
            found = vertex != null
                    ? List.of(Node.at(field.game, vertex))
                    : IntStream.range(0, points.size())
                            .mapToObj(i -> points.get(i).node(field.game).ranked(points.size() > 1 ? i + 1 : 0))
                            .toList();
            if (nodes.size() < KEPT * 16 / (16 + field.size)) {
                nodes.put((BitSet) support.clone(), found);
            }
        }
        return found;
    }

    /** Returns the invaders by which the signs of the rates allow one node to lead to another. */
    public static IntStream invaders(Node from, Node to) {
        int newcomer = -1;
        for (int k = to.support().nextSetBit(0); k >= 0; k = to.support().nextSetBit(k + 1)) {
            if (!from.has(k)) {
                if (newcomer >= 0 || from.rate(k).value() <= 0) {
                    return IntStream.empty();
                }
                newcomer = k;
            }
        }
        return (newcomer >= 0 ? IntStream.of(newcomer) : IntStream.range(0, from.size()))
                .filter(k -> from.rate(k).value() > 0 && to.attractsWithin(Supports.with(from.support(), k)));
    }

    /** Returns the logarithms of a state beside a node, at which an invader has risen to a level and all else is absent. */
    public double[] beside(Node from, int invader, double level) {
        double[] logs = Arrays.stream(from.state()).map(Math::log).toArray();
        logs[invader] = level - field.influence[invader];
        return logs;
    }

    /** Follows the orbit on which a strategy that grows at a node invades it. */
    public Link follow(Node from, int invader) {
        List<?> key = List.of(from, invader);
        Link link = links.get(key);
        if (link == null) {
            link = integrate(from, invader);
            if (links.size() < KEPT * 16 / (16 + field.size)) {
                links.put(key, link);
            }
        }
        return link;
    }

    private Link integrate(Node from, int invader) {
        BitSet face = Supports.with(from.support(), invader);
        Vertex vertex = from.vertex();
        if (vertex != null && field.dynamics.hasPlainEdges()) {
            Vertex next = field.game.neighbour(vertex, field.game.strategies().get(invader));
            if (Edges.obstacle(field.game, vertex, next) == null) {
                return new Link(Node.at(field.game, next), 0);
            }
        }
        Walker orbit = new Walker(field, beside(from, invader, SEED));
        for (boolean moving = true; moving && orbit.steps < MAX_STEPS; ) {
            for (int i = 0; i < 8 + orbit.steps / 16 && moving; i++) {
                moving = orbit.step();
            }
            for (double level : DYING) {
                for (Node node : nodes(Supports.of(field.size, k -> orbit.levels[k] > level))) {
                    double[] now = orbit.logs();
                    double[] state = node.state();
                    if (node.attractsWithin(face)
                            && IntStream.range(0, now.length)
                                    .allMatch(k -> (k < field.size && !node.has(k))
                                            || Math.abs(now[k] - Math.log(state[k])) < CLOSE)) {
                        return new Link(node, orbit.steps);
                    }
                }
            }
        }
        return new Link(null, orbit.steps);
    }
}
