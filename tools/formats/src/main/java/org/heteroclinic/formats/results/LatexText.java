package org.heteroclinic.formats.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Text and numbers as LaTeX source that needs no package. */
final class LatexText {
    private static final MathContext DIGITS = new MathContext(6);

    /** The commands for α to ω. LaTeX has none for omicron. */
    private static final List<String> GREEK = List.of(
            ("\\alpha \\beta \\gamma \\delta \\varepsilon \\zeta \\eta \\theta \\iota \\kappa \\lambda \\mu \\nu \\xi o"
                            + " \\pi \\rho \\varsigma \\sigma \\tau \\upsilon \\varphi \\chi \\psi \\omega")
                    .split(" "));

    private LatexText() {}

    /** Returns source for text mode that prints the given text. */
    static String escaped(String text) {
        StringBuilder source = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            source.append(
                    switch (c) {
                        case '\\' -> "\\textbackslash{}";
                        case '{', '}', '$', '&', '#', '%', '_' -> "\\" + c;
                        case '^' -> "\\textasciicircum{}";
                        case '~' -> "\\textasciitilde{}";
                        case '<' -> "\\textless{}";
                        case '>' -> "\\textgreater{}";
                        case '|' -> "\\textbar{}";
                        case '"' -> "\\texttt{\\char34}";
                        // After a row's end, a bracket or a star would be read as an argument.
                        case '[', '*', '`' -> "{" + c + "}";
                        case '−' -> "$-$";
                        default -> other(c);
                    });
        }
        return source.toString();
    }

    private static String other(char c) {
        if (c >= 'α' && c <= 'ω') {
            return "$" + GREEK.get(c - 'α') + "$";
        }
        if (c >= 'Α' && c <= 'Ω') {
            // LaTeX has commands only for the capitals that do not look like Latin ones.
            char latin = "AB??EZH?IK?MN?O?P??TY?X??".charAt(c - 'Α');
            String small = GREEK.get(c - 'Α').replace("var", "");
            return latin != '?'
                    ? String.valueOf(latin)
                    : "$\\" + Character.toUpperCase(small.charAt(1)) + small.substring(2) + "$";
        }
        if (c >= '₀' && c <= '₉') {
            return "$_" + (c - '₀') + "$";
        }
        return Character.isISOControl(c) ? " " : String.valueOf(c);
    }

    /** Returns source for maths mode, to six digits. */
    static String number(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "+\\infty" : "-\\infty";
        }
        BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
        int power = rounded.precision() - rounded.scale() - 1;
        return power >= -4 && power < 6
                ? rounded.toPlainString()
                : rounded.movePointLeft(power).stripTrailingZeros().toPlainString() + "\\times10^{" + power + "}";
    }
}
