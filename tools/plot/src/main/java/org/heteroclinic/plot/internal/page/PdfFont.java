package org.heteroclinic.plot.internal.page;

import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.text.Bidi;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/**
 * Sets the text of a PDF in Liberation Sans, which comes with PDFBox and has the widths of Helvetica. What that font
 * lacks is drawn as outlines from the fonts of the machine, which are otherwise never loaded.
 */
final class PdfFont {
    private static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    private static final int BOX = '□';

    /** Characters of the embedded font, which start at x. */
    record Run(Text.Span span, double x) {}

    /** A line of text from the origin along the baseline, with y running downwards. */
    record Line(List<Run> runs, Path2D outlines, double width) {}

    private final TrueTypeFont font;
    private final CmapLookup glyphs;

    private static final class Machine {
        static final Optional<InstalledFonts> FONTS = InstalledFonts.find().optional();
    }

    PdfFont() throws IOException {
        try (InputStream file = Objects.requireNonNull(PDDocument.class.getResourceAsStream(FILE), FILE)) {
            font = new TTFParser().parse(new RandomAccessReadBuffer(file));
        }
        // Ligatures would change the widths.
        font.setEnableGsub(false);
        glyphs = font.getUnicodeCmapLookup();
    }

    /** Returns the font as part of a document, which keeps only the glyphs that are used. */
    PDType0Font embedIn(PDDocument document) throws IOException {
        return PDType0Font.load(document, font, true);
    }

    /** Tells whether a character can be shown, in either way. */
    boolean has(int character) {
        return embeds(character)
                || Machine.FONTS.filter(fonts -> fonts.has(character)).isPresent();
    }

    Line set(Text text) throws IOException {
        List<Run> runs = new ArrayList<>();
        Path2D outlines = new Path2D.Double();
        double x = 0;
        for (Text.Span span : text.spans()) {
            int[] characters = Normalizer.normalize(span.characters(), Normalizer.Form.NFC)
                    .codePoints()
                    .map(c -> has(c) ? c : BOX)
                    .toArray();
            boolean whole = Arrays.stream(characters).anyMatch(PdfFont::needsNeighbours);
            for (int start = 0, end = 0; start < characters.length; start = end) {
                boolean embedded = !whole && embeds(characters[start]);
                while (end < characters.length && (whole || embeds(characters[end]) == embedded)) {
                    end++;
                }
                Text.Span piece = new Text.Span(new String(characters, start, end - start), span.rise());
                if (embedded) {
                    runs.add(new Run(piece, x));
                    x += width(piece);
                } else {
                    x += Machine.FONTS.orElseThrow().append(piece, x, outlines);
                }
            }
        }
        return new Line(runs, outlines, x);
    }

    private boolean embeds(int character) {
        return glyphs.getGlyphId(character) != 0 && !needsNeighbours(character);
    }

    /** Java 2D places accents and orders right-to-left text, if it is given the whole span. PDFBox does neither. */
    private static boolean needsNeighbours(int character) {
        return Character.getType(character) == Character.NON_SPACING_MARK
                || Bidi.requiresBidi(Character.toChars(character), 0, Character.charCount(character));
    }

    private double width(Text.Span span) throws IOException {
        double units = 0;
        for (int character : span.characters().codePoints().toArray()) {
            units += font.getAdvanceWidth(glyphs.getGlyphId(character));
        }
        return span.size() * units / font.getUnitsPerEm();
    }
}
