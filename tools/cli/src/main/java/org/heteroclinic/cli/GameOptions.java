package org.heteroclinic.cli;

import static org.heteroclinic.cli.Subcommand.require;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.file.OutputFile;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.formats.nfg.NfgFile;
import org.heteroclinic.formats.table.PayoffTable;
import org.heteroclinic.plot.Figure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that say which game is meant. */
final class GameOptions {
    @Parameters(
            paramLabel = "GAME",
            description = "A name that `heteroclinic list` shows, a Gambit .nfg file, or a table of payoffs.")
    String name = "";

    @Option(names = "--set", paramLabel = "NAME=VALUE", order = 50, description = "The value of a parameter.")
    List<String> settings = new ArrayList<>();

    @Option(
            names = "--lotka-volterra",
            order = 51,
            description = "The table holds growth rates in its first column, then the competition matrix.")
    boolean lotkaVolterra;

    @Option(names = "--second", paramLabel = "FILE", order = 52, description = "The second player's table.")
    @Nullable
    Path second;

    @Option(
            names = "--convention",
            paramLabel = "WHICH",
            order = 53,
            description = "Who is on the rows of the second table: own-rows (the second player) or first-on-rows.")
    @Nullable
    String convention;

    @Option(
            names = "--symmetry",
            paramLabel = "IMAGES",
            order = 54,
            description = "A symmetry, as the image of each strategy in turn: S,P,R/S,P,R. It is verified.")
    List<String> symmetries = new ArrayList<>();

    @Option(
            names = "--labels",
            paramLabel = "WHERE",
            order = 55,
            description = "Where a table has labels, if that is ambiguous: none, rows, columns or both.")
    @Nullable
    String labels;

    @Option(
            names = "--decimal-mark",
            paramLabel = "MARK",
            order = 56,
            description = "A table's decimal mark, . or , if that is ambiguous.")
    @Nullable
    Character decimalMark;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            order = 57,
            description = "A file's encoding, such as windows-1251, if it cannot be told.")
    @Nullable
    String encoding;

    /** Refuses, before any work is done, outputs that cannot be saved or that would replace an input or each other. */
    void requireOutputs(@Nullable Path table, @Nullable Path figure) throws IOException {
        if (figure != null) {
            Figure.Format.of(figure);
        }
        require(
                table == null || !table.toString().toLowerCase(Locale.ROOT).matches(".*\\.(svg|png)"),
                "--out writes CSV; for a figure such as " + table + ", use --plot");
        List<Path> inputs = Stream.of(Catalogue.find(name).isPresent() ? null : Path.of(name), second)
                .filter(Objects::nonNull)
                .filter(Files::isRegularFile)
                .toList();
        for (Path output : Stream.of(table, figure).filter(Objects::nonNull).toList()) {
            OutputFile.requireWritable(output);
            for (Path input : inputs) {
                require(!OutputFile.isSame(input, output), output + " is the game's own file, and would be replaced");
            }
        }
        require(
                table == null || figure == null || !OutputFile.isSame(table, figure),
                "--out " + table + " and --plot " + figure + " are the same file, and one would replace the other");
    }

    /** Returns the game, and says which defaults it has taken. */
    Game game(Console console) throws IOException {
        GameFamily family = family();
        return family.at(values(family, Set.of(), console));
    }

    /** Returns the values that were set, having checked that every other parameter is varied or has a default. */
    Map<String, Double> values(GameFamily family, Set<String> varied, Console console) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            require(parts.length == 2, "--set " + setting + " must have the form NAME=VALUE");
            Double earlier = values.put(parts[0].strip(), Numbers.parse(parts[1], "--set " + setting));
            require(earlier == null, parts[0] + " is set twice");
        }
        List<String> known = family.parameters().stream().map(Parameter::name).toList();
        List<String> missing = new ArrayList<>();
        List<String> defaults = new ArrayList<>();
        for (Parameter parameter : family.parameters()) {
            if (!values.containsKey(parameter.name()) && !varied.contains(parameter.name())) {
                parameter
                        .defaultValue()
                        .ifPresentOrElse(
                                value -> defaults.add(parameter.name() + "=" + value),
                                () -> missing.add(parameter.name()));
            }
        }
        // A misspelt name is the likelier fault, and the library reports that.
        if (known.containsAll(values.keySet()) && known.containsAll(varied)) {
            require(
                    missing.isEmpty(),
                    name + " needs a value for " + String.join(", ", missing) + "; give each with --set NAME=VALUE");
            if (!defaults.isEmpty()) {
                console.warn("taking the defaults " + String.join(", ", defaults));
            }
        }
        return values;
    }

    GameFamily family() throws IOException {
        GameFamily family;
        try {
            family = undeclared();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(withOptionNames(String.valueOf(e.getMessage())), e);
        }
        return symmetries.isEmpty()
                ? family
                : family.declaring(game -> {
                    Game declared = game;
                    for (String images : symmetries) {
                        declared = declared.withSymmetry(images);
                    }
                    return declared;
                });
    }

    /** The readers ask for a setting in words that suit Java too. */
    private static String withOptionNames(String message) {
        return message.replace("state the labels", "state the labels (--labels)")
                .replace("state the decimal mark", "state the decimal mark (--decimal-mark)")
                .replace("state its encoding", "state its encoding (--encoding)");
    }

    private GameFamily undeclared() throws IOException {
        Catalogue entry = Catalogue.find(name).orElse(null);
        boolean gambit = name.toLowerCase(Locale.ROOT).endsWith(".nfg");
        require(
                (entry == null && !gambit)
                        || !(lotkaVolterra
                                || second != null
                                || convention != null
                                || labels != null
                                || decimalMark != null),
                "--lotka-volterra, --second, --convention, --labels and --decimal-mark are for tables, and " + name
                        + " is none");
        if (entry != null) {
            return entry.family();
        }
        Path file = Path.of(name);
        // Where it cannot be told whether the file exists, reading it gives the cause.
        require(
                !Files.notExists(file),
                name + " is neither a file nor a game of the catalogue: "
                        + Arrays.stream(Catalogue.values()).map(Catalogue::id).collect(Collectors.joining(", ")));
        if (gambit) {
            Game game = encoding == null ? NfgFile.read(file) : NfgFile.read(file, charset(encoding));
            return GameFamily.of(List.of(), values -> game);
        }
        if (second == null) {
            require(convention == null, "--convention goes with --second");
            return lotkaVolterra ? table(file).lotkaVolterra() : table(file).onePopulation();
        }
        require(!lotkaVolterra, "a Lotka-Volterra system has one table, so --second does not go with it");
        return switch (String.valueOf(convention)) {
            case "own-rows" -> table(file).bimatrixOwnRows(table(second));
            case "first-on-rows" -> table(file).bimatrixFirstOnRows(table(second));
            default ->
                throw new IllegalArgumentException(
                        "--second needs --convention own-rows, if the second player is on the"
                                + " rows of " + second + ", or --convention first-on-rows, if the first player is"
                                + (convention == null ? "" : "; \"" + convention + "\" is neither"));
        };
    }

    private PayoffTable table(Path file) throws IOException {
        PayoffTable table = encoding == null ? PayoffTable.read(file) : PayoffTable.read(file, charset(encoding));
        if (labels != null) {
            table = table.withLabels(Choices.of(PayoffTable.Labels.class, "--labels", labels));
        }
        return decimalMark == null ? table : table.withDecimalMark(decimalMark);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("--encoding " + name + " is no encoding that Java knows", e);
        }
    }
}
