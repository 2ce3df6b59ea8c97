package org.heteroclinic.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Iterator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where results and messages go.
 *
 * @param terminal whether a person is watching the messages, and wants to see progress
 */
record Console(Writer out, PrintWriter err, boolean terminal) {

    void println(Object result) throws IOException {
        out.write(result + "\n");
    }

    /** Prints texts with a separator between them, without holding them all at once. */
    void println(Stream<String> texts, String separator) throws IOException {
        for (Iterator<String> rest = texts.iterator(); rest.hasNext(); ) {
            out.write(rest.next() + (rest.hasNext() ? separator : "\n"));
        }
    }

    void warn(@Nullable String message) {
        err.print("heteroclinic: " + message + "\n");
        err.flush();
    }
}
