package org.heteroclinic.stability.internal.attractors;

import java.util.Objects;
import java.util.function.DoubleToIntFunction;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.jspecify.annotations.Nullable;

/**
 * Follows an orbit until there is evidence for where it ends, and jumps over the stretches in which it is only staying in a
 * face. The result depends on the start alone, and any thread may use it.
 */
public final class OrbitFollower {
    /** An orbit gets these steps and as many more as the second buys, if the third allows, in the units of {@link Field#stepCost}. */
    private static final int STEPS = 30_000;

    private static final double FURTHER_WORK = 8e6;
    private static final double MAX_WORK = 1e8;

    /** A trial ends at this time, or at a peak beyond which a double no longer holds the rate of a species beside it. */
    private static final double TRIAL_TIME = 1e100;

    private static final double TRIAL_PEAK = 30;

    /**
     * Where an orbit ends, and the steps that it took to tell.
     *
     * @param untried whether that only continues a trend, and a {@linkplain #trial trial} would follow the orbit further
     */
    public record Result(Destination destination, long steps, boolean untried) {}

    private final AttractorTheory theory;
    private final Field field;
    private final BoundaryApproach boundary;

    /** The steps after which an orbit is judged on what it has shown, and those of one that has shown nothing by then. */
    private final int usualSteps;

    private final int maxSteps;

    /** The bound on those together with the steps of the tests. */
    private final int most;

    /** Takes a multiple of the usual bound on the steps, and a bound of its own. */
    public OrbitFollower(AttractorTheory theory, double effort, int most) {
        this.theory = theory;
        this.most = most;
        field = theory.faces.field;
        double usual = STEPS + FURTHER_WORK / field.stepCost();
        DoubleToIntFunction bounded =
                steps -> (int) Math.max(100, Math.min(most, effort * Math.min(steps, MAX_WORK / field.stepCost())));
        usualSteps = bounded.applyAsInt(usual);
        maxSteps = bounded.applyAsInt(3 * usual);
        boundary = new BoundaryApproach(theory);
    }

    /** Follows the orbit from the logarithms of a start, unless theory tells where it goes. */
    public Result follow(double[] start) {
        return theory.sole != null && Double.isFinite(Vectors.least(start))
                ? new Result(theory.sole, 0, false)
                : new Pursuit(start).toTheEnd(false);
    }

    /** Follows an orbit again, and believes no trend until the orbit has gone as far as it reasonably can. */
    Result trial(double[] start) {
        return new Pursuit(start).toTheEnd(true);
    }

    /** One orbit, and those who judge it after each window. */
    private final class Pursuit {
        private final double[] start;
        private final OrbitHistory history;
        private final StayPassage passage;
        private final RestApproach rest;
        private final GrowthTrend growth;
        private final RecurrentMotion motion;
        private int arrivalsSeen = 5;

        Pursuit(double[] start) {
            this.start = start;
            history = new OrbitHistory(field, start);
            passage = new StayPassage(field, history);
            rest = new RestApproach(theory, history, passage);
            growth = new GrowthTrend(theory, history);
            motion = new RecurrentMotion(theory, history, passage, Math.min(usualSteps / 2, most / 8));
        }

        Result toTheEnd(boolean trial) {
            int limit = trial ? (int) Math.min(most, 2L * maxSteps) : maxSteps;
            Destination found = null;
            for (int due = trial ? 0 : usualSteps; found == null; ) {
                history.advance();
                passage.watch();
                found = history.hasBlownUp() ? null : rest.judge();
                boolean ended = !history.moving || history.steps() >= limit || history.steps() + motion.steps >= most;
                boolean early = trial && !ended && !isTried();
                boolean last = ended || (!early && history.steps() >= due);
                due = last ? limit : due;
                found = found != null ? found : judge(early, last);
                found = found == null && ended ? undecided() : found;
            }
            // Switching beside a known attractor has been followed for ages, and is listed with a warning.
            boolean warned = found.form == Form.SWITCHING
                    && found.time * field.scale > BoundaryApproach.AGES
                    && theory.hasAttractorWithin(found.support);
            return new Result(
                    found, history.steps() + motion.steps, !trial && found.isTrend() && !isTried() && !warned);
        }

        /** Returns an outcome other than rest, or null. While it is early, trends do not count. */
        private @Nullable Destination judge(boolean early, boolean last) {
            Destination found = early ? null : growth.judge(last);
            if (found != null || history.hasBlownUp()) {
                return found;
            }
            if (last || history.arrived > 1.15 * arrivalsSeen) {
                arrivalsSeen = history.arrived;
                found = boundary.of(history, last);
            }
            if (found != null && found.form == Form.SWITCHING) {
                found = early ? null : Objects.requireNonNullElse(growth.whileSwitching(), found);
            }
            found = found != null || history.hasJustJumped() ? found : motion.judge(early, last);
            if (found != null
                    && found.form == Form.NEUTRAL
                    && Lap.largest(found.support, history.window(0)::swing) > RecurrentMotion.WIDEST) {
                return undecided();
            }
            return found == null || isLostInRounding(found) ? null : found;
        }

        /** Among vast abundances, rounding may stop a growth or invent a steady swing. Only affine rates tell what is vast. */
        private boolean isLostInRounding(Destination found) {
            return field.affine
                    && found.form != Form.UNBOUNDED
                    && found.form != Form.CYCLE
                    && Vectors.greatest(history.since(history.time() / 2).high) > GrowthTrend.VAST;
        }

        private boolean isTried() {
            return history.steps() >= maxSteps
                    || history.record > TRIAL_PEAK
                    || history.time() * field.scale > TRIAL_TIME;
        }

        private Destination undecided() {
            Destination open = new Destination(
                    Form.UNDECIDED, history.since(history.time() / 2).survivors(), start);
            open.time = history.time();
            open.returning = growth.returning();
            return open;
        }
    }
}
