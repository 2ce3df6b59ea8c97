package org.heteroclinic.formats.internal.layout;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.internal.exact.Operation;
import org.heteroclinic.core.internal.payoffs.Program;
import org.heteroclinic.core.internal.payoffs.Program.Term;
import org.heteroclinic.formats.internal.binary.CellRange;
import org.heteroclinic.formats.internal.cells.Content;
import org.heteroclinic.formats.internal.cells.Grid;
import org.heteroclinic.formats.internal.cells.Names;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.formula.Formula;
import org.jspecify.annotations.Nullable;

/** Makes a Lotka-Volterra system from a matrix and its growth rates, wherever those are. */
public final class Species {
    private static final Pattern RANGE = Pattern.compile("[\\w$]++ ?: ?[\\w$]++");
    private static final String LOGISTIC = "x_i' = r_i x_i (1 - sum_j A_ij x_j / K_i)";

    private final Table table;
    private final Grid grid;
    private final boolean plus;

    /** Reads the matrix of x' = x (r + A x) if the sign is plus, and otherwise of x' = x (r - A x). */
    public Species(Table table, boolean plus) {
        this.table = table;
        this.plus = plus;
        grid = Families.matrix(table);
    }

    /** Takes the growth rates from the column that its heading shows, or else from the first. */
    public GameFamily family() {
        return withColumn(null);
    }

    /** Takes them from a column, from another part of the same file, or from the text itself. */
    public GameFamily family(String growth) {
        boolean heading = grid.top(0).contains(growth) && grid.top(0).stream().noneMatch(Formula::isNumber);
        if (heading || growth.equals("first") || growth.equals("last")) {
            return withColumn(growth);
        }
        if (table.content().parts().contains(growth)) {
            return withRates(table.withPart(growth).withRange(null), "from " + Source.quote(growth));
        }
        if (RANGE.matcher(growth).matches()) {
            return withRates(table.withRange(CellRange.parse(growth)), "from the cells " + growth);
        }
        List<String> parts = table.content().parts();
        if (!parts.isEmpty() && Names.isNamed(List.of(growth))) {
            throw grid.source()
                    .error("there are no growth rates " + Source.quote(growth) + "; the file holds "
                            + Names.show(parts));
        }
        Table list = new Table(Content.of("the list of growth rates", growth)).withDecimalMark(table.decimalMark());
        return withRates(list, "= " + growth);
    }

    /** Takes them from a table of their own. */
    public GameFamily family(Table rates) {
        return withRates(rates, "from " + rates.content().source().name());
    }

    private GameFamily withRates(Table rates, String origin) {
        boolean capacities = hasCapacities(0);
        Layout layout = layout(0, capacities, "beside growth rates that are given apart, the matrix must be square");
        List<Integer> extra = capacities ? List.of(capacityColumn(layout)) : List.of();
        Square square = Square.matched(table, layout, extra);
        return family(
                square,
                Rates.of(rates, layout.height(), origin),
                capacities ? column(square, extra.get(0)) : List.of());
    }

    private GameFamily withColumn(@Nullable String stated) {
        boolean capacities = hasCapacities(1)
                && grid.top(0).stream().anyMatch(heading -> heading.equals(stated) || Headings.mayBeGrowth(heading));
        Layout layout =
                layout(1, capacities, "a Lotka-Volterra table has a column of growth rates beside a square matrix");
        int growth = new GrowthColumn(layout, plus, table.notes()).choose(stated);
        List<Integer> extra = capacities ? List.of(growth, capacityColumn(layout)) : List.of(growth);
        if (extra.lastIndexOf(growth) > 0) {
            throw grid.source().error("the growth rates and the carrying capacities cannot be the same column");
        }
        Square square = Square.matched(table, layout, extra);
        Rates rates = new Rates(
                List.of(), column(square, growth), List.of(), "from " + GrowthColumn.describe(layout, growth));
        return family(square, rates, capacities ? column(square, extra.get(1)) : List.of());
    }

