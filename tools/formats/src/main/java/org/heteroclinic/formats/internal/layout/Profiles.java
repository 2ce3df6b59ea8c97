package org.heteroclinic.formats.internal.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.formats.internal.cells.CellRow;
import org.heteroclinic.formats.internal.cells.Names;
import org.heteroclinic.formats.internal.cells.Sheet;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.formula.CellFormula;
import org.jspecify.annotations.Nullable;

/**
 * A long table: in each line a strategy for each player, and then one payoff or one for each player.
 *
 * @param header the headings, or nothing
 * @param strategies each player's strategies: in the order of their first use, or by size if they are numbers
 */
record Profiles(Sheet sheet, List<String> header, List<CellRow> rows, int width, List<List<String>> strategies) {
    /** With two strategies each, one more player has too many profiles. */
    private static final int MAX_PLAYERS = Integer.numberOfTrailingZeros(Game.MAX_VERTICES);

    /** The most lines of text, as wide as the table, that are looked for above it. */
    private static final int MAX_TITLES = 10;

    private static final Pattern FLOAT = Pattern.compile("\\d{1,9}+(?=[.eE])\\.?\\d*+(?:[eE]\\+?0\\d)?");

    /** Returns the reading of a sheet as a long table, right or faulty, or null if no strategies recur in it. */
    static @Nullable Profiles find(Sheet sheet) {
        List<CellRow> all = sheet.rows();
        Map<Integer, Long> widths = all.stream().collect(Collectors.groupingBy(CellRow::width, Collectors.counting()));
        int usual = Collections.max(
                        widths.entrySet(),
                        Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry::getKey))
                .getKey();
        List<Integer> full = IntStream.range(0, all.size())
                .filter(i -> all.get(i).width() == usual)
                .boxed()
                .toList();
        if (usual < 3 || all.get(full.get(0)).filled().size() > 2 * MAX_PLAYERS + 1) {
            return null;
        }
        int start = full.get(0);
        int end = full.get(full.size() - 1) + 1;
        while (start + 1 < end
                && start < full.get(0) + MAX_TITLES
                && isText(all.get(start), all.subList(start + 1, end))) {
            start++;
        }
        if (start + 1 < end
                && Names.isProse(all.get(end - 1).cell(usual - 1))
                && isText(all.get(end - 1), all.subList(start, end - 1))) {
            end--;
        }
        List<CellRow> lines = all.subList(start, end);
        int empty = CellRow.margin(lines);
        int margin = empty + (isIndex(lines, empty) ? 1 : 0);
        List<CellRow> rows = lines.stream().map(row -> row.from(margin)).toList();
        CellRow above = all.get(Math.max(0, start - 1));
        // A last column that is headed but empty is still there.
        boolean wider = start > 0
                && above.width() > usual
                && sheet.separator() != ' '
                && above.filled().size() > 2
                && Headings.areOfProfiles(above.filled());
        int width = (wider ? above.width() : usual) - margin;
        // R writes no heading over its index, so the headings are counted from the right.
        boolean headed = wider
                || (start > 0
                        && above.filled().size() >= width
                        && above.width() <= usual
                        && above.width() >= usual - 1);
        List<String> header = headed ? above.from(above.width() - width).cells() : List.of();

