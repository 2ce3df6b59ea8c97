package org.heteroclinic.formats.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.Program.Term;

/** The payoffs of a table: its constants, and the slots of a {@link Program} from which the others are copied. */
final class PayoffMatrix {
    private static final Pattern SHORT_EXPONENT = Pattern.compile("(?<![\\p{L}\\d_])\\d++e[-+][1-9](?!\\d)");

    /** The cell for each place of a matrix. */
    interface Cells {
        Cell at(int row, int column);
    }

    /** A payoff that the program computes, with its cell for the message if its value is unusable. */
    private record Variable(int row, int column, int slot, Cell cell) {}

    private final double[][] constants;
    private final Variable[] variables;

    PayoffMatrix(Program program, int height, int width, Cells cells) {
        this(program, height, width, cells, row -> UnaryOperator.identity());
    }

    /** Compiles the cells row by row, each with the change that belongs to its row. */
    PayoffMatrix(Program program, int height, int width, Cells cells, IntFunction<UnaryOperator<Term>> changes) {
        constants = new double[height][width];
        List<Variable> found = new ArrayList<>();
        for (int i = 0; i < height; i++) {
            UnaryOperator<Term> change = changes.apply(i);
            for (int j = 0; j < width; j++) {
                Cell cell = cells.at(i, j);
                Term term = cell.compile(program, change);
                double constant = cell.usable(term.constant());
                if (term.isPlain() || (term.isConstant() && found.size() == Program.MAX_STEPS)) {
                    constants[i][j] = constant;
                } else if (found.size() < Program.MAX_STEPS) {
                    found.add(new Variable(i, j, program.slot(term), cell));
                } else {
                    throw cell.error("is past the limit of " + Program.MAX_STEPS + " cells with parameters");
                }
            }
        }
        variables = found.toArray(Variable[]::new);
        if (program.parameters().contains("e")) {
            IntStream.range(0, height * width).forEach(k -> refuseShortExponent(cells.at(k / width, k % width)));
        }
    }

    /** Where e is a parameter, 2e-1 may be 0.2 or 2*e - 1. */
    private static void refuseShortExponent(Cell cell) {
        if (SHORT_EXPONENT.matcher(cell.text()).find()) {
            throw cell.error("may hold an exponent or the parameter e; write 2E-1 or 2*e-1");
        }
    }

    /** Returns the payoffs after a run of the program. Rows without parameters are shared, and must not be changed. */
    double[][] at(double[] slots) {
        double[][] payoffs = constants.clone();
        int copied = -1;
        for (Variable variable : variables) {
            if (variable.row != copied) {
                copied = variable.row;
                payoffs[copied] = constants[copied].clone();
            }
            payoffs[copied][variable.column] = variable.cell.usable(slots[variable.slot]);
        }
        return payoffs;
    }
}
