package org.heteroclinic.formats.internal.layout;

import java.util.function.UnaryOperator;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.Program.Term;
import org.heteroclinic.core.internal.exact.Operation;
import org.heteroclinic.formats.internal.cells.Row;
import org.heteroclinic.formats.internal.cells.Sheet;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.formula.Formula;
import org.heteroclinic.formats.internal.formula.Numerals;

/** One cell of payoffs: its text, its place for messages, and how its numbers are written. */
record Cell(Reader reader, int line, int column, String text) implements Program.Place {

    /** Makes the cells of one sheet. */
    record Reader(Source source, double scale, Numerals numerals) {
        Reader(Sheet sheet, Numerals numerals) {
            this(sheet.source(), sheet.scale(), numerals);
        }

        Cell at(Row row, int column) {
            return new Cell(this, row.line(), row.offset() + column, row.cell(column));
        }
    }

    /** Tells whether a cell is left empty, or has a dash or NA for that. */
    static boolean isGap(String text) {
        return text.matches("[-–—]*+") || Formula.isMissing(text);
    }

    /** Returns a cell in this place whose text was stated apart from the file, and so has no common factor. */
    Cell holding(String formula) {
        return new Cell(new Reader(reader.source, 1, reader.numerals), line, column, formula);
    }

    Term compile(Program program, UnaryOperator<Term> change) {
        program.moveTo(this);
        try {
            Term term = Formula.parse(text, reader.numerals, program);
            return change.apply(
                    reader.scale == 1 ? term : program.apply(Operation.MULTIPLY, term, Term.of(reader.scale)));
        } catch (IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    double usable(double value) {
        if (!(Math.abs(value) <= Game.MAX_PAYOFF)) {
            throw error("gives " + value + ", but a payoff is a number of size at most " + Game.MAX_PAYOFF);
        }
        return value;
    }

    @Override
    public IllegalArgumentException error(String cause) {
        return reader.source.error(line, column, text, cause);
    }
}
