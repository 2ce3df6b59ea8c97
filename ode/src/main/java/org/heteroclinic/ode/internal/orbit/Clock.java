package org.heteroclinic.ode.internal.orbit;

import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.field.Position;
import org.heteroclinic.ode.internal.leg.Leg;

/** The time of an orbit, by Neumaier's compensated summation, and the integral of the shares over it. */
public final class Clock {
    private final double start;
    private Field field;
    private ShareIntegral shares;
    private double[] integral;
    private double elapsed;
    private double error;

    Clock(Position position, double start) {
        field = position.field;
        shares = new ShareIntegral(position);
        this.start = start;
        integral = new double[field.size];
    }

    /** Goes on in the whole game, after its lumps have been given up. */
    void unlump(Position position) {
        integral = field.inGame(integral);
        field = position.field;
        shares = new ShareIntegral(position);
    }

    public double now() {
        return start + (elapsed + error);
    }

    public double until(double time) {
        return Math.max(0, time - start - elapsed - error);
    }

    public void advance(Leg leg, double time) {
        shares.add(leg, time, elapsed, integral);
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
        double[] logs = new double[field.dimension];
        double[] sum = integral.clone();
        leg.logsAt(time, logs);
        shares.add(leg, time, elapsed, sum);
        return state(label, logs, sum, elapsed + time);
    }

    /** Returns the present state. */
    public Snapshot state(double label, double[] logs) {
        return state(label, logs, integral, elapsed);
    }

    private Snapshot state(double label, double[] logs, double[] sum, double span) {

        double[] average = span > 0 ? field.inGame(Vectors.divided(sum, span)) : new double[0];
        return new Snapshot(label, field.logsInGame(field.normalised(logs)), average);
    }
}