    /** Tells whether a heading is that of carrying capacities, with room for them beside some columns of rates. */
    private boolean hasCapacities(int rates) {
        return grid.width() >= grid.height() + rates
                && grid.top(0).stream().noneMatch(Formula::isNumber)
                && Names.without(grid.top(0), grid.left(1)).stream().anyMatch(Headings::isCapacity);
    }

    private Layout layout(int rates, boolean capacities, String need) {
        return Square.of(grid, table.labels(), rates + (capacities ? 1 : 0), need);
    }

    private int capacityColumn(Layout layout) {
        int column = GrowthColumn.find(layout, Headings::isCapacity);
        if (column < 0) {
            throw grid.source().error(layout + ", so no column is headed K; labels go in the first row and column");
        }
        return column;
    }

    private static List<Cell> column(Square square, int column) {
        return IntStream.range(0, square.layout().height())
                .mapToObj(i -> square.layout().cell(square.reader(), i, column))
                .toList();
    }

    private GameFamily family(Square square, Rates rates, List<Cell> ownCapacities) {
        int n = square.layout().height();
        int[] places = Names.match(square.names(), rates.names(), n);
        if (places == null) {
            throw grid.source()
                    .error("the matrix has " + Names.show(Names.without(square.names(), rates.names()))
                            + " where the growth rates "
                            + rates.origin() + " have " + Names.show(Names.without(rates.names(), square.names()))
                            + "; give both the same names, each once");
        }
        if (Set.copyOf(rates.names()).size() < rates.names().size()) {
            throw grid.source().error("the growth rates " + rates.origin() + " name a species twice");
        }
        if (!ownCapacities.isEmpty() && !rates.capacities().isEmpty()) {
            throw grid.source()
                    .error("both the matrix and the growth rates " + rates.origin() + " come with capacities K");
        }
        IntFunction<Cell> rate = i -> rates.growth().get(places[i]);
        List<Cell> capacities = rates.capacities().isEmpty()
                ? ownCapacities
                : Arrays.stream(places).mapToObj(rates.capacities()::get).toList();
        Program program = new Program();
        Matrix growth = new Matrix(program, 1, n, (row, i) -> rate.apply(i));
        Matrix competition = new Matrix(
                program,
                n,
                n,
                square::cell,
                i -> capacities.isEmpty()
                        ? signed(program)
                        : perCapacity(program, rate.apply(i), capacities.get(i), square.cell(i, i)));
        GameFamily family = Families.named(
                program,
                slots -> Game.lotkaVolterra(growth.at(slots)[0], competition.at(slots)),
                List.of(Names.better(square.names(), rates.names(), places)));
        String equation = capacities.isEmpty() ? equation(plus) : LOGISTIC;
        table.notes().take(grid.source(), equation + ", with r " + rates.origin());
        return capacities.isEmpty() ? family.declaring(new SignCheck(grid.source(), plus, table.notes())) : family;
    }

    static String equation(boolean plus) {
        return "x_i' = x_i (r_i " + (plus ? "+" : "-") + " sum_j A_ij x_j)";
    }

    /** A game holds the matrix that is subtracted. */
    private UnaryOperator<Term> signed(Program program) {
        if (!plus) {
            return UnaryOperator.identity();
        }
        return term -> term.isPlain() ? Term.of(0 - term.constant()) : program.apply(Operation.NEGATE, term, term);
    }

    private UnaryOperator<Term> perCapacity(Program program, Cell rate, Cell capacity, Cell own) {
        if (plus) {
            throw capacity.error(
                    "is a carrying capacity, which goes with competition and not with the plus sign; state the minus sign");
        }
        if (Formula.value(capacity.text()) <= 0) {
            throw capacity.error("is a carrying capacity, which must be positive");
        }
        if (Formula.value(own.text()) <= 0) {
            throw own.error("is on the diagonal, which is usually 1 and must be positive in " + LOGISTIC);
        }
        Term r = rate.compile(program, UnaryOperator.identity());
        Term factor = capacity.compile(program, k -> program.apply(Operation.DIVIDE, r, k));
        return term -> program.apply(Operation.MULTIPLY, factor, term);
    }
}
