package org.heteroclinic.formats.internal.binary;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamReader;

/**
 * The texts of a workbook in which digits are set as a superscript to a number. The library drops the type, and so turns
 * 2×10⁻³ into 2×10-3, and 0.25 with the footnote 1 into 0.251.
 */
final class RaisedDigits {
    private static final Pattern EXPONENT = Pattern.compile("\\s*[-+−–]?\\s*\\d");

    private final Set<String> texts = new HashSet<>();
    private final StringBuilder text = new StringBuilder();
    private boolean inText;
    private boolean raised;
    private int raisedFrom = -1;

    boolean occurIn(String cell) {
        return texts.contains(cell);
    }

    /** Takes note of the event at which a reader stands. */
    void see(XMLStreamReader xml) {
        switch (xml.getEventType()) {
            case XMLStreamConstants.START_ELEMENT -> {
                inText = xml.getLocalName().equals("t");
                if (isCell(xml.getLocalName())) {
                    text.setLength(0);
                    raised = false;
                    raisedFrom = -1;
                }
                raised |= xml.getLocalName().equals("vertAlign")
                        && "superscript".equals(xml.getAttributeValue(null, "val"));
            }
            case XMLStreamConstants.CHARACTERS -> {
                if (inText) {
                    append(xml.getText());
                }
            }
            case XMLStreamConstants.END_ELEMENT -> end(xml.getLocalName());
            default -> {}
        }
    }

    private void append(String run) {
        if (raised && raisedFrom < 0 && !text.isEmpty()) {
            char last = text.charAt(text.length() - 1);
            raisedFrom = Character.isDigit(last) || last == ')' ? text.length() : -1;
        }
        text.append(run);
    }

    private void end(String element) {
        inText = false;
        raised &= !element.equals("r");
        if (raisedFrom >= 0
                && isCell(element)
                && EXPONENT.matcher(text).region(raisedFrom, text.length()).lookingAt()) {
            texts.add(text.toString().strip());
        }
    }

    private static boolean isCell(String element) {
        return element.equals("si") || element.equals("is");
    }
}
