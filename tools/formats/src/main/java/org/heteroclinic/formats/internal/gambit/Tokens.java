package org.heteroclinic.formats.internal.gambit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;
import org.heteroclinic.core.game.Game;

/** The braces, quoted strings and numbers of a .nfg file, in order. Commas count as white space. */
final class Tokens {
    private static final int MAX_NUMBER_LENGTH = 1000;
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final Pattern FRACTION = Pattern.compile("[-+]?\\d++/\\d++");
    private static final Pattern NUMERIC = Pattern.compile("(?s)[-+−.\\d].*");
    private static final Pattern WHOLE = Pattern.compile("\\d{1,18}");

    private final String source;
    private final String text;
    private int at;

    /** Where the token that an error is about begins. */
    private int start;

    Tokens(String source, String text) {
        this.source = source;
        this.text = text;
    }

    boolean hasNext() {
        while (at < text.length() && isSpace(text.charAt(at))) {
            at++;
        }
        if (at < text.length()) {
            start = at;
        }
        return at < text.length();
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || c == ',' || c == '\uFEFF' || Character.isSpaceChar(c);
    }

    boolean nextIs(char c) {
        return hasNext() && text.charAt(at) == c;
    }

    boolean skip(char c) {
        boolean found = nextIs(c);
        at += found ? 1 : 0;
        return found;
    }

    void expect(char c, String purpose) {
        if (!skip(c)) {
            throw expected(c + " " + purpose, word());
        }
    }

    /** Returns the next token other than a string, which is empty at the end of the text. */
    private String word() {
        if (!hasNext()) {
            return "";
        }
        at++;
        while (at < text.length() && !isSpace(text.charAt(at)) && "{}\"".indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return text.substring(start, at);
    }

    String string(String what) {
        if (!skip('"')) {
            throw expected(what + " in straight double quotes", word());
        }
        StringBuilder content = new StringBuilder();
        while (at < text.length()) {
            char c = text.charAt(at++);
            if (c == '"') {
                return content.toString();
            }
            boolean escape = c == '\\' && (text.startsWith("\"", at) || text.startsWith("\\", at));
            content.append(escape ? text.charAt(at++) : c);
        }
        throw error("the quote that opens " + what + " is never closed");
    }

    /** Returns the next word, which must have some form. */
    String word(Pattern form, String what) {
        String word = word();
        if (!form.matcher(word).matches()) {
            throw expected(what, word);
        }
        return word;
    }

    /** Passes over a token that is only counted, if it begins as a number does. */
    void skipNumber() {
        word(NUMERIC, "the end after the last profile");
    }

    long whole(String what) {
        return Long.parseLong(word(WHOLE, what));
    }

    /** Reads a payoff outside an outcome, where commas have no place and one between digits may be a decimal mark. */
    double barePayoff() {
        double value = payoff();
        if (text.startsWith(",", at) && at + 1 < text.length() && Character.isDigit(text.charAt(at + 1))) {
            throw error("the comma after " + text.substring(start, at)
                    + " may be a decimal mark; write decimals with a point, and put spaces between payoffs");
        }
        return value;
    }

    double payoff() {
        String word = word().replace('−', '-');
        if (word.length() > MAX_NUMBER_LENGTH) {
            throw error("a number has " + word.length() + " characters; the limit is " + MAX_NUMBER_LENGTH);
        }
        double value;
        if (DECIMAL.matcher(word).matches()) {
            value = Double.parseDouble(word);
        } else if (FRACTION.matcher(word).matches()) {
            int slash = word.indexOf('/');
            BigDecimal denominator = new BigDecimal(word.substring(slash + 1));
            if (denominator.signum() == 0) {
                throw error("the payoff " + word + " divides by zero");
            }
            value = new BigDecimal(word.substring(0, slash))
                    .divide(denominator, MathContext.DECIMAL128)
                    .doubleValue();
        } else {
            throw expected("a payoff", word);
        }
        if (Math.abs(value) > Game.MAX_PAYOFF) {
            throw error("the payoff " + word + " is larger than " + Game.MAX_PAYOFF + ", which is the limit");
        }
        return value;
    }

    private IllegalArgumentException expected(String what, String found) {
        String shown = found.length() > 40 ? found.substring(0, 40) + "..." : found;
        return error("expected " + what + ", but found " + (found.isEmpty() ? "the end" : "'" + shown + "'"));
    }

    IllegalArgumentException error(String cause) {
        long line = (text.substring(0, start) + ".").lines().count();
        return new IllegalArgumentException(source + "line " + line + ": " + cause);
    }
}
