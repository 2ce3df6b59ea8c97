package org.heteroclinic.plot;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.heteroclinic.core.file.OutputFile;
import org.heteroclinic.core.internal.text.Characters;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Mark;
import org.heteroclinic.plot.internal.page.Pdf;
import org.heteroclinic.plot.internal.page.Png;
import org.heteroclinic.plot.internal.page.Svg;

/**
 * A finished figure, which can be written as SVG, PNG or PDF. It is sized for print, with type of 9 points.
 *
 * <p>The same figure always gives the same bytes. Those of a PNG also depend on the fonts of the machine, as do those
 * of a PDF with characters that its own font lacks.
 */
public final class Figure {
    private static final int MARGIN = 4;

    /** A kind of image file. */
    public enum Format {
        /** Lines and text as such, and the cells of a map as one embedded image. It needs no fonts to be written. */
        SVG,
        /**
         * 432 pixels to the inch, or fewer where that would pass 12 million in all. Writing one sets the system property
         * {@code java.awt.headless} to true unless it is set, so a program that opens its first window later should set
         * it to false. If {@code user.home} is {@code ?}, it becomes {@code $HOME}, or else {@code /dev/null}.
         */
        PNG,
        /**
         * One page of PDF 1.4, with lines and text as such and the cells of a map as one image. Liberation Sans is
         * embedded. Characters that it lacks are drawn as outlines from the fonts of the machine, which sets the same
         * system properties as a PNG.
         */
        PDF;

        /**
         * Returns the format that a file's name asks for.
         *
         * @throws IllegalArgumentException unless the name ends in {@code .svg}, {@code .png} or {@code .pdf}, in either case
         */
        public static Format of(Path file) {
            String name = file.toString().toUpperCase(Locale.ROOT);
            for (Format format : values()) {
                if (name.endsWith("." + format.name())) {
                    return format;
                }
            }
            throw new IllegalArgumentException(
                    "the name of a figure must end in .svg, .png or .pdf, but it is " + file);
        }
    }

    private final List<Mark> marks;
    private final Rectangle2D page;

    Figure(Drawing drawing) {
        marks = drawing.marks();
        Rectangle2D extent = drawing.extent();
        double left = Math.floor(extent.getMinX()) - MARGIN;
        double top = Math.floor(extent.getMinY()) - MARGIN;
        page = new Rectangle2D.Double(
                left, top, Math.ceil(extent.getMaxX()) + MARGIN - left, Math.ceil(extent.getMaxY()) + MARGIN - top);
    }

    /**
     * Writes the figure in the {@linkplain Format#of format that the file's name asks for}. A file of that name is
     * replaced only when the new one is complete.
     */
    public void save(Path file) throws IOException {
        Format format = Format.of(file);
        OutputFile.writeBytes(file, out -> write(out, format));
    }

    /**
     * Writes the figure to a stream, and leaves that open.
     *
     * @throws IOException if the stream fails, or a PNG is asked of a Java installation that cannot draw text
     */
    public void write(OutputStream out, Format format) throws IOException {
        switch (format) {
            case SVG -> Svg.write(marks, page, out);
            case PNG -> Png.write(marks, page, out);
            case PDF -> Pdf.write(marks, page, out);
        }
        out.flush();
    }

    /**
     * Returns a sentence for each thing that a format would get wrong on this machine, such as characters that no font
     * has. The text of an SVG is left to the fonts of its viewer.
     *
     * @throws IOException if a PNG is asked of a Java installation that cannot draw text
     */
    public List<String> warnings(Format format) throws IOException {
        IntPredicate shown = switch (format) {
            case SVG -> character -> true;
            case PNG -> Png.characters();
            case PDF -> Pdf.characters();
        };
        int[] missing = marks.stream()
                .flatMap(mark -> mark instanceof Mark.Label label ? label.text().spans().stream() : Stream.empty())
                .flatMapToInt(span -> span.characters().codePoints())
                .distinct()
                .filter(shown.negate())
                .toArray();
        return missing.length == 0
                ? List.of()
                : List.of("no installed font has " + Characters.named(missing) + ", so the " + format
                        + " shows a box for each; install a font that does, or write SVG");
    }
}
