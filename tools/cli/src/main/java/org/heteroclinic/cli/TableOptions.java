package org.heteroclinic.cli;

import static org.heteroclinic.cli.Subcommand.require;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.formats.internal.cells.TableOption;
import org.heteroclinic.formats.internal.layout.Equation;
import org.heteroclinic.formats.internal.layout.Notes;
import org.heteroclinic.formats.internal.options.TableFile;
import org.heteroclinic.formats.internal.options.TableRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how the file of a game is read. */
final class TableOptions {
    static final String STANDARD_INPUT = "-";

    @Option(
            names = "--lotka-volterra",
            order = 52,
            description = "The table is of x_i' = x_i (r_i - sum_j A_ij x_j): competition is positive.")
    boolean lotkaVolterra;

    @Option(
            names = "--glv",
            order = 53,
            description = "The table is of x_i' = x_i (r_i + sum_j A_ij x_j): competition is negative.")
    boolean glv;

    @Option(
            names = "--growth",
            paramLabel = "RATES",
            order = 54,
            description =
                    "The growth rates r: a file, a list, one number for all, a range of cells, a sheet or variable, or a column by its heading or as first or last.")
    @Nullable
    String growth;

    @Option(
            names = "--second",
            paramLabel = "FILE",
            order = 55,
            description = "The second player's table: a file, or another sheet, variable or range of cells.")
    @Nullable
    String second;

    @Option(
            names = "--convention",
            paramLabel = "WHICH",
            order = 56,
            description = "Who is on the rows of the second table: own-rows (the second player) or first-on-rows.")
    @Nullable
    String convention;

    @Option(
            names = {"--sheet", "--variable"},
            paramLabel = "NAME",
            order = 57,
            description = "The sheet of a workbook, or the array of a .npz or .mat file, if there are several.")
    @Nullable
    String part;

    @Option(
            names = "--cells",
            paramLabel = "RANGE",
            order = 58,
            description = "The cells that hold the table, such as A3:L13.")
    @Nullable
    String cells;

    @Option(names = "--long", order = 59, description = "The table has a line for each profile, if that is ambiguous.")
    boolean longTable;

    @Option(
            names = "--labels",
            paramLabel = "WHERE",
            order = 60,
            description = "Where a matrix has labels, if that is ambiguous: none, rows, columns or both.")
    @Nullable
    String labels;

    @Option(
            names = "--diagonal",
            paramLabel = "VALUE",
            order = 61,
            description = "The value of each cell of a diagonal that is left empty.")
    @Nullable
    String diagonal;

    @Option(
            names = "--decimal-mark",
            paramLabel = "MARK",
            order = 62,
            description = "A table's decimal mark, . or , if that is ambiguous.")
    @Nullable
    String decimalMark;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            order = 63,
            description = "A file's encoding, such as windows-1251, if it cannot be told.")
    @Nullable
    String encoding;

    /** How the file was read, in sentences. */
    final List<String> taken = new ArrayList<>();

    /** The equation that the file was read as, if it is a Lotka-Volterra table. */
    @Nullable
    Equation equation;

    /** Refuses these options for a game that comes from no file. */
    void requireNone(String name) {
        require(
                !request().isForTable(),
                "options such as --lotka-volterra, --second and --labels are for tables, and " + name + " is none");
    }

    GameFamily family(String name, Console console) throws IOException {
        require(
                Stream.of(name, second, growth).filter(STANDARD_INPUT::equals).count() < 2,
                "standard input holds one table, so only one file can be " + STANDARD_INPUT);
        return request().read(file(name), new Notes(taken::add, console::warn, form -> equation = form));
    }

    private TableRequest request() {
        TableRequest request = new TableRequest(option -> "--" + Choices.word(option))
                .state(TableOption.LOTKA_VOLTERRA, lotkaVolterra ? "" : null)
                .state(TableOption.GLV, glv ? "" : null)
                .state(TableOption.LONG, longTable ? "" : null)
                .state(TableOption.CONVENTION, convention)
                .state(TableOption.SHEET, part)
                .state(TableOption.CELLS, cells)
                .state(TableOption.LABELS, labels)
                .state(TableOption.DIAGONAL, diagonal)
                .state(TableOption.DECIMAL_MARK, decimalMark)
                .state(TableOption.ENCODING, encoding);
        offer(request, TableOption.GROWTH, growth);
        offer(request, TableOption.SECOND, second);
        return request;
    }

    private static void offer(TableRequest request, TableOption option, @Nullable String name) {
        if (name != null) {
            request.state(option, name.equals(STANDARD_INPUT) ? null : name).offer(option, file(name));
        }
    }

    private static TableFile file(String name) {
        return name.equals(STANDARD_INPUT) ? TableFile.of("standard input", System.in) : TableFile.of(new File(name));
    }
}
