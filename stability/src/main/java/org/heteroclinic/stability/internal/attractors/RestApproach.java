package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.jspecify.annotations.Nullable;

/** Finds the rest point that an orbit is at, or is about to reach. Eigenvalues decide, so no slow oscillation passes for rest. */
final class RestApproach {
    /** An orbit is at a rest point when the logarithms of its shares are this close. */
    private static final double CLOSE = 1e-4;

    /** It is near one that is within this fraction of a typical share. */
    private static final double NEAR = 1e-2;

    /** The levels below which a strategy is tried as dying out. */
    private static final double[] DYING = {-26, StayPassage.OUTSIDE, -7};

    private final AttractorTheory theory;
    private final Faces faces;
    private final Field field;

    RestApproach(AttractorTheory theory) {
        this.theory = theory;
        faces = theory.faces;
        field = faces.field;
    }

    /** Returns the rest points beside the orbit in the faces that it may be in, if it has all but stopped. */
    List<RestSet> candidates(OrbitHistory history) {
        double[] levels = history.levels();
        Span window = history.window(0);
        if (!history.idle && distance(window, amounts(levels)) > 10 * NEAR * typical(levels)) {
            return List.of();
        }
        return Arrays.stream(DYING)
                .mapToObj(level -> Supports.of(field.size, k -> levels[k] > level))
                .distinct()
                .map(support -> nearest(support, levels))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<RestSet> nearest(BitSet support, double[] levels) {
        Faces.Isolated isolated = field.affine ? theory.restPointsOn(support) : null;
        return isolated == null || isolated.degenerate()
                ? Optional.ofNullable(faces.beside(stateWithin(support, levels)))
                : isolated.points().stream().findAny();
    }

    private double[] stateWithin(BitSet support, double[] levels) {
        return field.shares(Walker.logsWithin(field, support, levels, Double.NEGATIVE_INFINITY));
    }

    /** Tells whether the orbit is at a rest point that attracts within its face, with all others out of the way. */
    boolean isAt(RestSet point, double[] levels) {
        double[] goal = levelsOf(point);
        return IntStream.range(0, field.dimension)
                        .allMatch(k -> field.isPresent(k, point.support())
                                ? Math.abs(levels[k] - goal[k]) < CLOSE
                                : levels[k] < StayPassage.OUTSIDE)
                && faces.attractsWithinFace(point);
    }

    double[] levelsOf(RestSet point) {
        return Walker.levelsOf(
                field, Arrays.stream(point.state()).map(Math::log).toArray());
    }

    /**
     * Returns the outcome of an isolated equilibrium that the orbit is near and has come nearer to in each of the last windows,
     * or null. Unless theory shows that it attracts, no eigenvalue may be positive and the approach must have lasted longer.
     */
    @Nullable
    Destination approached(OrbitHistory history, List<RestSet> candidates) {
        double[] levels = history.levels();
        List<RestSet> goals = new ArrayList<>(candidates);
        // Among many strategies some are nearly neutral, and it takes long to see which will die out.
        if (field.affine && !theory.exhaustive && !candidatesAreMoot(history)) {
            Optional.ofNullable(
                            faces.uninvadedFrom(stateWithin(history.window(0).survivors(), levels)))
                    .ifPresent(goals::add);
        }
        for (RestSet point : goals) {
            double[] goal = amounts(levelsOf(point));
            IntPredicate nears =
                    back -> distance(history.window(back), goal) < 0.93 * distance(history.window(back + 1), goal);
            if (point.dimension() == 0
                    && point.isNash()
                    && distance(history.window(0), goal) < NEAR * typical(levels)
                    && IntStream.range(0, 2).allMatch(nears)) {
                Destination rest = theory.at(point);
                if (rest.proved
                        || (point.isUninvadable()
                                && rest.eigenvalues.get(0).real() <= 0
                                && IntStream.range(2, 6).allMatch(nears))) {
                    return rest;
                }
            }
        }
        return null;
    }

    private boolean candidatesAreMoot(OrbitHistory history) {
        return distance(history.window(0), amounts(history.levels())) > NEAR * typical(history.levels());
    }

    private static double[] amounts(double[] levels) {
        return Arrays.stream(levels).map(Math::exp).toArray();
    }

    private double typical(double[] levels) {
        return Math.max(1e-3, Vectors.sum(amounts(levels)) / field.dimension);
    }

    private static double distance(Span span, double[] goal) {
        return Math.max(Vectors.distance(amounts(span.low), goal), Vectors.distance(amounts(span.high), goal));
    }
}
