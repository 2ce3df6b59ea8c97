package org.heteroclinic.formats.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The formulas of a game as one list of steps on an array of slots. Constants are folded, and a step that occurs in
 * several cells is done once.
 */
final class Program {
    static final int MAX_STEPS = 100_000;
    static final int MAX_PARAMETERS = 10_000;

    /** A sum that is this small beside its terms is nothing but their rounding. */
    private static final double CANCELLED = 0x1p-51;

    enum Operation {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        POWER,
        NEGATE,
        SQRT,
        EXP,
        LOG,
        ABS,
        SIN,
        COS,
        TAN;

        double apply(double x, double y) {
            return switch (this) {
                case ADD -> sum(x, y);
                case SUBTRACT -> sum(x, -y);
                case MULTIPLY -> x * y;
                case DIVIDE -> x / y;
                case NEGATE -> 0 - x;
                default -> function(x, y);
            };
        }

        /** Kept apart so that the arithmetic above is small enough to be inlined. */
        private double function(double x, double y) {
            return switch (this) {
                case POWER -> y == 2 ? x * x : StrictMath.pow(x, y);
                case SQRT -> Math.sqrt(x);
                case EXP -> StrictMath.exp(x);
                case LOG -> StrictMath.log(x);
                case ABS -> Math.abs(x);
                case SIN -> StrictMath.sin(x);
                case COS -> StrictMath.cos(x);
                default -> StrictMath.tan(x);
            };
        }

        private static double sum(double x, double y) {
            double sum = x + y;
            return Math.abs(sum) < CANCELLED * Math.abs(x) ? 0 : sum;
        }
    }

    /** A constant, or else the slot that will hold a value. */
    record Term(double constant, int slot) {
        static Term of(double constant) {
            return new Term(constant, -1);
        }

        boolean isConstant() {
            return slot < 0;
        }
    }

    private record Step(Operation operation, int left, int right) {}

    private final Map<String, Integer> parameters = new LinkedHashMap<>();
    private final Map<Step, Integer> steps = new LinkedHashMap<>();
    private final Map<Double, Integer> constants = new HashMap<>();
    private int slots;

    Term parameter(String name) {
        Term term = new Term(0, parameters.computeIfAbsent(name, unused -> slots++));
        requireAtMost(MAX_PARAMETERS, parameters.size(), "parameters");
        return term;
    }

    Term apply(Operation operation, Term left, Term right) {
        if (left.isConstant() && right.isConstant()) {
            return Term.of(operation.apply(left.constant, right.constant));
        }
        Term term = new Term(0, steps.computeIfAbsent(new Step(operation, slot(left), slot(right)), unused -> slots++));
        requireAtMost(MAX_STEPS, steps.size(), "different operations");
        return term;
    }

    private static void requireAtMost(int limit, int count, String what) {
        if (count > limit) {
            throw new IllegalArgumentException("takes the formulas past the limit of " + limit + " " + what);
        }
    }

    private int slot(Term term) {
        return term.isConstant() ? constants.computeIfAbsent(term.constant, unused -> slots++) : term.slot;
    }

    /** Returns the names of the parameters in the order of their first use. */
    List<String> parameters() {
        return new ArrayList<>(parameters.keySet());
    }

    /** Returns the function, safe for any number of threads, from the parameters' values to all slots. */
    UnaryOperator<double[]> compile() {
        double[] initial = new double[slots];
        constants.forEach((value, slot) -> initial[slot] = value);
        int[] inputs = parameters.values().stream().mapToInt(Integer::intValue).toArray();
        int[] outputs = steps.values().stream().mapToInt(Integer::intValue).toArray();
        Step[] code = steps.keySet().toArray(Step[]::new);
        return values -> {
            double[] memory = initial.clone();
            for (int i = 0; i < inputs.length; i++) {
                memory[inputs[i]] = values[i];
            }
            for (int i = 0; i < code.length; i++) {
                Step step = code[i];
                memory[outputs[i]] = step.operation.apply(memory[step.left], memory[step.right]);
            }
            return memory;
        };
    }
}
