package org.heteroclinic.formats.internal.layout;

import java.util.function.Consumer;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.table.PayoffTable;

/**
 * Where a reader says what it has done.
 *
 * @param taken receives a sentence on what the table was taken to be
 * @param warnings receives a sentence on each sign that something else was meant
 * @param equations receives the form in which a Lotka-Volterra system was written
 */
public record Notes(Consumer<String> taken, Consumer<String> warnings, Consumer<Equation> equations) {
    static final Notes LOGGED =
            new Notes(logAt(System.Logger.Level.DEBUG), logAt(System.Logger.Level.WARNING), equation -> {});

    private static Consumer<String> logAt(System.Logger.Level level) {
        return sentence -> System.getLogger(PayoffTable.class.getName()).log(level, sentence);
    }

    void take(Source source, String reading) {
        taken.accept(source.name() + " is read as " + reading + ".");
    }

    /**
     * Deals with a table that has a second reading. It is refused if that is at least as plausible as the usual one.
     * Otherwise the usual one holds, with a warning.
     *
     * @param rival the second reading, and the statement that decides
     */
    void doubt(Source source, String usual, String rival, boolean asPlausible) {
        if (asPlausible) {
            throw source.error(rival);
        }
        warn(source, usual + ", but " + rival);
    }

    void warn(Source source, String doubt) {
        warnings.accept(source.name() + ": " + doubt);
    }
}
