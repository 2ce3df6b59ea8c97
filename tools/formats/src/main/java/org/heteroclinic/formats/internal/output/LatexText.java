package org.heteroclinic.formats.internal.output;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.text.Characters;
import org.heteroclinic.core.internal.text.Numerals;

/** Text and numbers as LaTeX source that needs no package, and the room that they take. */
public final class LatexText {
    /** The widest piece of a word that cannot be broken, in ems. */
    static final double PIECE = 8;

    /** Characters of Computer Modern, and a width in ems that none of each group passes. */
    private static final List<String> BY_WIDTH =
            List.of(".,:;'!il", " -fj", "()Irst", "0123456789acegoz", "JSbdhknpquvxy", "BCEFLPRTZ", "ADGHKNOQUVXY+");

    private static final double[] WIDTHS = {0.28, 0.34, 0.4, 0.5, 0.56, 0.74, 0.79};

    private static final String SILENT =
            "\\\\(math(it|bf)|mbox|text(it|tt)|allowbreak ?|big|displaystyle |penalty\\d+)";

    private LatexText() {}

    /** Returns source for text mode that prints the given text. A long word may be broken, best after a comma. */
    public static String escaped(String given) {
        String text = composed(given);
        StringBuilder source = new StringBuilder();
        double piece = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean comma = piece > PIECE / 2 && text.charAt(i - 1) == ',';
            if (c != ' ' && !Character.isLowSurrogate(c) && (comma || piece + width(c) > PIECE)) {
                source.append(comma ? "\\penalty50{}" : "\\penalty500{}");
                piece = 0;
            }
            piece = c == ' ' ? 0 : piece + width(c);
            source.append(
                    switch (c) {
                        case '\\' -> "\\textbackslash{}";
                        case '{', '}', '$', '&', '#', '%', '_' -> "\\" + c;
                        case '^' -> "\\textasciicircum{}";
                        case '~' -> "\\textasciitilde{}";
                        case '<' -> "\\textless{}";
                        case '>' -> "\\textgreater{}";
                        case '|' -> "\\textbar{}";
                        case '-' -> text.startsWith("--", i) ? "-{}" : "-";
                        case '"' -> "\\texttt{\\char34}";
                        // After a row's end, a bracket or a star would be read as an argument.
                        case '[', '*', '`' -> "{" + c + "}";
                        default -> other(c);
                    });
        }
        return source.toString();
    }

    private static String other(char c) {
        return Character.isISOControl(c)
                ? " "
                : isAscii(c) ? String.valueOf(c) : LatexSymbols.source(c).orElse(String.valueOf(c));
    }

    /** Returns a sentence on the characters of some texts that pdfLaTeX cannot set, if there are any. */
    public static List<String> warnings(Stream<String> texts) {
        int[] unknown = texts.flatMapToInt(LatexText::unknown).distinct().toArray();
        return unknown.length == 0
                ? List.of()
                : List.of(
                        "pdfLaTeX cannot set " + Characters.named(unknown)
                                + " without a package; load one for that script, use XeLaTeX or LuaLaTeX with a font that has it, or change the names");
    }

    /** Returns the characters that {@link #escaped} leaves as they are, although pdfLaTeX has no way to set them. */
    public static IntStream unknown(String text) {
        return composed(text)
                .codePoints()
                .filter(c -> !isAscii(c)
                        && !Character.isISOControl(c)
                        && LatexSymbols.source(c).isEmpty());
    }

    private static boolean isAscii(int c) {
        return c <= '~';
    }

    /** LaTeX reads a letter with its accent, but not the one after the other. */
    private static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** Returns source for maths mode, to six digits. */
    public static String number(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "+\\infty" : "-\\infty";
        }
        return Numerals.of(value, 6, -4, 5, "%s\\times10^{%d}");
    }

    /** Returns the width of source in ems, erring on the wide side. A fraction is as wide as the wider of its parts. */
    public static double width(String source) {
        int start = source.indexOf("\\frac{");
        if (start >= 0) {
            int middle = afterGroup(source, start + "\\frac".length());
            int end = afterGroup(source, middle);
            return width(source.substring(0, start) + "'" + source.substring(end))
                    + Math.max(
                            width(source.substring(start + "\\frac".length(), middle)),
                            width(source.substring(middle, end)));
        }
        String letters = source.replaceAll(SILENT, "")
                .replace("\\,", "'")
                .replaceAll("\\\\(times|pm|to|infty)\\b", "W'")
                .replaceAll("\\\\(text[a-z]+|[A-Z][a-z]+|[^a-z])", "A")
                .replaceAll("\\\\[a-z]+", "b");
        return letters.replace('-', '+')
                .replaceAll("[${}^_]", "")
                .chars()
                .mapToDouble(c -> width((char) c))
                .sum();
    }

    private static int afterGroup(String latex, int opening) {
        int end = opening;
        for (int depth = 0; end == opening || depth > 0; end++) {
            depth += latex.charAt(end) == '{' ? 1 : latex.charAt(end) == '}' ? -1 : 0;
            end += latex.charAt(end) == '\\' ? 1 : 0;
        }
        return end;
    }

    /** Returns the most lines that text takes in a column, where any two in a row hold more than one could. */
    static double lines(double width, double column) {
        return width <= column ? 1 : Math.ceil(2 * width / column);
    }

    /** Cuts a list into the longest runs whose sizes add up to at most the room. A run has at least one item. */
    static <T> List<List<T>> parts(List<T> items, ToDoubleFunction<T> size, double room) {
        List<List<T>> parts = new ArrayList<>();
        double used = Double.POSITIVE_INFINITY;
        for (T item : items) {
            used += size.applyAsDouble(item);
            if (used > room) {
                parts.add(new ArrayList<>());
                used = size.applyAsDouble(item);
            }
            parts.get(parts.size() - 1).add(item);
        }
        return parts;
    }

    private static double width(char c) {
        for (int i = 0; i < WIDTHS.length; i++) {
            if (BY_WIDTH.get(i).indexOf(c) >= 0) {
                return WIDTHS[i];
            }
        }
        return c > 'ω' || "MWÆŒ".indexOf(c) >= 0 ? 1.03 : 0.84;
    }
}
