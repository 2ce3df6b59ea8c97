package org.heteroclinic.python.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.NormalFormDynamics;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.TabulatedDynamics;
import org.heteroclinic.formats.internal.cells.Notes;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.layout.Equation;

/** Collects the arrays of one game, in the order that the factory of {@link Game} takes them, and makes its family. */
public final class Tables {
    public final Sentences warnings = new Sentences();

    private final Program program = new Program();
    private final List<Cells> tables = new ArrayList<>();

    public Cells add(int[] shape, double[] numbers) {
        Cells cells = new Cells(program, shape, numbers);
        tables.add(cells);
        return cells;
    }

    public GameFamily onePopulation() {
        return family(memory -> Game.onePopulation(matrix(0, memory)));
    }

    public GameFamily bimatrixOwnRows() {
        return family(memory -> Game.bimatrixOwnRows(matrix(0, memory), matrix(1, memory)));
    }

    public GameFamily bimatrixFirstOnRows() {
        return family(memory -> Game.bimatrixFirstOnRows(matrix(0, memory), matrix(1, memory)));
    }

    /** Takes an array for each player, all of one shape. */
    public GameFamily normalForm() {
        int[] counts = tables.get(0).shape;
        return family(memory -> Game.normalForm(counts, (player, profile) -> {
            int cell = 0;
            for (int p = 0; p < counts.length; p++) {
                cell = cell * counts[p] + profile[p];
            }
            return tables.get(player).at(cell, memory);
        }));
    }

    /** Takes a matrix for each pair of populations, row by row. */
    public GameFamily polymatrix() {
        int populations = (int) Math.sqrt(tables.size());
        return family(memory -> {
            double[][][][] matrices = new double[populations][populations][][];
            for (int i = 0; i < tables.size(); i++) {
                matrices[i / populations][i % populations] = matrix(i, memory);
            }
            return Game.polymatrix(matrices);
        });
    }

    public GameFamily lotkaVolterra() {
        return species(Equation.MINUS, "competition");
    }

    public GameFamily glv() {
        tables.get(1).negate();
        return species(Equation.PLUS, "interaction");
    }

    private GameFamily species(Equation equation, String name) {
        Source source =
                new Source(name, (option, value) -> "Game." + option.name().toLowerCase(Locale.ROOT));
        return family(memory -> Game.lotkaVolterra(tables.get(0).row(0, memory), matrix(1, memory)))
                .declaring(equation.signCheck(source, new Notes(taken -> {}, warnings)));
    }

    /** Returns the entries of a game's tables as it holds them, or none if it has no tables. */
    public static double[] entries(Game game) {
        return Dynamics.of(game) instanceof TabulatedDynamics table
                ? IntStream.range(0, table.entries().size())
                        .mapToDouble(table.entries()::value)
                        .toArray()
                : new double[0];
    }

    /** Tells whether those entries are each player's payoff at each profile, rather than a square matrix. */
    public static boolean hasProfiles(Game game) {
        return Dynamics.of(game) instanceof NormalFormDynamics;
    }

    private double[][] matrix(int table, double[] memory) {
        return tables.get(table).matrix(memory);
    }

    private GameFamily family(Function<double[], Game> layout) {
        return program.family(
                program.parameters().stream().map(Parameter::named).toList(), layout);
    }
}
