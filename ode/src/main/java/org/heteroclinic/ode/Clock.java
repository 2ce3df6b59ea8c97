package org.heteroclinic.ode;

import java.util.Arrays;

/** The time of an orbit, summed with its rounding errors, and the integral of the shares over it. */
final class Clock {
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

    double now() {
        return start + (elapsed + error);
    }

    double until(double time) {
        return Math.max(0, time - start - elapsed - error);
    }

    void advance(Leg leg, double time) {
        leg.addIntegral(time, integral);
        double sum = elapsed + time;
        error += elapsed >= time ? (elapsed - sum) + time : (time - sum) + elapsed;
        elapsed = sum;
    }

    /** Returns the state at a time of the leg that begins now. */
    State stateAt(Leg leg, double time) {
        return stateAt(leg, time, start + (elapsed + (error + time)));
    }

    /** Returns the state at a time of the leg that begins now, labelled with the time that was asked for. */
    State stateAt(Leg leg, double time, double label) {
        double[] logs = new double[field.size];
        double[] sum = integral.clone();
        leg.logsAt(time, logs);
        leg.addIntegral(time, sum);
        return state(label, logs, sum, elapsed + time);
    }

    /** Returns the present state. */
    State state(double label, double[] logs) {
        return state(label, logs, integral.clone(), elapsed);
    }

    private State state(double label, double[] logs, double[] sum, double span) {
        Arrays.setAll(sum, k -> sum[k] / span);
        return new State(field.game.populations(), label, field.normalised(logs), span > 0 ? sum : new double[0]);
    }
}
