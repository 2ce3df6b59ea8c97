package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.Orbit;
import org.heteroclinic.ode.Run;
import org.heteroclinic.ode.State;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.heteroclinic.stability.internal.attractors.Destination.Average;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.jspecify.annotations.Nullable;

/** Tells apart the orbits that keep moving within a face: neutral circling, limit cycles and chaos. */
final class RecurrentMotion {
    /** Chaos must stretch a small gap by e to this power in each half of the test, and regular motion by less than the second. */
    private static final double STRETCH = 15;

    private static final double SHEAR = 3;
    private static final double GAP = 1e-7;
    private static final int STEPS_PER_LOOK = 40;
    private static final int STEPS_PER_AVERAGE = 1000;

    /** How far a second start lies from the first, in logarithms. */
    private static final double NUDGE = 0.05;

    /** Two closed orbits are one if their periods and averages are this close. */
    private static final double SAME = 3e-5;

    /** The steps that the tests have taken. */
    long steps;

    private final AttractorTheory theory;
    private final Field field;
    private final OrbitHistory history;

    RecurrentMotion(AttractorTheory theory, OrbitHistory history) {
        this.theory = theory;
        this.history = history;
        field = theory.faces.field;
    }

    /** Returns the mean rates on a closed orbit, from a lap on which no absent strategy is so deep as to lose them. */
    double[] meanRates(Lap lap, BitSet support) {
        double depth = 1000 * (1 + Lap.largest(support, lap.span()::swing));
        Walker walker = new Walker(
                field, Walker.logsWithin(field, support, lap.span().end, -depth), Double.POSITIVE_INFINITY, 0);
        double[] before = walker.levels;
        while (walker.steps < 10 * lap.steps() + 100 && walker.step(lap.period())) {
            // The condition does the work.
        }
        steps += walker.steps;
        return IntStream.range(0, field.size)
                .mapToDouble(k -> walker.levels[k] - before[k])
                .map(change -> Math.abs(change) < 1e-10 * depth ? 0 : change / lap.period())
                .toArray();
    }

    /**
     * Returns what a closed orbit is, or null. Orbits from either side of a limit cycle come back to it, and those beside a
     * neutral orbit close elsewhere.
     */
    @Nullable
    Destination closed(Lap lap, BitSet support, int budget) {
        Span span = lap.span();
        double[] inward = IntStream.range(0, field.dimension)
                .mapToDouble(k -> field.isPresent(k, support)
                        ? (span.low[k] + span.high[k]) / 2 - span.end[k] + 0.1 * Math.sin(k + 1.0) * span.swing(k)
                        : 0)
                .toArray();
        List<Average> averages = new ArrayList<>(List.of(overLap(lap, support)));
        boolean attracts = true;
        double far = NUDGE * (1 + Vectors.norm(inward) / 5);
        for (double nudge : new double[] {-far, far * Math.min(1, Vectors.norm(inward))}) {
            double[] levels = span.end.clone();
            Vectors.add(levels, nudge / Vectors.norm(inward), inward);
            OrbitHistory beside =
                    new OrbitHistory(field, Walker.logsWithin(field, support, levels, Double.NEGATIVE_INFINITY));
            boolean back = false;
            Average average = null;
            while (average == null && beside.moving && beside.steps() < budget) {
                beside.advance();
                Lap other = beside.lap;
                if (other == null || !other.closed()) {
                    beside.skipLaps();
                    continue;
                }
                average = overLap(other, support);
                double[] own = averages.get(0).values();
                back = Math.abs(other.period() / lap.period() - 1) < SAME
                        && Vectors.distance(own, average.values()) < SAME * Vectors.norm(own);
                if (!back && !beside.precise) {
                    average = null;
                    beside.refine();
                }
            }
            steps += beside.steps();
            if (average == null) {
                return null;
            }
            averages.add(average);
            attracts &= back;
        }
        Destination motion = destination(
                attracts ? Form.LIMIT_CYCLE : Form.NEUTRAL,
                support,
                attracts ? () -> averages.subList(0, 1) : () -> averages);
        motion.period = attracts ? lap.period() : Double.NaN;
        return motion;
    }

    private Average overLap(Lap lap, BitSet support) {
        double[] average = average(from(Walker.logsWithin(field, support, lap.span().end, Double.NEGATIVE_INFINITY))
                .until(lap.period())
                .orbit());
        steps += 2L * lap.steps();
        return new Average(average, Vectors.times(average, 1e-6));
    }

    private Run from(double[] logs) {
        State state = State.ofLogShares(field.game, field.rows(field.normalised(logs)));
        for (var value : field.dynamics.auxiliaries().in(field.shares(logs)).entrySet()) {
            state = state.withAuxiliary(value.getKey(), value.getValue());
        }
        return theory.flow.from(state);
    }

