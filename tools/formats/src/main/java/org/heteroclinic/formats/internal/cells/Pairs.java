package org.heteroclinic.formats.internal.cells;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.formats.internal.formula.Formula;
import org.heteroclinic.formats.internal.formula.Numerals;

/** Takes apart the cells that hold both players' payoffs, such as {@code (3, 2)} and {@code 1,-1}. */
public final class Pairs {
    private Pairs() {}

    /** Returns the two formulas of a cell, or nothing if it is no pair. */
    public static List<String> split(String cell) {
        if (cell.length() > Formula.MAX_LENGTH || (cell.indexOf(',') < 0 && cell.indexOf(';') < 0)) {
            return List.of();
        }
        String text = cell.replaceAll("\\$|\\\\(?:left|right|[,; ])", "").strip();
        for (String inside : List.of(text.replaceFirst("^\\((.*)\\)$", "$1"), text)) {
            for (String mark : List.of(";", ", ", ",")) {
                List<String> parts =
                        Stream.of(inside.split(mark, -1)).map(String::strip).toList();
                if (parts.size() == 2
                        && parts.stream().allMatch(Formula::isValid)
                        && !parts.stream().allMatch(Names::isProse)) {
                    return parts;
                }
            }
        }
        return List.of();
    }

    /**
     * Returns the rows with the first payoffs in their cells and the second set aside, or nothing if this is no table of
     * pairs. It is one if more rows end in a pair than in a number, and some pair cannot be one number with a comma.
     */
    public static List<Row> separate(List<Row> rows, Numerals numerals) {
        if (rows.size() > Grid.MAX_ROWS) {
            return List.of();
        }
        List<Row> paired = rows.stream().filter(Pairs::endsInPair).toList();
        long single = rows.stream()
                .filter(row -> !endsInPair(row) && row.width() > 1 && Formula.isNumber(last(row)))
                .count();
        // Labels may be pairs of names, so in the first row and column only pairs with digits count.
        boolean certain = IntStream.range(0, paired.size())
                .anyMatch(i -> IntStream.range(0, paired.get(i).width()).anyMatch(j -> {
                    String cell = paired.get(i).cell(j);
                    return ((i > 0 && j > 0) || cell.chars().anyMatch(Character::isDigit))
                            && !Formula.isValid(cell, numerals)
                            && !split(cell).isEmpty();
                }));
        return certain && paired.size() > single
                ? rows.stream().map(Pairs::separate).toList()
                : List.of();
    }

    private static String last(Row row) {
        return row.cell(row.width() - 1);
    }

    private static boolean endsInPair(Row row) {
        return !split(last(row)).isEmpty();
    }

    private static Row separate(Row row) {
        List<List<String>> pairs = new ArrayList<>();
        for (int j = row.width() - 1; j >= 0; j--) {
            List<String> pair = split(row.cell(j));
            if (pair.isEmpty()) {
                break;
            }
            pairs.add(pair);
        }
        Collections.reverse(pairs);
        Row first = row.with(
                row.width() - pairs.size(),
                row.width(),
                pairs.stream().map(pair -> pair.get(0)).toList());
        return new Row(
                row.line(),
                row.offset(),
                first.cells(),
                false,
                pairs.stream().map(pair -> pair.get(1)).toList());
    }

    /** Returns the grid of the second payoffs. */
    public static Grid seconds(Grid first) {
        return new Grid(
                first.sheet(),
                first.rows().stream()
                        .map(row ->
                                row.with(Math.max(0, row.width() - row.seconds().size()), row.width(), row.seconds()))
                        .toList(),
                first.width());
    }
}
