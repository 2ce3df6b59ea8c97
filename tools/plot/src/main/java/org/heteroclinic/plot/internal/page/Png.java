package org.heteroclinic.plot.internal.page;

import java.awt.AWTError;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;

/** Draws marks with Java 2D. */
public final class Png {
    /** Fonts of the same widths, in order of preference. */
    static final List<String> FONTS = List.of("Helvetica", "Arial", "Liberation Sans");

    private static final double MAX_PIXELS = 12e6;

    /** Glyphs are taken large and scaled down, so that no hinting distorts them. */
    private static final int EM = 100;

    private final Graphics2D graphics;
    private final Font preferred;
    private final Font fallback = new Font(Font.SANS_SERIF, Font.PLAIN, EM);

    private Png(Graphics2D graphics) throws IOException {
        this.graphics = graphics;
        try {
            preferred = FONTS.stream()
                    .map(name -> new Font(name, Font.PLAIN, EM))
                    .filter(font -> font.getFamily(Locale.ROOT).equals(font.getName()))
                    .findFirst()
                    .orElse(fallback);
        } catch (RuntimeException noFonts) {
            throw cannotDraw(noFonts);
        }
    }

    public static void write(List<Mark> marks, Rectangle2D page, OutputStream out) throws IOException {
        // Otherwise a DISPLAY that is left over from a closed connection stops Java 2D.
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        // Java 17 takes "?" for the home of a user without a passwd entry, and would make that folder for its fonts.
        String home = System.getenv().getOrDefault("HOME", "");
        System.getProperties().replace("user.home", "?", home.startsWith("/") ? home : "/dev/null");
        double density = Math.min(Raster.DENSITY, Math.sqrt(MAX_PIXELS / (page.getWidth() * page.getHeight())));
        int columns = (int) (density * page.getWidth());
        int rows = (int) (density * page.getHeight());
        BufferedImage image;
        try {
            image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_RGB);
            Graphics2D graphics = image.createGraphics();
            graphics.setBackground(Color.WHITE);
            graphics.clearRect(0, 0, columns, rows);
            graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
            graphics.scale(density, density);
            graphics.translate(-page.getX(), -page.getY());
            marks.forEach(new Png(graphics)::draw);
            graphics.dispose();
        } catch (LinkageError | InternalError | AWTError e) {
            throw cannotDraw(e);
        }
        new Raster(columns, rows, pixels(image)).writePng(out, density);
    }

    private static IOException cannotDraw(Throwable cause) {
        return new IOException(
                "this Java installation cannot draw a PNG; install fontconfig and a font, or write SVG, which needs neither",
                cause);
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
        float[] dashes = new float[pen.dashes().size()];
        for (int i = 0; i < dashes.length; i++) {
            dashes[i] = pen.dashes().get(i).floatValue();
        }
        float[] pattern = dashes.length == 0 ? null : dashes;
        return new BasicStroke((float) pen.width(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
    }

    /** Returns a label's glyphs, narrowed to the room that the layout gave them if the font is a wider one. */
    private Shape outline(Mark.Label label) {
        Path2D glyphs = new Path2D.Double();
        double width = 0;
        for (Text.Span span : label.text().spans()) {
            if (!span.characters().isEmpty()) {
                Font font = preferred.canDisplayUpTo(span.characters()) < 0 ? preferred : fallback;
                TextLayout layout = new TextLayout(span.characters(), font, new FontRenderContext(null, true, true));
                double scale = span.size() / EM;
                glyphs.append(layout.getOutline(new AffineTransform(scale, 0, 0, scale, width, -span.rise())), false);
                width += scale * layout.getAdvance();
            }
        }
        AffineTransform place = AffineTransform.getTranslateInstance(label.x(), label.y());
        place.quadrantRotate(label.upwards() ? -1 : 0);
        place.scale(width > label.text().width() ? label.text().width() / width : 1, 1);
        place.translate(-label.anchor() * width, 0);
        return place.createTransformedShape(glyphs);
    }
}
