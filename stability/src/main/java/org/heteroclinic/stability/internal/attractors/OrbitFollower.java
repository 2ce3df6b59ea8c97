package org.heteroclinic.stability.internal.attractors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.jspecify.annotations.Nullable;

/**
 * Follows an orbit until there is evidence for where it ends, and jumps over the stretches in which it is only staying in a
 * face. The result depends on the start alone, and any thread may use it.
 */
public final class OrbitFollower {
    /** An orbit gets these steps and as many more as the second buys, if the third allows: work in the units of {@link Field#stepCost}. */
    private static final int STEPS = 30_000;

    private static final double FURTHER_WORK = 8e6;
    private static final double MAX_WORK = 1e8;

    /** Theory is asked about the face that an orbit is in after this many steps, by when most are decided. */
    private static final int SLOW = 200;

    /** Motion with no period is first measured after this many steps, and again whenever they have grown fourfold. */
    private static final int FIRST_EXAMINATION = 2500;

    /** Where an orbit ends, and the steps that it took to tell. */
    public record Result(Destination destination, long steps) {}

    private final AttractorTheory theory;
    private final Field field;
    private final RestApproach rest;
    private final BoundaryApproach boundary;
    private final int maxSteps;

    /** Takes a multiple of the usual bound on the steps. */
    public OrbitFollower(AttractorTheory theory, double effort) {
        this.theory = theory;
        field = theory.faces.field;
        rest = new RestApproach(theory);
        boundary = new BoundaryApproach(theory);
        maxSteps = (int) Math.max(
                100,
                Math.min(1e9, effort * Math.min(STEPS + FURTHER_WORK / field.stepCost(), MAX_WORK / field.stepCost())));
    }

    /** Follows the orbit from the logarithms of a start, unless theory tells where it goes. */
    public Result follow(double[] start) {
        return theory.sole != null && Double.isFinite(Vectors.least(start))
                ? new Result(theory.sole, 0)
                : new Pursuit(start).run();
    }

    /** One orbit, as it is being followed. */
    private final class Pursuit {
        private final double[] start;
        private final OrbitHistory history;
        private final StayPassage passage;
        private final RecurrentMotion motion;
        private long examination = FIRST_EXAMINATION;
        private int arrivalsSeen = 5;

        /** The survivors of a closed orbit that could not be told, so that it is not examined at each lap. */
        private @Nullable BitSet untold;

        Pursuit(double[] start) {
            this.start = start;
            history = new OrbitHistory(field, start);
            passage = new StayPassage(field, history);
            motion = new RecurrentMotion(theory, history);
        }

        Result run() {
            while (true) {
                history.advance();
                passage.watch();
                boolean last = history.steps() >= maxSteps || history.hasBlownUp() || history.isPastHorizon();
                Destination found = GrowthTrend.of(field, history, last);
                found = found == null || theory.isBounded() ? null : found;
                if (found == null && !history.hasBlownUp() && (last || history.arrived > 1.15 * arrivalsSeen)) {
                    arrivalsSeen = history.arrived;
                    found = boundary.of(history, last);
                }
                found = found != null || history.hasBlownUp() ? found : inFace(last);
                if (found == null && (last || !history.moving)) {
                    found = new Destination(
                            Form.UNDECIDED, history.since(history.time() / 2).survivors(), start);
                    found.time = history.time();
                    found.returning = history.hasBlownUp() ? GrowthTrend.returning(field, history) : found.returning;
                }
                if (found != null) {
                    return new Result(found, history.steps() + motion.steps);
                }
            }
        }

        /** Returns what the orbit keeps to within a face, or null. It makes one jump at most. */
        private @Nullable Destination inFace(boolean last) {
            List<RestSet> points = rest.candidates(history);
            for (RestSet point : points) {
                if (rest.isAt(point, history.levels())) {
                    return atRest(point);
                }
            }
            Destination found = rest.approached(history, points);
            found = found != null || history.steps() < SLOW ? found : byTheory();
            Lap lap = history.lap;
            if (found != null || (lap != null && (!lap.closed() || lap.isInvaded()))) {
                history.skipLaps();
                return found;
            }
            if (lap != null && !lap.span().survivors().equals(untold)) {
                return onClosedOrbit(lap, lap.span().survivors());
            }
            return last || history.steps() >= examination ? withoutPeriod(last) : null;
        }

