package org.heteroclinic.symbolic.internal.derive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.cycles.Route;
import org.heteroclinic.symbolic.internal.algebra.Expression;
import org.heteroclinic.symbolic.internal.algebra.RationalFunction;

/** The sampled points for one walk, which are always the same. Its conditions sort out quickly those where it is no cycle. */
final class Samples {
    /** Sampling ends when the cycle attracts at this many points, or at none of twice as many, or exists at five times as many. */
    static final int ATTRACTING = 1000;

    /** Near a point the samples serve only the boundaries and the shares, and in the flow they are dear. */
    static final int FEWER = 200;

    /** In equations every edge must be scanned or followed, and a point costs as much as hundreds of others. */
    static final int FEWEST = 20;

    /** The most points that are drawn, for each that is wanted to attract. */
    private static final int DRAWS = 400;

    /** For one, two and three parameters, the steps of a sequence that fills the cube more evenly than chance does. */
    private static final double[][] STEPS = {
        {},
        {0.6180339887498949},
        {0.7548776662466927, 0.5698402909980532},
        {0.8191725133961644, 0.6710436067037892, 0.5497004779019703}
    };

    final Space space;
    final Route walk;

    final boolean followed;

    private final List<ToDoubleFunction<double[]>> conditions;

    /** The points where the cycle exists, with the one to be near first. */
    final List<SampledPoint> existing = new ArrayList<>();

    /** Some of the others. */
    final List<SampledPoint> absent = new ArrayList<>();

    final List<SampledPoint> attracting = new ArrayList<>();
    /** The points at which the signs allow the cycle, and the flow was not seen to follow it. */
    final List<SampledPoint> broken = new ArrayList<>();

    private final Map<List<Double>, SampledPoint> asked = new LinkedHashMap<>();

    final int wanted;
    int drawn;

    Samples(Space space, Route walk, List<RationalFunction> conditions, Game member) {
        followed = SampledPoint.isFollowed(walk, member);
        this.space = space;
        this.walk = walk;
        this.conditions = conditions.stream().map(Expression::value).toList();
        wanted = !Dynamics.of(member).isMultilinear() ? FEWEST : space.near != null || followed ? FEWER : ATTRACTING;
        int most = space.size() == 0 ? 1 : DRAWS * wanted;
        SplittableRandom random = new SplittableRandom(1);
        for (;
                drawn < most
                        && attracting.size() < wanted
                        && existing.size() + broken.size() < (attracting.isEmpty() ? 2 : 5) * wanted;
                drawn++) {
            Interruption.check();
            double[] place = space.size() < STEPS.length
                    ? Arrays.stream(STEPS[space.size()])
                            .map(step -> (drawn + 1) * step % 1)
                            .toArray()
                    : space.draw(random);
            double[] point = drawn == 0 && space.near != null ? space.near : space.point(place);
            boolean exists = meetsConditions(point);
            if (exists || absent.size() < wanted) {
                add(at(point));
            }
            // Where the game itself is missing, the conditions save nothing.
            most -= exists && existing.isEmpty() && !followed ? DRAWS : 0;
        }
    }

    /** Adds a point that even sampling did not choose, if there are too few of its kind. Shares are then hardly changed, or mean little. */
    void offer(double[] point) {
        if (Space.contains(space.place(point)) && attracting.size() < FEWEST / 2) {
            SampledPoint probe = at(point);
            if (probe.verdict().isPresent()
                    && (probe.attracts() || existing.size() < FEWEST / 2)
                    && !existing.contains(probe)) {
                add(probe);
            }
        }
    }

    /** Tells whether the flow bears out what a point says, and else counts it among the {@link #broken}. */
    boolean confirms(SampledPoint probe) {
        boolean confirmed = !followed
                || (probe.verdict().isEmpty() ? !meetsConditions(probe.point()) : probe.isBorneOut(space, walk));
        if (!confirmed) {
            broken.add(probe);
        }
        return confirmed;
    }

    private void add(SampledPoint probe) {
        if (!confirms(probe)) {
            return;
        }
        if (probe.verdict().isPresent()) {
            existing.add(probe);
        } else if (absent.size() < wanted) {
            absent.add(probe);
        }
        if (probe.attracts()) {
            attracting.add(probe);
        }
    }

    private boolean meetsConditions(double[] point) {
        return conditions.stream().allMatch(condition -> condition.applyAsDouble(point) > 0);
    }

    /** In a thin layer round the end of a mixed node the engine misses it, and so cannot decide. */
    SampledPoint at(double[] point) {
        if (!meetsConditions(point)) {
            return SampledPoint.without(space, point, Optional.empty());
        }
        SampledPoint probe = asked.computeIfAbsent(
                Arrays.stream(point).boxed().toList(), unused -> SampledPoint.at(space, walk, point));
        return probe.verdict().isEmpty() && walk.vertices().isEmpty()
                ? SampledPoint.without(space, point, Optional.of(Verdict.DEGENERATE))
                : probe;
    }

    /** Returns every point at which the engine has been asked. */
    Stream<SampledPoint> asked() {
        return asked.values().stream();
    }

    SampledPoint atPlace(double[] place) {
        return at(space.point(place));
    }

    /** Returns points on opposite sides of one, in fixed directions, as far as they are within the ranges. */
    Stream<SampledPoint> round(SampledPoint centre, double radius, int pairs) {
        SplittableRandom random = new SplittableRandom(2);
        return Stream.generate(() -> random.doubles(space.size(), -1, 1).toArray())
                .limit(space.size() == 0 ? 0 : pairs)
                .flatMap(direction -> DoubleStream.of(radius, -radius)
                        .mapToObj(r -> Vectors.of(
                                space.size(), i -> centre.place()[i] + r / Vectors.norm(direction) * direction[i])))
                .filter(Space::contains)
                .map(this::atPlace);
    }

    Map<Verdict, Integer> counts() {
        Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
        existing.forEach(probe -> counts.merge(probe.verdict().orElseThrow(), 1, Integer::sum));
        return Collections.unmodifiableMap(counts);
    }
}
