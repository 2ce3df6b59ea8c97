package org.heteroclinic.core.internal.dynamics;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/** The numbers in a game's tables. Each is a double as it was given, or the value of a formula at a point. */
public final class Entries {
    private static final int KEPT = 1 << 16;

    private final double[] given;

    /** The greatest size among the given numbers. */
    final double scale;

    /** For each entry, the slot of its formula or −1. It is empty in a game without formulas. */
    private final int[] slots;

    /** What is known of each given double, once it has been asked, in a table small enough to keep that. */
    private final @Nullable Estimate[] known;

    private final Estimate[] rough;
    private final Supplier<Estimate[]> exactRun;
    private volatile Estimate @Nullable [] exact;
    private volatile double @Nullable [] values;

    Entries(double[] given) {
        this(
                given,
                new Estimate[given.length <= KEPT ? given.length : 0],
                Vectors.norm(given),
                new int[0],
                new Estimate[0],
                () -> new Estimate[0]);
    }

    private Entries(
            double[] given,
            @Nullable Estimate[] known,
            double scale,
            int[] slots,
            Estimate[] rough,
            Supplier<Estimate[]> exactRun) {
        this.given = given;
        this.known = known;
        this.scale = scale;
        this.slots = slots;
        this.rough = rough;
        this.exactRun = exactRun;
    }

    /** Returns these entries with some taken from a run of a program, which is repeated in fractions if need be. */
    Entries with(int[] slots, Estimate[] rough, Supplier<Estimate[]> exactRun) {
        return new Entries(given, known, scale, slots, rough, exactRun);
    }

    /** Returns what the program has left in its slots, not to be changed. */
    Estimate[] results() {
        return rough;
    }

    /** Tells whether two members come from one program, whose very arrays they then share. */
    @SuppressWarnings("ReferenceEquality")
    boolean hasFormulasOf(Entries other) {
        return slots == other.slots && given == other.given;
    }

    /** Returns the slot of an entry's formula, or −1 if it is a number as it was given. */
    public int slot(int i) {
        return slots.length == 0 ? -1 : slots[i];
    }

    public double value(int i) {
        return slot(i) < 0 ? given[i] : rough[slot(i)].value();
    }

    /** Returns all values, not to be changed. */
    double[] values() {
        double[] all = slots.length == 0 ? given : values;
        if (all == null) {
            all = IntStream.range(0, given.length).mapToDouble(this::value).toArray();
            values = all;
        }
        return all;
    }

    public int size() {
        return given.length;
    }

    public Estimate get(int i, boolean exactly) {
        if (slot(i) < 0) {
            return given[i] == 0
                    ? Estimate.ZERO
                    : exactly || known.length == 0 ? Estimate.given(given[i], scale, exactly) : known(i);
        }
        Estimate[] results = exactly ? exact : rough;
        if (results == null) {
            results = exactRun.get();
            exact = results;
        }
        return results[slot(i)];
    }

    /** Two threads may each make the same value, which is immutable. */
    private Estimate known(int i) {
        Estimate entry = known[i];
        if (entry == null) {
            entry = Estimate.given(given[i], scale, false);
            known[i] = entry;
        }
        return entry;
    }

    /** Tells whether two entries are the same number or the same formula. */
    boolean areSame(int i, int j) {
        return slot(i) == slot(j) && given[i] == given[j];
    }

    /**
     * Returns the sum of some entries of one row less those of another. Entries that are the same leave no error. A
     * sweep spends much of its time here, so doubles are summed in place.
     */
    Estimate difference(int row, int other, int[] columns, boolean exactly) {
        Estimate total = Estimate.ZERO;
        double sum = 0;
        double error = 0;
        for (int column : columns) {
            if (!areSame(row + column, other + column)) {
                Estimate one = get(row + column, exactly);
                Estimate two = get(other + column, exactly);
                sum += one.value() - two.value();
                error += addedError(one, two, sum);
                total = exactly ? total.plus(one.minus(two)) : total;
            }
        }
        return exactly ? total : new Estimate(sum, error, null);
    }

    /** Returns the error that a difference has brought to a sum. */
    static double addedError(Estimate one, Estimate two, double sum) {
        return one.error() + two.error() + Estimate.ROUNDING * (Math.abs(one.value() - two.value()) + Math.abs(sum));
    }
}
