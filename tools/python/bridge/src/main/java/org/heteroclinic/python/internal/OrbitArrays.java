package org.heteroclinic.python.internal;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.heteroclinic.ode.Run;
import org.heteroclinic.ode.State;

/** Collects the states of one orbit as rows of the time, all shares, all their logarithms, and the auxiliary values. */
public final class OrbitArrays implements Consumer<State> {
    private final DoubleStream.Builder rows = DoubleStream.builder();

    public Run sampling(Run run, double[] times) {
        return run.sampling(times.length, i -> times[i], this);
    }

    @Override
    public void accept(State state) {
        rows.add(state.time());
        Arrays.stream(state.shares()).flatMapToDouble(Arrays::stream).forEach(rows);
        Arrays.stream(state.logShares()).flatMapToDouble(Arrays::stream).forEach(rows);
        state.auxiliary().values().forEach(rows::add);
    }

    /** Returns the rows one after another. It can be called once. */
    public double[] rows() {
        return rows.build().toArray();
    }
}
