package org.heteroclinic.plot.internal.page;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.IntPredicate;
import org.heteroclinic.core.internal.api.Checked;

/** Draws marks with Java 2D. */
public final class Png {
    private static final double MAX_PIXELS = 12e6;

    private final Graphics2D graphics;
    private final InstalledFonts fonts;

    private Png(Graphics2D graphics, InstalledFonts fonts) {
        this.graphics = graphics;
        this.fonts = fonts;
    }

    /** Returns a test for the characters that a PNG can show. */
    public static IntPredicate characters() throws IOException {
        return fonts()::has;
    }

    public static void write(List<Mark> marks, Rectangle2D page, OutputStream out) throws IOException {
        InstalledFonts fonts = fonts();
        double density = Math.min(Raster.DENSITY, Math.sqrt(MAX_PIXELS / (page.getWidth() * page.getHeight())));
        int columns = (int) (density * page.getWidth());
        int rows = (int) (density * page.getHeight());
        BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setBackground(Color.WHITE);
        graphics.clearRect(0, 0, columns, rows);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.scale(density, density);
        graphics.translate(-page.getX(), -page.getY());
        marks.forEach(new Png(graphics, fonts)::draw);
        graphics.dispose();
        new Raster(columns, rows, pixels(image)).writePng(out, density);
    }

    private static InstalledFonts fonts() throws IOException {
        Checked<InstalledFonts> fonts = InstalledFonts.find();
        return fonts.optional()
                .orElseThrow(() -> new IOException(
                        "this Java installation cannot draw a PNG; install fontconfig and a font, or write SVG or PDF, which need neither ("
                                + fonts.reason() + ")"));
    }

    private static int[] pixels(BufferedImage image) {
        return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    }

    private void draw(Mark mark) {
        if (mark instanceof Mark.Area area) {
            graphics.setColor(new Color(area.colour()));
            graphics.fill(area.shape());
        } else if (mark instanceof Mark.Line line) {
            graphics.setColor(new Color(line.pen().colour()));
            graphics.setStroke(stroke(line.pen()));
            graphics.draw(line.shape());
        } else if (mark instanceof Mark.Picture picture) {
            Raster raster = picture.raster();
            BufferedImage image = new BufferedImage(raster.columns(), raster.rows(), BufferedImage.TYPE_INT_RGB);
            System.arraycopy(raster.pixels(), 0, pixels(image), 0, raster.pixels().length);
            Rectangle2D box = picture.bounds();
            AffineTransform place = AffineTransform.getTranslateInstance(box.getX(), box.getY());
            place.scale(box.getWidth() / raster.columns(), box.getHeight() / raster.rows());
            graphics.drawImage(image, place, null);
        } else if (mark instanceof Mark.Label label) {
            graphics.setColor(new Color(label.colour()));
            graphics.fill(outline(label));
        }
    }

    private static BasicStroke stroke(Pen pen) {
        float[] pattern = pen.dashes().isEmpty() ? null : pen.pattern();
        return new BasicStroke((float) pen.width(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
    }

    private Shape outline(Mark.Label label) {
        Path2D glyphs = new Path2D.Double();
        double width = 0;
        for (Text.Span span : label.text().spans()) {
            width += fonts.append(span, width, glyphs);
        }
        return label.placing(width).createTransformedShape(glyphs);
    }
}
