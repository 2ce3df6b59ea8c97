package org.heteroclinic.python.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.Program.Term;
import org.heteroclinic.core.internal.exact.Operation;
import org.heteroclinic.formats.internal.formula.CellFormula;
import org.heteroclinic.formats.internal.formula.NumberStyle;

/** An array of payoffs with the last index changing fastest. Each is a double, a fraction or a formula. */
public final class Cells {
    private final Program program;
    private final double[] numbers;
    final int[] shape;

    /** For each cell, the slot of the program that holds it, or −1 if it is its double. */
    private final int[] slots;

    Cells(Program program, int[] shape, double[] numbers) {
        this.program = program;
        this.shape = shape;
        this.numbers = numbers;
        slots = new int[numbers.length];
        Arrays.fill(slots, -1);
    }

    public void setFraction(int cell, PythonFraction fraction) {
        set(cell, new Term(fraction.value(), fraction.isShort() ? null : fraction.estimate(), -1));
    }

    /** Reads a formula as a table's cell is read. Messages begin with the place. */
    public void setFormula(int cell, String formula, String place) {
        Program.Place where = cause -> new IllegalArgumentException(place + ", \"" + formula + "\", " + cause);
        set(cell, CellFormula.parse(formula, NumberStyle.stated('.'), program, where));
    }

    private void set(int cell, Term term) {
        numbers[cell] = term.constant();
        slots[cell] = term.isPlain() ? -1 : program.slot(term);
    }

    void negate() {
        for (int cell = 0; cell < numbers.length; cell++) {
            if (slots[cell] < 0) {
                numbers[cell] = 0 - numbers[cell];
            } else {
                Term term = new Term(0, null, slots[cell]);
                set(cell, program.apply(Operation.NEGATE, term, term));
            }
        }
    }

    double at(int cell, double[] memory) {
        return slots[cell] < 0 ? numbers[cell] : memory[slots[cell]];
    }

    double[] row(int row, double[] memory) {
        int width = shape[shape.length - 1];
        return IntStream.range(0, width)
                .mapToDouble(j -> at(row * width + j, memory))
                .toArray();
    }

    double[][] matrix(double[] memory) {
        return IntStream.range(0, shape[0]).mapToObj(i -> row(i, memory)).toArray(double[][]::new);
    }
}
