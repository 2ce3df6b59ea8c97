package org.heteroclinic.ode.internal.orbit;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.heteroclinic.ode.internal.field.Field;
import org.jspecify.annotations.Nullable;

/** The settings of one orbit, which do not change once a run holds them. */
public final class Plan implements Cloneable {
    /** The default work limit, in the units of {@link Field#stepCost}. */
    private static final double WORK = 2e8;

    public final Field field;
    public final Snapshot start;
    public double until = Double.POSITIVE_INFINITY;
    public long switches = Long.MAX_VALUE;
    public long steps;
    public boolean forgetful;
    public @Nullable ToDoubleFunction<Snapshot> crossingStop;
    public @Nullable Samples samples;
    public @Nullable Crossings crossings;
    public @Nullable Consumer<Snapshot> trace;
    public @Nullable DoubleConsumer progress;

    public record Samples(int count, IntToDoubleFunction time, Consumer<Snapshot> receiver) {}

    public record Crossings(ToDoubleFunction<Snapshot> surface, Consumer<Snapshot> receiver) {}

    public Plan(Field field, Snapshot start) {
        this.field = field;
        this.start = start;
        steps = (long) Math.max(100, WORK / field.stepCost());
    }

    public Plan copy() {
        try {
            return (Plan) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
