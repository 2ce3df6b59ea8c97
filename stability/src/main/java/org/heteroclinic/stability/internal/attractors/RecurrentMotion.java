package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.heteroclinic.stability.internal.attractors.Destination.Average;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.jspecify.annotations.Nullable;

/** Tells apart the ways in which one orbit may keep moving within a face: neutral circling, a limit cycle and chaos. */
final class RecurrentMotion {
    /** Motion with no period is first measured after this many steps, and again whenever they have grown fourfold. */
    private static final int FIRST_EXAMINATION = 2500;

    /** Chaos must stretch a small gap by e to the first power in each half of the test, and regular motion by less than the second. */
    private static final double STRETCH = 10;

    private static final double SHEAR = 3;

    /** Swings that grew as the root of the time would grow by more than this fraction in one doubling. */
    private static final double STEADY = 0.3;

    private static final double GAP = 1e-7;
    private static final int STEPS_PER_LOOK = 40;
    private static final int STEPS_PER_AVERAGE = 1000;

    /** How far a second start lies from the first, in logarithms. */
    private static final double NUDGE = 0.05;

    /** Two closed orbits are one if their periods and averages are this close. */
    private static final double SAME = 3e-5;

    /** No wider swing is seen to be steady, since its errors are as large as a drift may be. */
    static final double WIDEST = 1e8;

    /** The steps that the tests have taken. */
    long steps;

    private final AttractorTheory theory;
    private final Field field;
    private final OrbitHistory history;
    private final StayPassage passage;

    /** The most steps for one test. */
    private final int budget;

    private long examination = FIRST_EXAMINATION;

    /** A limit cycle that was sought in vain is not sought again before the orbit has taken these steps. */
    private long nextSearch;

    /** The survivors of a closed orbit that could not be told, so that it is not examined at each lap. */
    private @Nullable BitSet untold;

    RecurrentMotion(AttractorTheory theory, OrbitHistory history, StayPassage passage, int budget) {
        this.theory = theory;
        this.history = history;
        this.passage = passage;
        this.budget = budget;
        field = theory.faces.field;
    }

    /** Returns the motion that the orbit keeps to, or null. It may then have made a jump. While it is early, chaos does not count. */
    @Nullable
    Destination judge(boolean early, boolean last) {
        Lap near = history.nearlyClosedLap();
        if (near != null && history.steps() >= nextSearch) {
            ClosedOrbit closed = new ClosedOrbit(field, near);
            double[] levels = closed.find();
            steps += closed.steps;
            nextSearch = history.steps() + (levels == null ? history.steps() / 4 + 2 * closed.steps : 0);
            if (levels != null) {
                return onLimitCycle(near, levels, closed.period);
            }
        }
        Lap lap = history.lap;
        if (lap != null && (!lap.closed() || lap.isInvaded())) {
            history.skipLaps();
        } else if (lap == null || lap.span().survivors().equals(untold)) {
            return last || history.steps() >= examination ? withoutPeriod(early, last) : null;
        } else if (history.precise) {
            return onClosedOrbit(lap, lap.span().survivors());
        } else {
            history.refine();
        }
        return null;
    }

    /** Returns an accurate orbit from some levels, with all but some strategies at another. */
    private Walker within(BitSet support, double[] levels, double others) {
        return new Walker(field, Walker.logsWithin(field, support, levels, others));
    }

    private double[] zeroOutside(BitSet support, double[] values) {
        return Vectors.of(values.length, k -> field.isPresent(k, support) ? values[k] : 0);
    }

    private Walker inFace(BitSet support, double[] levels) {
        return within(support, levels, Double.NEGATIVE_INFINITY);
    }

    /**
     * Returns what the levels do in some time from now, less where they were. The absent strategies are put at a depth at which
     * they neither act nor lose their changes to rounding.
     */
    private Span drift(BitSet support, double duration) {
        double depth = 1000 * (1 + duration * field.scale);
        Walker walker = within(support, history.levels(), -depth);
        double[] origin = walker.levels;
        Span span = new Span(field.size, new double[origin.length], 0);
        for (boolean moving = true; moving && walker.steps < 2 * budget; ) {
            moving = walker.step(duration);
            span.extend(Vectors.of(origin.length, k -> walker.levels[k] - origin[k]), walker.time);
        }
        steps += walker.steps;
        Arrays.setAll(
                span.end, k -> field.isPresent(k, support) || Math.abs(span.end[k]) < 1e-12 * depth ? 0 : span.end[k]);
        return span;
    }

