package org.heteroclinic.formats.internal.layout;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.formats.internal.cells.Names;
import org.heteroclinic.formats.internal.cells.Sheet;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.formula.CellFormula;
import org.heteroclinic.formats.internal.formula.NumberStyle;
import org.heteroclinic.formats.table.PayoffTable.Labels;

/**
 * One way to divide a grid into labels and payoffs.
 *
 * @param top 1 if the first row holds labels, else 0
 * @param left 1 if the first column holds labels, else 0
 */
record LabelLayout(Sheet grid, int top, int left) {

    private static final Pattern CORNER = Pattern.compile(
            "(?i)strateg\\p{L}*|species|names?|labels?|index|id|rows?|payoffs?|players?|actions?|vs\\.?|versus|n[or]\\.|#|unnamed: 0");
    private static final Pattern CAPITALISED = Pattern.compile("\\p{Lu}\\p{Ll}{2}.*");

    /** Returns the layouts that the cells allow, unless they hold the margins of a pivot table. */
    static List<LabelLayout> candidates(Sheet grid, Table table) {
        if (table.knownLabels() == null) {
            Margins.check(grid, table.notes());
        }
        return allowed(grid, table);
    }

    /** Returns the layouts that the cells allow, whatever the shape, with fewer labels first. */
    static List<LabelLayout> allowed(Sheet grid, Table table) {
        Labels stated = table.knownLabels();
        if (stated != null) {
            int top = stated == Labels.COLUMNS || stated == Labels.BOTH ? 1 : 0;
            int left = stated == Labels.ROWS || stated == Labels.BOTH ? 1 : 0;
            return List.of(new LabelLayout(grid, top, left));
        }
        String corner = grid.cell(0, 0);
        LabelLayout both = new LabelLayout(grid, 1, 1);
        if (startsEmptyDiagonal(grid)) {
            return List.of(new LabelLayout(grid, 0, 0));
        }
        if (corner.isEmpty() || (isCorner(corner) && both.hasCornerOnly())) {
            return List.of(both);
        }
        List<LabelLayout> all = Stream.of(
                        new LabelLayout(grid, 0, 0), new LabelLayout(grid, 1, 0), new LabelLayout(grid, 0, 1), both)
                .filter(LabelLayout::isPlausible)
                .toList();
        return all.isEmpty() ? List.of(likeliest(grid)) : all;
    }

    /** Tells an empty corner that is a payoff left out from one that stands between labels. */
    private static boolean startsEmptyDiagonal(Sheet grid) {
        return IntStream.range(0, grid.height()).allMatch(i -> Cell.isGap(grid.cell(i, i)))
                && grid.top(1).stream().allMatch(CellFormula::isNumber)
                && !Names.sameSet(grid.top(1), grid.left(1));
    }

    /** Tells whether a first cell is empty, or says what the labels are. */
    static boolean isCorner(String cell) {
        return cell.isEmpty() || CORNER.matcher(cell).matches();
    }

    /** Tells whether both edges can be labels, so that the corner is the heading of neither. */
    private boolean hasCornerOnly() {
        return height() > 0
                && width() > 0
                && (Names.sameSet(rowLabels(), columnLabels())
                        || Stream.of(rowLabels(), columnLabels())
                                .allMatch(edge -> Names.mayBeLabels(edge) || !CellFormula.isNumber(edge.get(0))));
    }

    /** Returns the layout by which to report what is wrong with a grid. */
    static LabelLayout likeliest(Sheet grid) {
        boolean corner = grid.cell(0, 0).isEmpty();
        return new LabelLayout(
                grid, corner || Names.isNamed(grid.top(1)) ? 1 : 0, corner || Names.isNamed(grid.left(1)) ? 1 : 0);
    }

    private boolean isPlausible() {
        return height() > top
                && width() > left
                && !(top + left == 2 && CellFormula.isNumber(grid.cell(0, 0)))
                && (top == 1 ? areLabels(grid.top(left)) : areNotLabels(grid.top(left)))
                && (left == 1 ? areLabels(grid.left(top)) : areNotLabels(grid.left(top)));
    }

    private boolean areLabels(List<String> cells) {
        return Names.mayBeLabels(cells)
                && (!cells.stream().allMatch(CellFormula::isValid)
                        || CellFormula.isNumber(cells.get(0))
                        || areUnused(cells, payoffs()));
    }

    private static boolean areUnused(List<String> cells, Stream<String> formulas) {
        Set<String> names = new HashSet<>(cells);
        return formulas.filter(cell -> cell.chars().anyMatch(c -> Character.isLetter(c) && c != 'e' && c != 'E'))
                .limit(Program.MAX_PARAMETERS)
                .map(CellFormula::parameters)
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .noneMatch(names::contains);
    }

    private static boolean areNotLabels(List<String> cells) {
        return cells.size() < 2
                || !Names.mayBeLabels(cells)
                || (cells.stream().allMatch(CellFormula::isValid)
                        && !Names.isAutomatic(cells)
                        && !cells.stream().allMatch(CAPITALISED.asMatchPredicate()));
    }

