package org.heteroclinic.plot.internal.page;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.Locale;
import org.heteroclinic.core.internal.api.Checked;

/** The fonts of the machine, which give the outlines of text. */
final class InstalledFonts {
    /** Fonts of the same widths, in order of preference. */
    static final List<String> NAMES = List.of("Helvetica", "Arial", "Liberation Sans");

    /** Glyphs are taken large and scaled down, so that no hinting distorts them. */
    private static final int EM = 100;

    /** Java makes this font up from many, to cover as many scripts as it can. */
    private final Font fallback = new Font(Font.SANS_SERIF, Font.PLAIN, EM);

    private final Font preferred = NAMES.stream()
            .map(name -> new Font(name, Font.PLAIN, EM))
            .filter(font -> font.getFamily(Locale.ROOT).equals(font.getName()))
            .findFirst()
            .orElse(fallback);

    private InstalledFonts() {}

    /** Returns the fonts, or how Java failed. It has no other way to tell that it has none, or cannot read them. */
    static Checked<InstalledFonts> find() {
        // Otherwise a DISPLAY that is left over from a closed connection stops Java 2D.
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        // Java 17 takes "?" for the home of a user without a passwd entry, and would make that folder for its fonts.
        String home = System.getenv().getOrDefault("HOME", "");
        System.getProperties().replace("user.home", "?", home.startsWith("/") ? home : "/dev/null");
        try {
            return Checked.of(new InstalledFonts());
        } catch (RuntimeException | LinkageError | InternalError | AWTError noFonts) {
            return Checked.refused(noFonts::toString);
        }
    }

    boolean has(int character) {
        return fallback.canDisplay(character);
    }

    /** Adds the outlines of a span to a path, starting at x on the baseline y = 0, and returns their width. */
    double append(Text.Span span, double x, Path2D glyphs) {
        if (span.characters().isEmpty()) {
            return 0;
        }
        Font font = preferred.canDisplayUpTo(span.characters()) < 0 ? preferred : fallback;
        TextLayout layout = new TextLayout(span.characters(), font, new FontRenderContext(null, true, true));
        double scale = span.size() / EM;
        glyphs.append(layout.getOutline(new AffineTransform(scale, 0, 0, scale, x, -span.rise())), false);
        return scale * layout.getAdvance();
    }
}