    private @Nullable Destination onLimitCycle(Lap lap, double[] levels, double period) {
        history.jump(levels, 0);
        BitSet support = Supports.of(field.size, lap.active()::get);
        Span drift = drift(support, period);
        double[] rates = Vectors.divided(drift.end, period);
        Span peaks = new Span(field.size, levels, 0);
        Vectors.add(peaks.high, 1, drift.high);
        if (!passage.keeps(support, peaks, rates, false)) {
            return null;
        }
        Destination cycle = destination(
                Form.LIMIT_CYCLE,
                support,
                rates,
                () -> List.of(Average.accurate(inFace(support, levels).average(period, Integer.MAX_VALUE))));
        cycle.period = period;
        return cycle;
    }

    /**
     * Judges a closed orbit whose multipliers leave it open. Orbits from either side of a limit cycle come back to it, and those beside a
     * neutral orbit close elsewhere.
     */
    private @Nullable Destination onClosedOrbit(Lap lap, BitSet support) {
        Span span = lap.span();
        double[] rates = Vectors.divided(drift(support, lap.period()).end, lap.period());
        if (!passage.keeps(support, span, rates, false)) {
            return null;
        }
        untold = support;
        double[] inward = zeroOutside(
                support,
                Vectors.of(
                        field.dimension,
                        k -> (span.low[k] + span.high[k]) / 2
                                - span.end[k]
                                + 0.1
                                        * Math.sin(k + 1.0)
                                        * Math.max(span.swing(k), Math.min(1, Lap.largest(support, span::swing)))));
        double[] own = averageOver(lap, support);
        List<double[]> others = new ArrayList<>();
        double far = NUDGE * (1 + Vectors.norm(inward) / 5);
        for (double nudge : new double[] {-far, far * Math.min(1, Vectors.norm(inward))}) {
            double[] levels = span.end.clone();
            Vectors.add(levels, nudge / Vectors.norm(inward), inward);
            // A small part of a great depth would be a vast peak.
            Arrays.setAll(levels, k -> Math.min(levels[k], span.high[k] + 0.5));
            OrbitHistory beside =
                    new OrbitHistory(field, Walker.logsWithin(field, support, levels, Double.NEGATIVE_INFINITY));
            // Rough steps are enough to see it come back, but not to see that it does not.
            for (boolean told = false; !told; ) {
                Lap other = beside.closeUp(budget);
                if (other == null) {
                    steps += beside.steps();
                    return null;
                }
                double[] average = averageOver(other, support);
                // Round a face's only rest point all averages are the same, and would differ only by their errors.
                told = Math.abs(other.period() / lap.period() - 1) < SAME
                        && (theory.centreOf(support).isPresent()
                                || Vectors.distance(own, average) < SAME * Vectors.norm(own));
                told = told || (beside.precise && others.add(average));
                beside.refine();
            }
            steps += beside.steps();
        }
        // A slow approach to a rest point also looks closed once it is small, and orbits from outside come back to it.
        if (others.isEmpty() && Lap.largest(support, span::swing) < NUDGE) {
            return null;
        }
        Destination motion = destination(
                others.isEmpty() ? Form.LIMIT_CYCLE : Form.NEUTRAL,
                support,
                rates,
                () -> Stream.concat(Stream.of(own), others.stream())
                        .map(average -> others.isEmpty()
                                ? Average.accurate(average)
                                : new Average(average, Vectors.times(average, 1e-6)))
                        .toList());
        motion.period = others.isEmpty() ? lap.period() : Double.NaN;
        return motion;
    }

    private double[] averageOver(Lap lap, BitSet support) {
        steps += 2L * lap.steps();
        return inFace(support, lap.span().end).average(lap.period(), Integer.MAX_VALUE);
    }

