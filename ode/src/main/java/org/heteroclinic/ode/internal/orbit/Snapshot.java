package org.heteroclinic.ode.internal.orbit;

import java.util.Arrays;

/** A point of an orbit: its time, the logarithms of its shares, and their time average, which is empty at the start. */
public final class Snapshot {
    public final double time;
    public final double[] logs;
    public final double[] average;

    public Snapshot(double time, double[] logs, double... average) {
        this.time = time;
        this.logs = logs;
        this.average = average;
    }

    public double[] shares() {
        return Arrays.stream(logs).map(Math::exp).toArray();
    }
}
