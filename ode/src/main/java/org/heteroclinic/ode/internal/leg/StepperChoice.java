package org.heteroclinic.ode.internal.leg;

import org.heteroclinic.core.internal.dynamics.RateSeries;
import org.heteroclinic.ode.internal.field.Position;
import org.jspecify.annotations.Nullable;

/**
 * Steps by an explicit method, and by the implicit one while the orbit is stiff: while some change dies away so much
 * faster than the orbit moves that the dearer steps pay. It finds that out by trying, ever more seldom if in vain.
 */
public final class StepperChoice implements Stepper {
    /** An explicit step is stable up to about this multiple of the time that the fastest change takes. */
    private static final double STABLE = 6;

    private final Position position;
    private final double tolerance;
    private Stepper explicit;

    /** About how many explicit steps take as long to compute as an implicit one. */
    private final int price;

    /** It is made on the first trial, which a short orbit never comes to. */
    private @Nullable RadauStepper implicit;

    private boolean stiff;
    private double explicitLength;
    private long patience;
    private long untilTrial;

    /** Takes the error that a step may have. With 0, each method is as accurate as rounding lets it be. */
    public StepperChoice(Position position, double tolerance) {
        this.tolerance = tolerance;
        this.position = position;
        RateSeries series = position.field.isLumped() ? null : position.field.dynamics.series(TaylorStepper.ORDER);
        explicit = position.field.affine || series != null
                ? new TaylorStepper(position, series, tolerance)
                : new RungeKuttaStepper(position, tolerance);
        price = 8 + 8 * position.field.size;
        patience = 4L * price;
        untilTrial = patience;
    }

    @Override
    public @Nullable Leg step(boolean continued) {
        boolean wasStiff = stiff;
        if (stiff || --untilTrial <= 0) {
            implicit = implicit != null ? implicit : new RadauStepper(position, tolerance);
            Leg leg = implicit.step(stiff ? implicit.proposal : 2 * price * explicitLength, STABLE * price, stiff);
            stiff = leg != null;
            if (stiff) {
                return leg;
            }
            patience = wasStiff ? price : 2 * patience;
            untilTrial = patience;
        }
        Leg leg = explicit.step(continued && !wasStiff);
        if (leg == null && !position.field.affine && explicit instanceof TaylorStepper) {
            // A formula has no series here, as a root has none at 0, but it may still have values.
            explicit = new RungeKuttaStepper(position, tolerance);
            leg = explicit.step(false);
        }
        explicitLength = leg == null ? 0 : leg.duration();
        return leg;
    }

    /** Returns how many steps the latest counts as. That is below its price, so that a stiff orbit gets as far as another. */
    public int work() {
        return stiff ? 4 + position.field.size : 1;
    }
}