    /** Measures the average over two stretches, from the orbit's state and from one beside it. */
    private List<Average> measured(BitSet support) {
        steps += 4L * STEPS_PER_AVERAGE;
        return Stream.of(0, 4)
                .map(nudges -> {
                    Walker orbit = inFace(
                            support,
                            Vectors.of(field.dimension, k -> history.levels()[k] + nudges * NUDGE * Math.sin(k + 1.0)));
                    double[] early = orbit.average(Walker.HORIZON, STEPS_PER_AVERAGE);
                    double[] late = orbit.average(Walker.HORIZON, 2 * STEPS_PER_AVERAGE);
                    return new Average(
                            Vectors.between(early, late, 0.5),
                            Vectors.of(field.size, k -> Math.abs(late[k] - early[k]) + 0.01 * late[k]));
                })
                // The start beside it may have come to rest, and then has no average.
                .filter(average -> Double.isFinite(Vectors.sum(average.values())))
                .toList();
    }

    /** Where rates are affine, the time average of an orbit that keeps inside its face tends to the rest points there. */
    private Destination destination(Form form, BitSet support, double[] rates, Supplier<List<Average>> averages) {
        // Deeper than this, rounding would hide from a user that the others decline.
        double[] start = Vectors.of(
                field.dimension,
                k -> k < field.size && rates[k] < 0
                        ? Math.max(-100 * WIDEST, history.levels()[k])
                        : history.levels()[k]);
        Destination motion = new Destination(form, support, Walker.logsOf(field, start));
        Optional<RestSet> centre = theory.centreOf(support);
        centre.ifPresentOrElse(point -> motion.state = point.state(), () -> motion.averages = averages.get());
        motion.dependsOnStart =
                centre.isEmpty() && (field.affine || (form == Form.NEUTRAL && motion.averages.size() < 2));
        motion.corners = theory.equilibriaOn(support).map(RestSet::cornerStates).orElse(List.of());
        motion.tied = Supports.of(field.size, k -> !support.get(k) && rates[k] == 0);
        return motion;
    }

    /** The survivors must have shown no trend in the last doublings of the time. */
    private @Nullable Destination withoutPeriod(boolean early, boolean last) {
        List<Span> spans = history.doublings;
        if (spans.size() < 6 || history.timeOfLeap > history.time() / 8) {
            return null;
        }
        Span late = history.since(spans.get(spans.size() - 2).time);
        Span before = Span.of(spans.subList(spans.size() - 3, spans.size() - 1));
        BitSet support = late.survivors();
        // The extremes of chaos scatter. But where a volume is preserved nothing attracts inside a face, so steady
        // motion may be a slow way out of it, and is judged strictly and last.
        boolean wary = preservesVolume(support) && !theory.isConservedOn(support);
        BitSet present = field.present(support);
        if (Lap.largest(present, late::swing) < 1e-3
                || growth(present, before, late) > STEADY
                || width(present, late) > 2 * width(present, Span.of(spans.subList(0, spans.size() - 3)))
                || present.stream()
                        .anyMatch(k -> Math.abs(late.low[k] - before.low[k]) + Math.abs(late.high[k] - before.high[k])
                                > (wary ? 0.2 : 0.6) * late.swing(k) + 1e-9)) {
            return null;
        }
        examination = 3L * history.steps();
        // A mean rate counts only if the swing about the trend cannot explain it.
        Optional<RestSet> centre = theory.centreOf(support);
        boolean allDecline = IntStream.range(0, field.size)
                .allMatch(k -> support.get(k)
                        || centre.filter(point -> point.rate(k) < 0).isPresent());
        Span drift = drift(support, allDecline ? 0 : history.time() / 4);
        double[] rates = Vectors.of(
                field.size,
                k -> centre.isPresent()
                        ? centre.get().rate(k)
                        : Math.abs(drift.end[k]) > 0.7 * drift.swing(k) ? drift.end[k] / drift.time : 0);
        Span now = new Span(field.size, history.levels(), 0);
        Arrays.setAll(now.high, k -> now.high[k] + drift.swing(k) - Math.abs(drift.end[k]));
        boolean ripe = last || Vectors.greatest(rates) > 0 || (early ? theory.isConservedOn(support) : !wary);
        Destination found = ripe ? aperiodic(support, rates, late) : null;
        return found != null && passage.keeps(support, now, rates, last) && !(early && found.isTrend()) ? found : null;
    }

    /** Returns by what fraction the sum of some swings has grown or shrunk. */
    private static double growth(BitSet strategies, Span before, Span after) {
        return Math.abs(width(strategies, after) / width(strategies, before) - 1);
    }

