package org.heteroclinic.formats.internal.cells;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;

/**
 * The rectangle of cells in a text, labels included, without the titles above and the notes below.
 *
 * @param scale the common factor that MATLAB prints above a matrix, or 1
 */
public record Grid(Source source, List<Row> rows, int width, char separator, double scale) {
    /** Leaves room for labels, titles and notes. */
    private static final int MAX_SIDE = Game.MAX_STRATEGIES + 50;

    private static final Pattern SCALE = Pattern.compile(
            "\\s*+(?:Common scale factor is (?=\\S++\\s*+$)|(?=[^*\\s]++\\s*+\\*))(\\d++\\.?\\d*+(?:e[-+]\\d{1,3})?)\\s*+\\*?\\s*+");
    private static final Pattern DECLARED = Pattern.compile("\\uFEFF?\"?sep=(.)\"?[,;\\s]*+");

    /** The pieces from which a PDF builds tall brackets. */
    private static final Pattern TALL_BRACKET = Pattern.compile("[\\u239b-\\u23ad\\uf8eb-\\uf8fb]");

    private static final Pattern GAMBIT = Pattern.compile("\\s*+[NE]FG \\d [RD]\\s");
    private static final Pattern LOOSE_MINUS = Pattern.compile("[-−–]? ?[\\d.]++(?: [-−–] [\\d.]++)++");

    public static Grid of(String text, boolean decimalComma, Source source) {
        List<Line> lines = lines(text, source);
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
        List<Line> filled = new ArrayList<>();
        int cells = 0;
        for (Line line : lines) {
            Row row = Row.split(line, separator, source);
            if (separator == ' ' && !line.text().strip().contains("  ")) {
                refuseLooseMinus(row, source);
            }
            cells += row.width();
            if (cells > MAX_SIDE * MAX_SIDE) {
                throw source.error(row.line(), "the table is past the limit of " + Game.MAX_STRATEGIES + " strategies");
            }
            if (row.width() > 0) {
                rows.add(row);
                filled.add(line);
            }
        }
        if (rows.isEmpty()) {
            throw source.error("there is no table: all cells are empty");
        }
        List<Row> block = Block.of(separator == ' ' ? SpacedLabels.join(rows, filled) : rows, separator == ' ', source);
        return new Grid(source, block, block.get(block.size() - 1).width(), separator, scale);
    }

    private static List<Line> lines(String raw, Source source) {
        if (GAMBIT.matcher(raw).lookingAt()) {
            throw source.error("this is a Gambit file and no table; a game in normal form is read as .nfg");
        }
        String text = TALL_BRACKET
                .matcher(Normalizer.normalize(raw, Normalizer.Form.NFC))
                .replaceAll(" ");
        return LatexRows.isLatex(text)
                ? LatexRows.of(text, source)
                : new ArrayList<>(Brackets.unwrap(Line.split(text, source), source));
    }

    /** Text copied from a PDF often has a space after each minus sign. */
    private static void refuseLooseMinus(Row row, Source source) {
        for (int j = 0; j < row.width(); j++) {
            if (row.cell(j).contains(" ") && LOOSE_MINUS.matcher(row.cell(j)).matches()) {
                throw source.error(
                        row,
                        j,
                        "may be a difference or separate payoffs; remove the space after the minus sign, or both spaces");
            }
        }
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
        return rows.stream().skip(from).map(row -> row.cell(0)).toList();
    }

    public String lines() {
        return "lines " + rows.get(0).line() + " to " + rows.get(height() - 1).line();
    }
}
