package org.heteroclinic.stability.internal.index;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.poincare.Outcome;
import org.heteroclinic.core.poincare.TransitionMatrix;

/**
 * Decides a cycle whose basic matrices have no negative entry, without its eigenvectors. Zero transverse rates can split
 * the return matrix M into parts with equal eigenvalues, where Podvigina's conditions say nothing. Yet if some power of
 * M raises every entry of (1, …, 1), all depths grow; and if it lowers a set of entries that depend on no others, those
 * fall to zero. Powers are taken on logarithms, so nothing overflows and nothing cancels.
 */
final class NonNegativeGrowth {
    /** The work of the squarings, in products of two entries, is held near this. */
    private static final double WORK = 5e7;

    private static final int MAX_SQUARINGS = 50;

    private NonNegativeGrowth() {}

    static Outcome of(List<TransitionMatrix> steps) {
        int size = steps.get(0).size();
        double[][] power = null;
        double margin = 0;
        for (TransitionMatrix step : steps) {
            double[][] logs = step.toArray();
            double[] errors = new double[step.rows()];
            double relative = 0;
            for (int k = 0; k < step.size(); k++) {
                step.boundError(Vectors.unit(step.size(), k), errors);
                for (int i = 0; i < step.rows(); i++) {
                    relative = logs[i][k] > 0 ? Math.max(relative, errors[i] / logs[i][k]) : relative;
                    logs[i][k] = Math.log(logs[i][k]);
                }
            }
            if (Arrays.stream(logs).anyMatch(row -> logSum(row) == Double.NEGATIVE_INFINITY)) {
                return Outcome.UNDECIDED;
            }
            power = power == null ? logs : times(logs, power);
            margin += 2 * relative + rounding(power);
        }
        double squarings = Math.min(MAX_SQUARINGS, Math.max(3, WORK / Math.pow(size, 3)));
        for (int round = 0; power != null && round <= squarings; round++) {
            Outcome outcome = judge(power, margin);
            if (outcome != Outcome.UNDECIDED) {
                return outcome;
            }
            power = times(power, power);
            margin = 2 * margin + rounding(power);
        }
        return Outcome.UNDECIDED;
    }

    private static Outcome judge(double[][] logs, double margin) {
        double[] sums =
                Arrays.stream(logs).mapToDouble(NonNegativeGrowth::logSum).toArray();
        if (Arrays.stream(sums).allMatch(sum -> sum > margin)) {
            return Outcome.HOLDS;
        }
        // An entry that depends on one that does not fall is not counted as falling.
        BitSet falling = new BitSet();
        IntStream.range(0, sums.length).filter(i -> sums[i] < -margin).forEach(falling::set);
        for (int before = -1; falling.cardinality() != before; ) {
            before = falling.cardinality();
            for (int i = 0; i < sums.length; i++) {
                for (int k = 0; falling.get(i) && k < sums.length; k++) {
                    falling.set(i, falling.get(k) || logs[i][k] == Double.NEGATIVE_INFINITY);
                }
            }
        }
        return falling.isEmpty() ? Outcome.UNDECIDED : Outcome.FAILS;
    }

    private static double rounding(double[][] logs) {
        double largest = Arrays.stream(logs)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        return 4 * Math.ulp(logs.length + largest);
    }

    private static double[][] times(double[][] a, double[][] b) {
        double[][] product = new double[a.length][b[0].length];
        for (int i = 0; i < a.length; i++) {
            double[] sums = product[i];
            Arrays.fill(sums, Double.NEGATIVE_INFINITY);
            for (int k = 0; k < b.length; k++) {
                for (int j = 0; a[i][k] > Double.NEGATIVE_INFINITY && j < sums.length; j++) {
                    sums[j] = logSum(sums[j], a[i][k] + b[k][j]);
                }
            }
        }
        return product;
    }

    private static double logSum(double[] logs) {
        return Arrays.stream(logs).reduce(Double.NEGATIVE_INFINITY, NonNegativeGrowth::logSum);
    }

    private static double logSum(double a, double b) {
        double high = Math.max(a, b);
        double low = Math.min(a, b);
        return low == Double.NEGATIVE_INFINITY ? high : high + Math.log1p(Math.exp(low - high));
    }
}
