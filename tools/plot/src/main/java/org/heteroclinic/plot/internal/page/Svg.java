package org.heteroclinic.plot.internal.page;

import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/** Writes marks as SVG 1.1, with no style sheet, pattern or clip that an editor or a converter could lose. */
public final class Svg {
    private final StringBuilder xml = new StringBuilder();

    private Svg() {}

    public static void write(List<Mark> marks, Rectangle2D page, OutputStream out) throws IOException {
        Svg svg = new Svg();
        svg.open(page);
        for (Mark mark : marks) {
            if (mark instanceof Mark.Area area) {
                svg.path(area.shape()).set("fill", colour(area.colour())).close();
            } else if (mark instanceof Mark.Line line) {
                svg.line(line);
            } else if (mark instanceof Mark.Picture picture) {
                svg.picture(picture);
            } else if (mark instanceof Mark.Label label) {
                svg.label(label);
            }
        }
        out.write(svg.xml.append("</svg>\n").toString().getBytes(StandardCharsets.UTF_8));
    }

    private void open(Rectangle2D page) {
        xml.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg");
        set("xmlns", "http://www.w3.org/2000/svg").set("xmlns:xlink", "http://www.w3.org/1999/xlink");
        set("width", number(page.getWidth()) + "pt").set("height", number(page.getHeight()) + "pt");
        set("viewBox", numbers(List.of(page.getX(), page.getY(), page.getWidth(), page.getHeight())));
        set("font-family", "'" + String.join("', '", InstalledFonts.NAMES) + "', sans-serif");
        set("font-size", number(Text.SIZE)).set("stroke-linejoin", "round");
        xml.append(">\n");
        path(page).set("fill", colour(Palette.WHITE)).close();
    }

    private void line(Mark.Line line) {
        Pen pen = line.pen();
        path(line.shape()).set("fill", "none").set("stroke", colour(pen.colour()));
        set("stroke-width", number(pen.width()));
        if (!pen.dashes().isEmpty()) {
            set("stroke-dasharray", numbers(pen.dashes()));
        }
        close();
    }

    private void picture(Mark.Picture picture) throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        picture.raster().writePng(png, Raster.DENSITY);
        Rectangle2D box = picture.bounds();
        xml.append("<image");
        set("x", number(box.getX())).set("y", number(box.getY()));
        set("width", number(box.getWidth())).set("height", number(box.getHeight()));
        set("preserveAspectRatio", "none");
        set("xlink:href", "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray()));
        close();
    }

    private void label(Mark.Label label) {
        xml.append("<text");
        set("x", number(label.x())).set("y", number(label.y())).set("fill", colour(label.colour()));
        if (label.anchor() != Drawing.START) {
            set("text-anchor", label.anchor() == Drawing.END ? "end" : "middle");
        }
        if (label.upwards()) {
            set("transform", "rotate(" + numbers(List.of(-90.0, label.x(), label.y())) + ")");
        }
        set("xml:space", "preserve");
        xml.append('>');
        double rise = 0;
        for (Text.Span span : label.text().spans()) {
            String escaped =
                    span.characters().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
            if (span.rise() == 0 && rise == 0) {
                xml.append(escaped);
            } else {
                xml.append("<tspan");
                set("dy", number(rise - span.rise())).set("font-size", number(span.size()));
                xml.append('>').append(escaped).append("</tspan>");
            }
            rise = span.rise();
        }
        xml.append("</text>\n");
    }

    private Svg path(Shape shape) {
        xml.append("<path d=\"");
        double[] numbers = new double[6];
        for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
            // The segment types are numbered move, line, quadratic, cubic, close.
            int type = path.currentSegment(numbers);
            xml.append("MLQCZ".charAt(type));
            int count = type == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, type);
            for (int i = 0; i < count; i++) {
                xml.append(i == 0 ? "" : " ").append(number(numbers[i]));
            }
        }
        xml.append('"');
        return this;
    }

    private Svg set(String attribute, String value) {
        xml.append(' ').append(attribute).append("=\"").append(value).append('"');
        return this;
    }

    private void close() {
        xml.append("/>\n");
    }

    private static String colour(int rgb) {
        return "#" + HexFormat.of().toHexDigits(rgb).substring(2);
    }

    private static String numbers(List<Double> values) {
        return values.stream().map(Svg::number).collect(Collectors.joining(" "));
    }

    private static String number(double value) {
        return BigDecimal.valueOf(Math.round(100 * value), 2)
                .stripTrailingZeros()
                .toPlainString();
    }
}
