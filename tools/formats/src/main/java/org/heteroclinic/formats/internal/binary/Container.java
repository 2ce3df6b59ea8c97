package org.heteroclinic.formats.internal.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;

/** A file that holds named tables, known by its content. Messages do not name the file, which the caller knows. Safe for any number of threads. */
public final class Container {
    private static final int START = 512;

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

    private final boolean arrays;
    private final String format;
    private final Map<String, NamedTable> byName;

    private Container(boolean arrays, String format, Map<String, NamedTable> byName) {
        this.arrays = arrays;
        this.format = format;
        this.byName = byName;
    }

    /**
     * Opens a workbook or a file of arrays. Text gives nothing, unless it is Octave's file of named arrays.
     *
     * @throws IllegalArgumentException if the content is of a known format that is not read, or is damaged, too large or
     *     without any table
     */
    public static Optional<Container> recognise(byte[] content) {
        String start = new String(content, 0, Math.min(content.length, START), ISO_8859_1);
        OtherFormats.refuseByStart(start);
        if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
            return Optional.of(Refusal.guard(Archive.FORMAT, () -> unzip(Archive.of(content))));
        }
        if (start.startsWith(Npy.MAGIC)) {
            return Optional.of(of(true, Npy.FORMAT, () -> List.of(Npy.read("array", ByteBuffer.wrap(content)))));
        }
        if (MatLevel5.begins(start)) {
            return Optional.of(of(true, MatLevel5.FORMAT, () -> MatLevel5.read(content)));
        }
        if (MatLevel4.begins(ByteBuffer.wrap(content))) {
            return Optional.of(of(true, MatLevel5.FORMAT, () -> MatLevel4.read(content)));
        }
        if (OctaveText.begins(start)) {
            return Optional.of(of(true, OctaveText.FORMAT, () -> OctaveText.read(content)));
        }
        return Optional.empty();
    }

    private static Container unzip(Archive archive) {
        List<String> names = archive.names();
        if (names.stream().anyMatch("xl/workbook.xml"::equalsIgnoreCase)) {
            return of(false, Workbook.FORMAT, () -> Workbook.read(archive));
        }
        if (names.stream().anyMatch(name -> name.endsWith(Npy.ENDING))) {
            return of(true, Npy.FORMAT, () -> Npy.readAll(archive));
        }
        OtherFormats.refuseByEntries(names);
        throw new Refusal("this is a ZIP archive, but neither .xlsx nor .npz; unpack it");
    }

    private static Container of(boolean arrays, String format, Callable<List<NamedTable>> reader) {
        Map<String, NamedTable> byName = new LinkedHashMap<>();
        Refusal.guard(format, reader).forEach(table -> byName.merge(table.name(), table, NamedTable::namesakes));
        if (byName.isEmpty()) {
            throw new Refusal("the " + format + " holds no array");
        }
        Container container = new Container(arrays, format, byName);
        if (container.names().isEmpty()) {
            // The first value's refusal tells what the file holds instead.
            container.read(byName.keySet().iterator().next(), CellRange.ALL);
        }
        return container;
    }

    /** Tells whether the tables are arrays rather than sheets. */
    public boolean isArrays() {
        return arrays;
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
