package org.heteroclinic.cli;

import static org.heteroclinic.cli.Subcommand.require;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.formats.internal.layout.Equation;
import org.heteroclinic.formats.table.PayoffTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how the file of a game is read. */
final class TableOptions {
    static final String STANDARD_INPUT = "-";

    /** The readers ask for a setting in words that suit Java too. */
    private static final Map<String, String> OPTIONS = Map.ofEntries(
            Map.entry("state the labels", "--labels"),
            Map.entry("state the decimal mark", "--decimal-mark"),
            Map.entry("state its encoding", "--encoding"),
            Map.entry("state the sheet", "--sheet"),
            Map.entry("state the variable", "--variable"),
            Map.entry("state the cells", "--cells"),
            Map.entry("state the diagonal", "--diagonal"),
            Map.entry("state that it is long", "--long"),
            Map.entry("state the growth rates", "--growth"),
            Map.entry("state the plus sign", "--glv"),
            Map.entry("state the minus sign", "--lotka-volterra"),
            Map.entry("this is a Lotka-Volterra table", "--lotka-volterra or --glv"));

    /** No formula ends in a point and letters. */
    private static final Pattern FILE_NAME = Pattern.compile(".*\\.\\p{L}{2,}+");

    /** These mean the same whichever files there are. */
    private static final Pattern NO_FILE = Pattern.compile("first|last|[-+\\d.,]++");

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
    Character decimalMark;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            order = 63,
            description = "A file's encoding, such as windows-1251, if it cannot be told.")
    @Nullable
    String encoding;

    /** How the file was read, in sentences. */
    final List<String> taken = new ArrayList<>();

    /** Returns the equation that the file was read as, if it is a Lotka-Volterra table. */
    Optional<String> equation() {
        return Stream.of(Equation.values())
                .map(Equation::text)
                .filter(equation -> taken.stream().anyMatch(sentence -> sentence.contains(equation)))
                .findFirst();
    }

    /** Refuses these options for a game that comes from no file. */
    void requireNone(String name) {
        require(
                !(lotkaVolterra || glv || longTable)
                        && Stream.of(growth, second, convention, part, cells, labels, diagonal, decimalMark)
                                .allMatch(Objects::isNull),
                "options such as --lotka-volterra, --second and --labels are for tables, and " + name + " is none");
    }

    GameFamily family(String name, Console console) throws IOException {
        require(
                Stream.of(lotkaVolterra, glv, second != null, longTable)
                                .filter(given -> given)
                                .count()
                        < 2,
                "--lotka-volterra, --glv, --second and --long each say what the table is, so choose one");
        require(
                growth == null || lotkaVolterra || glv,
                "--growth goes with --lotka-volterra, for r - A x, or --glv, for r + A x");
        require(convention == null || second != null, "--convention goes with --second");
        require(labels == null || !longTable, "--labels is for a matrix, and does not go with --long");
        require(
                Stream.of(name, second, growth).filter(STANDARD_INPUT::equals).count() < 2,
                "standard input holds one table, so only one file can be " + STANDARD_INPUT);
        try {
            return read(name, console);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(withOptionNames(String.valueOf(e.getMessage())), e);
        }
    }

    private GameFamily read(String name, Console console) throws IOException {
        PayoffTable table = table(name, console);
        if (second != null) {
            return bimatrix(table, second, console);
        }
        if (growth != null) {
            table = isFile(growth) ? table.withGrowth(file(growth)) : table.withGrowth(growth);
        }
        if (lotkaVolterra || glv) {
            return glv ? table.glv() : table.lotkaVolterra();
        }
        return longTable ? table.longTable() : table.family();
    }

    private GameFamily bimatrix(PayoffTable first, String name, Console console) throws IOException {
        require(
                "own-rows".equals(convention) || "first-on-rows".equals(convention),
                "--second needs --convention own-rows, if the second player is on the rows of " + name
                        + ", or --convention first-on-rows, if the first player is"
                        + (convention == null ? "" : "; \"" + convention + "\" is neither"));
        PayoffTable other;
        if (isFile(name) || (part == null && cells == null)) {
            other = table(name, console);
        } else {
            other = name.contains(":") ? first.withCells(name) : first.withPart(name);
        }
        return "own-rows".equals(convention) ? first.bimatrixOwnRows(other) : first.bimatrixFirstOnRows(other);
    }

    private static boolean isFile(String name) {
        return name.equals(STANDARD_INPUT)
                || FILE_NAME.matcher(name).matches()
                || (!NO_FILE.matcher(name).matches() && new File(name).exists() && !new File(name).isDirectory());
    }

    private PayoffTable table(String name, Console console) throws IOException {
        PayoffTable table = file(name).withNotes(taken::add, warning -> console.warn(withOptionNames(warning)));
        table = part == null ? table : table.withPart(part);
        table = cells == null ? table : table.withCells(cells);
        table = diagonal == null ? table : table.withDiagonal(diagonal);
        return labels == null ? table : table.withLabels(Choices.of(PayoffTable.Labels.class, "--labels", labels));
    }

    private PayoffTable file(String name) throws IOException {
        Charset charset = encoding == null ? null : charset(encoding);
        PayoffTable table;
        if (name.equals(STANDARD_INPUT)) {
            table = PayoffTable.read(System.in, "standard input", charset);
        } else {
            table = charset == null ? PayoffTable.read(Path.of(name)) : PayoffTable.read(Path.of(name), charset);
        }
        return decimalMark == null ? table : table.withDecimalMark(decimalMark);
    }

    private static String withOptionNames(String message) {
        String named = message;
        for (Map.Entry<String, String> option : OPTIONS.entrySet()) {
            named = named.replace(option.getKey(), option.getKey() + " (" + option.getValue() + ")");
        }
        return named;
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("--encoding " + name + " is no encoding that Java knows", e);
        }
    }
}