    private static double[] average(Orbit orbit) {
        return Arrays.stream(orbit.end().timeAverage())
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** Measures the average over two stretches, from the orbit's state and from one beside it. */
    private List<Average> measured(BitSet support) {
        List<Average> averages = new ArrayList<>();
        double[] logs = Walker.logsWithin(field, support, history.levels(), Double.NEGATIVE_INFINITY);
        for (int start = 0; start < 2; start++) {
            Orbit first = from(logs).withMaxSteps(STEPS_PER_AVERAGE).orbit();
            double[] early = average(first);
            double[] late = average(theory.flow
                    .from(first.end())
                    .withMaxSteps(STEPS_PER_AVERAGE)
                    .orbit());
            double[] errors = IntStream.range(0, field.size)
                    .mapToDouble(k -> Math.abs(late[k] - early[k]) + 0.01 * late[k])
                    .toArray();
            averages.add(new Average(Vectors.between(early, late, 0.5), errors));
            Arrays.setAll(logs, k -> logs[k] + 4 * NUDGE * Math.sin(k + 1.0));
            steps += 4L * STEPS_PER_AVERAGE;
        }
        return averages;
    }

    /** Where rates are affine, the time average of an orbit that keeps inside its face tends to the rest points there. */
    private Destination destination(Form form, BitSet support, Supplier<List<Average>> averages) {
        Destination motion = new Destination(form, support, Walker.logsOf(field, history.levels()));
        Optional<RestSet> centre = theory.centreOf(support);
        centre.ifPresentOrElse(point -> motion.state = point.state(), () -> motion.averages = averages.get());
        motion.dependsOnStart = field.affine && centre.isEmpty();
        motion.corners = theory.cornersOf(support);
        return motion;
    }

    /** Returns neutral circling that a conserved quantity shows. */
    Destination conserved(BitSet support) {
        return destination(Form.NEUTRAL, support, () -> measured(support));
    }

    /**
     * Returns the survivors if they have shown no trend in the last doublings of the time, and all others have been well
     * below their swings; and else null.
     */
    @Nullable
    BitSet settled() {
        List<Span> spans = history.doublings;
        if (spans.size() < 4 || history.timeOfJump() > history.time() / 8) {
            return null;
        }
        Span late = history.since(spans.get(spans.size() - 2).time);
        Span early = Span.of(spans.subList(spans.size() - 3, spans.size() - 1));
        BitSet support = late.survivors();
        boolean steady = field.present(support).stream()
                .allMatch(k -> Math.abs(late.low[k] - early.low[k]) + Math.abs(late.high[k] - early.high[k])
                        <= 0.2 * late.swing(k) + 1e-9);
        return steady && Lap.largest(field.present(support), late::swing) > 1e-3 ? support : null;
    }

    /**
     * Returns chaos or neutral circling with several periods, or null. The largest Lyapunov exponent is measured by the method
     * of Benettin, Galgani and Strelcyn, with a second orbit that is pulled back to the first again and again.
     */
    @Nullable
    Destination aperiodic(BitSet support, int budget) {
        Walker orbit = new Walker(field, Walker.logsWithin(field, support, history.levels(), Double.NEGATIVE_INFINITY));
        Span[] halves = {new Span(field.size, orbit.levels, 0), null};
        double[] offset = IntStream.range(0, field.dimension)
                .mapToDouble(k -> Math.sin(k + 1.0))
                .toArray();
        double[] stretch = new double[2];
        while (orbit.steps < budget) {
            int half = 2 * orbit.steps / budget;
            halves[half] = halves[half] != null ? halves[half] : new Span(field.size, orbit.levels, 0);
            double[] beside = orbit.logs();
            Vectors.add(beside, GAP, offset);
            Walker shadow = new Walker(field, beside);
            double from = orbit.time;
            for (int i = 0; i < STEPS_PER_LOOK; i++) {
                if (!orbit.step()) {
                    return null;
                }
                halves[half].extend(orbit.levels, orbit.time);
            }
            while (shadow.steps < 10 * STEPS_PER_LOOK && shadow.step(orbit.time - from)) {
                // The condition does the work.
            }
            double[] here = orbit.logs();
            double[] there = shadow.logs();
            Arrays.setAll(offset, k -> field.isPresent(k, support) ? there[k] - here[k] : 0);
            double gap = Vectors.norm(offset);
            stretch[half] += Math.log(gap / GAP);
            Vectors.multiply(offset, 1 / gap);
            steps += STEPS_PER_LOOK + shadow.steps;
            if (shadow.time != orbit.time - from || !(gap > 0)) {
                return null;
            }
        }
        Span before = history.since(history.time() / 4);
        ToDoubleFunction<Span> extent =
                span -> field.present(support).stream().mapToDouble(span::swing).sum();
        double change =
                halves[1] == null ? 1 : Math.abs(extent.applyAsDouble(halves[1]) / extent.applyAsDouble(before) - 1);
        if (Vectors.least(stretch) > STRETCH && change < 0.2) {
            Destination chaos = destination(Form.CHAOS, support, () -> measured(support));
            chaos.exponent = Vectors.sum(stretch) / orbit.time;
            chaos.time = history.time() + orbit.time;
            return chaos;
        }
        return stretch[1] < SHEAR
                        && change < 0.03
                        && (theory.circlesOn(support)
                                || theory.restPointsOn(support).degenerate())
                ? conserved(support)
                : null;
    }
}
