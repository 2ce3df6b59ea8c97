package org.heteroclinic.formats.internal.binary;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;

/** A file that holds named tables. Messages do not name the file, which the caller knows. Safe for any number of threads. */
public final class Container {
    /** Whether the tables are sheets or arrays. */
    public enum Kind {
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
     * @param described for each such description as it stands in the rows, what the cell holds
     */
    public record SavedTable(List<List<String>> rows, Map<String, RichText> runs, Map<String, String> described) {}

    private final Kind kind;
    private final String format;
    private final Map<String, NamedTable> byName;

    private Container(Kind kind, String format, Map<String, NamedTable> byName) {
        this.kind = kind;
        this.format = format;
        this.byName = byName;
    }

    static Container of(Kind kind, String format, Callable<List<NamedTable>> reader) {
        Map<String, NamedTable> byName = new LinkedHashMap<>();
        Refusal.guard(format, reader).forEach(table -> byName.merge(table.name(), table, NamedTable::namesakes));
        if (byName.isEmpty()) {
            throw new Refusal("the " + format + " holds no array");
        }
        Container container = new Container(kind, format, byName);
        if (container.names().isEmpty()) {
            // The first value's refusal tells what the file holds instead.
            container.read(byName.keySet().iterator().next(), CellRange.ALL);
        }
        return container;
    }

    public Kind kind() {
        return kind;
    }

    /**
     * Returns the sheets or numeric arrays that are not empty, at least one, in the order of the file. Arrays that
     * {@link #read} refuses, such as complex ones, are among them, so that another is never taken in their place.
     */
    public List<String> names() {
        return byName.values().stream()
                .filter(NamedTable::candidate)
                .map(NamedTable::name)
                .toList();
    }

    /** Returns the names of all sheets or values, empty ones too, in the order of the file. */
    public List<String> allNames() {
        return List.copyOf(byName.keySet());
    }

    /**
     * Returns a table that the file has, perhaps without what lies below or to the right of the cells that are wanted.
     *
     * @throws IllegalArgumentException if it is damaged, too large or no real matrix
     */
    public SavedTable read(String name, CellRange wanted) {
        NamedTable.Contents contents =
                Objects.requireNonNull(byName.get(name), name).contents();
        return Refusal.guard(format, () -> contents.read(wanted));
    }
}
