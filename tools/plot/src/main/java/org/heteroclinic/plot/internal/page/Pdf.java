package org.heteroclinic.plot.internal.page;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.util.Matrix;

/** Writes marks as one page of PDF 1.4, with no date and no transparency. */
public final class Pdf {
    private static final int ROUND_JOIN = 1;
    private static final int PNG_PREDICTOR = 15;

    private final PDDocument document;
    private final PDPageContentStream content;
    private final PdfFont font = new PdfFont();
    private final PDType0Font embedded;

    private Pdf(PDDocument document, PDPageContentStream content) throws IOException {
        this.document = document;
        this.content = content;
        embedded = font.embedIn(document);
    }

    /** Returns a test for the characters that a PDF can show. */
    public static IntPredicate characters() throws IOException {
        return new PdfFont()::has;
    }

    public static void write(List<Mark> marks, Rectangle2D page, OutputStream out) throws IOException {
        try (PDDocument document = new PDDocument()) {
            PDPage sheet = new PDPage(new PDRectangle((float) page.getWidth(), (float) page.getHeight()));
            document.addPage(sheet);
            try (PDPageContentStream content = new PDPageContentStream(document, sheet)) {
                content.transform(new Matrix(1, 0, 0, -1, (float) -page.getX(), (float) page.getMaxY()));
                content.setLineJoinStyle(ROUND_JOIN);
                Pdf pdf = new Pdf(document, content);
                pdf.fill(page, Palette.WHITE);
                for (Mark mark : marks) {
                    pdf.draw(mark);
                }
            }
            // Otherwise the identifier comes from the clock.
            document.setDocumentId(0L);
            // The stream is the caller's to close. Compressed objects would need PDF 1.6, and pdfLaTeX warns past 1.5.
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.save(bytes, CompressParameters.NO_COMPRESSION);
            bytes.writeTo(out);
        }
    }

    private void draw(Mark mark) throws IOException {
        if (mark instanceof Mark.Area area) {
            fill(area.shape(), area.colour());
        } else if (mark instanceof Mark.Line line) {
            stroke(line.shape(), line.pen());
        } else if (mark instanceof Mark.Picture picture) {
            picture(picture.raster(), picture.bounds());
        } else if (mark instanceof Mark.Label label) {
            label(label);
        }
    }

    private void fill(Shape shape, int colour) throws IOException {
        content.setNonStrokingColor(part(colour, 16), part(colour, 8), part(colour, 0));
        if (path(shape)) {
            content.fill();
        }
    }

    private void stroke(Shape shape, Pen pen) throws IOException {
        content.setStrokingColor(part(pen.colour(), 16), part(pen.colour(), 8), part(pen.colour(), 0));
        content.setLineWidth((float) pen.width());
        content.setLineDashPattern(pen.pattern(), 0);
        if (path(shape)) {
            content.stroke();
        }
    }

    private static float part(int colour, int shift) {
        return ((colour >> shift) & 0xFF) / 255f;
    }

    private void picture(Raster raster, Rectangle2D box) throws IOException {
        if (Arrays.stream(raster.pixels()).distinct().limit(2).count() < 2) {
            fill(box, raster.pixels()[0]);
            return;
        }
        PDImageXObject image = new PDImageXObject(
                document,
                new ByteArrayInputStream(raster.packed()),
                COSName.FLATE_DECODE,
                raster.columns(),
                raster.rows(),
                Byte.SIZE,
                PDDeviceRGB.INSTANCE);
        COSDictionary packing = new COSDictionary();
        packing.setInt(COSName.PREDICTOR, PNG_PREDICTOR);
        packing.setInt(COSName.COLORS, 3);
        packing.setInt(COSName.COLUMNS, raster.columns());
        image.getCOSObject().setItem(COSName.DECODE_PARMS, packing);
        content.drawImage(
                image, (float) box.getX(), (float) box.getMaxY(), (float) box.getWidth(), (float) -box.getHeight());
    }

    private void label(Mark.Label label) throws IOException {
        PdfFont.Line line = font.set(label.text());
        AffineTransform place = label.placing(line.width());
        // This also sets the colour of the runs.
        fill(place.createTransformedShape(line.outlines()), label.colour());
        content.beginText();
        for (PdfFont.Run run : line.runs()) {
            AffineTransform upright =
                    new AffineTransform(1, 0, 0, -1, run.x(), -run.span().rise());
            upright.preConcatenate(place);
            content.setTextMatrix(new Matrix(upright));
            content.setFont(embedded, (float) run.span().size());
            content.showText(run.span().characters());
        }
        content.endText();
    }

    /** Lays a path down, and tells whether it has any point. */
    private boolean path(Shape shape) throws IOException {
        float[] p = new float[6];
        float x = Float.NaN;
        float y = Float.NaN;
        for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
            int type = path.currentSegment(p);
            for (int i = 0; i < p.length; i++) {
                p[i] = Math.round(100 * p[i]) / 100f;
            }
            switch (type) {
                case PathIterator.SEG_MOVETO -> content.moveTo(p[0], p[1]);
                case PathIterator.SEG_LINETO -> content.lineTo(p[0], p[1]);
                // PDF has only cubic curves, of which a quadratic one is a special case.
                case PathIterator.SEG_QUADTO ->
                    content.curveTo(
                            (x + 2 * p[0]) / 3,
                            (y + 2 * p[1]) / 3,
                            (p[2] + 2 * p[0]) / 3,
                            (p[3] + 2 * p[1]) / 3,
                            p[2],
                            p[3]);
                case PathIterator.SEG_CUBICTO -> content.curveTo(p[0], p[1], p[2], p[3], p[4], p[5]);
                default -> content.closePath();
            }
            int end = type == PathIterator.SEG_CUBICTO ? 4 : type == PathIterator.SEG_QUADTO ? 2 : 0;
            x = p[end];
            y = p[end + 1];
        }
        return !Float.isNaN(x);
    }
}