    private static double width(BitSet strategies, Span span) {
        return strategies.stream().mapToDouble(span::swing).sum();
    }
    /** Tells whether the flow in a face has no divergence in logarithms, as measured beside the orbit. */
    private boolean preservesVolume(BitSet support) {
        double[] levels = Vectors.of(field.dimension, k -> Math.max(-3, history.levels()[k]));
        double[] state = field.shares(Walker.logsWithin(field, support, levels, Double.NEGATIVE_INFINITY));
        int[] leaders = field.leaders(state);
        double[][] jacobian = field.logJacobian(state, leaders, field.coordinates(state, leaders));
        return Math.abs(Vectors.sum(Vectors.of(jacobian.length, i -> jacobian[i][i]))) < 1e-9 * field.scale;
    }

    /**
     * Returns chaos or neutral circling with several periods, or null. The largest Lyapunov exponent is measured by the method
     * of Benettin, Galgani and Strelcyn, with a second orbit that is pulled back to the first again and again.
     */
    private @Nullable Destination aperiodic(BitSet support, double[] rates, Span before) {
        int length = Math.min(history.steps(), budget);
        Walker orbit = inFace(support, history.levels());
        Span after = new Span(field.size, orbit.levels, 0);
        double[] offset = Vectors.of(field.dimension, k -> Math.sin(k + 1.0));
        double[] stretch = new double[2];
        BitSet[] returned = Stream.generate(BitSet::new).limit(4).toArray(BitSet[]::new);
        while (orbit.steps < length) {
            int half = 2 * orbit.steps / length;
            double[] beside = orbit.logs();
            Vectors.add(beside, GAP, offset);
            Walker shadow = new Walker(field, beside);
            double from = orbit.time;
            Span look = new Span(field.size, orbit.levels, from);
            BitSet quarter = returned[4 * orbit.steps / length];
            for (int i = 0; i < STEPS_PER_LOOK && orbit.step(); i++) {
                look.extend(orbit.levels, orbit.time);
            }
            quarter.or(look.survivors());
            after = Span.of(List.of(after, look));
            shadow.advance(orbit.time - from, 10 * STEPS_PER_LOOK);
            double[] apart = shadow.logs();
            Vectors.add(apart, -1, orbit.logs());
            offset = zeroOutside(support, apart);
            double gap = Vectors.norm(offset);
            stretch[half] += Math.log(gap / GAP);
            Vectors.multiply(offset, 1 / gap);
            steps += STEPS_PER_LOOK + shadow.steps;
            if (shadow.time != orbit.time - from || orbit.time == from || !(gap > 0)) {
                return null;
            }
        }
        double change = growth(support, before, after);
        // A slow species may take longer than the whole test over one swing, and its next may be wider. At a great
        // depth, rounding alone would part the orbits.
        boolean chaotic = Vectors.least(stretch) > STRETCH
                && change < STEADY
                && Math.ulp(width(support, after)) < 1e-4 * GAP
                && Stream.of(returned).allMatch(support::equals)
                && partsFrom(orbit, support);
        boolean regular = stretch[1] < SHEAR
                && change < 0.03
                && (theory.circlesOn(support) || theory.restPointsOn(support).degenerate());
        if (!chaotic && !regular && !theory.isConservedOn(support)) {
            return null;
        }
        boolean chaos = chaotic && !theory.isConservedOn(support);
        Destination motion = destination(chaos ? Form.CHAOS : Form.NEUTRAL, support, rates, () -> measured(support));
        motion.exponent = chaos ? Vectors.sum(stretch) / orbit.time : Double.NaN;
        motion.time = history.time() + orbit.time;
        return motion;
    }

    /** Each pull back adds rounding, which may pass for stretching. So an orbit that is left alone must have parted too. */
    private boolean partsFrom(Walker orbit, BitSet support) {
        Walker twin = inFace(support, Vectors.of(field.dimension, k -> history.levels()[k] + GAP * Math.sin(k + 1.0)));
        twin.advance(orbit.time, 2 * orbit.steps);
        steps += twin.steps;
        return Lap.largest(support, k -> twin.levels[k] - orbit.levels[k]) > NUDGE;
    }
}
