package org.heteroclinic.formats.internal.formula;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the numbers of one table, where 1,234 may be a little over one or over a thousand. */
public final class Numerals {
    /** Digits with marks among them, and perhaps an exponent. */
    static final Pattern NUMERAL = Pattern.compile(
            "(?<digits>[.,]?\\d(?:[\\d.,]|['’\\u00a0\\u2009\\u202f](?=\\d{3}))*+)(?<exponent>[eE][-+]?\\d++)?");

    /** Reads any well-formed number, for telling formulas from text. */
    public static final Numerals LENIENT = new Numerals(".,", "", false);

    private static final Pattern EITHER = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern PLAIN = Pattern.compile("\\d*+[.,]\\d++|\\d++\\.?");
    private static final Pattern GROUPED = Pattern.compile(
            "(?<whole>[1-9]\\d{0,2}(?<mark>\\D)\\d{3}(?:\\k<mark>\\d{3})*+)(?<rest>(?!\\k<mark>)[.,]\\d++)?");

    /** The marks that count as decimal in a number that can be read either way. */
    private final String marks;

    /** The marks that separate thousands in such a number. A mark that is in neither string is refused there. */
    private final String grouping;

    private final boolean stated;

    private Numerals(String marks, String grouping, boolean stated) {
        this.marks = marks;
        this.grouping = grouping;
        this.stated = stated;
    }

    public static Numerals stated(char mark) {
        return new Numerals(String.valueOf(mark), mark == '.' ? "," : ".", true);
    }

    /** Takes the mark from the numbers that can be read in only one way. */
    public static Numerals detect(Stream<String> payoffs, boolean semicolons) {
        boolean[] seen = new boolean[2];
        payoffs.filter(cell -> (!seen[0] && cell.contains(".")) || (!seen[1] && cell.contains(",")))
                .filter(cell -> cell.length() <= Formula.MAX_LENGTH)
                .forEach(cell -> {
                    for (Matcher numeral = NUMERAL.matcher(cell); numeral.find(); ) {
                        String digits = numeral.group("digits");
                        int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
                        if (last >= 0 && !isAmbiguous(numeral)) {
                            boolean repeated = digits.indexOf(digits.charAt(last)) < last;
                            seen[(digits.charAt(last) == '.') != repeated ? 0 : 1] = true;
                        }
                    }
                });
        if (seen[1]) {
            return new Numerals(seen[0] ? "" : ",", "", false);
        }
        return new Numerals(seen[0] || !semicolons ? "." : "", seen[0] && !semicolons ? "," : "", false);
    }

    private static boolean isAmbiguous(Matcher numeral) {
        return numeral.group("exponent") == null
                && EITHER.matcher(numeral.group("digits")).matches();
    }

    /** Returns the value of what {@link #NUMERAL} has just matched. */
    double value(Matcher numeral) {
        String digits = numeral.group("digits");
        String exponent = numeral.group("exponent");
        String plain = digits;
        if (isAmbiguous(numeral)) {
            char mark = digits.charAt(digits.length() - 4);
            if (marks.indexOf(mark) < 0) {
                plain = digits.replace(String.valueOf(mark), "");
                if (grouping.indexOf(mark) < 0) {
                    throw new IllegalArgumentException("has the number " + digits + ", which may be " + plain + " or "
                            + digits.replace(',', '.') + " with decimals; state the decimal mark");
                }
            }
        } else if (!PLAIN.matcher(digits).matches()) {
            Matcher grouped = GROUPED.matcher(digits);
            if (!grouped.matches()) {
                throw new IllegalArgumentException("has the malformed number " + digits);
            }
            plain = digits.replace(grouped.group("mark"), "");
        }
        if (stated && plain.contains(grouping)) {
            throw new IllegalArgumentException("does not use the stated decimal mark '" + marks + "'");
        }
        return Double.parseDouble(plain.replace(',', '.') + (exponent == null ? "" : exponent));
    }
}
