package org.heteroclinic.formats.internal.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heteroclinic.formats.internal.cells.Names;
import org.heteroclinic.formats.internal.cells.Row;
import org.heteroclinic.formats.internal.cells.Sheet;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * The growth rates of a Lotka-Volterra system, and perhaps its carrying capacities, one for each species.
 *
 * @param names the species as the rates name them, or nothing
 * @param origin where they were taken from, in words
 */
record Rates(List<String> names, List<Cell> growth, List<Cell> capacities, String origin) {
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-−]?\\d++(?:,\\d++)?");

    /** Reads the rates of some species from a table of their own: one for all, or a column or a row of them. */
    static Rates of(Table table, int species, String origin) {
        Sheet sheet = table.sheet();
        List<Row> rows = withDecimalCommas(sheet, table.decimalMark());
        Cell.Reader reader = table.reader(
                sheet, () -> rows.stream().flatMap(row -> row.cells().stream()).filter(Formula::isValid));
        int width = rows.stream().mapToInt(Row::width).max().orElse(0);
        int margin = rows.stream()
                .mapToInt(row -> row.cells().indexOf(row.filled().get(0)))
                .min()
                .orElse(0);
        if (rows.size() == 1 && width == margin + 1) {
            return new Rates(
                    List.of(),
                    Collections.nCopies(species, reader.at(rows.get(0), margin)),
                    List.of(),
                    origin + " for all");
        }
        List<Row> body =
                rows.stream().filter(row -> !isText(row, width - margin)).toList();
        List<Rates> readings = new ArrayList<>();
        down(body.size(), width - margin, (i, j) -> reader.at(body.get(i), margin + j), species, origin)
                .ifPresent(readings::add);
        down(width - margin, body.size(), (i, j) -> reader.at(body.get(j), margin + i), species, origin)
                .ifPresent(readings::add);
        if (readings.size() != 1) {
            throw sheet.source()
                    .error(
                            readings.isEmpty()
                                    ? "the matrix has " + species + " species, but here are "
                                            + Source.count(body.size(), "row") + " and "
                                            + Source.count(width - margin, "column")
                                            + "; give one rate for all, or one for each in a row or a column,"
                                            + " perhaps with the names; among several columns, head the growth rates r"
                                    : "the growth rates may be the last row or the last column; give them alone, or head them r");
        }
        return readings.get(0);
    }

    /** A title or a note has words and no number, and does not fill its row. */
    private static boolean isText(Row row, int width) {
        return (row.filled().size() == 1
                        && !Formula.isValid(row.filled().get(0))
                        && Names.isProse(row.filled().get(0))
                        && !Headings.isNoGrowth(row.filled().get(0))
                        && !Formula.isMissing(row.filled().get(0)))
                || (row.filled().size() < width - 1 && row.filled().stream().noneMatch(Formula::isNumber));
    }

    /** One column with decimal commas looks like two columns, of which the first may count the species. */
    private static List<Row> withDecimalCommas(Sheet sheet, @Nullable Character mark) {
        List<Row> split = sheet.rows().stream().filter(row -> row.width() > 1).toList();
        if (sheet.separator() != ','
                || (mark == null ? sheet.rows().size() == 1 : mark == '.')
                || split.isEmpty()
                || !split.stream()
                        .allMatch(row -> DECIMAL_COMMA
                                .matcher(String.join(",", row.cells()))
                                .matches())) {
            return sheet.rows();
        }
        if (mark == null) {
            throw sheet.source()
                    .error(split.get(0).line(), "the comma may separate cells or decimals; state the decimal mark");
        }
        return sheet.rows().stream()
                .map(row -> Row.of(row.line(), row.offset(), List.of(String.join(",", row.cells()))))
                .toList();
    }

    /** Tells whether cells number the species from 0 or 1, in any order. */
    private static boolean isNumbering(List<String> cells) {
        List<String> sorted = cells.stream()
                .sorted(Comparator.comparingDouble(Formula::value))
                .toList();
        return Names.isCounting(sorted) && Names.mayBeLabels(sorted);
    }

    /** Reads cells in which the species run down the rows, under at most one row of headings. */
    private static Optional<Rates> down(int height, int width, Matrix.Cells cells, int species, String origin) {
        int top = height - species;
        if (width < 1 || top < 0 || top > 1) {
            return Optional.empty();
        }
        IntFunction<List<Cell>> column =
                j -> IntStream.range(top, height).mapToObj(i -> cells.at(i, j)).toList();
        List<String> header = IntStream.range(0, width)
                .mapToObj(j -> top == 0 ? "" : cells.at(0, j).text())
                .toList();
        int headed = IntStream.range(0, width)
                .filter(j -> Headings.isGrowth(header.get(j)))
                .findFirst()
                .orElse(-1);
        int rates = headed >= 0 ? headed : width - 1;
        List<String> values = column.apply(rates).stream().map(Cell::text).toList();
        List<String> names = IntStream.range(0, width)
                .filter(j -> j != rates && !Headings.isCapacity(header.get(j)))
                .mapToObj(j -> column.apply(j).stream().map(Cell::text).toList())
                .filter(texts -> Names.isNamed(texts) || isNumbering(texts))
                .min(Comparator.comparing(texts -> !Names.isNamed(texts)))
                .orElse(List.of());
        // R prints [1] before a vector. pandas heads a series 0, and leaves the cell over its index empty.
        boolean numberOnTop = Formula.isNumber(header.get(rates))
                && !header.get(rates).equals("[1]")
                && (width == 1 || !header.get(0).isEmpty());
        if (headed < 0
                && (width > 2
                        || (width == 2 && names.isEmpty())
                        || numberOnTop
                        || values.stream()
                                .anyMatch(value ->
                                        Formula.isValid(value) && Names.isProse(value) && !Formula.isMissing(value))
                        || (Headings.isGrowth(values.get(0)) && Formula.isNumber(values.get(species - 1))))) {
            return Optional.empty();
        }
        if (Headings.isNoGrowth(header.get(rates))) {
            throw cells.at(0, rates)
                    .error("heads something else than growth rates; head the column r if it holds them");
        }
        List<Cell> capacities = IntStream.range(0, width)
                .filter(j -> Headings.isCapacity(header.get(j)))
                .mapToObj(column)
                .findFirst()
                .orElse(List.of());
        return Optional.of(new Rates(names, column.apply(rates), capacities, origin).sorted());
    }

    /** Species that are only numbered are put in the order of their numbers. */
    private Rates sorted() {
        if (names.isEmpty() || !Formula.isNumber(names.get(0))) {
            return this;
        }
        List<Integer> order = IntStream.range(0, names.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Formula.value(names.get(i))))
                .toList();
        return new Rates(picked(names, order), picked(growth, order), picked(capacities, order), origin);
    }

    private static <T> List<T> picked(List<T> items, List<Integer> order) {
        return items.isEmpty() ? items : order.stream().map(items::get).toList();
    }
}
