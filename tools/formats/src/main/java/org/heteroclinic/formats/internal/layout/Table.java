package org.heteroclinic.formats.internal.layout;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heteroclinic.formats.internal.binary.CellRange;
import org.heteroclinic.formats.internal.cells.Content;
import org.heteroclinic.formats.internal.cells.Pairs;
import org.heteroclinic.formats.internal.cells.Row;
import org.heteroclinic.formats.internal.cells.Sheet;
import org.heteroclinic.formats.internal.formula.Numerals;
import org.heteroclinic.formats.table.PayoffTable.Labels;
import org.jspecify.annotations.Nullable;

/** The content of a file, with what its owner has stated about it. Its fields are set only on a fresh copy. */
public final class Table {
    private final Content content;
    private @Nullable String part;
    private @Nullable CellRange range;
    private @Nullable Labels labels;
    private @Nullable Character decimalMark;
    private @Nullable String diagonal;
    private Notes notes = Notes.LOGGED;

    public Table(Content content) {
        this.content = content;
    }

    private Table(Table other) {
        content = other.content;
        part = other.part;
        range = other.range;
        labels = other.labels;
        decimalMark = other.decimalMark;
        diagonal = other.diagonal;
        notes = other.notes;
    }

    public Table withPart(String part) {
        Table table = new Table(this);
        table.part = part;
        return table;
    }

    public Table withRange(@Nullable CellRange range) {
        Table table = new Table(this);
        table.range = range;
        return table;
    }

    public Table withLabels(Labels labels) {
        Table table = new Table(this);
        table.labels = labels;
        return table;
    }

    public Table withDecimalMark(@Nullable Character decimalMark) {
        Table table = new Table(this);
        table.decimalMark = decimalMark;
        return table;
    }

    public Table withDiagonal(String diagonal) {
        Table table = new Table(this);
        table.diagonal = diagonal;
        return table;
    }

    public Table withNotes(Notes notes) {
        Table table = new Table(this);
        table.notes = notes;
        return table;
    }

    Content content() {
        return content;
    }

    /** Returns where the labels are, if that is known. */
    @Nullable
    Labels labels() {
        return labels == null && content.isArrays() ? Labels.NONE : labels;
    }

    boolean hasStatedLabels() {
        return labels != null;
    }

    @Nullable
    Character decimalMark() {
        return decimalMark;
    }

    @Nullable
    String diagonal() {
        return diagonal;
    }

    Notes notes() {
        return notes;
    }

    /** Tells whether anything is stated that only a table can have. */
    boolean hasStatements() {
        return part != null || range != null || labels != null || decimalMark != null || diagonal != null;
    }

    Sheet sheet() {
        Sheet whole = content.sheet(part, decimalMark != null && decimalMark == ',');
        return range == null ? whole : whole.cut(range);
    }

    /** Returns the rows of a table of pairs with their second payoffs set aside, or nothing if it is none. */
    List<Row> pairs(Sheet sheet) {
        return Pairs.separate(sheet.rows(), decimalMark == null ? Numerals.LENIENT : Numerals.stated(decimalMark));
    }

    /** Returns the way to read some cells of a sheet, by the stated decimal mark or else by the one that they show. */
    Cell.Reader reader(Sheet sheet, Supplier<Stream<String>> cells) {
        if (decimalMark == null) {
            return new Cell.Reader(sheet, Numerals.detect(cells.get(), sheet.separator() == ';'));
        }
        if (decimalMark == ','
                && sheet.separator() == Sheet.APART
                && cells.get().anyMatch(cell -> cell.contains("."))) {
            throw sheet.source().error("the cells hold numbers as such, to which a decimal comma does not apply");
        }
        return new Cell.Reader(sheet, Numerals.stated(decimalMark));
    }

    Cell.Reader reader(Layout layout) {
        if (decimalMark == null) {
            BarePairs.check(layout, notes);
        }
        return reader(layout.grid().sheet(), layout::payoffs);
    }
}
