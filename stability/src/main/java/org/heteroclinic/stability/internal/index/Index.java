package org.heteroclinic.stability.internal.index;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An index with its error bound, the rows that decide it, and perhaps a witness. It may be known to be negative although its error is large. */
@SuppressWarnings("ArrayRecordComponent")
public record Index(double value, double error, List<Row> rows, double @Nullable [] witness, boolean negative) {
    static final Index ALL_FOLLOW = new Index(Double.POSITIVE_INFINITY, 0, List.of(), null);
    static final Index NONE_FOLLOW = new Index(Double.NEGATIVE_INFINITY, 0, List.of(), null);
    static final Index UNKNOWN = new Index(Double.NaN, Double.POSITIVE_INFINITY, List.of(), null);

    /** An index within an error this small of zero is taken as the exact tie that whole payoffs often give. */
    private static final double TIE = 1e-11;

    public Index {
        if (Math.abs(value) <= error && error <= TIE) {
            error += Math.abs(value);
            value = 0;
        }
    }

    Index(double value, double error, List<Row> rows, double @Nullable [] witness) {
        this(value, error, rows, witness, false);
    }

    public boolean isPositive() {
        return value == Double.POSITIVE_INFINITY ? error == 0 : value > error;
    }

    public boolean isNotPositive() {
        return value == 0 ? error <= 2 * TIE : negative || value < -error;
    }
}