    /** Returns the refusal of this layout if it is a guess that makes parameters of a whole row or column of text. */
    Optional<IllegalArgumentException> textAsPayoffs(Table table) {
        if (table.knownLabels() != null) {
            return Optional.empty();
        }
        int bottom = grid.height() - 1;
        int right = grid.width() - 1;
        Supplier<Stream<String>> inner = new LabelLayout(grid, 1, 1)::payoffs;
        String needed = ", but without it the table has the wrong shape;";
        if (top == 0 && isText(grid.top(left), inner)) {
            return text(0, left, "row", grid.top(left), needed);
        }
        if (left == 0 && isText(grid.left(top), inner)) {
            return text(top, 0, "column", grid.left(top), needed);
        }
        List<String> row = grid.rows().get(bottom).from(left).cells();
        if (isText(row, () -> payoffs().limit(Math.max(0, (height() - 1L) * width())))) {
            return text(bottom, left, "row", row, "; put # before a note, or");
        }
        List<String> column = grid.column(right, top);
        Supplier<Stream<String>> besides =
                () -> new LabelLayout(grid, 1, left).payoffs().filter(Predicate.not(Set.copyOf(column)::contains));
        if ((column.stream().allMatch(Names::isProse) || grid.top(0).containsAll(column)) && isText(column, besides)) {
            return text(top, right, "column", column, "; labels go in the first column, or");
        }
        return Optional.empty();
    }

    private Optional<IllegalArgumentException> text(int row, int column, String edge, List<String> cells, String cure) {
        String cause = "begins a " + edge + ", " + Names.show(cells) + ", that looks like text and not payoffs";
        return Optional.of(
                grid.error(row, column, cause + cure + " if these are parameters, " + source().askForLabels()));
    }

    private static boolean isText(List<String> edge, Supplier<Stream<String>> others) {
        return edge.size() > 2
                && Names.isNamed(edge)
                && Names.mayBeLabels(edge)
                && !edge.stream().allMatch(Names::looksLikeParameter)
                && others.get().anyMatch(CellFormula::isNumber)
                && others.get().noneMatch(cell -> !cell.isEmpty() && Character.isUpperCase(cell.charAt(0)))
                && areUnused(edge, others.get());
    }

    /** Refuses the first cell that is no payoff, which says more than a wrong shape does. */
    void requirePayoffs() {
        Cell.Reader reader = new Cell.Reader(grid, NumberStyle.LENIENT);
        new PayoffMatrix(new Program(), height(), width(), (i, j) -> cell(reader, i, j));
    }

    IllegalArgumentException ambiguous() {
        String edges = top + left == 2 ? "row and column" : top == 1 ? "row" : "column";
        String cells = Names.show(top == 1 ? grid.top(0) : grid.left(0));
        String cause = "begins a first " + edges + ", " + cells + ", that may hold labels or payoffs; ";
        return grid.error(0, 0, cause + source().askForLabels());
    }

    Source source() {
        return grid.source();
    }

    int height() {
        return grid.height() - top;
    }

    int width() {
        return grid.width() - left;
    }

    String payoff(int row, int column) {
        return grid.cell(top + row, left + column);
    }

    Cell cell(Cell.Reader reader, int row, int column) {
        return reader.at(grid.rows().get(top + row), left + column);
    }

    Stream<String> payoffs() {
        return grid.rows().stream()
                .skip(top)
                .flatMap(row -> row.cells().stream().skip(left));
    }

    List<String> rowLabels() {
        return left == 0 ? List.of() : grid.left(top);
    }

    List<String> columnLabels() {
        return top == 0 ? List.of() : grid.top(left);
    }

    /** Returns the number of rows for the axis 0, and of columns for 1. */
    int size(int axis) {
        return axis == 0 ? height() : width();
    }

    List<String> labels(int axis) {
        return axis == 0 ? rowLabels() : columnLabels();
    }

    /** Checks that labels can name strategies, except those over some columns of payoffs. */
    void requireDistinctLabels(List<Integer> skipped) {
        Set<String> seen = new HashSet<>();
        for (int j = left; top == 1 && j < grid.width(); j++) {
            if (!skipped.contains(j - left)) {
                requireNew(seen, 0, j);
            }
        }
        seen.clear();
        for (int i = top; left == 1 && i < grid.height(); i++) {
            requireNew(seen, i, 0);
        }
    }

    private void requireNew(Set<String> seen, int row, int column) {
        String label = grid.cell(row, column);
        if (label.isBlank() || !seen.add(label)) {
            throw grid.error(row, column, label.isBlank() ? "is an empty label" : "is a label used twice");
        }
    }

    @Override
    public String toString() {
        String labels = top + left == 2
                ? "labels on both"
                : top == 1 ? "labels on the columns" : left == 1 ? "labels on the rows" : "no labels";
        String lines =
                (source().isText() ? "lines " : "rows ") + grid.rows().get(0).line() + " to "
                        + grid.rows().get(grid.height() - 1).line();
        return lines + " hold " + Source.count(height(), "row") + " and " + Source.count(width(), "column")
                + " of payoffs, with " + labels;
    }
}
