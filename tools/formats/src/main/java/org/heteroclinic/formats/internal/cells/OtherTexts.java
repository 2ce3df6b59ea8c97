package org.heteroclinic.formats.internal.cells;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names the texts that hold a game or a matrix, but not as a table, and says how to export one. */
public final class OtherTexts {
    private static final Pattern NORMAL_FORM = Pattern.compile("[\\s\\uFEFF]*+NFG[\\s,]++\\d++[\\s,]++\\p{L}\\b");

    private static final int SEARCHED = 100_000;

    private record Format(Pattern sign, String cause) {
        Format(String sign, String cause) {
            this(Pattern.compile(sign), cause);
        }
    }

    private static final List<Format> FORMATS = List.of(
            new Format("\\A" + NORMAL_FORM, "this is a Gambit file, which holds a whole game and no table"),
            new Format(
                    "\\A[\\s\\uFEFF]*+EFG\\s++\\d",
                    "this is a Gambit game in extensive form (.efg); export it from Gambit in normal form, as .nfg"),
            new Format(
                    "\\A[\\s\\uFEFF\\[]*+\\{\\s*+\"[^\"\\n]*+\"\\s*+:",
                    "this is a JSON object, whose keys may stand for rows or for columns; save the table as CSV,"
                            + " in pandas with to_csv"),
            new Format(
                    "(?i)\\A[\\s\\uFEFF]*+<(?:!doctype html|html|table)\\b",
                    "this is a web page; save the table as CSV or .xlsx"),
            new Format(
                    "(?m)^[^#\\n(]{0,200}?(?:\\bt\\()?\\b(?:matrix|[rc]bind|structure)\\(\\s*+(?:c|list)\\(",
                    "this is R code, of which only one matrix(c(...)) with its shape and byrow is read; save it with write.csv"));

    private OtherTexts() {}

    /** Tells whether a text is a Gambit game in normal form. */
    public static boolean isGambit(String text) {
        return NORMAL_FORM.matcher(text).lookingAt();
    }

    static void refuse(String text, Source source) {
        for (Format format : FORMATS) {
            Matcher sign = format.sign.matcher(text).region(0, Math.min(text.length(), SEARCHED));
            if (sign.find()) {
                throw source.error((int) text.substring(0, sign.end()).lines().count(), format.cause);
            }
        }
    }
}
