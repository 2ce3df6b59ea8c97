package org.heteroclinic.plot.internal.sweep;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Scale;

/** The indices that a figure tells apart, from {@code low} ≤ 0 to {@code high} ≥ 0. */
public record IndexRange(double low, double high) {
    /** Indices grow without bound towards some boundaries, and a few such points must not wash out the rest. */
    private static final double COVERED = 0.95;

    private static final int MAX_SAMPLES = 200_000;

    public IndexRange {
        if (!(low <= 0 && high >= 0 && low < high && Double.isFinite(high - low))) {
            throw new IllegalArgumentException(
                    "the range of indices from " + low + " to " + high + " must be finite, not empty, and include 0");
        }
    }

    /** Returns round ends that cover nearly all finite values of each sign. */
    static IndexRange covering(float[] values) {
        double low = -end(values, -1);
        double high = end(values, 1);
        return new IndexRange(low, low == high ? 1 : high);
    }

    private static double end(float[] values, int sign) {
        long count = ofSign(values, sign).count();
        long stride = count / MAX_SAMPLES + 1;
        long[] met = {0};
        double[] sizes = ofSign(values, sign)
                .filter(i -> met[0]++ % stride == 0)
                .mapToDouble(i -> sign * values[i])
                .toArray();
        Arrays.sort(sizes);
        if (count == 0) {
            return 0;
        }
        double most = sizes[(int) (COVERED * sizes.length)];
        double all = sizes[sizes.length - 1];
        double end = all < 1.5 * most ? all : most;
        double step = Scale.roundUp(end / 5).doubleValue();
        return step * Math.ceil(end / step - 1e-6);
    }

    private static IntStream ofSign(float[] values, int sign) {
        return IntStream.range(0, values.length).filter(i -> Float.isFinite(values[i]) && sign * values[i] > 0);
    }

    /** Returns the colour of an index. Each sign has its own scale. */
    int colour(double index) {
        return Palette.diverging(index == 0 ? 0 : index / Math.abs(index > 0 ? high : low));
    }
}
