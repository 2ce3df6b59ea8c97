package org.heteroclinic.ode.internal.community;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.graph.Edges;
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
    public record Link(@Nullable RestSet end, int steps) {}

    public final Faces faces;

    private final Field field;
    private final Map<BitSet, List<RestSet>> nodes = new ConcurrentHashMap<>();
    private final Map<List<?>, Link> links = new ConcurrentHashMap<>();

    private ConnectionFinder(Game game) {
        faces = Faces.of(game);
        field = faces.field;
    }

    public static ConnectionFinder of(Game game) {
        return Access.derived(game, ConnectionFinder.class, () -> new ConnectionFinder(game));
    }

    /** Returns the nodes with a support, of which only a payoff function can give several. */
    public List<RestSet> nodes(BitSet support) {
        List<RestSet> found = nodes.get(support);
        if (found == null) {
            try {
                boolean possible =
                        field.game.kind() != Game.Kind.NORMAL_FORM || support.cardinality() == field.populations;
                found = !possible
                        ? List.of()
                        : faces.on(support).stream()
                                .filter(set -> set.dimension() == 0 && faces.attractsWithinFace(set))
                                .toList();
            } catch (IllegalArgumentException vastContinuum) {
                found = List.of();
            }
            if (nodes.size() < KEPT * 16 / (16 + field.size)) {
                nodes.put((BitSet) support.clone(), found);
            }
        }
        return found;
    }

    /** Tells whether a node lies in a face and every other strategy of the face declines there. */
    public static boolean attractsWithin(RestSet node, BitSet face) {
        return Supports.contains(face, node.support())
                && face.stream().allMatch(k -> node.support().get(k) || node.rate(k) < 0);
    }

    /** Follows the orbit on which a strategy that grows at a node invades it. */
    public Link follow(RestSet from, int invader) {
        List<?> key = List.of(Arrays.stream(from.state()).boxed().toList(), invader);
        Link link = links.get(key);
        if (link == null) {
            link = integrate(from, invader);
            if (links.size() < KEPT * 16 / (16 + field.size)) {
                links.put(key, link);
            }
        }
        return link;
    }

    private Link integrate(RestSet from, int invader) {
        BitSet face = Supports.with(from.support(), invader);
        Optional<Vertex> vertex = Supports.vertex(field.game, from.support());
        if (vertex.isPresent()) {
            Vertex next =
                    field.game.neighbour(vertex.get(), field.game.strategies().get(invader));
            if (Edges.obstacle(field.game, vertex.get(), next) == null) {
                return new Link(
                        nodes(Supports.of(next.strategies())).stream().findAny().orElse(null), 0);
            }
        }
        double[] logs = Arrays.stream(from.state()).map(Math::log).toArray();
        logs[invader] = SEED - field.influence[invader];
        Walker orbit = new Walker(field, logs);
        for (boolean moving = true; moving && orbit.steps < MAX_STEPS; ) {
            for (int i = 0; i < 8 + orbit.steps / 16 && moving; i++) {
                moving = orbit.step();
            }
            for (double level : DYING) {
                for (RestSet node : nodes(Supports.of(field.size, k -> orbit.levels[k] > level))) {
                    double[] now = orbit.logs();
                    if (attractsWithin(node, face)
                            && node.support().stream()
                                    .allMatch(k -> Math.abs(now[k] - Math.log(node.state()[k])) < CLOSE)) {
                        return new Link(node, orbit.steps);
                    }
                }
            }
        }
        return new Link(null, orbit.steps);
    }
}
