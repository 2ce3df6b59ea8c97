package org.heteroclinic.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Pen;
import org.heteroclinic.plot.internal.page.Raster;
import org.heteroclinic.plot.internal.page.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PdfTest {
    /** The side of the squares over which two images are compared, in pixels. */
    private static final int PATCH = 5 * Raster.DENSITY;

    private static PDDocument pdf(Figure figure) throws IOException {
        return Loader.loadPDF(Page.bytes(figure, Figure.Format.PDF));
    }

    private static Figure saying(String... lines) {
        Drawing drawing = new Drawing();
        for (int i = 0; i < lines.length; i++) {
            drawing.text(Text.of(lines[i]), 0, 12 * i, Drawing.START);
        }
        return new Figure(drawing);
    }

    private static Figure shapes() {
        Drawing drawing = new Drawing();
        Path2D curve = new Path2D.Double();
        curve.moveTo(-40, 0);
        curve.quadTo(0, 150, 60, 10);
        curve.curveTo(90, 0, 90, 90, 120, 70);
        drawing.stroke(curve, Pen.of(0x0000FF, 4).dashed(4));
        drawing.dot(10, 20, 9, 0xFF0000, Pen.RULE);
        return new Figure(drawing);
    }

    static Stream<Figure> figures() {
        return Stream.of(FigureTest.diagram(), NetworkPlot.of(Network.of(RspGame.of(-0.7, 0.6))), shapes());
    }

    /** The fonts differ, so the squares' mean colours are compared. */
    @ParameterizedTest
    @MethodSource("figures")
    void thePdfShowsWhatThePngDoes(Figure figure) throws IOException {
        BufferedImage png = ImageIO.read(new ByteArrayInputStream(Page.bytes(figure, Figure.Format.PNG)));
        try (PDDocument document = pdf(figure)) {
            BufferedImage page = new PDFRenderer(document).renderImage(0, Raster.DENSITY);
            assertThat(List.of(page.getWidth(), page.getHeight())).containsExactly(png.getWidth(), png.getHeight());
            for (int x = 0; x + PATCH <= png.getWidth(); x += PATCH) {
                for (int y = 0; y + PATCH <= png.getHeight(); y += PATCH) {
                    assertThat(difference(png, page, x, y))
                            .as("at %d, %d", x, y)
                            .isLessThan(50);
                }
            }
        }
    }

    private static int difference(BufferedImage one, BufferedImage other, int x, int y) {
        int[] these = one.getRGB(x, y, PATCH, PATCH, null, 0, PATCH);
        int[] those = other.getRGB(x, y, PATCH, PATCH, null, 0, PATCH);
        int most = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int sum = 0;
            for (int i = 0; i < these.length; i++) {
                sum += ((these[i] >> shift) & 0xFF) - ((those[i] >> shift) & 0xFF);
            }
            most = Math.max(most, Math.abs(sum) / these.length);
        }
        return most;
    }

    @Test
    void itIsOnePageWithItsFontEmbeddedAndOnlyTheMapAnImage() throws IOException {
        try (PDDocument document = pdf(FigureTest.diagram())) {
            assertThat(document.getNumberOfPages()).isOne();
            assertThat(document.getVersion()).isEqualTo(1.4f);
            PDResources resources = document.getPage(0).getResources();
            List<Boolean> embedded = new ArrayList<>();
            for (COSName name : resources.getFontNames()) {
                embedded.add(resources.getFont(name).isEmbedded());
            }
            assertThat(embedded).containsExactly(true);
            assertThat(resources.getXObjectNames()).hasSize(1);
        }
    }

    @Test
    void namesStayTextThatCanBeSearched() throws IOException {
        String[] names = {"αβ ϵ ϕ Ω", "x′ y″ n² m⁴ a≥b", ") Tj (\\fi", "Żółć → Ж"};
        Figure figure = saying(names);
        try (PDDocument document = pdf(figure)) {
            assertThat(new PDFTextStripper().getText(document).lines()).containsExactly(names);
        }
        assertThat(figure.warnings(Figure.Format.PDF)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"x\u0304 bar", "שלום עולם"})
    void accentsAndRightToLeftTextAreOutlinesAsInThePng(String name) throws IOException {
        assumeTrue(saying(name).warnings(Figure.Format.PNG).isEmpty(), "no font has these characters");
        thePdfShowsWhatThePngDoes(saying(name));
        try (PDDocument document = pdf(saying(name, "e\u0301"))) {
            assertThat(new PDFTextStripper().getText(document).lines()).containsExactly("é");
        }
    }

    /** No font has a character that Unicode has not assigned. */
    @ParameterizedTest
    @EnumSource(names = {"PNG", "PDF"})
    void charactersThatNoFontHasAreNamedOnce(Figure.Format format) throws IOException {
        Figure figure = saying("a\u0378", "\u0378" + Character.toString(0x50000));
        assertThat(Page.bytes(figure, format)).isNotEmpty();
        assertThat(figure.warnings(format))
                .singleElement()
                .asString()
                .contains("has \u0378 (U+0378), " + Character.toString(0x50000) + " (U+50000), so the " + format);
        assertThat(figure.warnings(Figure.Format.SVG)).isEmpty();
        assertThat(saying("plain").warnings(format)).isEmpty();
    }
}
