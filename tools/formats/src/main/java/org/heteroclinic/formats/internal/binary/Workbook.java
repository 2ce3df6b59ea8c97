package org.heteroclinic.formats.internal.binary;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;

/** The sheets of an .xlsx or .xlsm file. Hidden sheets, rows and columns are read like the others. */
record Workbook(Map<String, Archive.Part> sheets, List<String> names, SheetCursor.Shared shared) implements Container {
    static final String FORMAT = "workbook";

    static Workbook of(Archive archive) throws IOException, XMLStreamException {
        archive.verify();
        Map<String, String> targets = targets(archive);
        Map<String, Archive.Part> sheets = new LinkedHashMap<>();
        Set<String> used = new HashSet<>();
        boolean uncalculated = false;
        for (XmlCursor xml = new XmlCursor(part(archive, "xl/workbook.xml")); xml.nextBelow(0); ) {
            uncalculated |= xml.attribute("fullCalcOnLoad").matches("1|true");
            if (xml.name().equals("sheet")) {
                String name = xml.attribute("name");
                if (name.isEmpty() || sheets.containsKey(name)) {
                    throw Refusal.damaged(
                            FORMAT,
                            name.isEmpty() ? "a sheet has no name" : "two sheets are named " + Variable.quoted(name));
                }
                Archive.Part part = part(archive, targets.getOrDefault(xml.attribute("id"), "for the sheet " + name));
                if (!used.add(part.name())) {
                    throw Refusal.damaged(FORMAT, "two sheets are in its part " + Refusal.excerpt(part.name()));
                }
                sheets.put(name, part);
            }
        }
        Archive.Part strings = archive.find(targets.getOrDefault("/sharedStrings", "xl/sharedStrings.xml"))
                .orElse(null);
        Archive.Part styles =
                archive.find(targets.getOrDefault("/styles", "xl/styles.xml")).orElse(null);
        SheetCursor.Shared shared = new SheetCursor.Shared(
                strings == null ? List.of() : strings(new XmlCursor(strings)),
                styles == null ? Map.of() : CellStyle.readAll(new XmlCursor(styles)),
                uncalculated);
        List<String> names = new ArrayList<>();
        for (Map.Entry<String, Archive.Part> sheet : sheets.entrySet()) {
            if (new SheetCursor(new XmlCursor(sheet.getValue()), shared).next()) {
                names.add(sheet.getKey());
            }
        }
        if (names.isEmpty()) {
            throw new Refusal("every sheet of the workbook is empty");
        }
        return new Workbook(sheets, List.copyOf(names), shared);
    }

    /** Returns the names of the parts that the workbook refers to, both by their ids and by the ends of their types. */
    private static Map<String, String> targets(Archive archive) throws IOException, XMLStreamException {
        Map<String, String> targets = new HashMap<>();
        for (XmlCursor xml = new XmlCursor(part(archive, "xl/_rels/workbook.xml.rels"));
                xml.nextBelow(0, "Relationship"); ) {
            String target = xml.attribute("Target");
            String name = target.startsWith("/") ? target.substring(1) : "xl/" + target;
            String type = xml.attribute("Type");
            targets.put(xml.attribute("Id"), name);
            targets.put(type.substring(Math.max(0, type.lastIndexOf('/'))), name);
            Limits.requireParts(targets.size());
        }
        return targets;
    }

    private static Archive.Part part(Archive archive, String name) {
        return archive.find(name).orElseThrow(() -> Refusal.damaged(FORMAT, "it has no part " + Refusal.excerpt(name)));
    }

    private static List<RichText> strings(XmlCursor xml) throws XMLStreamException {
        List<RichText> strings = new ArrayList<>();
        while (xml.nextBelow(0, "si")) {
            strings.add(RichText.read(xml));
            Limits.requireAtMost(Limits.CELLS, strings.size(), "different texts");
        }
        return strings;
    }

    @Override
    public Kind kind() {
        return Kind.WORKBOOK;
    }

    @Override
    public SavedTable read(String name, CellRange wanted) {
        Archive.Part sheet = sheets.get(name);
        if (sheet == null) {
            throw Refusal.missing("sheet", name, names);
        }
        if (!names.contains(name)) {
            throw new Refusal("the sheet '" + name + "' is empty");
        }
        return Refusal.guard(FORMAT, () -> read(new SheetCursor(new XmlCursor(sheet), shared), wanted));
    }

    private static SavedTable read(SheetCursor cell, CellRange wanted) throws XMLStreamException {
        List<List<String>> rows = new ArrayList<>();
        Map<String, RichText> runs = new HashMap<>();
        int width = 0;
        while (cell.next()) {
            if (cell.row > wanted.lastRow() || cell.column > wanted.lastColumn()) {
                continue;
            }
            if (cell.row < Math.max(0, rows.size() - 1)
                    || (cell.row < rows.size()
                            && cell.column < rows.get(cell.row).size())) {
                throw Refusal.damaged(FORMAT, "row " + (cell.row + 1) + " is out of place");
            }
            width = Math.max(width, cell.column + 1);
            Limits.requireCells("from A1, the sheet", cell.row + 1L, width);
            while (rows.size() <= cell.row) {
                rows.add(new ArrayList<>());
            }
            List<String> row = rows.get(cell.row);
            row.addAll(Collections.nCopies(cell.column - row.size(), ""));
            row.add(cell.text);
            if (cell.runs != null) {
                runs.put(CellRange.letters(cell.column) + (cell.row + 1), cell.runs);
                Limits.requireAtMost(Limits.STYLES, runs.size(), "cells with raised or lowered text");
            }
        }
        if (rows.isEmpty()) {
            throw new Refusal("the cells " + wanted + " are empty");
        }
        for (List<String> row : rows) {
            row.addAll(Collections.nCopies(width - row.size(), ""));
        }
        return new SavedTable(rows, runs);
    }
}
