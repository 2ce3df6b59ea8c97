package org.heteroclinic.formats.internal.cells;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.formats.internal.binary.CellRange;

/**
 * The rows of a text, a sheet or an array that hold something: all of them, or the {@linkplain #block block} of the table.
 *
 * @param width how many columns the rows span
 * @param scale the common factor that MATLAB prints above a matrix, or 1
 * @param bare whether the rows are known to be the table and nothing else
 */
public record Sheet(Source source, List<CellRow> rows, int width, char separator, double scale, boolean bare) {
    /** Stands for the separator where the cells come apart, from a workbook or an array. */
    public static final char APART = 0;

    static final int MAX_ROWS = 2000;

    /** Leaves room for labels, titles and notes. */
    static final int MAX_CELLS = (Game.MAX_STRATEGIES + 50) * (Game.MAX_STRATEGIES + 50);

    private static final Pattern SCALE = Pattern.compile(
            "\\s*+(?:Common scale factor is (?=\\S++\\s*+$)|(?=[^*\\s]++\\s*+\\*))(\\d++\\.?\\d*+(?:e[-+]\\d{1,3})?)\\s*+\\*?\\s*+");
    private static final Pattern DECLARED = Pattern.compile("\\uFEFF?\"?sep=(.)\"?[,;\\s]*+");

    /** The pieces from which a PDF builds tall brackets. */
    private static final Pattern TALL_BRACKET = Pattern.compile("[\\u239b-\\u23ad\\uf8eb-\\uf8fb]");

    private static final Pattern LOOSE_MINUS = Pattern.compile("[-−–]? ?[\\d.]++(?: [-−–] [\\d.]++)++");

    private Sheet(Source source, List<CellRow> rows, char separator, double scale, boolean bare) {
        this(source, rows, rows.stream().mapToInt(CellRow::width).max().orElse(0), separator, scale, bare);
    }

    static Sheet ofText(String text, boolean decimalComma, Source source) {
        List<Line> lines = new ArrayList<>(lines(text, source));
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
        List<CellRow> rows = filled(lines.size(), i -> CellRow.split(lines.get(i), separator, source), source);
        Sheet sheet = new Sheet(source, rows, separator, scale, false);
        if (separator == ' ') {
            IntStream.range(0, rows.size()).forEach(sheet::refuseLooseMinus);
        }
        return sheet;
    }

    static Sheet ofCells(List<List<String>> cells, boolean bare, Source source) {
        return new Sheet(source, filled(cells.size(), i -> CellRow.of(i + 1, 0, cells.get(i)), source), APART, 1, bare);
    }

    /** Returns this sheet with other rows, which stand for its own one by one. */
    Sheet with(List<CellRow> others) {
        return new Sheet(source, others, separator, scale, bare);
    }

    /** Returns the rectangle of cells, labels included, without the titles above and the notes below. */
    public Sheet block() {
        return block(fault -> {
            throw fault;
        });
    }

    /** Returns the same, or nothing if the rows make no such rectangle. */
    public Optional<Sheet> findBlock() {
        List<IllegalArgumentException> faults = new ArrayList<>();
        return Optional.of(block(faults::add)).filter(block -> faults.isEmpty());
    }

    private Sheet block(Consumer<IllegalArgumentException> faults) {
        if (height() > MAX_ROWS) {
            faults.accept(source.error(
                    rows.get(MAX_ROWS).line(), "there are more than " + MAX_ROWS + " rows, the limit for a matrix"));
            return this;
        }
        boolean spaces = separator == ' ';
        return bare ? this : with(Block.of(spaces ? SpacedLabels.join(rows) : rows, spaces, source, faults));
    }

    public int height() {
        return rows.size();
    }

    /** Returns the first row from a column on. */
    public List<String> top(int from) {
        return IntStream.range(from, width).mapToObj(rows.get(0)::cell).toList();
    }

    /** Returns the first column from a row on. */
    public List<String> left(int from) {
        return column(0, from);
    }

    public List<String> column(int column, int from) {
        return CellRow.column(rows.subList(from, height()), column);
    }

    public String cell(int row, int column) {
        return rows.get(row).cell(column);
    }

    /** Returns an error whose cause continues a sentence about a cell. */
    public IllegalArgumentException error(int row, int column, String cause) {
        CellRow cells = rows.get(row);
        return source.error(cells.line(), cells.offset() + column, cells.cell(column), cause);
    }

    /** Returns the cells of a range, as a spreadsheet counts them. In a text the rows are its lines. */
    public Sheet cut(CellRange range) {
        List<CellRow> part = new ArrayList<>();
        int previous = 0;
        for (CellRow row : rows) {
            if (row.line() == previous) {
                throw source.error(previous, "the line holds several rows, so the cells " + range + " cannot be found");
            }
            previous = row.line();
            if (row.line() > range.firstRow() && row.line() <= range.lastRow() + 1) {
                Stream<String> cells =
                        row.cells().stream().limit(range.lastColumn() + 1L).skip(range.firstColumn());
                part.add(CellRow.of(row.line(), range.firstColumn(), cells.toList()));
            }
        }
        part.removeIf(row -> row.width() == 0);
        if (part.isEmpty()) {
            throw source.error("the cells " + range + " are empty");
        }
        return new Sheet(source, part, separator, scale, true);
    }

    /** Collects the rows that are not empty, and stops as soon as they are too many. */
    private static List<CellRow> filled(int count, IntFunction<CellRow> all, Source source) {
        List<CellRow> rows = new ArrayList<>();
        int cells = 0;
        for (int i = 0; i < count; i++) {
            CellRow row = all.apply(i);
            cells += row.width();
            if (cells > MAX_CELLS) {
                String limits = Game.MAX_STRATEGIES + " strategies, or " + MAX_CELLS + " cells";
                throw source.error(row.line(), "the table is past the limit of " + limits);
            }
            if (row.width() > 0) {
                rows.add(row);
            }
        }
        if (rows.isEmpty()) {
            throw source.error("there is no table: all cells are empty");
        }
        return rows;
    }

    private static List<Line> lines(String raw, Source source) {
        List<Line> ofR = RMatrix.rows(raw, source);
        if (!ofR.isEmpty()) {
            return ofR;
        }
        OtherTexts.refuse(raw, source);
        String text = TALL_BRACKET
                .matcher(Normalizer.normalize(raw, Normalizer.Form.NFC))
                .replaceAll(" ");
        return LatexRows.isLatex(text) ? LatexRows.of(text, source) : Brackets.unwrap(Line.split(text, source), source);
    }

    /** Text copied from a PDF often has a space after each minus sign. */
    private void refuseLooseMinus(int i) {
        CellRow row = rows.get(i);
        boolean aligned = row.text().strip().contains("  ");
        for (int j = 0; !aligned && j < row.width(); j++) {
            if (row.cell(j).contains(" ") && LOOSE_MINUS.matcher(row.cell(j)).matches()) {
                throw error(
                        i,
                        j,
                        "may be a difference or separate payoffs; remove the space after the minus sign, or both spaces");
            }
        }
    }
}
