package org.heteroclinic.formats.internal.binary;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;

/** The sheets of an .xlsx or .xlsm file. Hidden sheets, rows and columns are read like the others. */
final class Workbook {
    static final String FORMAT = "workbook";

    private Workbook() {}

    static List<NamedTable> read(Archive archive) throws IOException, XMLStreamException {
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
                            name.isEmpty() ? "a sheet has no name" : "two sheets are named " + Refusal.quoted(name));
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
        List<NamedTable> tables = new ArrayList<>();
        for (Map.Entry<String, Archive.Part> sheet : sheets.entrySet()) {
            tables.add(SheetCursor.table(sheet.getKey(), sheet.getValue(), shared));
        }
        if (tables.stream().noneMatch(NamedTable::candidate)) {
            throw new Refusal("every sheet of the workbook is empty");
        }
        return tables;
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
}
