package org.heteroclinic.formats.internal.layout;

import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.Program.Term;
import org.heteroclinic.core.internal.exact.Operation;
import org.heteroclinic.formats.internal.binary.CellRange;
import org.heteroclinic.formats.internal.binary.RichText;
import org.heteroclinic.formats.internal.cells.CellRow;
import org.heteroclinic.formats.internal.cells.Sheet;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.formula.CellFormula;
import org.heteroclinic.formats.internal.formula.NumberStyle;

/** One cell of payoffs: its text, its place for messages, and how its numbers are written. */
record Cell(Reader reader, int line, int column, String text) implements Program.Place {

    /** Makes the cells of one sheet. */
    record Reader(Source source, double scale, NumberStyle numerals) {
        Reader(Sheet sheet, NumberStyle numerals) {
            this(sheet.source(), sheet.scale(), numerals);
        }

        Cell at(CellRow row, int column) {
            return new Cell(this, row.line(), row.offset() + column, row.cell(column));
        }
    }

    /** Tells whether a cell is left empty, or has a dash or NA for that. */
    static boolean isGap(String text) {
        return text.matches("[-–—]*+") || CellFormula.isMissing(text);
    }

    /** Returns a cell in this place whose text was stated apart from the file, and so has no common factor. */
    Cell holding(String formula) {
        return new Cell(new Reader(reader.source, 1, reader.numerals), line, column, formula);
    }

    Term compile(Program program, UnaryOperator<Term> change) {
        Term term = CellFormula.parse(formula(), reader.numerals, program, this);
        return change.apply(reader.scale == 1 ? term : program.apply(Operation.MULTIPLY, term, Term.of(reader.scale)));
    }

    /** Returns the text with any superscripts as powers. Every payoff passes here, so that none is read without them. */
    private String formula() {
        Map<String, RichText> all = reader.source.runs();
        RichText runs = all.isEmpty() ? null : all.get(CellRange.letters(column) + line);
        if (runs == null || text.length() > CellFormula.MAX_LENGTH) {
            return text;
        }
        Optional<String> formula = runs.plain().equals(text) ? runs.formula() : Optional.empty();
        return formula.filter(CellFormula::isValid)
                .orElseThrow(() -> error("has raised or lowered characters that are not clearly a power or an index;"
                        + " write a power with ^, as in a^-1, or remove them"));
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
