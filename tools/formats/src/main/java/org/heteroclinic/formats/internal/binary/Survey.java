package org.heteroclinic.formats.internal.binary;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * A first pass over a workbook's XML. It notes what the library does not tell, and refuses what would exhaust it: the
 * library has no limits of its own, and takes seconds to reach the end of a large sheet.
 */
final class Survey {
    private static final int COLUMNS = 16_384;
    private static final int LONGEST_ADDRESS = "XFD1048576".length();
    private static final int LONGEST_TEXT = 1 << 20;
    private static final int LONGEST_NUMBER = 400;

    /** The library makes every row as wide as the widest so far, and compares every cell with every array formula. */
    private static final long STEPS = 100_000_000;

    private final RaisedDigits raisedDigits = new RaisedDigits();
    private boolean styled;
    private boolean isoDates;
    private boolean uncalculated;
    private long steps;
    private int strings;
    private int lastString = -1;

    Survey(Archive archive) throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        for (String name : archive.names()) {
            if (name.toLowerCase(Locale.ROOT).matches("xl/(worksheets/)?[^/]*\\.xml")) {
                try (InputStream in = archive.open(name)) {
                    new Part(factory.createXMLStreamReader(in)).scan();
                }
            }
        }
        if (lastString >= strings) {
            throw Refusal.damaged(Workbook.FORMAT, "a cell refers to a text that is missing");
        }
    }

    RaisedDigits raisedDigits() {
        return raisedDigits;
    }

    boolean hasIsoDates() {
        return isoDates;
    }

    boolean hasStyles() {
        return styled;
    }

    /** Tells whether the program that wrote the workbook left its formulas for a spreadsheet to calculate. */
    boolean isUncalculated() {
        return uncalculated;
    }

    private final class Part {
        private final XMLStreamReader xml;
        private int items;
        private boolean inRow;
        private long row;
        private int column;
        private int filledColumns;
        private int widest;
        private int arrayFormulas;
        private String type = "";

        Part(XMLStreamReader xml) {
            this.xml = xml;
        }

        void scan() throws XMLStreamException {
            int characters = 0;
            while (xml.hasNext()) {
                int event = xml.next();
                raisedDigits.see(xml);
                if (event == XMLStreamConstants.START_ELEMENT) {
                    characters = 0;
                    start(xml.getLocalName());
                } else if (event == XMLStreamConstants.CHARACTERS) {
                    characters += xml.getTextLength();
                    Limits.requireAtMost(LONGEST_TEXT, characters, "characters in one value");
                }
            }
        }

        private void start(String element) throws XMLStreamException {
            switch (element) {
                case "styleSheet" -> styled = true;
                case "calcPr" -> uncalculated |= attribute("fullCalcOnLoad").matches("1|true");
                case "xf" -> count();
                case "si" -> {
                    count();
                    strings++;
                }
                case "is" -> fill();
                case "v" -> {
                    fill();
                    value();
                }
                case "sheet" -> Limits.requireParts(++items);
                case "f" -> arrayFormulas += attribute("t").equals("array") ? 1 : 0;
                case "row" -> {
                    inRow = true;
                    String number = attribute("r");
                    row = number.isEmpty() ? row + 1 : Integer.parseInt(number);
                    column = -1;
                    spend(widest);
                }
                case "c" -> {
                    if (inRow) {
                        cell();
                    }
                }
                default -> {}
            }
        }

        private void cell() {
            count();
            String address = attribute("r");
            int next = address.isEmpty() ? column + 1 : CellRange.column(address);
            if (next <= column || next >= COLUMNS || address.length() > LONGEST_ADDRESS) {
                throw Refusal.damaged(Workbook.FORMAT, "the cell '" + Refusal.excerpt(address) + "' is out of place");
            }
            spend(arrayFormulas + next - column);
            column = next;
            widest = Math.max(widest, column + 1);
            type = attribute("t");
            isoDates |= type.equals("d");
        }

        private void fill() {
            filledColumns = Math.max(filledColumns, column + 1);
            Limits.requireCells("from A1, the part read so far of a sheet", row, filledColumns);
        }

        private void value() throws XMLStreamException {
            if (type.equals("s")) {
                String index = xml.getElementText();
                lastString = Math.max(lastString, index.isEmpty() ? -1 : Integer.parseInt(index));
            } else if (inRow && (type.isEmpty() || type.equals("n"))) {
                String number = xml.getElementText();
                Limits.requireAtMost(LONGEST_NUMBER, number.length(), "characters in one number");
                uncalculated |= number.isEmpty();
            }
        }

        private void count() {
            Limits.requireAtMost(Limits.CELLS, ++items, "cells in a sheet");
        }

        private void spend(int more) {
            steps += more;
            Limits.requireAtMost(STEPS, steps, "formatted blanks, or pairs of a cell and an array formula");
        }

        private String attribute(String name) {
            String value = xml.getAttributeValue(null, name);
            return value == null ? "" : value;
        }
    }
}
