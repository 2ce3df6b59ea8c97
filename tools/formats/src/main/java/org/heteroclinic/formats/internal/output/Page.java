package org.heteroclinic.formats.internal.output;

import java.util.List;

/** Where a report is written. Lines, cells and entries are source, made by {@link #words} and {@link #maths}. */
public interface Page {
    /** A matrix, with the plain names of its rows and of its columns. Each entry is one piece of {@link #maths}. */
    record LabelledMatrix(List<String> rows, List<String> columns, List<List<String>> entries) {}

    /** Returns source that prints any text as it is. */
    String words(String text);

    /** Returns source for a formula, given as plain text and as LaTeX for maths mode. */
    String maths(String text, String latex);

    /** Returns the fraction of a line that some source takes. */
    double width(String source);

    double width(LabelledMatrix matrix);

    void heading(String source);

    void paragraph(String source);

    /** Adds an indented line that belongs to the paragraph before it. */
    void item(String source);

    /** Adds a table whose first row is its head. */
    void table(List<List<String>> rows);

    void matrix(String name, LabelledMatrix matrix);

    String finish();
}
