package org.heteroclinic.formats.internal.layout;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heteroclinic.formats.internal.binary.CellRange;
import org.heteroclinic.formats.internal.cells.Content;
import org.heteroclinic.formats.internal.cells.Notes;
import org.heteroclinic.formats.internal.cells.Pairs;
import org.heteroclinic.formats.internal.cells.Sheet;
import org.heteroclinic.formats.internal.cells.TableOption;
import org.heteroclinic.formats.internal.formula.NumberStyle;
import org.heteroclinic.formats.table.PayoffTable;
import org.heteroclinic.formats.table.PayoffTable.Labels;
import org.jspecify.annotations.Nullable;

/** The content of a file, with what its owner has stated about it. */
public record Table(
        Content content,
        @Nullable String part,
        @Nullable CellRange range,
        @Nullable Labels labels,
        @Nullable Character decimalMark,
        @Nullable String diagonal,
        Notes notes) {

    public Table(Content content) {
        this(content, null, null, null, null, null, Notes.logged(PayoffTable.class));
    }

    public Table withPart(String part) {
        return new Table(content, part, range, labels, decimalMark, diagonal, notes);
    }

    public Table withRange(@Nullable CellRange range) {
        return new Table(content, part, range, labels, decimalMark, diagonal, notes);
    }

    public Table withLabels(Labels labels) {
        return new Table(content, part, range, labels, decimalMark, diagonal, notes);
    }

    public Table withDecimalMark(@Nullable Character decimalMark) {
        return new Table(content, part, range, labels, decimalMark, diagonal, notes);
    }

    public Table withDiagonal(String diagonal) {
        return new Table(content, part, range, labels, decimalMark, diagonal, notes);
    }

    public Table withNotes(Notes notes) {
        return new Table(content, part, range, labels, decimalMark, diagonal, notes);
    }

    /** Returns where the labels are, if that is stated or the format has none. */
    @Nullable
    Labels knownLabels() {
        return labels == null && content.isArrays() ? Labels.NONE : labels;
    }

    /** Tells whether anything is stated that only a table can have. */
    boolean hasStatements() {
        return !equals(new Table(content).withNotes(notes));
    }

    Sheet sheet() {
        Sheet whole =
                content.sheet(part, range == null ? CellRange.ALL : range, decimalMark != null && decimalMark == ',');
        return range == null ? whole : whole.cut(range);
    }

    /** Returns a table of pairs with its second payoffs set aside, or nothing if it is none. */
    Optional<Sheet> pairs(Sheet sheet) {
        return Pairs.separate(sheet, decimalMark == null ? NumberStyle.LENIENT : NumberStyle.stated(decimalMark));
    }

    /** Returns the way to read some cells of a sheet, by the stated decimal mark or else by the one that they show. */
    Cell.Reader reader(Sheet sheet, Supplier<Stream<String>> cells) {
        if (decimalMark == null) {
            String request = sheet.source().ask(TableOption.DECIMAL_MARK);
            return new Cell.Reader(sheet, NumberStyle.detect(cells.get(), sheet.separator() == ';', request));
        }
        if (decimalMark == ','
                && sheet.separator() == Sheet.APART
                && cells.get().anyMatch(cell -> cell.contains("."))) {
            throw sheet.source().error("the cells hold numbers as such, to which a decimal comma does not apply");
        }
        return new Cell.Reader(sheet, NumberStyle.stated(decimalMark));
    }

    Cell.Reader reader(LabelLayout layout) {
        return reader(layout.grid(), layout::payoffs);
    }
}
