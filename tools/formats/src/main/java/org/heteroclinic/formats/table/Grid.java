package org.heteroclinic.formats.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;

/**
 * The rectangle of cells in a text, labels included, without the titles above and the notes below.
 *
 * @param scale the common factor that MATLAB prints above a matrix, or 1
 */
record Grid(Source source, List<Row> rows, int width, char separator, double scale) {
    private static final int MAX_CELLS = (Game.MAX_STRATEGIES + 50) * (Game.MAX_STRATEGIES + 50);
    private static final Pattern SCALE = Pattern.compile("\\s*+(1\\.0++e[-+]\\d{1,3})\\s*+\\*\\s*+");
    private static final Pattern DECLARED = Pattern.compile("\\uFEFF?\"?sep=(.)\"?");

    static Grid of(String text, boolean decimalComma, Source source) {
        List<Line> lines = new ArrayList<>(
                Brackets.unwrap(Line.split(Normalizer.normalize(text, Normalizer.Form.NFC), source), source));
        double scale = 1;
        for (int i = 0; i < lines.size(); i++) {
            Matcher factor = SCALE.matcher(lines.get(i).text());
            if (factor.matches()) {
                scale = Double.parseDouble(factor.group(1));
                lines.remove(i);
                break;
            }
        }
        Matcher declared = DECLARED.matcher(lines.isEmpty() ? "" : lines.get(0).text());
        if (declared.matches()) {
            lines.remove(0);
        }
        if (lines.isEmpty()) {
            throw source.error("there is no table: the text is empty, or all comments");
        }
        char separator = declared.matches() ? declared.group(1).charAt(0) : Separator.of(lines, decimalComma, source);
        List<Row> rows = new ArrayList<>();
        int cells = 0;
        for (Line line : lines) {
            Row row = Row.split(line, separator, source);
            cells += row.width();
            if (cells > MAX_CELLS) {
                throw source.error(row.line(), "the table is past the limit of " + Game.MAX_STRATEGIES + " strategies");
            }
            if (row.width() > 0) {
                rows.add(row);
            }
        }
        if (rows.isEmpty()) {
            throw source.error("there is no table: all cells are empty");
        }
        List<Row> block = block(rows, separator == ' ', source);
        return new Grid(source, block, block.get(block.size() - 1).width(), separator, scale);
    }

    /** Returns the last run of rows of the usual width, with its header, and checks that the rest is only text. */
    private static List<Row> block(List<Row> rows, boolean spaces, Source source) {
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
        int margin =
                rows.subList(start, end).stream().mapToInt(Grid::margin).min().orElse(0);
        List<Row> block = new ArrayList<>(
                rows.subList(start, end).stream().map(row -> row.from(margin)).toList());
        if (start > 0
                && margin(rows.get(start - 1)) >= margin
                && isShortHeader(rows.get(start - 1).from(margin), block)) {
            block.add(0, rows.get(--start).from(margin).indented());
        }
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if ((i < start || i >= end) && !isText(row)) {
                Row odd = row.width() == model.width() ? rows.get(i < start ? start - 1 : end) : row;
                throw source.error(
                        odd.line(),
                        "the row " + Source.quote(String.join(" | ", odd.cells())) + " has " + odd.width()
                                + " cells, but line " + model.line() + " has " + model.width()
                                + "; a file holds one table, with every cell filled"
                                + (spaces ? ", and quotes round a cell that holds spaces" : ""));
            }
        }
        return block;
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
        boolean headed = first.cells().stream().noneMatch(Formula::isNumber)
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

    int height() {
        return rows.size();
    }

    /** Returns the first row from a column on. */
    List<String> top(int from) {
        return IntStream.range(from, width).mapToObj(rows.get(0)::cell).toList();
    }

    /** Returns the first column from a row on. */
    List<String> left(int from) {
        return rows.stream().skip(from).map(row -> row.cell(0)).toList();
    }

    String lines() {
        return "lines " + rows.get(0).line() + " to " + rows.get(height() - 1).line();
    }
}
