package org.heteroclinic.formats.internal.output;

import java.io.FilterWriter;
import java.io.Writer;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The destination of a report on a game from a file. A game does not keep the equation in which its file was written, so
 * JSON takes that from here.
 */
public final class ReportWriter extends FilterWriter {
    private final Supplier<Optional<String>> equation;

    /** The equation is asked for when the report begins, by which time the file has been read. */
    public ReportWriter(Writer out, Supplier<Optional<String>> equation) {
        super(out);
        this.equation = equation;
    }

    /** Returns the equation that belongs in a report to some destination, if there is one. */
    public static Optional<String> equationOf(Writer destination) {
        return destination instanceof ReportWriter report ? report.equation.get() : Optional.empty();
    }
}
