package org.heteroclinic.stability.internal.attractors;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.passing.Supports;

/** The range of each strategy's level over a stretch of an orbit, and where and when that ends. */
final class Span {
    final double[] low;
    final double[] high;
    double[] end;
    double time;

    /** For a window, the steps of the orbit by its end. */
    int steps;

    /** The number of strategies, whose levels are followed by those of any auxiliary variables. */
    private final int size;

    Span(int size, double[] levels, double time) {
        this.size = size;

        low = levels.clone();
        high = levels.clone();
        end = levels;
        this.time = time;
    }

    /** Returns the span that some make, of which there is at least one. */
    static Span of(List<Span> parts) {
        Span whole = new Span(parts.get(0).size, parts.get(0).end, parts.get(0).time);
        for (Span part : parts) {
            whole.extend(part.low, part.time);
            whole.extend(part.high, part.time);
            whole.extend(part.end, part.time);
        }
        return whole;
    }

    void extend(double[] levels, double now) {
        for (int k = 0; k < levels.length; k++) {
            low[k] = levels[k] < low[k] ? levels[k] : low[k];
            high[k] = levels[k] > high[k] ? levels[k] : high[k];
        }
        end = levels;
        time = now;
    }

    double swing(int k) {
        return high[k] > low[k] ? high[k] - low[k] : 0;
    }

    /** Returns the strategies that have been above a level. */
    BitSet above(double level) {
        return Supports.of(size, k -> high[k] > level);
    }

    /** Returns the strategies that have been part of the community. */
    BitSet survivors() {
        return above(OrbitHistory.GONE);
    }

    /** Tells whether all strategies but some have had peaks that are too low to matter, and no higher than before. */
    boolean keepsOut(BitSet survivors, Span earlier) {
        return IntStream.range(0, size)
                .allMatch(k -> survivors.get(k) || high[k] <= Math.min(OrbitHistory.GONE, earlier.high[k] + 1e-6));
    }
}
