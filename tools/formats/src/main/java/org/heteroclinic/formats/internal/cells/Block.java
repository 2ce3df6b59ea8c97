package org.heteroclinic.formats.internal.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.heteroclinic.formats.internal.formula.Formula;

/** Tells the rows of a table from the titles, captions and notes round it. */
final class Block {
    private static final int MAX_WORDS = 100;
    private static final Pattern SENTENCE = Pattern.compile(
            "\\p{Lu}\\p{Ll}++:?(?: \\S++){0,20}? \\p{Ll}{3,}+\\b.*|(?:Table|Player|Game|Matrix|Example) \\w{1,2}[.:]?");
    private static final Pattern NOTE = Pattern.compile("\\p{L}{3,}+(?: \\d++)?:.*");

    private static final Pattern TELLING_WORD = Pattern.compile(
            "the|of|from|against|and|is|are|where|matrix|game|table|payoffs|\\p{Ll}{4,}+\\.|Source:|Notes?:");

    private Block() {}

    /** Returns the last run of rows of the usual width, with its header, and checks that the rest is only text. */
    static List<Row> of(List<Row> all, boolean spaces, Source source) {
        List<Row> rows = new ArrayList<>(spaces ? withoutProse(all) : all);
        endEmptyDiagonal(rows);
        Row model = model(rows);
        int end = rows.lastIndexOf(model) + 1;
        while (end < rows.size() && rows.get(end).width() == model.width() && !isCaption(rows.get(end), model)) {
            end++;
        }
        int start = end - 1;
        while (start > 0 && rows.get(start - 1).width() == model.width() && !isCaption(rows.get(start - 1), model)) {
            start--;
        }
        while (start + 2 < end && isTitleOverHeader(rows.get(start), rows.get(start + 1), rows.get(start + 2))) {
            start++;
        }
        if (spaces && start + 2 < end && isTitle(rows.get(start), rows.subList(start + 1, end))) {
            start++;
        }
        int last = end;
        while (start + 2 < end && isNote(rows.subList(start, end))) {
            end--;
        }
        if (start > 1 && isNameOfIndex(rows.get(start - 2), rows.get(start - 1), rows.subList(start, end))) {
            rows.remove(--start);
            end--;
            last--;
            start -= rows.get(start - 1).width() == model.width() ? 1 : 0;
        }
        int margin = margin(rows.subList(start, end));
        List<Row> block = new ArrayList<>(
                rows.subList(start, end).stream().map(row -> row.from(margin)).toList());
        if (start > 0
                && margin(rows.get(start - 1)) >= margin
                && !(spaces && end - start > 1 && isTitle(rows.get(start - 1), block))
                && isShortHeader(rows.get(start - 1).from(margin), block)) {
            block.add(0, rows.get(--start).from(margin).indented());
        }
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if ((i < start && !isText(row)) || (i >= last && (!isText(row) || isFragment(row, model)))) {
                Row odd = row.width() == model.width() ? rows.get(i < start ? start - 1 : last) : row;
                throw source.error(
                        odd.line(),
                        "the row " + Source.quote(String.join(" | ", odd.cells())) + " has "
                                + Source.count(odd.width(), "cell")
                                + ", but line " + model.line() + " has " + model.width()
                                + "; fill every cell"
                                + (spaces ? ", and put quotes round one that holds spaces" : "")
                                + "; if the table is only a part of the file, state the cells");
            }
        }
        if (start > 0 && isLostHeader(rows.get(start - 1), block)) {
            throw source.error(
                    rows.get(start - 1).line(),
                    "the row " + Names.show(rows.get(start - 1).filled())
                            + " has the labels in another order than the rows below, but not one over each column; correct it, or put # before a title");
        }
        return block;
    }

    /** Gives the last row of a matrix with an empty diagonal its last cell, which looks like no cell at all. */
    private static void endEmptyDiagonal(List<Row> rows) {
        for (int i = rows.size() - 1; i > 0; i--) {
            Row row = rows.get(i);
            Row above = rows.get(i - 1);
            if (row.width() == above.width() - 1
                    && above.cell(row.width() - 1).isEmpty()
                    && Formula.isValid(above.cell(row.width()))
                    && Formula.isValid(row.cell(row.width() - 1))
                    && (row.width() > 1 || Formula.isNumber(row.cell(0)))
                    && above.filled().size() == row.filled().size()) {
                rows.set(i, row.with(row.width(), row.width(), List.of("")));
                return;
            }
        }
    }

    /** Passing over a header that does not fit would put its columns in the wrong order. */
    private static boolean isLostHeader(Row row, List<Row> block) {
        List<String> left = block.stream().map(below -> below.cell(0)).toList();
        List<String> named = row.cells().stream()
                .filter(Set.copyOf(left)::contains)
                .distinct()
                .toList();
        return isData(block.get(0))
                && named.size() > 1
                && !left.contains("")
                && named.stream().noneMatch(Formula::isNumber)
                && !block.get(0).cells().containsAll(named)
                && !named.equals(left.stream().filter(named::contains).toList());
    }

    /** Between spaces the words of a sentence are cells, and may be as many as in a row. This trims the plain cases. */
    private static List<Row> withoutProse(List<Row> rows) {
        int from = 0;
        int to = rows.size();
        while (from + 2 < to && isProse(rows.get(from), rows.subList(from + 1, to))) {
            from++;
        }
        while (from + 2 < to && isProse(rows.get(to - 1), rows.subList(from, to - 1))) {
            to--;
        }
        return rows.subList(from, to);
    }

    private static boolean isProse(Row row, List<Row> others) {
        return row.width() < MAX_WORDS
                && row.cells().stream().anyMatch(TELLING_WORD.asMatchPredicate())
                && row.cells().stream().noneMatch(cell -> cell.contains(" ") || Formula.isNumber(cell))
                && Character.isUpperCase(row.filled().get(0).charAt(0))
                && others.stream().noneMatch(other -> row.cells().contains(other.cell(0)) && isData(other));
    }

    /** Returns the last row of the width that most rows of payoffs have. */
    private static Row model(List<Row> rows) {
        Map<Integer, Integer> votes = new HashMap<>();
        Row model = rows.get(0);
        int most = 0;
        for (Row row : rows) {
            int weight =
                    isData(row) ? 100 : row.filled().size() > 1 && Formula.isValid(row.cell(row.width() - 1)) ? 3 : 1;
            int count = votes.merge(row.width(), weight, Integer::sum);
            if (count >= most) {
                most = count;
                model = row;
            }
        }
        return model;
    }

    private static int margin(Row row) {
        return row.cells().indexOf(row.filled().get(0));
    }

    /** Returns how many columns come before the table: empty ones, and one with just the name of the row player. */
    private static int margin(List<Row> block) {
        int least = block.stream().mapToInt(Block::margin).min().orElse(0);
        boolean captioned = block.size() > 2
                && block.stream().filter(row -> margin(row) == least).count() == 1
                && block.stream()
                        .noneMatch(row -> Formula.isNumber(row.cell(least)) || Formula.isNumber(row.cell(least + 1)));
        return captioned ? least + 1 : least;
    }

    /** Tells a sentence from a header, in a table whose cells are separated by spaces. */
    private static boolean isTitle(Row row, List<Row> block) {
        return SENTENCE.matcher(String.join(" ", row.cells())).matches()
                && row.cells().stream().noneMatch(cell -> cell.contains(" "))
                && row.cells().stream().skip(2).noneMatch(Formula::isNumber)
                && (Formula.isNumber(block.get(0).cell(0)) || isSetOff(row, block.get(0), block.get(1)))
                && block.stream()
                        .map(below -> below.cell(0))
                        .noneMatch(
                                first -> !Formula.isNumber(first) && row.cells().contains(first));
    }

    /** Tells whether the last row is a note that happens to have as many cells as the others. */
    private static boolean isNote(List<Row> block) {
        Row row = block.get(block.size() - 1);
        List<String> rest = row.from(margin(row) + 1).filled();
        boolean marked = NOTE.matcher(row.filled().get(0)).matches()
                && !NOTE.matcher(block.get(block.size() - 2).filled().get(0)).matches();
        boolean setOff = rest.stream().noneMatch(Formula::isNumber)
                && isSetOff(row, block.get(block.size() - 2), block.get(block.size() - 3));
        return rest.contains("=")
                || ((marked || setOff)
                        && rest.stream().anyMatch(Names::isProse)
                        && rest.stream().noneMatch(Formula::isMissing));
    }

    /** Tells whether a row is further from its neighbour than that is from the next. */
    private static boolean isSetOff(Row row, Row neighbour, Row next) {
        return Math.abs(row.line() - neighbour.line()) > Math.abs(neighbour.line() - next.line());
    }

    /** A label with a few numbers or gaps after it is what is left of a row, and no note. */
    private static boolean isFragment(Row row, Row model) {
        return row.filled().size() > 1
                && row.width() < model.width()
                && !Formula.isNumber(model.filled().get(0))
                && row.filled().stream()
                        .skip(1)
                        .allMatch(cell -> Formula.isNumber(cell) || Formula.isMissing(cell) || cell.matches("[-–?.]++"))
                && !row.filled().get(0).matches("(?i)table|fig.*|page|>++|.*:.*");
    }

    /** In pandas the name of the index has a row to itself, under the header. */
    private static boolean isNameOfIndex(Row header, Row row, List<Row> block) {
        return row.width() == 1
                && !Formula.isNumber(row.cell(0))
                && Names.sameSet(
                        header.filled(),
                        block.stream().map(below -> below.cell(0)).toList());
    }

    /** A lone piece of text, such as the name of the column player, wherever it stands in its row. */
    private static boolean isCaption(Row row, Row model) {
        return row.filled().size() == 1
                && model.filled().size() > 2
                && !Formula.isNumber(row.filled().get(0));
    }

    private static boolean isTitleOverHeader(Row row, Row next, Row third) {
        return !isData(row)
                && margin(row) <= margin(third)
                && (margin(next) > margin(third)
                        || (!row.filled().stream().allMatch(Formula::isValid)
                                && next.cells().stream().noneMatch(Formula::isNumber)
                                && Formula.isNumber(third.cell(third.width() - 1))));
    }

    /** R and pandas print no cell over the labels of the rows. */
    private static boolean isShortHeader(Row row, List<Row> block) {
        List<String> left = block.stream().map(below -> below.cell(0)).toList();
        Row first = block.get(0);
        if (row.width() != first.width() - 1 || row.width() < 2 || row.cells().contains("") || left.contains("")) {
            return false;
        }
        if (Names.sameSet(row.cells(), left)) {
            return true;
        }
        boolean headed = Names.isNamed(first.cells())
                && block.size() > 1
                && Formula.isNumber(block.get(1).cell(first.width() - 1));
        return !headed && Names.mayBeLabels(row.cells()) && Names.mayBeLabels(left);
    }

    /** Tells whether a row is surely payoffs, perhaps after a label. */
    private static boolean isData(Row row) {
        List<String> cells = row.filled();
        List<String> sample = cells.subList(0, Math.min(cells.size(), 12));
        long numbers = sample.stream().filter(Formula::isNumber).count();
        long formulas = sample.stream().filter(Formula::isValid).count();
        return numbers >= 2
                ? formulas >= sample.size() - 1 && 2 * numbers >= formulas
                : numbers == 1 && formulas == sample.size() && sample.stream().noneMatch(Names::isWord);
    }

    /** Tells whether a row outside the table can be passed over. A stray bracket may hide a factor or a transpose. */
    private static boolean isText(Row row) {
        String all = String.join(" ", row.cells());
        boolean symbols = row.filled().size() > 1
                && row.filled().stream().allMatch(cell -> Formula.isValid(cell) && !Names.isWord(cell));
        return !isData(row) && !symbols && all.contains("[") == all.contains("]");
    }
}
