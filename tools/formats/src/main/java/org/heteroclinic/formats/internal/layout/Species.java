package org.heteroclinic.formats.internal.layout;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.Program.Term;
import org.heteroclinic.core.internal.exact.Operation;
import org.heteroclinic.formats.internal.binary.CellRange;
import org.heteroclinic.formats.internal.cells.Content;
import org.heteroclinic.formats.internal.cells.Names;
import org.heteroclinic.formats.internal.cells.Sheet;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.cells.TableOption;
import org.heteroclinic.formats.internal.formula.CellFormula;
import org.jspecify.annotations.Nullable;

/** Makes a Lotka-Volterra system from a matrix and its growth rates, wherever those are. */
public record Species(Table table, Sheet grid, boolean plus) {
    private static final Pattern RANGE = Pattern.compile("[\\w$]++ ?: ?[\\w$]++");

    private Species(Table table, boolean plus) {
        this(table, TableGames.matrix(table), plus);
    }

    /**
     * Reads the matrix of x' = x (r + A x) if the sign is plus, and otherwise of x' = x (r - A x).
     *
     * @param growth a column, another part of the same file, or the rates themselves; null if the headings are to tell
     */
    public static GameFamily of(Table table, boolean plus, @Nullable String growth) {
        if (growth == null) {
            return new Species(table, plus).withColumn(null);
        }
        List<String> parts = table.content().parts();
        boolean oneLeft = table.part() == null && parts.size() == 2 && parts.contains(growth);
        return new Species(oneLeft ? table.withPart(parts.get(1 - parts.indexOf(growth))) : table, plus)
                .withStated(growth);
    }

    /** Reads the same, with the growth rates in a table of their own. */
    public static GameFamily withRates(Table table, boolean plus, Table rates) {
        return new Species(table, plus)
                .withRates(rates, "from " + rates.content().source().name());
    }

    private GameFamily withStated(String growth) {
        List<String> parts = table.content().parts();
        boolean heading = grid.top(0).contains(growth) && grid.top(0).stream().noneMatch(CellFormula::isNumber);
        if (heading || growth.equals("first") || growth.equals("last")) {
            return withColumn(growth);
        }
        if (parts.contains(growth)) {
            return withRates(table.withPart(growth).withRange(null), "from " + Source.quote(growth));
        }
        if (RANGE.matcher(growth).matches()) {
            return withRates(table.withRange(CellRange.parse(growth)), "from the cells " + growth);
        }
        if (!parts.isEmpty() && Names.isNamed(List.of(growth))) {
            throw grid.source()
                    .error("there are no growth rates " + Source.quote(growth) + "; the file holds "
                            + Names.show(parts));
        }
        Content list =
                Content.of(new Source("the list of growth rates", grid.source().wording()), growth);
        return withRates(new Table(list).withDecimalMark(table.decimalMark()), "= " + growth);
    }

    private GameFamily withRates(Table source, String origin) {
        boolean capacities = hasCapacities(0);
        LabelLayout layout = Square.of(
                grid, table, capacities ? 1 : 0, "beside growth rates that are given apart, the matrix must be square");
        List<Integer> extra = capacities ? List.of(capacityColumn(layout)) : List.of();
        Square square = Square.matched(table, layout, extra);
        GrowthRates rates = GrowthRates.of(source, layout.height(), origin).matchedTo(square);
        if (capacities && !rates.capacities().isEmpty()) {
            throw grid.source().error("both the matrix and the growth rates " + origin + " come with capacities K");
        }
        return family(square, capacities ? rates.withCapacities(square.column(extra.get(0))) : rates);
    }

    private GameFamily withColumn(@Nullable String stated) {
        boolean capacities = hasCapacities(1)
                && grid.top(0).stream().anyMatch(heading -> heading.equals(stated) || Headings.mayBeGrowth(heading));
        String need = "a Lotka-Volterra table has a column of growth rates beside a square matrix";
        LabelLayout layout = Square.of(grid, table, capacities ? 2 : 1, need);
        int growth = new GrowthColumn(layout, plus, table.notes()).choose(stated);
        int capacity = capacities ? capacityColumn(layout) : -1;
        if (growth == capacity) {
            throw grid.source().error("the growth rates and the carrying capacities cannot be the same column");
        }
        Square square = Square.matched(table, layout, List.of(growth, capacity));
        String origin = "from " + GrowthColumn.describe(layout, growth);
        GrowthRates rates = new GrowthRates(square.names(), square.column(growth), List.of(), origin);
        return family(square, capacities ? rates.withCapacities(square.column(capacity)) : rates);
    }

    /** Tells whether a heading is that of carrying capacities, with room for them beside some columns of rates. */
    private boolean hasCapacities(int rates) {
        return grid.width() >= grid.height() + rates
                && grid.top(0).stream().noneMatch(CellFormula::isNumber)
                && Names.without(grid.top(0), grid.left(1)).stream().anyMatch(Headings::isCapacity);
    }

    private int capacityColumn(LabelLayout layout) {
        int column = GrowthColumn.find(layout, Headings::isCapacity);
        if (column < 0) {
            throw grid.source().error(layout + ", so no column is headed K; labels go in the first row and column");
        }
        return column;
    }

    private GameFamily family(Square square, GrowthRates rates) {
        int n = square.layout().height();
        Equation equation = !rates.capacities().isEmpty() ? Equation.LOGISTIC : plus ? Equation.PLUS : Equation.MINUS;
        Program program = new Program();
        PayoffMatrix growth =
                new PayoffMatrix(program, 1, n, (row, i) -> rates.growth().get(i));
        PayoffMatrix competition = new PayoffMatrix(
                program,
                n,
                n,
                square::cell,
                i -> equation == Equation.LOGISTIC ? perCapacity(program, square, rates, i) : signed(program));
        table.notes().equations().accept(equation.text());
        table.notes().take(grid.source(), equation.text() + ", with r " + rates.origin());
        Function<double[], Game> game = slots -> Game.lotkaVolterra(growth.at(slots)[0], competition.at(slots));
        return TableGames.named(program, game, List.of(rates.names()))
                .declaring(equation.signCheck(grid.source(), table.notes()));
    }

    /** A game holds the matrix that is subtracted. */
    private UnaryOperator<Term> signed(Program program) {
        if (!plus) {
            return UnaryOperator.identity();
        }
        return term -> term.isPlain() ? Term.of(0 - term.constant()) : program.apply(Operation.NEGATE, term, term);
    }

    private UnaryOperator<Term> perCapacity(Program program, Square square, GrowthRates rates, int row) {
        Cell capacity = rates.capacities().get(row);
        Cell own = square.cell(row, row);
        if (plus) {
            throw capacity.error("is a carrying capacity, which goes with competition and not with the plus sign; "
                    + grid.source().ask(TableOption.LOTKA_VOLTERRA));
        }
        if (CellFormula.value(capacity.text()) <= 0) {
            throw capacity.error("is a carrying capacity, which must be positive");
        }
        if (CellFormula.value(own.text()) <= 0) {
            throw own.error(
                    "is on the diagonal, which is usually 1 and must be positive in " + Equation.LOGISTIC.text());
        }
        Term r = rates.growth().get(row).compile(program, UnaryOperator.identity());
        Term factor = capacity.compile(program, k -> program.apply(Operation.DIVIDE, r, k));
        return term -> program.apply(Operation.MULTIPLY, factor, term);
    }
}