        return IntStream.of(width % 2 == 0 ? width / 2 : 0, width - 1)
                .filter(players -> players > 1 && players <= MAX_PLAYERS)
                .mapToObj(players -> IntStream.range(0, players)
                        .mapToObj(p -> strategies(rows, p))
                        .toList())
                .filter(strategies -> strategies.stream().allMatch(own -> own.size() < rows.size()))
                .min(Comparator.comparingDouble(strategies -> Math.abs(Math.log(count(strategies) / rows.size()))))
                .map(strategies -> new Profiles(sheet, header, rows, width, strategies))
                .orElse(null);
    }

    /** A title or a header holds no number, unless it counts the columns, and does not begin as other lines do. */
    private static boolean isText(CellRow row, List<CellRow> others) {
        List<String> cells = row.filled();
        int first = row.margin();
        if (cells.stream().anyMatch(CellFormula::isNumber)) {
            return Names.isCounting(cells)
                    && CellFormula.value(cells.get(0)) == 0
                    && (first > 0 || others.stream().noneMatch(other -> CellFormula.isNumber(other.cell(0))));
        }
        return IntStream.of(first, first + 1)
                .allMatch(j -> others.stream().noneMatch(other -> other.cell(j).equals(row.cell(j))));
    }

    /** pandas and R number the lines. */
    private static boolean isIndex(List<CellRow> rows, int column) {
        List<String> cells = CellRow.column(rows, column);
        return cells.stream().allMatch(cell -> cell.matches("\\d++")) && Names.isDistinct(cells);
    }

    private static List<String> strategies(List<CellRow> rows, int player) {
        List<String> names =
                rows.stream().map(row -> name(row.cell(player))).distinct().toList();
        return names.stream().allMatch(CellFormula::isNumber) ? Names.bySize(names) : names;
    }

    /** An array of floats numbers its strategies 1.0 or 1.000e+00. */
    private static String name(String cell) {
        double value = FLOAT.matcher(cell).matches() ? Double.parseDouble(cell) : Double.NaN;
        return value == Math.rint(value) ? String.valueOf((long) value) : cell;
    }

    private static double count(List<List<String>> choices) {
        return choices.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    }

    private List<String> profile(CellRow row) {
        return IntStream.range(0, strategies.size())
                .mapToObj(p -> name(row.cell(p)))
                .toList();
    }

    boolean hasOnePayoff() {
        return width == strategies.size() + 1;
    }

    boolean isComplete() {
        return count(strategies) == rows.size()
                && rows.stream().map(this::profile).distinct().count() == rows.size();
    }

    boolean hasOnlyNamesOrCounts() {
        return strategies.stream().allMatch(own -> Names.isNamed(own) || Names.isNumbering(own));
    }

    /** Tells whether the headings or the names leave no doubt that this is meant as a long table. */
    boolean isEvident() {
        boolean named = strategies.stream()
                .allMatch(own -> Names.isNamed(own) && !own.stream().allMatch(Names::looksLikeParameter));
        return (!header.isEmpty() && Headings.areOfProfiles(header)) || (named && isComplete());
    }

    /** Tells whether the lines are more than a square matrix has, and come near to listing the profiles. */
    boolean isLikely() {
        return rows.size() > width
                && (isComplete()
                        || strategies.stream().allMatch(Names::isNamed)
                        || (hasOnlyNamesOrCounts() && count(strategies) <= 2 * rows.size()));
    }

    /** Two columns of small numbers often hold every profile by chance, but seldom in the order that a loop gives. */
    boolean runsFromFirstToLast() {
        List<String> first = strategies.stream().map(own -> own.get(0)).toList();
        List<String> last =
                strategies.stream().map(own -> own.get(own.size() - 1)).toList();
        return profile(rows.get(0)).equals(first)
                && profile(rows.get(rows.size() - 1)).equals(last);
    }

    /** Returns the line of each profile of some strategies, the last player's changing fastest. */
    List<CellRow> inOrder(List<List<String>> choices) {
        Source source = sheet.source();
        Map<List<String>, CellRow> lines = new HashMap<>();
        for (CellRow row : rows) {
            if (row.width() > width || profile(row).contains("")) {
                String cause = " does not have the " + width + " filled cells of the other lines";
                throw source.error(row.line(), "the row " + Names.show(row.cells()) + cause);
            }
            CellRow earlier = lines.put(profile(row), row);
            if (earlier != null) {
                throw source.error(row.line(), show(profile(row)) + " is repeated from " + source.line(earlier.line()));
            }
        }
        // However many profiles there are, one of the first few is missing if the lines are too few.
        List<CellRow> ordered = new ArrayList<>();
        double count = count(choices);
        for (int number = 0; number < count; number++) {
            String[] profile = new String[choices.size()];
            for (int p = choices.size() - 1, rest = number;
                    p >= 0;
                    rest /= choices.get(p--).size()) {
                profile[p] = choices.get(p).get(rest % choices.get(p).size());
            }
            CellRow row = lines.get(List.of(profile));
            if (row == null) {
                String shape = choices.stream().map(own -> "" + own.size()).collect(Collectors.joining(" x "));
                throw source.error(show(List.of(profile)) + " is missing; the long table has " + rows.size()
                        + " lines for " + shape + " strategies");
            }
            ordered.add(row);
        }
        return ordered;
    }

    private static String show(List<String> profile) {
        return "the profile (" + String.join(", ", profile) + ")";
    }
}
