package org.heteroclinic.ode.internal.equations;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.dynamics.RateSeries;
import org.heteroclinic.core.internal.exact.Operation;

/** Runs a tape on Taylor series, by the recurrences of automatic differentiation. A formula with a kink keeps the side that it starts on. */
final class TapeSeries implements RateSeries {
    /** A kink counts as passed once its test is this far beyond 0, relative to its terms, so that a tie makes no endless switches. */
    private static final double PASSED = 1e-13;

    /** A step that starts on a kink goes this fraction of its length, to see if the test moves. One that stays 0 has only rounding in its series. */
    private static final double TRIAL = 1e-6;

    private static final int LOOKS = 8;
    private static final int BISECTIONS = 45;

    private final Tape tape;
    private final double[][] series;

    /** For each operation, whether its left or its right operand is a constant, and the series of the test of one that has a kink. */
    private final boolean[] constantLeft;

    private final boolean[] constantRight;
    private final double[][] tests;

    private final BitSet wasOnKink = new BitSet();

    TapeSeries(Tape tape, double[] prepared, int order) {
        this.tape = tape;
        series = new double[prepared.length][order];
        IntStream.range(0, prepared.length).forEach(slot -> series[slot][0] = prepared[slot]);
        constantLeft = new boolean[tape.operations.length];
        constantRight = new boolean[constantLeft.length];
        tests = new double[constantLeft.length][];
        for (int i = 0; i < tests.length; i++) {
            constantLeft[i] = !tape.moving.get(tape.slots[3 * i]);
            constantRight[i] = !tape.moving.get(tape.slots[3 * i + 1]);
            tests[i] = new double
                    [i >= tape.fixed
                                    && EnumSet.of(Operation.ABS, Operation.MIN, Operation.MAX, Operation.GATE)
                                            .contains(tape.operations[i])
                            ? order
                            : 0];
        }
    }

    /** Tells whether each operation has its recurrence here: all but the trigonometric ones, and powers whose exponent moves. */
    static boolean canExpand(Tape tape) {
        return IntStream.range(tape.fixed, tape.operations.length)
                .noneMatch(i -> EnumSet.of(Operation.SIN, Operation.COS, Operation.TAN, Operation.TANH)
                                .contains(tape.operations[i])
                        || (tape.operations[i] == Operation.POWER && tape.moving.get(tape.slots[3 * i + 1])));
    }

    @Override
    public void next(int n, double[] state, double[] rates) {
        for (int k = 0; k < tape.variables; k++) {
            series[k][n] = state[k];
        }
        int[] slots = tape.slots;
        for (int i = tape.fixed; i < tests.length; i++) {
            double[] a = series[slots[3 * i]];
            double[] b = series[slots[3 * i + 1]];
            double[] c = series[slots[3 * i + 2]];
            Operation operation = tape.operations[i];
            c[n] = switch (operation) {
                case ADD -> a[n] + b[n];
                case SUBTRACT -> a[n] - b[n];
                case NEGATE -> -a[n];
                case MULTIPLY -> constantLeft[i] ? a[0] * b[n] : constantRight[i] ? a[n] * b[0] : product(a, b, n, 0);
                case DIVIDE -> (a[n] - (constantRight[i] ? 0 : product(b, c, n, 1))) / b[0];
                default ->
                    tests[i].length > 0
                            ? piecewise(operation, a[n], b[n], tests[i], n)
                            : n == 0 ? operation.at(a[0], b[0]) : function(operation, a, b[0], c, n);
            };
        }
        for (int k = 0; k < rates.length; k++) {
            rates[k] = series[tape.outputs[k]][n];
        }
    }

    private static double product(double[] a, double[] b, int n, int from) {
        double sum = 0;
        for (int m = from; m <= n; m++) {
            sum += a[m] * b[n - m];
        }
        return sum;
    }

    /** Solves c′ = c a′, a c′ = a′ or a c′ = p c a′ for coefficient n of an exponential, a logarithm or a power. */
    private static double function(Operation operation, double[] a, double exponent, double[] c, int n) {
        double power = operation == Operation.SQRT ? 0.5 : operation == Operation.LOG ? 0 : exponent;
        double sum = operation == Operation.LOG ? n * a[n] : 0;
        for (int m = 1; m <= n; m++) {
            sum += (operation == Operation.EXP ? m : power * m - (n - m)) * a[m] * c[n - m];
        }
        return sum / (operation == Operation.EXP ? n : n * a[0]);
    }

    private static double piecewise(Operation operation, double a, double b, double[] test, int n) {
        test[n] = operation == Operation.MAX ? a - b : operation == Operation.MIN ? b - a : a;
        return operation == Operation.GATE
                ? (test[0] > 0 ? b : 0)
                : test[0] > 0 ? a : operation == Operation.ABS ? -a : b;
    }

    @Override
    public double smoothUntil(double time) {
        double until = time;
        for (int i = tape.fixed; i < tests.length; i++) {
            double[] test = tests[i];
            if (test.length == 0) {
                continue;
            }
            boolean stuck = test[0] == 0 && wasOnKink.get(i);
            wasOnKink.set(i, test[0] == 0);
            if (stuck) {
                continue;
            }
            double margin = PASSED * (Math.abs(series[tape.slots[3 * i]][0]) + Math.abs(test[1]));
            DoublePredicate passed = at -> (test[0] > 0 ? -1 : 1) * value(test, at) > margin;
            double step = until / LOOKS;
            double before = 0;
            while (before < until && !passed.test(before + step)) {
                before += step;
            }
            if (before < until) {
                for (int round = 0; round < BISECTIONS; round++) {
                    step /= 2;
                    before += passed.test(before + step) ? 0 : step;
                }
                until = Math.min(until, Math.max(before + step, test[0] == 0 ? TRIAL * time : 0));
            }
        }
        return until;
    }

    private static double value(double[] series, double at) {
        double sum = 0;
        for (int n = series.length - 1; n >= 0; n--) {
            sum = sum * at + series[n];
        }
        return sum;
    }
}
