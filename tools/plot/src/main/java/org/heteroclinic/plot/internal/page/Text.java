package org.heteroclinic.plot.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.text.Numerals;

/** One line of text, with subscripts and superscripts. No character of it is ever read as markup. */
public record Text(List<Span> spans) {
    /** The size of all type, in points. */
    public static final double SIZE = 9;

    /** The widths of the characters from space to tilde in Helvetica and its equivalents, in hundredths of an em. */
    private static final int[] WIDTHS = {
        28, 28, 35, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56, 56, 56, 28, 28,
        58, 58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78, 67, 78, 72, 67, 61, 72, 67, 94,
        67, 67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28, 56, 56, 22, 22, 50, 22, 83, 56, 56, 56, 56, 33, 50,
        28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58
    };

    private static final int MAX_LINES = 4;

    /** A run of characters whose baseline is raised by some points. Any that is raised or lowered is set smaller. */
    public record Span(String characters, double rise) {
        public Span {
            StringBuilder printable = new StringBuilder();
            characters.codePoints().forEach(c -> printable.appendCodePoint(printable(c)));
            characters = printable.toString();
        }

        double size() {
            return rise == 0 ? SIZE : 0.75 * SIZE;
        }

        /** Returns the width from a table, so that no layout depends on the fonts of the machine. */
        double width() {
            return size() * characters.codePoints().map(Text::width).sum() / 100;
        }
    }

    /** Returns the name of a cycle with the arrows of print. */
    public static String arrowed(String name) {
        return name.replace(" -> ", " → ");
    }

    public static Text of(String characters) {
        return new Text(List.of(new Span(characters, 0)));
    }

    /** Returns a number to three significant digits, as a typesetter writes it. */
    public static String rounded(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "?" : value > 0 ? "+∞" : "−∞";
        }
        return Numerals.of(value, 3, -6, 4, "%se%d").replace('-', '−');
    }

    /** Returns the text, shortened with an ellipsis before its last two characters if it is wider than the limit. */
    public static Text elided(String characters, double limit) {
        return of(cut(characters, limit));
    }

    public static String cut(String characters, double limit) {
        int end = fitting(characters, limit);
        if (end == characters.length()) {
            return characters;
        }
        // Long names often differ only at the end, as in a numbered series.
        String tail = "…" + characters.substring(characters.offsetByCodePoints(characters.length(), -2));
        return characters.substring(0, fitting(characters, limit + SIZE - of(tail).width())) + tail;
    }

    /** Breaks text into a few lines, at spaces where it can, and cuts the last short. */
    static List<Text> wrapped(String characters, double limit) {
        List<Text> lines = new ArrayList<>();
        String rest = characters;
        for (int end = fitting(rest, limit);
                end < rest.length() && lines.size() < MAX_LINES - 1;
                end = fitting(rest, limit)) {
            int space = rest.lastIndexOf(' ', end);
            lines.add(of(rest.substring(0, space > 0 ? space : end)));
            rest = rest.substring(space > 0 ? space + 1 : end);
        }
        lines.add(elided(rest, limit));
        return lines;
    }

    public static double widest(Stream<Text> texts) {
        return texts.mapToDouble(Text::width).max().orElse(0);
    }

    public Text then(String characters) {
        return with(new Span(characters, 0));
    }

    public Text sub(String characters) {
        return with(new Span(characters, -2));
    }

    Text sup(String characters) {
        return with(new Span(characters, 3.6));
    }

    public double width() {
        return spans.stream().mapToDouble(Span::width).sum();
    }

    private Text with(Span span) {
        List<Span> longer = new ArrayList<>(spans);
        longer.add(span);
        return new Text(List.copyOf(longer));
    }

    private static int fitting(String characters, double limit) {
        int end = 0;
        double used = 0;
        while (end < characters.length()) {
            int c = characters.codePointAt(end);
            used += SIZE * width(printable(c)) / 100;
            if (used > limit) {
                break;
            }
            end += Character.charCount(c);
        }
        return end;
    }

    private static int width(int c) {
        if (c <= '~') {
            return WIDTHS[c - ' '];
        }
        return c == '−' ? 58 : c == '∞' ? 72 : c < 0x2000 ? (Character.isUpperCase(c) ? 76 : 58) : 100;
    }

    /** XML has no way to write most control characters or half a surrogate pair, so they show as U+FFFD. */
    private static int printable(int c) {
        if (c == '\t' || c == '\n' || c == '\r') {
            return ' ';
        }
        boolean illegal =
                Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE || c == 0xFFFE || c == 0xFFFF;
        return illegal ? 0xFFFD : c;
    }
}