        private @Nullable Destination atRest(RestSet point) {
            double[] levels = rest.levelsOf(point);
            Arrays.setAll(levels, k -> field.isPresent(k, point.support()) ? levels[k] : history.levels()[k]);
            double[] rates = ofAbsent(point.support(), point::rate);

            boolean tiesDieOut = (point.dimension() == 0 && point.isNash())
                    ? theory.at(point).proved
                    : new BestReplies(field, point).tiesDieOut();
            if (!passage.keeps(point.support(), new Span(field.size, levels, 0), rates, tiesDieOut)) {
                return null;
            }
            // Where the ratios of tied strategies decide, only the orbit's own are known to lead there.
            Arrays.setAll(levels, k -> rates[k] < 0 ? Math.max(-40, levels[k]) : levels[k]);
            return tiesDieOut ? theory.at(point) : theory.seen(point, Walker.logsOf(field, levels));
        }

        /** Returns the rate at which each level moves within a face. A strategy that is not there at all never comes. */
        private double[] ofAbsent(BitSet support, IntToDoubleFunction rate) {
            return IntStream.range(0, field.dimension)
                    .mapToDouble(k -> field.isPresent(k, support)
                            ? 0
                            : history.levels()[k] > Double.NEGATIVE_INFINITY ? rate.applyAsDouble(k) : -1)
                    .toArray();
        }

        /** Asks for a Lyapunov function on the face of the survivors, once all others are well below their swings. */
        private @Nullable Destination byTheory() {
            Span window = history.window(0);
            BitSet face = window.survivors();
            double lowest = face.stream().mapToDouble(k -> window.low[k]).min().orElse(0);
            if (!field.affine
                    || !window.keepsOut(face, history.window(1))
                    || !window.above(OrbitHistory.GONE + 2 * lowest).equals(face)) {
                return null;
            }
            Destination end = theory.endWithin(face).orElse(null);
            return end == null && history.steps() >= examination && theory.isConservedOn(face) && fallsSteadily(face)
                    ? motion.conserved(face)
                    : end;
        }

        private boolean fallsSteadily(BitSet support) {
            double[] rates = measuredRates();
            return IntStream.range(0, field.size).allMatch(k -> support.get(k) || rates[k] < 0);
        }

        /** Returns the slope of each level over the last doubling, or 0 where its swing about that trend could explain it. */
        private double[] measuredRates() {
            List<Span> spans = history.doublings;
            Span early = spans.get(Math.max(0, spans.size() - 2));
            Span late = spans.get(spans.size() - 1);
            return IntStream.range(0, field.size)
                    .mapToDouble(k -> late.end[k] == Double.NEGATIVE_INFINITY
                            ? -1
                            : late.swing(k) > 0
                                            && Math.abs(late.end[k] - early.end[k]) > 0.7 * late.swing(k)
                                            && Math.abs(late.high[k] - early.high[k]) > 0.1
                                    ? (late.end[k] - early.end[k]) / (late.time / 2)
                                    : 0)
                    .toArray();
        }

        private @Nullable Destination onClosedOrbit(Lap lap, BitSet support) {
            if (!history.precise) {
                history.refine();
                return null;
            }
            double[] means = motion.meanRates(lap, support);
            double[] rates = ofAbsent(support, k -> means[k]);
            if (!passage.keeps(support, lap.span(), rates, false)) {
                return null;
            }
            Destination found = motion.closed(lap, support, maxSteps / 2);
            untold = support;
            if (found != null) {
                found.tied = Supports.of(field.size, k -> !support.get(k) && rates[k] == 0);
            }
            return found;
        }

        private @Nullable Destination withoutPeriod(boolean last) {
            BitSet support = motion.settled();
            if (support == null) {
                return null;
            }
            examination = 4L * history.steps();
            double[] measured = measuredRates();
            double[] rates = ofAbsent(
                    support,
                    theory.centreOf(support)
                            .<IntToDoubleFunction>map(centre -> centre::rate)
                            .orElse(k -> measured[k]));
            // Where a volume is preserved nothing attracts inside a face, so steady motion may be a slow way out of it.
            boolean invaded = Vectors.greatest(rates) > 0;
            boolean ripe = last || invaded || !theory.preservesVolume(support, history.levels());
            Destination found = ripe ? motion.aperiodic(support, Math.min(history.steps(), maxSteps / 2)) : null;
            Span at = history.since(history.time() / 2);
            for (int k = 0; k < field.size; k++) {
                // The swing about the trend is at most what the level has done besides following it.
                at.high[k] = Math.min(
                        at.high[k], at.end[k] + Math.max(0, at.swing(k) - Math.abs(rates[k]) * history.time() / 2));
            }
            if (found == null || !passage.keeps(support, at, rates, last)) {
                return null;
            }
            found.tied = Supports.of(field.size, k -> !support.get(k) && rates[k] == 0);
            return found;
        }
    }
}
