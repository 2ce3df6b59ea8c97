package org.heteroclinic.formats.internal.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** A cursor on the elements of a workbook's part. It ignores namespaces, which are all that Strict Open XML changes here. */
final class XmlCursor {
    private static final int LONGEST_VALUE = 1 << 20;
    private static final Pattern DECLARED = Pattern.compile("<\\?xml[^>]*encoding=.([-\\w]+)");

    private final XMLStreamReader xml;
    private int depth;

    /** The characters that the parser has taken for its present event, all of which it holds. */
    private int taken;

    /** The bytes are decoded here, since the parser would print its complaints about them. */
    XmlCursor(Archive.Part part) throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty("jdk.xml.maxElementDepth", 100);
        // From Java 24, these would count each &amp; towards a limit of 100,000.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        String start = new String(part.open().readNBytes(100), ISO_8859_1);
        Matcher declared = DECLARED.matcher(start);
        Charset encoding =
                start.contains("\0") ? UTF_16 : declared.lookingAt() ? Charset.forName(declared.group(1)) : UTF_8;
        InputStream in = part.open();
        in.skipNBytes(start.startsWith("\357\273\277") ? 3 : 0);
        xml = factory.createXMLStreamReader(new InputStreamReader(in, encoding.newDecoder()) {
            @Override
            public int read(char[] into, int from, int length) throws IOException {
                Limits.requireAtMost(LONGEST_VALUE, taken, "characters in one value");
                int count = super.read(into, from, length);
                taken += count;
                return count;
            }
        });
    }

    /** Moves to the next element below the one at some depth, where 0 is the whole part, or else to the end of that one. */
    boolean nextBelow(int ancestor) throws XMLStreamException {
        while (depth >= ancestor && xml.hasNext()) {
            if (advance() == XMLStreamReader.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    /** Moves in the same way to the next element that has some name. */
    boolean nextBelow(int ancestor, String name) throws XMLStreamException {
        while (nextBelow(ancestor)) {
            if (name().equals(name)) {
                return true;
            }
        }
        return false;
    }

    private int advance() throws XMLStreamException {
        taken = 0;
        int event = xml.next();
        depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
        if (event == XMLStreamReader.ENTITY_REFERENCE) {
            throw Refusal.damaged(Workbook.FORMAT, "it uses an entity of XML, which is never expanded");
        }
        return event;
    }

    int depth() {
        return depth;
    }

    String name() {
        return xml.getLocalName();
    }

    /** Returns an attribute, or "" if the element has none of that name. */
    String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** Returns the text of the element, and moves to its end. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int own = depth; depth >= own; ) {
            if (advance() == XMLStreamReader.CHARACTERS) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
                Limits.requireAtMost(LONGEST_VALUE, text.length(), "characters in one value");
            }
        }
        return text.toString();
    }
}
