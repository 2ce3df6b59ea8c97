package org.heteroclinic.formats.internal.binary;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/** The sheets of an .xlsx or .xlsm file. Hidden sheets, rows and columns are read like the others. */
final class Workbook implements Container {
    static final String FORMAT = "workbook";

    private final CellText text;
    private final Map<String, Sheet> sheets = new LinkedHashMap<>();
    private final List<String> names = new ArrayList<>();

    Workbook(Archive archive) throws IOException, XMLStreamException {
        archive.verify();
        Survey survey = new Survey(archive);
        text = new CellText(survey);
        InputStream content = survey.hasIsoDates() ? IsoDates.asErrors(archive) : archive.whole();
        // It lies in memory, and so needs no closing.
        ReadableWorkbook book = new ReadableWorkbook(content, new ReadingOptions(survey.hasStyles(), false));
        for (Sheet sheet : book.getSheets().toList()) {
            if (sheet.getName() == null) {
                throw Refusal.damaged(FORMAT, "a sheet has no name");
            }
            if (sheets.put(sheet.getName(), sheet) != null) {
                throw Refusal.damaged(FORMAT, "two sheets are named " + Variable.quoted(sheet.getName()));
            }
            try (Stream<Row> rows = sheet.openStream()) {
                if (rows.anyMatch(row -> !texts(row).isEmpty())) {
                    names.add(sheet.getName());
                }
            }
        }
        if (names.isEmpty()) {
            throw new Refusal("every sheet of the workbook is empty");
        }
    }

    @Override
    public Kind kind() {
        return Kind.WORKBOOK;
    }

    @Override
    public List<String> names() {
        return List.copyOf(names);
    }

    @Override
    public List<List<String>> cells(String name) {
        Sheet sheet = sheets.get(name);
        if (sheet == null) {
            throw Refusal.missing("sheet", name, names);
        }
        if (!names.contains(name)) {
            throw new Refusal("the sheet '" + name + "' is empty");
        }
        return Refusal.guard(FORMAT, () -> read(sheet));
    }

    private List<List<String>> read(Sheet sheet) throws IOException {
        List<List<String>> rows = new ArrayList<>();
        int width = 0;
        try (Stream<Row> stream = sheet.openStream()) {
            for (Iterator<Row> next = stream.iterator(); next.hasNext(); ) {
                Row row = next.next();
                List<String> texts = texts(row);
                if (texts.isEmpty()) {
                    continue;
                }
                // A row or its cells may leave out their number, and the library then counts too low.
                int index = Math.max(
                        row.getRowNum() - 1,
                        row.getCell(texts.size() - 1).getAddress().getRow());
                if (index < rows.size()) {
                    throw Refusal.damaged(FORMAT, "row " + (index + 1) + " is out of place");
                }
                width = Math.max(width, texts.size());
                Limits.requireCells("from A1, the sheet '" + sheet.getName() + "'", index + 1L, width);
                while (rows.size() < index) {
                    rows.add(List.of());
                }
                rows.add(texts);
            }
        }
        return new CellRange(0, 0, rows.size() - 1, width - 1).cut(rows);
    }

    /** Returns the cells of a row up to the last that is not empty. */
    private List<String> texts(Row row) {
        List<String> texts = new ArrayList<>();
        for (Cell cell : row) {
            String value = cell == null ? "" : text.of(cell);
            if (!value.isEmpty()) {
                while (texts.size() < cell.getColumnIndex()) {
                    texts.add("");
                }
                texts.add(value);
            }
        }
        return texts;
    }
}
