package org.heteroclinic.formats.internal.cells;

import java.util.List;
import java.util.regex.Pattern;
import org.heteroclinic.formats.internal.formula.CellFormula;

/** Finds the character that separates the cells of a table. */
final class Separator {
    /** Each may occur within the cells of a table that uses an earlier one. Spaces come after them all. */
    private static final List<Character> CANDIDATES = List.of('\t', ';', '&', '|', ',');

    private static final int SAMPLE = 30;

    /** A cell that shows that its line was split in the wrong places. */
    private static final Pattern MISSPLIT = Pattern.compile("[-−]?[\\d.]++(?: ++[-−]?[\\d.]++)++|[-−]?[\\d.]++[,;]");

    /** A comma that is not just that of a sentence. */
    private static final Pattern TELLING_COMMA = Pattern.compile("(?<!\\p{L}{3}),|,\\S");

    private Separator() {}

    /** Returns the first candidate that splits two lines sensibly, or failing that the one that is most used. */
    static char of(List<Line> lines, boolean decimalComma, Source source) {
        List<Line> sample = lines.subList(Math.max(0, lines.size() - SAMPLE), lines.size());
        char fallback = ' ';
        long mostUsed = sample.size() / 2;
        for (char candidate : CANDIDATES) {
            List<CellRow> rows = sample.stream()
                    .filter(line -> line.text().indexOf(candidate) >= 0)
                    .map(line -> CellRow.split(line, candidate, source))
                    .filter(row -> row.filled().size() > 1)
                    .toList();
            List<CellRow> whole = rows.stream()
                    .filter(row -> row.cells().stream().noneMatch(MISSPLIT.asMatchPredicate()))
                    .toList();
            boolean broken =
                    decimalComma || whole.size() < rows.size() || rows.stream().anyMatch(Separator::joinsTwoPayoffs);
            if (candidate == ',' && broken && hasCommasWithinCells(sample, source)) {
                continue;
            }
            boolean inLast = sample.get(sample.size() - 1).text().indexOf(candidate) >= 0;
            long sensible = (candidate == '\t' ? whole : rows)
                    .stream()
                            .map(CellRow::last)
                            .filter(cell -> (CellFormula.isValid(cell) && (inLast || !Names.isProse(cell)))
                                    || Pairs.isPair(cell))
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
    private static boolean joinsTwoPayoffs(CellRow row) {
        return CellFormula.isValid(row.last())
                && row.cells().stream().skip(1).anyMatch(cell -> cell.contains("  ") || !CellFormula.isValid(cell));
    }

    /** Tells whether most lines with a comma are cells between spaces, in which it marks decimals or joins a pair. */
    private static boolean hasCommasWithinCells(List<Line> lines, Source source) {
        List<CellRow> rows = lines.stream()
                .filter(line -> TELLING_COMMA.matcher(line.text()).find())
                .map(line -> Pairs.joined(CellRow.split(line, ' ', source)))
                .toList();
        long sound = rows.stream()
                .filter(row -> row.width() > 1
                        && row.cells().stream()
                                .allMatch(
                                        cell -> !cell.contains(",") || CellFormula.isValid(cell) || Pairs.isPair(cell)))
                .count();
        return 2 * sound > rows.size();
    }
}
