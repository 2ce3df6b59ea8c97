package org.heteroclinic.formats.internal.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.heteroclinic.formats.internal.formula.CellFormula;

/** Tells the rows of a table from the titles, captions and notes round it. */
final class Block {
    private static final Pattern SENTENCE = Pattern.compile(
            "\\p{Lu}\\p{Ll}++:?(?: \\S++){0,20}? \\p{Ll}{3,}+\\b.*|(?:Table|Player|Game|Matrix|Example) \\w{1,2}[.:]?");
    private static final Pattern NOTE = Pattern.compile("\\p{L}{3,}+(?: \\d++)?:.*");

    private static final Pattern TELLING_WORD = Pattern.compile(
            "the|of|from|against|and|is|are|where|matrix|game|table|payoffs|\\p{Ll}{4,}+\\.|Source:|Notes?:");

    private Block() {}

    /** Returns the last run of rows of the usual width, with its header. Anything else that is not mere text is a fault. */
    static List<CellRow> of(
            List<CellRow> all, boolean spaces, Source source, Consumer<IllegalArgumentException> faults) {
        List<CellRow> rows = new ArrayList<>(all);
        endEmptyDiagonal(rows);
        dropNameOfIndex(rows);
        CellRow model = model(rows, spaces);
        int start = rows.lastIndexOf(model);
        int end = start + 1;
        while (start > 0 && isAsWide(rows.get(start - 1), model)) {
            start--;
        }
        while (end < rows.size() && isAsWide(rows.get(end), model)) {
            end++;
        }
        int last = end;
        while (start + 2 < end && isTitle(rows.get(start), rows.subList(start + 1, end), spaces)) {
            start++;
        }
        while (start + 2 < end && isNote(rows.get(end - 1), rows.subList(start, end - 1), spaces)) {
            end--;
        }
        int margin = margin(rows.subList(start, end));
        List<CellRow> block = new ArrayList<>(
                rows.subList(start, end).stream().map(row -> row.from(margin)).toList());
        if (start > 0
                && rows.get(start - 1).margin() >= margin
                && !(spaces && block.size() > 1 && isSentence(rows.get(start - 1), block))
                && isShortHeader(rows.get(start - 1).from(margin), block)) {
            block.add(0, rows.get(--start).from(margin).indented());
        }
        for (int i = 0; i < rows.size(); i++) {
            CellRow row = rows.get(i);
            if ((i < start && !isText(row)) || (i >= last && (!isText(row) || isFragment(row, model)))) {
                CellRow odd = row.width() == model.width() ? rows.get(i < start ? start - 1 : last) : row;
                faults.accept(ragged(odd, model, spaces, source));
                return block;
            }
        }
        if (start > 0 && isLostHeader(rows.get(start - 1), block)) {
            faults.accept(
                    source.error(
                            rows.get(start - 1).line(),
                            "the row " + Names.show(rows.get(start - 1).filled())
                                    + " has the labels in another order than the rows below, but not one over each column; correct it, or put # before a title"));
        }
        return block;
    }

    private static IllegalArgumentException ragged(CellRow odd, CellRow model, boolean spaces, Source source) {
        return source.error(
                odd.line(),
                "the row " + Source.quote(String.join(" | ", odd.cells())) + " has "
                        + Source.count(odd.width(), "cell") + ", but " + source.line(model.line()) + " has "
                        + model.width()
                        + "; fill every cell" + (spaces ? ", and put quotes round one that holds spaces" : "")
                        + "; if the table is only a part of the file, " + source.ask(TableOption.CELLS));
    }

    /** In pandas the name of the index has a row to itself, under the header. */
    private static void dropNameOfIndex(List<CellRow> rows) {
        for (int i = 1; i < rows.size(); i++) {
            if (rows.get(i).width() == 1 && !CellFormula.isNumber(rows.get(i).last())) {
                List<String> header = rows.get(i - 1).filled();
                if (Names.sameSet(
                        header, CellRow.column(rows.subList(i + 1, Math.min(rows.size(), i + 1 + header.size())), 0))) {
                    rows.remove(i);
                    return;
                }
            }
        }
    }

