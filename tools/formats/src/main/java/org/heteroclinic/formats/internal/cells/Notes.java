package org.heteroclinic.formats.internal.cells;

import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Where a reader says what it has done.
 *
 * @param taken receives a sentence on what the table was taken to be
 * @param warnings receives a sentence on each sign that something else was meant
 * @param equations receives the form in which a Lotka-Volterra system was written, or what equations were taken for
 */
public record Notes(Consumer<String> taken, Consumer<String> warnings, Consumer<String> equations) {
    public Notes(Consumer<String> taken, Consumer<String> warnings) {
        this(taken, warnings, equation -> {});
    }

    /** Returns the notes that go to the logger of a reader's class. */
    public static Notes logged(Class<?> reader) {
        Function<System.Logger.Level, Consumer<String>> at =
                level -> sentence -> System.getLogger(reader.getName()).log(level, sentence);
        return new Notes(at.apply(System.Logger.Level.DEBUG), at.apply(System.Logger.Level.WARNING));
    }

    public void take(Source source, String reading) {
        taken.accept(source.name() + " is read as " + reading + ".");
    }

    /**
     * Deals with a table that has a second reading. It is refused if that is at least as plausible as the usual one.
     * Otherwise the usual one holds, with a warning.
     *
     * @param rival the second reading, and the statement that decides
     */
    public void doubt(Source source, String usual, String rival, boolean asPlausible) {
        if (asPlausible) {
            throw source.error(rival);
        }
        warn(source, usual + ", but " + rival);
    }

    public void warn(Source source, String doubt) {
        warnings.accept(source.name() + ": " + doubt);
    }
}
