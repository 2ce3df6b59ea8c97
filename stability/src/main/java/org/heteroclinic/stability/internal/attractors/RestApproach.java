package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.jspecify.annotations.Nullable;

/** Finds the rest point that one orbit is at, or is bound to reach. Eigenvalues decide, so no slow oscillation passes for rest. */
final class RestApproach {
    /** An orbit is at a rest point when the logarithms of its shares are this close. */
    private static final double CLOSE = 1e-4;

    /** It is near one that is within this fraction of a typical share. */
    private static final double NEAR = 1e-2;

    /** An approach through this many spans counts from further away, and without theory. */
    private static final int LASTING = 6;

    /** The levels below which a strategy is tried as dying out. */
    private static final double[] DYING = {-26, StayPassage.OUTSIDE, -7};

    /** A Lyapunov function is sought for the face that an orbit is in after this many steps, by when most are decided. */
    private static final int SLOW = 200;

    private final AttractorTheory theory;
    private final Faces faces;
    private final Field field;
    private final OrbitHistory history;
    private final StayPassage passage;

    RestApproach(AttractorTheory theory, OrbitHistory history, StayPassage passage) {
        this.theory = theory;
        this.history = history;
        this.passage = passage;
        faces = theory.faces;
        field = faces.field;
    }

    /** Returns where the orbit comes to rest, or what else a Lyapunov function shows, or null. It may then have made a jump. */
    @Nullable
    Destination judge() {
        double[] levels = history.levels();
        Span window = history.window(0);
        double near = NEAR * Math.max(1e-3, Arrays.stream(levels).map(Math::exp).sum() / levels.length);
        double movement = distance(window, levels);
        List<RestSet> points = new ArrayList<>();
        if (history.idle || movement < 10 * near) {
            Arrays.stream(DYING)
                    .mapToObj(level -> Supports.of(field.size, k -> levels[k] > level))
                    .distinct()
                    .forEach(support -> nearest(support).ifPresent(points::add));
        }
        for (RestSet point : points) {
            double[] goal = levelsOf(point);
            if (IntStream.range(0, goal.length)
                            .allMatch(k -> point.state()[k] > 0
                                    ? Math.abs(levels[k] - goal[k]) < CLOSE
                                    : levels[k] < StayPassage.OUTSIDE)
                    && faces.attractsWithinFace(point)) {
                return at(point, Vectors.of(goal.length, k -> point.state()[k] > 0 ? goal[k] : levels[k]));
            }
        }
        // Among many strategies some are nearly neutral, and it takes long to see which will die out.
        if (field.affine && !theory.exhaustive && movement < near) {
            Optional.ofNullable(faces.uninvadedFrom(stateWithin(window.survivors())))
                    .ifPresent(points::add);
        }
        return points.stream()
                .map(point -> approached(point, near))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(this::byLyapunovFunction);
    }

    private Optional<RestSet> nearest(BitSet support) {
        Faces.Isolated isolated = field.affine ? theory.restPointsOn(support) : null;
        return isolated == null || isolated.degenerate()
                ? Optional.ofNullable(faces.beside(stateWithin(support)))
                : isolated.points().stream().findAny();
    }

    private double[] stateWithin(BitSet support) {
        return field.shares(Walker.logsWithin(field, support, history.levels(), Double.NEGATIVE_INFINITY));
    }

    private double[] levelsOf(RestSet point) {
        return Walker.levelsOf(
                field, Arrays.stream(point.state()).map(Math::log).toArray());
    }

    private @Nullable Destination at(RestSet point, double[] levels) {
        double[] rates = Vectors.of(field.size, point::rate);
        boolean tiesDieOut = (point.dimension() == 0 && point.isNash())
                ? theory.at(point).proved
                : new BestReplies(field, point).tiesDieOut();
        if (!passage.keeps(point.support(), new Span(field.size, levels, 0), rates, tiesDieOut)) {
            return null;
        }
        // Where the ratios of tied strategies decide, only the orbit's own are known to lead there.
        Arrays.setAll(levels, k -> k < field.size && rates[k] < 0 ? Math.max(-40, levels[k]) : levels[k]);
        return tiesDieOut ? theory.at(point) : theory.rests.described(point, false, Walker.logsOf(field, levels));
    }

    /**
     * Returns the outcome of an isolated equilibrium that the orbit is near and keeps coming nearer to, or null. Unless theory shows that
     * it attracts, no eigenvalue may be positive, ties must die out and the approach must have lasted longer.
     */
    private @Nullable Destination approached(RestSet point, double near) {
        double[] goal = levelsOf(point);
        long approach = Math.max(approach(history.windows, goal), approach(history.doublings, goal));
        if (point.dimension() > 0
                || !point.isNash()
                || approach < 2
                || distance(history.window(0), goal) > (approach < LASTING ? near : 5 * near)) {
            return null;
        }
        Destination rest = theory.at(point);
        return rest.proved
                        || (approach == LASTING
                                && rest.eigenvalues.get(0).real() <= 0
                                && new BestReplies(field, point).tiesDieOut())
                ? rest
                : null;
    }

    /** Counts the latest spans that are each clearly nearer to some levels than the one before. */
    private static long approach(List<Span> spans, double[] goal) {
        return IntStream.iterate(
                        spans.size() - 1,
                        i -> i > 0 && distance(spans.get(i), goal) < 0.93 * distance(spans.get(i - 1), goal),
                        i -> i - 1)
                .limit(LASTING)
                .count();
    }

    /** Asks about the face of the survivors, once all others are well below their swings. */
    private @Nullable Destination byLyapunovFunction() {
        Span window = history.window(0);
        BitSet face = window.survivors();
        double lowest = face.stream().mapToDouble(k -> window.low[k]).min().orElse(0);
        boolean settled = window.keepsOut(face, history.window(1))
                && window.above(OrbitHistory.GONE + 2 * Math.min(0, lowest)).equals(face);
        return field.affine && history.steps() > SLOW && settled
                ? theory.endWithin(face).orElse(null)
                : null;
    }

    /** Returns how far the amounts in a span get from those at some levels. */
    private static double distance(Span span, double[] levels) {
        return Vectors.norm(Vectors.of(
                levels.length,
                k -> Math.max(
                        Math.exp(span.high[k]) - Math.exp(levels[k]), Math.exp(levels[k]) - Math.exp(span.low[k]))));
    }
}
