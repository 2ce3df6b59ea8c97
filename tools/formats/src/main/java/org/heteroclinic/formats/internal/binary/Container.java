package org.heteroclinic.formats.internal.binary;

import java.util.List;
import java.util.Map;

/** A file that holds named tables. Messages do not name the file, which the caller knows. Safe for any number of threads. */
public interface Container {
    /** Whether the tables are sheets or arrays. */
    enum Kind {
        WORKBOOK,
        ARRAYS
    }

    /**
     * The cells of a table.
     *
     * @param rows of equal length, from the cell A1. An empty cell is "", and a number is the shortest text that gives the
     *     stored value. A date, an error or a formula without a value is described in angle brackets, which no number or
     *     formula has. An array of one dimension is one row
     * @param runs by their names, such as C2, the cells that have raised or lowered text, of which the rows show nothing
     */
    record SavedTable(List<List<String>> rows, Map<String, RichText> runs) {}

    Kind kind();

    /**
     * Returns the sheets or numeric arrays that are not empty, at least one, in the order of the file. Arrays that
     * {@link #read} refuses, such as complex ones, are among them, so that another is never taken in their place.
     */
    List<String> names();

    /**
     * Returns a table, which may lack what lies below or to the right of the cells that are wanted.
     *
     * @throws IllegalArgumentException if there is no such table, or it is damaged, too large or no real matrix
     */
    SavedTable read(String name, CellRange wanted);
}
