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

    /** Where an orbit ends, and the steps that it took to tell. */
    public record Result(Destination destination, long steps) {}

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
        if (theory.sole != null && Double.isFinite(Vectors.least(start))) {
            return new Result(theory.sole, 0);
        }
        OrbitHistory history = new OrbitHistory(field, start);
        StayPassage passage = new StayPassage(field, history);
        RestApproach rest = new RestApproach(theory, history, passage);
        RecurrentMotion motion = new RecurrentMotion(theory, history, passage, Math.min(usualSteps / 2, most / 8));
        Destination found = null;
        for (int arrivalsSeen = 5, due = usualSteps, stepsSeen = 0; found == null; ) {
            history.advance();
            passage.watch();
            boolean ended = history.steps() >= maxSteps
                    || history.steps() + motion.steps >= most
                    || history.hasBlownUp()
                    || history.isPastHorizon();
            boolean last = ended || history.steps() >= due;
            due = last ? maxSteps : due;
            if (last || history.steps() > 1.02 * stepsSeen) {
                stepsSeen = history.steps();
                found = growth(history, last);
            }
            if (found == null && !history.hasBlownUp()) {
                if (last || history.arrived > 1.15 * arrivalsSeen) {
                    arrivalsSeen = history.arrived;
                    found = boundary.of(history, last);
                    // Species that switch with ever higher peaks grow without bound.
                    found = found != null && found.form == Form.SWITCHING
                            ? Objects.requireNonNullElse(growth(history, true), found)
                            : found;
                }
                found = found != null ? found : rest.judge();
                found = found != null || history.hasJustJumped() ? found : motion.judge(last);
            }
            if (found == null && (ended || !history.moving)) {
                found = new Destination(
                        Form.UNDECIDED, history.since(history.time() / 2).survivors(), start);
                found.time = history.time();
                found.returning = GrowthTrend.returning(field, history);
            }
        }
        return new Result(found, history.steps() + motion.steps);
    }

    private @Nullable Destination growth(OrbitHistory history, boolean last) {
        Destination growth = GrowthTrend.of(field, history, last);
        return growth == null || theory.isBounded() ? null : growth;
    }
}
