package org.heteroclinic.symbolic.internal.write;

import java.util.List;
import java.util.function.Function;
import org.heteroclinic.symbolic.Formula;

/** Where a theorem is written. Lines and cells are source, made by {@link #words} and {@link #maths}. */
interface Page {
    /** Returns source that prints any text as it is. */
    String words(String text);

    /** Returns source for a formula, with a relation such as {@code " > 0"} after it. */
    String maths(Formula formula, String relation);

    /** Returns source for a letter with a subscript. */
    String symbol(String letter, int number);

    /** Returns the fraction of a line that a formula takes. */
    double width(Formula formula);

    void heading(String source);

    void paragraph(String source);

    /** Adds an indented line that belongs to the paragraph before it. */
    void item(String source);

    /** Adds a table whose first row is its head, with the fraction of a line that each column may take. */
    void table(List<List<String>> rows, double... widths);

    void matrix(String name, List<List<Formula>> rows, Function<Formula, String> entry);

    String finish();
}