    /** Gives the last row of a matrix with an empty diagonal its last cell, which looks like no cell at all. */
    private static void endEmptyDiagonal(List<CellRow> rows) {
        for (int i = rows.size() - 1; i > 0; i--) {
            CellRow row = rows.get(i);
            CellRow above = rows.get(i - 1);
            if (row.width() == above.width() - 1
                    && above.cell(row.width() - 1).isEmpty()
                    && CellFormula.isValid(above.cell(row.width()))
                    && CellFormula.isValid(row.last())
                    && (row.width() > 1 || CellFormula.isNumber(row.cell(0)))
                    && above.filled().size() == row.filled().size()) {
                rows.set(i, row.with(row.width(), row.width(), List.of("")));
                return;
            }
        }
    }

    /** Passing over a header that does not fit would put its columns in the wrong order. */
    private static boolean isLostHeader(CellRow row, List<CellRow> block) {
        List<String> left = CellRow.column(block, 0);
        List<String> named = row.cells().stream()
                .filter(Set.copyOf(left)::contains)
                .distinct()
                .toList();
        return isData(block.get(0))
                && named.size() > 1
                && !left.contains("")
                && named.stream().noneMatch(CellFormula::isNumber)
                && !block.get(0).cells().containsAll(named)
                && !named.equals(left.stream().filter(named::contains).toList());
    }

    /** Returns the last row of the width that most rows of payoffs have. */
    private static CellRow model(List<CellRow> rows, boolean spaces) {
        Map<Integer, Integer> votes = new HashMap<>();
        CellRow model = rows.get(0);
        int most = 0;
        for (CellRow row : rows) {
            int weight = isData(row) ? 100 : row.filled().size() > 1 && CellFormula.isValid(row.last()) ? 3 : 1;
            int count = votes.merge(row.width(), weight, Integer::sum);
            if (count >= most && !(spaces && hasTellingWord(row))) {
                most = count;
                model = row;
            }
        }
        return model;
    }

    /** Returns how many columns come before the table: empty ones, and one with just the name of the row player. */
    private static int margin(List<CellRow> block) {
        int least = CellRow.margin(block);
        boolean captioned = block.size() > 2
                && block.stream().filter(row -> row.margin() == least).count() == 1
                && block.stream()
                        .noneMatch(row ->
                                CellFormula.isNumber(row.cell(least)) || CellFormula.isNumber(row.cell(least + 1)));
        return captioned ? least + 1 : least;
    }

    /** A lone piece of text, such as the name of the column player, is no row of the table wherever it stands. */
    private static boolean isAsWide(CellRow row, CellRow model) {
        return row.width() == model.width()
                && (row.filled().size() > 1 || model.filled().size() <= 2 || CellFormula.isNumber(row.last()));
    }

    /** Tells whether a row that is as wide as those below it is a sentence, or stands over their header. */
    private static boolean isTitle(CellRow row, List<CellRow> below, boolean spaces) {
        CellRow header = below.get(0);
        CellRow body = below.get(1);
        boolean overHeader = header.margin() > body.margin()
                || (!row.filled().stream().allMatch(CellFormula::isValid)
                        && header.cells().stream().noneMatch(CellFormula::isNumber)
                        && CellFormula.isNumber(body.last()));
        return (overHeader && !isData(row) && row.margin() <= body.margin()) || (spaces && isSentence(row, below));
    }

    /** Tells whether a row that is as wide as those above it is a sentence, a definition or a note. */
    private static boolean isNote(CellRow row, List<CellRow> above, boolean spaces) {
        CellRow previous = above.get(above.size() - 1);
        List<String> rest = row.from(row.margin() + 1).filled();
        boolean marked = NOTE.matcher(row.filled().get(0)).matches()
                && !NOTE.matcher(previous.filled().get(0)).matches();
        boolean setOff =
                rest.stream().noneMatch(CellFormula::isNumber) && isSetOff(row, previous, above.get(above.size() - 2));
        return rest.contains("=")
                || ((marked || setOff)
                        && rest.stream().anyMatch(Names::isProse)
                        && rest.stream().noneMatch(CellFormula::isMissing))
                || (spaces && hasTellingWord(row) && isSentence(row, above));
    }

