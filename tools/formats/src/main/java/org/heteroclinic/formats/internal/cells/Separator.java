package org.heteroclinic.formats.internal.cells;

import java.util.List;
import java.util.regex.Pattern;
import org.heteroclinic.formats.internal.formula.Formula;

/** Finds the character that separates the cells of a table. */
final class Separator {
    /** Each may occur within the cells of a table that uses an earlier one. Spaces come after them all. */
    private static final List<Character> CANDIDATES = List.of('\t', ';', '&', '|', ',');

    private static final int SAMPLE = 30;

    /** A cell that shows that its line was split in the wrong places. */
    private static final Pattern MISSPLIT = Pattern.compile("[-−]?[\\d.]++(?: ++[-−]?[\\d.]++)++|[-−]?[\\d.]++[,;]");

    private Separator() {}

    /** Returns the first candidate that splits two lines sensibly, or failing that the one that is most used. */
    static char of(List<Line> lines, boolean decimalComma, Source source) {
        List<Line> sample = lines.subList(Math.max(0, lines.size() - SAMPLE), lines.size());
        char fallback = ' ';
        long mostUsed = sample.size() / 2;
        for (char candidate : CANDIDATES) {
            List<Row> rows = sample.stream()
                    .filter(line -> line.text().indexOf(candidate) >= 0)
                    .map(line -> Row.split(line, candidate, source))
                    .filter(row -> row.filled().size() > 1)
                    .toList();
            List<Row> whole = rows.stream()
                    .filter(row -> row.cells().stream().noneMatch(MISSPLIT.asMatchPredicate()))
                    .toList();
            if (candidate == ','
                    && (((decimalComma || whole.size() < rows.size()) && hasOnlyDecimalCommas(sample))
                            || (rows.stream().anyMatch(Separator::joinsTwoPayoffs)
                                    && hasSpacedPairs(sample, source)))) {
                continue;
            }
            boolean inLast = sample.get(sample.size() - 1).text().indexOf(candidate) >= 0;
            long sensible = (candidate == '\t' ? whole : rows)
                    .stream()
                            .map(row -> row.cell(row.width() - 1))
                            .filter(cell -> (Formula.isValid(cell) && (inLast || !Names.isProse(cell)))
                                    || !Pairs.split(cell).isEmpty())
                            .count();
            if (sensible >= 2) {
                return candidate;
            }
            if (whole.size() > mostUsed) {
                mostUsed = whole.size();
                fallback = candidate;
            }
        }
        return fallback;
    }

    /** Split at their commas, the pairs "1,2 3,4" leave "2 3" in one cell, where "a b" might be a product. */
    private static boolean joinsTwoPayoffs(Row row) {
        return row.cells().stream().skip(1).anyMatch(cell -> cell.contains("  ") || !Formula.isValid(cell));
    }

    /** Tells whether most lines with a comma, when split at their spaces, end in two pairs of payoffs. */
    private static boolean hasSpacedPairs(List<Line> lines, Source source) {
        List<Row> rows = lines.stream()
                .filter(line -> line.text().contains(","))
                .map(line -> Row.split(line, ' ', source))
                .toList();
        long paired = rows.stream()
                .filter(row -> row.width() > 1
                        && row.from(row.width() - 2).cells().stream()
                                .noneMatch(cell -> Pairs.split(cell).isEmpty()))
                .count();
        return 2 * paired > rows.size();
    }

    /** Tells whether the last line is words between spaces, none of which holds more than a decimal comma. */
    private static boolean hasOnlyDecimalCommas(List<Line> lines) {
        String last = lines.get(lines.size() - 1).text().strip();
        return last.contains(" ")
                && !Pattern.compile("\\D,|,\\D|,\\d++,").matcher(last).find();
    }
}
