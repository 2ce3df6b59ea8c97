package org.heteroclinic.formats.internal.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heteroclinic.formats.internal.cells.CellRow;
import org.heteroclinic.formats.internal.cells.Names;
import org.heteroclinic.formats.internal.cells.Sheet;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.cells.TableOption;
import org.heteroclinic.formats.internal.formula.CellFormula;
import org.jspecify.annotations.Nullable;

/**
 * The growth rates of a Lotka-Volterra system, and perhaps its carrying capacities, one for each species.
 *
 * @param names the species as the rates name them, or nothing
 * @param origin where they were taken from, in words
 */
record GrowthRates(List<String> names, List<Cell> growth, List<Cell> capacities, String origin) {
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-−]?\\d++(?:,\\d++)?");

    /** Reads the rates of some species from a table of their own: one for all, or a column or a row of them. */
    static GrowthRates of(Table table, int species, String origin) {
        Sheet sheet = table.sheet();
        Source source = sheet.source();
        List<CellRow> rows = withDecimalCommas(sheet, table.decimalMark());
        Cell.Reader reader = table.reader(
                sheet, () -> rows.stream().flatMap(row -> row.cells().stream()).filter(CellFormula::isValid));
        int margin = CellRow.margin(rows);
        int width = rows.stream().mapToInt(CellRow::width).max().orElse(0) - margin;
        if (rows.size() == 1 && width == 1) {
            List<Cell> same = Collections.nCopies(species, reader.at(rows.get(0), margin));
            return new GrowthRates(List.of(), same, List.of(), origin + " for all");
        }
        List<CellRow> body = rows.stream().filter(row -> !isText(row, width)).toList();
        List<GrowthRates> readings = new ArrayList<>();
        down(body.size(), width, (i, j) -> reader.at(body.get(i), margin + j), species, origin)
                .ifPresent(readings::add);
        down(width, body.size(), (i, j) -> reader.at(body.get(j), margin + i), species, origin)
                .ifPresent(readings::add);
        if (readings.size() > 1) {
            throw source.error(
                    "the growth rates may be the last row or the last column; give them alone, or head them r");
        }
        if (readings.isEmpty()) {
            throw source.error(
                    "the matrix has " + species + " species, but here are " + Source.count(body.size(), "row")
                            + " and " + Source.count(width, "column")
                            + "; give one rate for all, or one for each in a row or a column,"
                            + " perhaps with the names; among several columns, head the growth rates r");
        }
        return readings.get(0);
    }

    /** A title or a note has words and no number, and does not fill its row. */
    private static boolean isText(CellRow row, int width) {
        List<String> cells = row.filled();
        String first = cells.get(0);
        boolean words = Names.isProse(first) && !CellFormula.isValid(first) && !CellFormula.isMissing(first);
        return (cells.size() == 1 && words && !Headings.isNoGrowth(first))
                || (cells.size() < width - 1 && cells.stream().noneMatch(CellFormula::isNumber));
    }

    /** One column with decimal commas looks like two columns, of which the first may count the species. */
    private static List<CellRow> withDecimalCommas(Sheet sheet, @Nullable Character mark) {
        List<CellRow> joined = sheet.rows().stream()
                .map(row -> CellRow.of(row.line(), row.offset(), List.of(String.join(",", row.cells()))))
                .toList();
        List<CellRow> split =
                joined.stream().filter(row -> row.last().contains(",")).toList();
        boolean possible = sheet.separator() == ',' && (mark == null ? joined.size() > 1 : mark == ',');
        if (!possible
                || split.isEmpty()
                || !CellRow.column(split, 0).stream().allMatch(DECIMAL_COMMA.asMatchPredicate())) {
            return sheet.rows();
        }
        if (mark == null) {
            String cure = sheet.source().ask(TableOption.DECIMAL_MARK);
            throw sheet.source().error(split.get(0).line(), "the comma may separate cells or decimals; " + cure);
        }
        return joined;
    }

    /** Reads cells in which the species run down the rows, under at most one row of headings. */
    private static Optional<GrowthRates> down(
            int height, int width, PayoffMatrix.Cells cells, int species, String origin) {
        int top = height - species;
        if (width < 1 || top < 0 || top > 1) {
            return Optional.empty();
        }
        IntFunction<List<Cell>> column =
                j -> IntStream.range(top, height).mapToObj(i -> cells.at(i, j)).toList();
        List<String> header = IntStream.range(0, width)
                .mapToObj(j -> top == 0 ? "" : cells.at(0, j).text())
                .toList();
        int headed = Headings.find(header, Headings::isGrowth);
        int capacity = Headings.find(header, Headings::isCapacity);
        int rates = headed >= 0 ? headed : width - 1;
        IntFunction<List<String>> texts =
                j -> column.apply(j).stream().map(Cell::text).toList();
        List<String> values = texts.apply(rates);
        List<String> names = IntStream.range(0, width)
                .filter(j -> j != rates && !Headings.isCapacity(header.get(j)))
                .mapToObj(texts)
                .filter(own -> Names.isNamed(own) || Names.isNumbering(Names.bySize(own)))
                .min(Comparator.comparing(own -> !Names.isNamed(own)))
                .orElse(List.of());
        // R prints [1] before a vector. pandas heads a series 0, and leaves the cell over its index empty.
        boolean numberOnTop = CellFormula.isNumber(header.get(rates))
                && !header.get(rates).equals("[1]")
                && (width == 1 || !header.get(0).isEmpty());
        boolean words = values.stream()
                        .anyMatch(value ->
                                CellFormula.isValid(value) && Names.isProse(value) && !CellFormula.isMissing(value))
                || (Headings.isGrowth(values.get(0)) && CellFormula.isNumber(values.get(species - 1)));
        if (headed < 0 && (width > 2 || (width == 2 && names.isEmpty()) || numberOnTop || words)) {
            return Optional.empty();
        }
        if (Headings.isNoGrowth(header.get(rates))) {
            throw cells.at(0, rates)
                    .error("heads something else than growth rates; head the column r if it holds them");
        }
        GrowthRates found =
                new GrowthRates(names, column.apply(rates), capacity < 0 ? List.of() : column.apply(capacity), origin);
        if (names.isEmpty() || Names.isNamed(names)) {
            return Optional.of(found);
        }
        List<String> numbers = Names.bySize(names);
        return Optional.of(
                found.inOrder(numbers, numbers.stream().mapToInt(names::indexOf).toArray()));
    }

    /** Returns these rates in the order of a matrix's rows, with the better names of the two. */
    GrowthRates matchedTo(Square matrix) {
        Source source = matrix.layout().source();
        int[] places = Names.match(matrix.names(), names, growth.size());
        if (places == null) {
            throw source.error(
                    Names.difference("the matrix has", matrix.names(), "the growth rates " + origin + " have", names)
                            + "; give both the same names, each once");
        }
        if (!Names.isDistinct(names)) {
            throw source.error("the growth rates " + origin + " name a species twice");
        }
        return inOrder(Names.better(matrix.names(), names, places), places);
    }

    GrowthRates withCapacities(List<Cell> cells) {
        return new GrowthRates(names, growth, cells, origin);
    }

    private GrowthRates inOrder(List<String> species, int[] places) {
        return new GrowthRates(species, Names.picked(growth, places), Names.picked(capacities, places), origin);
    }
}
