package org.heteroclinic.formats.internal.binary;

import java.util.List;

/** A file that holds named tables. Messages do not name the file, which the caller knows. Not for several threads. */
public interface Container {
    /** Whether the tables are sheets or arrays. */
    enum Kind {
        WORKBOOK,
        ARRAYS
    }

    Kind kind();

    /**
     * Returns the sheets or numeric arrays that are not empty, at least one, in the order of the file. Arrays that
     * {@link #cells} refuses, such as complex ones, are among them, so that another is never taken in their place.
     */
    List<String> names();

    /**
     * Returns rows of equal length, from the cell A1. An empty cell is "", and a number is the shortest text that gives
     * the stored value. A date, an error, a formula without a value or a number with a superscript is described in
     * angle brackets, which no number or formula has. An array of one dimension is one row.
     *
     * @throws IllegalArgumentException if there is no such table, or it is damaged, too large or no real matrix
     */
    List<List<String>> cells(String name);
}
