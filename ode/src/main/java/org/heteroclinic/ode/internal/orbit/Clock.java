package org.heteroclinic.ode.internal.orbit;

import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.leg.Leg;

/** The time of an orbit, by Neumaier's compensated summation, and the integral of the shares over it. */
public final class Clock {
    private final Field field;
    private final double start;
    private final double[] integral;
    private double elapsed;
    private double error;

    Clock(Field field, double start) {
        this.field = field;
        this.start = start;
        integral = new double[field.size];
    }

    public double now() {
        return start + (elapsed + error);
    }

    public double until(double time) {
        return Math.max(0, time - start - elapsed - error);
    }

    void advance(Leg leg, double time) {
        leg.addIntegral(time, integral);
        double sum = elapsed + time;
        error += elapsed >= time ? (elapsed - sum) + time : (time - sum) + elapsed;
        elapsed = sum;
    }

    /** Returns the state at a time of the leg that begins now. */
    Snapshot stateAt(Leg leg, double time) {
        return stateAt(leg, time, start + (elapsed + (error + time)));
    }

    /** Returns the state at a time of the leg that begins now, labelled with the time that was asked for. */
    Snapshot stateAt(Leg leg, double time, double label) {
        double[] logs = new double[field.size];
        double[] sum = integral.clone();
        leg.logsAt(time, logs);
        leg.addIntegral(time, sum);
        return state(label, logs, sum, elapsed + time);
    }

    /** Returns the present state. */
    public Snapshot state(double label, double[] logs) {
        return state(label, logs, integral, elapsed);
    }

    private Snapshot state(double label, double[] logs, double[] sum, double span) {

        return new Snapshot(label, field.normalised(logs), span > 0 ? Vectors.divided(sum, span) : new double[0]);
    }
}