    /** Between spaces the words of a sentence are cells. Unlike a header, it holds no label of the table. */
    private static boolean isSentence(CellRow row, List<CellRow> table) {
        boolean shaped = SENTENCE.matcher(String.join(" ", row.cells())).matches()
                && row.cells().stream().skip(2).noneMatch(CellFormula::isNumber)
                && (CellFormula.isNumber(table.get(0).cell(0)) || isSetOff(row, table.get(0), table.get(1)));
        return (shaped || hasTellingWord(row))
                && row.cells().stream().noneMatch(cell -> cell.contains(" "))
                && CellRow.column(table, 0).stream()
                        .noneMatch(label -> row.cells().contains(label) && !CellFormula.isNumber(label));
    }

    private static boolean hasTellingWord(CellRow row) {
        return row.cells().stream().anyMatch(TELLING_WORD.asMatchPredicate())
                && row.cells().stream().noneMatch(CellFormula::isNumber)
                && Character.isUpperCase(row.filled().get(0).charAt(0));
    }

    /** Tells whether a row is further from its neighbour than that is from the next. */
    private static boolean isSetOff(CellRow row, CellRow neighbour, CellRow next) {
        return Math.abs(row.line() - neighbour.line()) > Math.abs(neighbour.line() - next.line());
    }

    /** A label with a few numbers or gaps after it is what is left of a row, and no note. */
    private static boolean isFragment(CellRow row, CellRow model) {
        return row.filled().size() > 1
                && row.width() < model.width()
                && !CellFormula.isNumber(model.filled().get(0))
                && row.filled().stream()
                        .skip(1)
                        .allMatch(cell ->
                                CellFormula.isNumber(cell) || CellFormula.isMissing(cell) || cell.matches("[-–?.]++"))
                && !row.filled().get(0).matches("(?i)table|fig.*|page|>++|.*:.*");
    }

    /** R and pandas print no cell over the labels of the rows. */
    private static boolean isShortHeader(CellRow row, List<CellRow> block) {
        List<String> left = CellRow.column(block, 0);
        CellRow first = block.get(0);
        if (row.width() != first.width() - 1 || row.width() < 2 || row.cells().contains("") || left.contains("")) {
            return false;
        }
        if (Names.sameSet(row.cells(), left)) {
            return true;
        }
        boolean headed = Names.isNamed(first.cells())
                && block.size() > 1
                && CellFormula.isNumber(block.get(1).cell(first.width() - 1));
        return !headed && Names.mayBeLabels(row.cells()) && Names.mayBeLabels(left);
    }

    /** Tells whether a row is surely payoffs, perhaps after a label. */
    private static boolean isData(CellRow row) {
        List<String> cells = row.filled();
        List<String> sample = cells.subList(0, Math.min(cells.size(), 12));
        long numbers = sample.stream().filter(CellFormula::isNumber).count();
        long formulas = sample.stream().filter(CellFormula::isValid).count();
        return numbers >= 2
                ? formulas >= sample.size() - 1 && 2 * numbers >= formulas
                : numbers == 1 && formulas == sample.size() && sample.stream().noneMatch(Names::isWord);
    }

    /** Tells whether a row outside the table can be passed over. A stray bracket may hide a factor or a transpose. */
    private static boolean isText(CellRow row) {
        String all = String.join(" ", row.cells());
        boolean symbols = row.filled().size() > 1
                && row.filled().stream().allMatch(cell -> CellFormula.isValid(cell) && !Names.isWord(cell));
        return !isData(row) && !symbols && all.contains("[") == all.contains("]");
    }
}
