package org.heteroclinic.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.rest.FaceSearch;

/**
 * The rest points of a flow, face by face.
 *
 * <p>Where payoffs are linear, each face is one linear system. For three or more players in normal form, and for a
 * payoff function, each face is searched by Newton's method from 24 fixed starts, which can miss a point. A growth rate
 * below 10<sup>−11</sup> of the terms that it is the sum of counts as zero, so a point that close to a smaller face is
 * listed there.
 */
public final class RestPoints {
    /** The most faces that a game with linear payoffs may have: 16 strategies in one population, or 8 against 8. */
    public static final int MAX_FACES = 1 << 16;

    /** The most faces that any other game may have. */
    public static final int MAX_NONLINEAR_FACES = 1 << 12;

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
        Field field = flow.field;
        int empty = field.abundances ? 0 : 1;
        double[] choices = Arrays.stream(field.counts)
                .mapToDouble(n -> Math.pow(2, n) - empty)
                .toArray();
        double faces = Arrays.stream(choices).reduce(1, (a, b) -> a * b);
        int limit = field.affine ? MAX_FACES : MAX_NONLINEAR_FACES;
        if (faces > limit) {
            throw new IllegalArgumentException(
                    "the game has " + faces + " faces to search for rest points; the limit is " + limit);
        }
        List<RestPoint> isolated = new ArrayList<>();
        List<List<Strategy>> degenerate = new ArrayList<>();
        for (int number = 0; number < faces; number++) {
            List<Strategy> support = new ArrayList<>();
            int rest = number;
            for (int p = 0; p < choices.length; p++) {
                int mask = rest % (int) choices[p] + empty;
                rest /= (int) choices[p];
                field.game.populations().get(p).strategies().stream()
                        .filter(strategy -> (mask >> strategy.index() & 1) == 1)
                        .forEach(support::add);
            }
            FaceSearch search = new FaceSearch(field, support);
            search.points.forEach(shares -> isolated.add(new RestPoint(field, shares)));
            if (search.degenerate != null) {
                degenerate.add(List.copyOf(support));
            }
        }
        return new RestPoints(isolated, degenerate, field.affine);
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
