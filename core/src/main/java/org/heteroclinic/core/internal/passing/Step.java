package org.heteroclinic.core.internal.passing;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.exact.Scalar;

/**
 * The rule for passing a node. The stay lasts until the invader w surfaces, which takes the time u<sub>w</sub> /
 * r<sub>w</sub>, and meanwhile every depth falls at its strategy's growth rate:
 *
 * <blockquote>u′<sub>k</sub> = u<sub>k</sub> − u<sub>w</sub> r<sub>k</sub> / r<sub>w</sub></blockquote>
 *
 * <p>A strategy that died on the way in starts from 0. An object gives the rule as a matrix between two sections,
 * which may differ in size, for any kind of number. The static methods apply it to one point, in doubles or in whole numbers.
 */
public final class Step {
    private final int[] before;
    private final int[] after;
    private final int[] sources;

    /**
     * Keeps the coordinates of the two sections, each as the ordinal of its strategy.
     *
     * @param before the invader first
     */
    public Step(int[] before, int[] after, int strategies) {
        this.before = before;
        this.after = after;
        int[] columns = new int[strategies];
        for (int column = 0; column < before.length; column++) {
            columns[before[column]] = column;
        }
        sources = new int[after.length];
        Arrays.setAll(sources, row -> columns[after[row]]);
    }

    /** Returns the strategies of the columns, not to be changed. */
    public int[] before() {
        return before;
    }

    /** Returns the strategies of the rows, not to be changed. */
    public int[] after() {
        return after;
    }

    /** Returns a row's entry in the first column: the depth that it gains for each unit of the invader's. */
    public <T extends Scalar<T>> T gain(int row, IntFunction<T> rates) {
        return rates.apply(after[row]).over(rates.apply(before[0])).negated();
    }

    /** Returns the column of a row's only other entry, a 1, or 0 if its strategy died on the way in. */
    public int source(int row) {
        return sources[row];
    }

    /** Refuses depths that are no point of a section of some size. */
    public static void requireDepths(double[] depths, int size) {
        if (depths.length != size || !Arrays.stream(depths).allMatch(u -> u > 0 && Double.isFinite(u))) {
            throw new IllegalArgumentException(
                    "a point needs " + size + " positive, finite depths, but these are " + Arrays.toString(depths));
        }
    }

    /** Returns how long a stay lasts. */
    public static double stay(double depthOfInvader, double rateOfInvader) {
        return depthOfInvader / rateOfInvader;
    }

    /** Returns a depth after a stay. */
    public static double depthAfter(double depth, double stay, double rate) {
        return depth - stay * rate;
    }

    /**
     * Lets the first of the growing strategies to surface invade, and changes the depths in place. Returns that strategy, or −1 if none grows or
     * two surface at once, which is outside the theory.
     */
    public static int passFirst(double[] depths, double[] rates, int[] growing) {
        if (growing.length == 0) {
            return -1;
        }
        int first = growing[0];
        double stay = stay(depths[first], rates[first]);
        double second = Double.POSITIVE_INFINITY;
        for (int i = 1; i < growing.length; i++) {
            double own = stay(depths[growing[i]], rates[growing[i]]);
            if (own < stay) {
                second = stay;
                stay = own;
                first = growing[i];
            } else if (own < second) {
                second = own;
            }
        }
        for (int k = 0; k < rates.length; k++) {
            depths[k] = depthAfter(depths[k], stay, rates[k]);
        }
        depths[first] = 0;
        // A lead of a few roundings keeps the other depths positive.
        return second > stay * (1 + 0x1p-50) && stay > 0 ? first : -1;
    }

    /** Returns the depths after a node in whole numbers, all multiplied by the invader's rate so that nothing is divided. */
    public static BigInteger[] pass(BigInteger[] depths, BigInteger[] rates, int invader) {
        BigInteger[] passed = new BigInteger[depths.length];
        Arrays.setAll(passed, k -> depths[k].multiply(rates[invader]).subtract(depths[invader].multiply(rates[k])));
        return passed;
    }

    /** Returns the row that gives, from the depths before a node, what a row gives from those whole numbers after it. */
    public static BigInteger[] pullBack(BigInteger[] row, BigInteger[] rates, int invader) {
        BigInteger[] before = new BigInteger[row.length];
        Arrays.setAll(before, k -> row[k].multiply(rates[invader]));
        for (int k = 0; k < row.length; k++) {
            before[invader] = before[invader].subtract(row[k].multiply(rates[k]));
        }
        return before;
    }

    /** Returns the strategies that grow at a node. */
    public static int[] growing(double[] rates) {
        return IntStream.range(0, rates.length).filter(k -> rates[k] > 0).toArray();
    }

    /** Returns the depths after a node. There is one for each strategy, and that of a strategy in play is 0. */
    public static double[] pass(double[] depths, double[] rates, int invader) {
        double stay = stay(depths[invader], rates[invader]);
        double[] passed = new double[depths.length];
        for (int k = 0; k < passed.length; k++) {
            passed[k] = depthAfter(depths[k], stay, rates[k]);
        }
        passed[invader] = 0;
        return passed;
    }
}
