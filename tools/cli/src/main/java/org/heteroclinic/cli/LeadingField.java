package org.heteroclinic.cli;

import java.io.IOException;
import java.io.Writer;

/** Passes one JSON object on, with a field in front of its own. */
final class LeadingField extends Writer {
    private final Writer out;
    private String opening;

    /** Takes texts that need no escape in JSON. */
    LeadingField(Writer out, String name, String value) {
        this.out = out;
        opening = "{\"" + name + "\": \"" + value + "\",\n ";
    }

    @Override
    public void write(char[] text, int from, int length) throws IOException {
        if (length > 0) {
            int brace = opening.isEmpty() ? 0 : 1;
            out.append(opening).write(text, from + brace, length - brace);
            opening = "";
        }
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
