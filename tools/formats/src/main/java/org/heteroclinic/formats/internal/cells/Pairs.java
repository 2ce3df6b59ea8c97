package org.heteroclinic.formats.internal.cells;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.formats.internal.formula.CellFormula;
import org.heteroclinic.formats.internal.formula.NumberStyle;

/** Takes apart the cells that hold both players' payoffs, such as {@code (3, 2)} and {@code 1,-1}. */
public final class Pairs {
    private static final Pattern ENDS_IN_WORD = Pattern.compile("\\p{L}{3},$");

    private Pairs() {}

    /** Returns the two formulas of a cell, or nothing if it is no pair. */
    private static List<String> split(String cell) {
        if (cell.length() > CellFormula.MAX_LENGTH || (cell.indexOf(',') < 0 && cell.indexOf(';') < 0)) {
            return List.of();
        }
        String text = cell.replaceAll("\\$|\\\\(?:left|right|[,; ])", "").strip();
        for (String inside : List.of(text.replaceFirst("^\\((.*)\\)$", "$1"), text)) {
            for (String mark : List.of(";", ", ", ",")) {
                List<String> parts =
                        Stream.of(inside.split(mark, -1)).map(String::strip).toList();
                if (parts.size() == 2
                        && parts.stream().allMatch(CellFormula::isValid)
                        && !parts.stream().allMatch(Names::isProse)) {
                    return parts;
                }
            }
        }
        return List.of();
    }

    /**
     * Returns the sheet with the first payoffs in its cells and the second set aside, or nothing if this is no table of
     * pairs. It is one if more rows end in pairs than in a number, and some pair cannot be one number with a comma.
     */
    public static Optional<Sheet> separate(Sheet sheet, NumberStyle numerals) {
        if (sheet.height() > Sheet.MAX_ROWS) {
            return Optional.empty();
        }
        List<CellRow> rows = sheet.rows().stream()
                .map(row -> sheet.separator() == ' ' ? joined(row) : row)
                .toList();
        List<CellRow> paired = rows.stream().filter(Pairs::endsInPairs).toList();
        long single = rows.stream()
                .filter(row -> row.width() > 1 && !isPair(row.last()) && CellFormula.isNumber(row.last()))
                .count();
        // Labels may be pairs of names, so in the first row and column only pairs with digits count.
        boolean certain = IntStream.range(0, paired.size())
                .anyMatch(i -> IntStream.range(0, paired.get(i).width()).anyMatch(j -> {
                    String cell = paired.get(i).cell(j);
                    return ((i > 0 && j > 0) || cell.chars().anyMatch(Character::isDigit))
                            && !CellFormula.isValid(cell, numerals)
                            && isPair(cell);
                }));
        return certain && paired.size() > single
                ? Optional.of(sheet.with(rows.stream().map(Pairs::separate).toList()))
                : Optional.empty();
    }

    static boolean isPair(String cell) {
        return !split(cell).isEmpty();
    }

    /** One pair alone may be the end of a title, such as "Run 3, 2024". */
    private static boolean endsInPairs(CellRow row) {
        return row.width() > 1 && isPair(row.last()) && isPair(row.cell(row.width() - 2));
    }

    /** Puts the pairs together again that have a space after their comma, in a row that was split at its spaces. */
    static CellRow joined(CellRow words) {
        List<String> cells = new ArrayList<>();
        for (Iterator<String> rest = words.cells().iterator(); rest.hasNext(); ) {
            String cell = rest.next();
            boolean half = cell.endsWith(",") && !ENDS_IN_WORD.matcher(cell).find();
            cells.add(half && rest.hasNext() ? cell + " " + rest.next() : cell);
        }
        return words.with(0, words.width(), cells);
    }

    private static CellRow separate(CellRow row) {
        List<String> cells = new ArrayList<>(row.cells());
        List<String> seconds = new ArrayList<>();
        for (int j = row.width() - 1; j >= 0 && isPair(row.cell(j)); j--) {
            List<String> pair = split(row.cell(j));
            cells.set(j, pair.get(0));
            seconds.add(0, pair.get(1));
        }
        return new CellRow(row.line(), row.offset(), cells, row.text(), seconds);
    }

    /** Returns the sheet of the second payoffs. */
    public static Sheet seconds(Sheet first) {
        List<CellRow> rows = first.rows().stream()
                .map(row -> row.with(Math.max(0, row.width() - row.seconds().size()), row.width(), row.seconds()))
                .toList();
        return new Sheet(first.source(), rows, first.width(), first.separator(), first.scale(), first.bare());
    }
}
