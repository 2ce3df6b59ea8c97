package org.heteroclinic.formats.internal.binary;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/**
 * What the style of a workbook's cell means for its value.
 *
 * @param date whether it shows a number as a date or a time
 * @param height that of its font, as in {@link RichText}
 */
record CellStyle(boolean date, char height) {
    static final CellStyle PLAIN = new CellStyle(false, RichText.LEVEL);

    /** The built-in formats of dates and times, with those of East Asian and Thai editions. */
    private static final Pattern DATE_ID = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01]");

    /** What a format shows as it stands, and its colours and conditions. */
    private static final Pattern LITERAL = Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]");

    private static final Pattern DATE_FIELD = Pattern.compile("(?i)[dmyhs]");

    /** Returns the styles by the numbers that cells give. */
    static Map<String, CellStyle> readAll(XmlCursor xml) throws XMLStreamException {
        Set<String> dateFormats = new HashSet<>();
        Map<String, Character> heights = new HashMap<>();
        Map<String, CellStyle> styles = new HashMap<>();
        while (xml.nextBelow(0)) {
            String list = xml.name();
            int depth = xml.depth();
            for (int number = 0; depth == 2 && xml.nextBelow(depth, item(list)); number++) {
                Limits.requireAtMost(Limits.STYLES, number, "styles");
                String format = xml.attribute("numFmtId");
                if (list.equals("fonts")) {
                    heights.put(String.valueOf(number), RichText.height(xml));
                } else if (list.equals("cellXfs")) {
                    boolean date =
                            DATE_ID.matcher(format).matches() || (dateFormats.contains(format) && !format.equals("0"));
                    styles.put(
                            String.valueOf(number),
                            new CellStyle(date, heights.getOrDefault(xml.attribute("fontId"), RichText.LEVEL)));
                } else if (DATE_FIELD
                        .matcher(LITERAL.matcher(xml.attribute("formatCode")).replaceAll(""))
                        .find()) {
                    dateFormats.add(format);
                }
            }
        }
        return styles;
    }

    private static String item(String list) {
        return Map.of("numFmts", "numFmt", "fonts", "font", "cellXfs", "xf").getOrDefault(list, "");
    }
}
