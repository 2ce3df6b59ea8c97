package org.heteroclinic.ode.internal.equations;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.Program.Term;
import org.heteroclinic.core.internal.exact.Operation;

/** Some terms, compiled for a loop in doubles. What depends on the parameters alone is done once for each member of a family. */
final class Tape {
    final Operation[] operations;

    /** For each operation the slots of its operands and of its result. The first few do not depend on the state. */
    final int[] slots;

    final int fixed;
    final BitSet moving;
    private final double[] constants;
    final int[] outputs;
    final int variables;

    /** Compiles terms of a program whose inputs are the variables and then the parameters. */
    Tape(Program source, List<Term> terms, int variables) {
        this.variables = variables;
        Expressions pruned = new Expressions(source.parameters());
        Program program = pruned.program;
        outputs = pruned.copy(source, terms, Map.of()).stream()
                .mapToInt(program::slot)
                .toArray();
        moving = moving(program, variables);
        List<Program.Step> steps = program.listing().steps().stream()
                .sorted(Comparator.comparing(step -> moving.get(step.result())))
                .toList();
        fixed = steps.size() - (moving.cardinality() - variables);
        operations = steps.stream().map(Program.Step::operation).toArray(Operation[]::new);
        slots = steps.stream()
                .flatMapToInt(step -> IntStream.of(step.left(), step.right(), step.result()))
                .toArray();
        constants = IntStream.range(0, program.slots())
                .mapToDouble(slot -> program.term(slot).constant())
                .toArray();
    }

    /** Returns the slots that depend on the first few inputs. */
    static BitSet moving(Program program, int variables) {
        BitSet moving = new BitSet();
        moving.set(0, variables);
        for (Program.Step step : program.listing().steps()) {
            moving.set(step.result(), moving.get(step.left()) || moving.get(step.right()));
        }
        return moving;
    }

    /** Returns the number of operations at each state. */
    int length() {
        return operations.length - fixed;
    }

    /** Returns the memory from which every run at some values of the parameters starts. */
    double[] prepare(double[] parameters) {
        double[] memory = constants.clone();
        System.arraycopy(parameters, 0, memory, variables, parameters.length);
        run(memory, 0, fixed);
        return memory;
    }

    /** Writes the terms' values at some values of the variables. */
    void evaluate(double[] prepared, double[] state, double[] into) {
        double[] memory = prepared.clone();
        System.arraycopy(state, 0, memory, 0, variables);
        run(memory, fixed, operations.length);
        for (int i = 0; i < outputs.length; i++) {
            into[i] = memory[outputs[i]];
        }
    }

    /** Writes the size of the terms that each value is the sum of, given the sizes of the variables. */
    void measure(double[] prepared, double[] state, double[] stateSizes, double[] into) {
        double[] memory = prepared.clone();
        System.arraycopy(state, 0, memory, 0, variables);
        run(memory, fixed, operations.length);
        double[] sizes = Arrays.stream(memory).map(Math::abs).toArray();
        System.arraycopy(stateSizes, 0, sizes, 0, variables);
        for (int i = 0; i < operations.length; i++) {
            double x = sizes[slots[3 * i]];
            double y = sizes[slots[3 * i + 1]];
            sizes[slots[3 * i + 2]] = switch (operations[i]) {
                case ADD, SUBTRACT -> x + y;
                case MULTIPLY -> x * y;
                case DIVIDE -> x / Math.abs(memory[slots[3 * i + 1]]);
                case NEGATE, ABS -> x;
                case GATE -> Operation.GATE.at(memory[slots[3 * i]], y);
                default -> sizes[slots[3 * i + 2]];
            };
        }
        for (int i = 0; i < outputs.length; i++) {
            into[i] = sizes[outputs[i]];
        }
    }

    private void run(double[] memory, int from, int to) {
        for (int i = from; i < to; i++) {
            Operation operation = operations[i];
            double x = memory[slots[3 * i]];
            double y = memory[slots[3 * i + 1]];
            // The commonest come first, since the full choice is too long to be compiled in place.
            memory[slots[3 * i + 2]] = operation == Operation.MULTIPLY
                    ? x * y
                    : operation == Operation.ADD ? x + y : operation == Operation.SUBTRACT ? x - y : operation.at(x, y);
        }
    }
}
