package org.heteroclinic.formats.internal.binary;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Steps through the cells of a sheet that are not empty. Their text is what is stored, and not what a format shows. */
final class SheetCursor {
    private static final int COLUMNS = 16_384;
    private static final String DATE = "a date or time";
    private static final Pattern ADDRESS = Pattern.compile(CellRange.CELL);
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?=\\.?\\d)\\d*+\\.?\\d*+(?:[eE][-+]?\\d++)?");
    private static final Pattern ERROR = Pattern.compile("#[A-Z/0_]+[!?]?");

    /**
     * What the sheets of a workbook have in common.
     *
     * @param uncalculated whether the program that wrote it left its formulas for a spreadsheet to calculate
     */
    record Shared(List<RichText> strings, Map<String, CellStyle> styles, boolean uncalculated) {}

    private final XmlCursor xml;
    private final Shared shared;

    /** For each column, the rows above this one may belong to an array formula, which only its first cell states. */
    private final int[] arrayEnds = new int[COLUMNS];

    private final Map<String, String> described = new HashMap<>();

    private int row = -1;
    private int column = -1;
    private String text = "";

    /** The runs of the cell, if some are raised or lowered. */
    private @Nullable RichText runs;

    private SheetCursor(Archive.Part sheet, Shared shared) throws IOException, XMLStreamException {
        this.xml = new XmlCursor(sheet);
        this.shared = shared;
    }

    /** Returns a sheet, of which only the first cell is read until it is asked for. */
    static NamedTable table(String name, Archive.Part sheet, Shared shared) throws IOException, XMLStreamException {
        return new SheetCursor(sheet, shared).next()
                ? new NamedTable(name, true, wanted -> new SheetCursor(sheet, shared).cells(wanted))
                : NamedTable.other(name, "is empty");
    }

    private Container.SavedTable cells(CellRange wanted) throws XMLStreamException {
        List<List<String>> rows = new ArrayList<>();
        Map<String, RichText> raised = new HashMap<>();
        int width = 0;
        while (next()) {
            if (row > wanted.lastRow() || column > wanted.lastColumn()) {
                continue;
            }
            if (row < Math.max(0, rows.size() - 1)
                    || (row < rows.size() && column < rows.get(row).size())) {
                throw Refusal.damaged(Workbook.FORMAT, "row " + (row + 1) + " is out of place");
            }
            width = Math.max(width, column + 1);
            Limits.requireCells("from A1, the sheet", row + 1L, width);
            while (rows.size() <= row) {
                rows.add(new ArrayList<>());
            }
            List<String> cells = rows.get(row);
            cells.addAll(Collections.nCopies(column - cells.size(), ""));
            cells.add(text);
            if (runs != null) {
                raised.put(CellRange.letters(column) + (row + 1), runs);
                Limits.requireAtMost(Limits.STYLES, raised.size(), "cells with raised or lowered text");
            }
        }
        if (rows.isEmpty()) {
            throw new Refusal("the cells " + wanted + " are empty");
        }
        for (List<String> cells : rows) {
            cells.addAll(Collections.nCopies(width - cells.size(), ""));
        }
        return new Container.SavedTable(rows, raised, described);
    }

    private boolean next() throws XMLStreamException {
        while (xml.nextBelow(0)) {
            if (xml.name().equals("row") && xml.depth() == 3) {
                row = xml.attribute("r").isEmpty() ? row + 1 : Integer.parseInt(xml.attribute("r")) - 1;
                column = -1;
            } else if (xml.name().equals("c") && xml.depth() == 4) {
                place(xml.attribute("r"));
                read();
                if (!text.isEmpty()) {
                    return true;
                }
            }
        }
        return false;
    }

    private void place(String address) {
        int previous = column++;
        Matcher parts = ADDRESS.matcher(address);
        if (parts.matches()) {
            column = CellRange.column(parts.group(1));
            row = Math.max(row, Integer.parseInt(parts.group(2)) - 1);
        } else if (!address.isEmpty()) {
            column = previous;
        }
        if (column <= previous || column >= COLUMNS) {
            throw Refusal.damaged(Workbook.FORMAT, "the cell '" + Refusal.excerpt(address) + "' is out of place");
        }
    }

    private void read() throws XMLStreamException {
        String type = xml.attribute("t");
        CellStyle style = shared.styles.getOrDefault(xml.attribute("s"), CellStyle.PLAIN);
        boolean formula = row < arrayEnds[column];
        String stored = null;
        RichText string = null;
        for (int cell = xml.depth(); xml.nextBelow(cell); ) {
            switch (xml.name()) {
                case "is" -> string = RichText.read(xml);
                case "v" -> stored = xml.text().strip();
                case "f" -> {
                    formula = true;
                    if (xml.attribute("t").equals("array")
                            && !xml.attribute("ref").isEmpty()) {
                        CellRange array = CellRange.parse(xml.attribute("ref"));
                        Arrays.fill(arrayEnds, array.firstColumn(), array.lastColumn() + 1, array.lastRow() + 1);
                    }
                }
                default -> {}
            }
        }
        if (type.equals("s") && stored != null && !stored.isEmpty()) {
            int number = Integer.parseInt(stored);
            if (number < 0 || number >= shared.strings.size()) {
                throw Refusal.damaged(Workbook.FORMAT, "a cell refers to a text that is missing");
            }
            string = shared.strings.get(number);
        }
        text = string != null ? string.plain() : value(type, stored, formula, style);
        runs = (string != null ? string : new RichText(text)).inCell(style.height());
    }

    private String value(String type, @Nullable String stored, boolean formula, CellStyle style) {
        // As the value of every formula, openpyxl stores an empty number, and XlsxWriter stores 0.
        if (formula
                && (stored == null
                        || (stored.isEmpty()
                                ? shared.uncalculated || !type.equals("str")
                                : shared.uncalculated && stored.equals("0")))) {
            return describe("a formula with no value: recalculate all cells and save");
        }
        if (stored == null || stored.isEmpty()) {
            return "";
        }
        return switch (type) {
            case "b" -> stored.equals("0") ? "FALSE" : "TRUE";
            case "d" -> describe(DATE);
            case "e", "str" ->
                type.equals("e") || ERROR.matcher(stored).matches() ? describe("the error " + stored) : stored;
            default -> {
                if (!NUMBER.matcher(stored).matches()) {
                    yield describe("the malformed number " + Refusal.excerpt(stored));
                }
                yield style.date() ? describe(DATE) : Digits.ofDouble(Double.parseDouble(stored));
            }
        };
    }

    /** Returns what stands in a cell that holds neither a number nor a text. */
    private String describe(String content) {
        String shown = "<" + content + ">";
        if (described.size() < Limits.STYLES) {
            described.put(shown, content);
        }
        return shown;
    }
}
