package org.heteroclinic.ode;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.api.LimitExceeded;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.field.Field;

/**
 * The rest points of a flow, face by face.
 *
 * <p>Where payoffs are linear, each face is one linear system, solved in fractions if doubles leave a doubt; such a game may have 26
 * strategies. For three or more players in normal form, and for a payoff function, each face is searched by Newton's method from 24
 * fixed starts, which can miss a point. There a growth rate below 10<sup>−11</sup> of the terms that it is the sum of counts as zero, so a
 * point that close to a smaller face is listed on that.
 */
public final class RestPoints {
    /** The most faces that may hold rest points. */
    public static final int MAX_FACES = 1 << 16;

    /** The most faces that a game may have unless its payoffs are linear. */
    public static final int MAX_NONLINEAR_FACES = Faces.MAX_NONLINEAR_FACES;

    private final List<RestPoint> isolated;
    private final List<List<Strategy>> degenerateFaces;
    private final boolean complete;

    private RestPoints(List<RestPoint> isolated, List<List<Strategy>> degenerateFaces, boolean linear) {
        this.isolated = List.copyOf(isolated);
        this.degenerateFaces = List.copyOf(degenerateFaces);
        complete = linear && degenerateFaces.isEmpty();
    }

    /**
     * Returns the rest points of a flow.
     *
     * @throws IllegalArgumentException if the game has too many faces
     */
    public static RestPoints of(Flow flow) {
        Game game = flow.game();
        Field field = flow.field;
        String excuse = Faces.tooLarge(game);
        if (excuse != null && field.faces() > (field.affine ? MAX_FACES : MAX_NONLINEAR_FACES)) {
            throw new LimitExceeded(excuse);
        }
        Faces faces = Faces.of(game);
        Map<BigInteger, List<RestPoint>> isolated = new TreeMap<>();
        Map<BigInteger, List<Strategy>> degenerate = new TreeMap<>();
        faces.forEachFace(
                (support, invaded) -> {
                    Faces.Isolated found = faces.isolatedOn(support);
                    BigInteger order = support.stream()
                            .mapToObj(BigInteger.ONE::shiftLeft)
                            .reduce(BigInteger.ZERO, BigInteger::or);
                    if (!found.points().isEmpty()) {
                        isolated.put(
                                order,
                                found.points().stream()
                                        .map(point -> new RestPoint(faces, point))
                                        .toList());
                    }
                    if (found.degenerate()) {
                        degenerate.put(order, Supports.strategies(game, support));
                    }
                    if (Math.max(isolated.size(), degenerate.size()) > MAX_FACES) {
                        throw new LimitExceeded(
                                "more than " + MAX_FACES + " faces of the game hold rest points, which is the limit");
                    }
                },
                done -> {});
        return new RestPoints(
                isolated.values().stream().flatMap(List::stream).toList(),
                List.copyOf(degenerate.values()),
                field.affine);
    }

    /** Returns the rest points that are isolated within their own faces, vertices included. */
    public List<RestPoint> isolated() {
        return isolated;
    }

    /**
     * Returns the faces, each as the strategies in play, whose equations are singular, or nearly so, and yet have a
     * solution. Such a face may hold a continuum of rest points or a multiple one, which {@link #isolated()} does not list.
     */
    public List<List<Strategy>> degenerateFaces() {
        return degenerateFaces;
    }

    /** Tells whether {@link #isolated()} is known to hold every rest point. */
    public boolean isComplete() {
        return complete;
    }
}
