package org.heteroclinic.formats.internal.formula;

import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the numbers of one table, where 1,234 may be a little over one or over a thousand. */
public final class NumberStyle {
    /** Digits with marks among them, and perhaps an exponent. */
    static final Pattern NUMERAL = Pattern.compile(
            "(?<digits>[.,]?\\d(?:[\\d.,]|['’\\u00a0\\u2009\\u202f](?=\\d{3}))*+)(?<exponent>[eE][-+]?\\d++)?");

    /** Reads any well-formed number, for telling formulas from text. */
    public static final NumberStyle LENIENT = new NumberStyle(".,", "", "state the decimal mark");

    private static final Pattern EITHER = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern PLAIN = Pattern.compile("\\d*+[.,]\\d++|\\d++\\.?");
    private static final Pattern GROUPED = Pattern.compile(
            "(?<whole>[1-9]\\d{0,2}(?<mark>\\D)\\d{3}(?:\\k<mark>\\d{3})*+)(?<rest>(?!\\k<mark>)[.,]\\d++)?");

    /** The marks that count as decimal in a number that can be read either way. */
    private final String marks;

    /** The marks that separate thousands in such a number. A mark that is in neither string is refused there. */
    private final String grouping;

    /** The words that ask for the mark, or nothing if it has been stated. */
    private final String request;

    private NumberStyle(String marks, String grouping, String request) {
        this.marks = marks;
        this.grouping = grouping;
        this.request = request;
    }

    public static NumberStyle stated(char mark) {
        return new NumberStyle(String.valueOf(mark), mark == '.' ? "," : ".", "");
    }

    /** Takes the mark from the numbers that can be read in only one way. */
    public static NumberStyle detect(Stream<String> payoffs, boolean semicolons, String request) {
        boolean[] seen = new boolean[2];
        payoffs.filter(cell -> (!seen[0] && cell.contains(".")) || (!seen[1] && cell.contains(",")))
                .filter(cell -> cell.length() <= CellFormula.MAX_LENGTH)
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
            return new NumberStyle(seen[0] ? "" : ",", "", request);
        }
        return new NumberStyle(seen[0] || !semicolons ? "." : "", seen[0] && !semicolons ? "," : "", request);
    }

    private static boolean isAmbiguous(Matcher numeral) {
        return numeral.group("exponent") == null
                && EITHER.matcher(numeral.group("digits")).matches();
    }

    /** Returns the value of what {@link #NUMERAL} has just matched, or else gives the fault and returns 0. */
    double value(Matcher numeral, Consumer<String> faults) {
        String digits = numeral.group("digits");
        String exponent = numeral.group("exponent");
        String plain = digits;
        if (isAmbiguous(numeral)) {
            char mark = digits.charAt(digits.length() - 4);
            if (marks.indexOf(mark) < 0) {
                plain = digits.replace(String.valueOf(mark), "");
                if (grouping.indexOf(mark) < 0) {
                    faults.accept("has the number " + digits + ", which may be " + plain + " or "
                            + digits.replace(',', '.') + " with decimals; " + request);
                    return 0;
                }
            }
        } else if (!PLAIN.matcher(digits).matches()) {
            Matcher grouped = GROUPED.matcher(digits);
            if (!grouped.matches()) {
                faults.accept("has the malformed number " + digits);
                return 0;
            }
            plain = digits.replace(grouped.group("mark"), "");
        }
        if (request.isEmpty() && plain.contains(grouping)) {
            faults.accept("does not use the stated decimal mark '" + marks + "'");
            return 0;
        }
        return Double.parseDouble(plain.replace(',', '.') + (exponent == null ? "" : exponent));
    }
}
