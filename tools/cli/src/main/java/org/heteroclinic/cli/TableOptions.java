package org.heteroclinic.cli;

import static org.heteroclinic.cli.Subcommand.require;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.formats.internal.cells.Notes;
import org.heteroclinic.formats.internal.cells.TableOption;
import org.heteroclinic.formats.internal.options.TableFile;
import org.heteroclinic.formats.internal.options.TableRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The options that say how the file of a game is read. */
final class TableOptions {
    static final String STANDARD_INPUT = "-";

    private final Map<TableOption, OptionSpec> options = new LinkedHashMap<>();

    /** How the file was read, in sentences. */
    final List<String> taken = new ArrayList<>();

    /** The equation of a Lotka-Volterra table, or what a model's equations were taken for. */
    @Nullable
    String equation;

    /** The start of each population, if the file holds equations. */
    double @Nullable [][] start;

    @Spec
    void declare(CommandSpec command) {
        add(
                TableOption.LOTKA_VOLTERRA,
                "",
                "The table is of x_i' = x_i (r_i - sum_j A_ij x_j): competition is positive.");
        add(TableOption.GLV, "", "The table is of x_i' = x_i (r_i + sum_j A_ij x_j): competition is negative.");
        add(
                TableOption.GROWTH,
                "RATES",
                "The growth rates r: a file, a list, one number for all, a range of cells, a sheet or variable, or a column by its heading or as first or last.");
        add(
                TableOption.SECOND,
                "FILE",
                "The second player's table: a file, or another sheet, variable or range of cells.");
        add(
                TableOption.CONVENTION,
                "WHICH",
                "Who is on the rows of the second table: own-rows (the second player) or first-on-rows.");
        add(
                TableOption.SHEET,
                "NAME",
                "The sheet of a workbook, or the array of a .npz or .mat file, if there are several.");
        add(TableOption.CELLS, "RANGE", "The cells that hold the table, such as A3:L13.");
        add(TableOption.LONG, "", "The table has a line for each profile, if that is ambiguous.");
        add(
                TableOption.LABELS,
                "WHERE",
                "Where a matrix has labels, if that is ambiguous: none, rows, columns or both.");
        add(TableOption.DIAGONAL, "VALUE", "The value of each cell of a diagonal that is left empty.");
        add(TableOption.DECIMAL_MARK, "MARK", "A table's decimal mark, . or , if that is ambiguous.");
        add(TableOption.ENCODING, "NAME", "A file's encoding, such as windows-1251, if it cannot be told.");
        add(
                TableOption.POPULATION,
                "X,Y,Z",
                "Variables of the equations that are shares and sum to 1; once for each population.");
        add(TableOption.SPECIES, "X", "A variable of the equations that is a species, even if it cannot pass 1.");
        options.values().forEach(command::addOption);
    }

    private void add(TableOption option, String label, String help) {
        OptionSpec.Builder spec = option == TableOption.SHEET
                ? OptionSpec.builder(flag(option), flag(TableOption.VARIABLE))
                : OptionSpec.builder(flag(option));
        spec = option.isFlag()
                ? spec.initialValue(false)
                : spec.type(isRepeated(option) ? String[].class : String.class).paramLabel(label);
        options.put(option, spec.order(60 + options.size()).description(help).build());
    }

    private static boolean isRepeated(TableOption option) {
        return option == TableOption.POPULATION || option == TableOption.SPECIES;
    }

    private static String flag(TableOption option) {
        return "--" + Choices.word(option);
    }

    /** Returns the arguments that may name further files. */
    Stream<String> inputs() {
        return Stream.of(TableOption.GROWTH, TableOption.SECOND)
                .map(options::get)
                .map(OptionSpec::<String>getValue)
                .filter(Objects::nonNull);
    }

    /** Refuses these options for a game that comes from no file. */
    void requireNone(String name) {
        require(
                !request().isForTable(),
                "options such as --lotka-volterra, --second and --labels are for tables, and " + name + " is none");
        request().requireNoDeclarations(name);
    }

    GameFamily family(String name, Console console) throws IOException {
        require(
                Stream.concat(Stream.of(name), inputs())
                                .filter(STANDARD_INPUT::equals)
                                .count()
                        < 2,
                "standard input holds one table, so only one file can be " + STANDARD_INPUT);
        Notes notes = new Notes(taken::add, console::warn, form -> equation = form);
        return request().read(file(name), notes, reading -> start = reading.start());
    }

    private TableRequest request() {
        TableRequest request = new TableRequest((option, value) -> (flag(option) + " " + value).strip());
        options.forEach((option, spec) -> {
            Object value = spec.getValue();
            if (value instanceof String name && (option == TableOption.GROWTH || option == TableOption.SECOND)) {
                request.state(option, name.equals(STANDARD_INPUT) ? null : name).offer(option, file(name));
            } else if (value instanceof String[] lists) {
                Stream.of(lists).forEach(names -> request.declare(option, names));
            } else if (value != null && !value.equals(false)) {
                request.state(option, value.toString());
            }
        });
        return request;
    }

    private static TableFile file(String name) {
        return name.equals(STANDARD_INPUT) ? TableFile.of("standard input", System.in) : TableFile.of(new File(name));
    }
}
