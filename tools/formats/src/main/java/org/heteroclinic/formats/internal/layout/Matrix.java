package org.heteroclinic.formats.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.exact.Operation;
import org.heteroclinic.core.internal.payoffs.Program;
import org.heteroclinic.core.internal.payoffs.Program.Term;
import org.heteroclinic.formats.internal.cells.Row;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.formula.Formula;
import org.heteroclinic.formats.internal.formula.Numerals;

/** The payoffs of a table: its constants, and the slots of a {@link Program} from which the others are copied. */
final class Matrix {
    private static final Pattern SHORT_EXPONENT = Pattern.compile("(?<![\\p{L}\\d_])\\d++e[-+][1-9](?!\\d)");

    /** A payoff that the program computes. It keeps its cell alone, for the message if its value is unusable. */
    private record Variable(int row, int column, int slot, Row cell) {}

    private final Source source;
    private final double[][] constants;
    private final Variable[] variables;

    /** Compiles the payoffs in the order in which they stand. */
    Matrix(Layout layout, Numerals numerals, Program program) {
        this(
                layout,
                numerals,
                program,
                IntStream.range(0, layout.height()).toArray(),
                IntStream.range(0, layout.width()).toArray());
    }

    /** Compiles the given rows and columns of the payoffs, in the given order. */
    Matrix(Layout layout, Numerals numerals, Program program, int[] rows, int[] columns) {
        source = layout.grid().source();
        constants = new double[rows.length][columns.length];
        List<Variable> found = new ArrayList<>();
        Term scale = Term.of(layout.grid().scale());
        for (int i = 0; i < rows.length; i++) {
            Row row = layout.grid().rows().get(layout.top() + rows[i]);
            for (int j = 0; j < columns.length; j++) {
                int column = layout.left() + columns[j];
                Term term;
                try {
                    term = Formula.parse(row.cell(column), numerals, program);
                    term = scale.constant() == 1 ? term : program.apply(Operation.MULTIPLY, term, scale);
                } catch (IllegalArgumentException e) {
                    throw source.error(row, column, String.valueOf(e.getMessage()));
                }
                double constant = usable(term.constant(), row, column);
                if (term.isPlain() || (term.isConstant() && found.size() == Program.MAX_STEPS)) {
                    constants[i][j] = constant;
                } else if (found.size() < Program.MAX_STEPS) {
                    Row cell = new Row(row.line(), row.offset() + column, List.of(row.cell(column)), false);
                    found.add(new Variable(i, j, program.slot(term), cell));
                } else {
                    throw source.error(
                            row, column, "is past the limit of " + Program.MAX_STEPS + " cells with parameters");
                }
            }
        }
        variables = found.toArray(Variable[]::new);
        if (program.parameters().contains("e")) {
            refuseShortExponents(layout);
        }
    }

    /** Where e is a parameter, 2e-1 may be 0.2 or 2*e - 1. */
    private void refuseShortExponents(Layout layout) {
        for (Row row : layout.grid().rows().subList(layout.top(), layout.grid().height())) {
            for (int column = layout.left(); column < row.width(); column++) {
                if (SHORT_EXPONENT.matcher(row.cell(column)).find()) {
                    throw source.error(row, column, "may hold an exponent or the parameter e; write 2E-1 or 2*e-1");
                }
            }
        }
    }

    private double usable(double value, Row row, int column) {
        if (!(Math.abs(value) <= Game.MAX_PAYOFF)) {
            throw source.error(
                    row, column, "gives " + value + ", but a payoff is a number of size at most " + Game.MAX_PAYOFF);
        }
        return value;
    }

    /** Returns the payoffs after a run of the program. Rows without parameters are shared, and must not be changed. */
    double[][] at(double[] slots) {
        double[][] payoffs = new double[constants.length][];
        System.arraycopy(constants, 0, payoffs, 0, payoffs.length);
        int copied = -1;
        for (Variable variable : variables) {
            if (variable.row != copied) {
                copied = variable.row;
                payoffs[copied] = constants[copied].clone();
            }
            payoffs[copied][variable.column] = usable(slots[variable.slot], variable.cell, 0);
        }
        return payoffs;
    }
}
