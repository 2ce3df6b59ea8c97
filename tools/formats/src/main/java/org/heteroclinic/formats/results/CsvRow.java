package org.heteroclinic.formats.results;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;

/** Builds the rows of a CSV file one after another, as RFC 4180 quotes them. */
final class CsvRow {
    /** A spreadsheet takes a cell that begins with one of these for a formula, unless an apostrophe comes first. */
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private final Writer out;
    private final StringBuilder line = new StringBuilder();

    CsvRow(Writer out) {
        this.out = out;
    }

    /** Returns the shortest digits that read back as the same double, which differ between versions of the JDK's own. */
    static String digits(double value) {
        return NumberOutput.toString(value, true);
    }

    /** Adds a cell that needs no quotes: a number, a code or nothing. */
    void plain(String cell) {
        line.append(cell).append(',');
    }

    void number(double value) {
        plain(digits(value));
    }

    void text(String text) {
        String cell = !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
        boolean quoted = false;
        for (int i = 0; i < cell.length(); i++) {
            quoted |= "\",;\t\r\n".indexOf(cell.charAt(i)) >= 0;
        }
        plain(quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
    }

    void end() {
        line.setCharAt(line.length() - 1, '\n');
        try {
            out.append(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        line.setLength(0);
    }
}
