package org.heteroclinic.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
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

    void warn(@Nullable String message) {
        err.print("heteroclinic: " + message + "\n");
        err.flush();
    }
}
