package org.heteroclinic.cli;

import static org.heteroclinic.cli.Subcommand.require;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.file.OutputFile;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;

/** The arguments that say which game is meant. */
final class GameOptions {
    @Parameters(
            paramLabel = "GAME",
            description =
                    "A name that `heteroclinic list` shows, a file with a table, equations or a Gambit game, or - for standard input.")
    String name = "";

    @Option(names = "--set", paramLabel = "NAME=VALUE", order = 50, description = "The value of a parameter.")
    List<String> settings = new ArrayList<>();

    @Option(
            names = "--symmetry",
            paramLabel = "IMAGES",
            order = 51,
            description = "A symmetry, as the image of each strategy in turn: S,P,R/S,P,R. It is verified.")
    List<String> symmetries = new ArrayList<>();

    @Mixin
    TableOptions tables = new TableOptions();

    /** Refuses, before any work is done, outputs that cannot be saved or that would replace an input or each other. */
    void requireOutputs(OutputOption... outputs) throws IOException {
        List<Path> inputs = Stream.concat(
                        Stream.of(name).filter(own -> Catalogue.find(own).isEmpty()), tables.inputs())
                // Unlike a path, a file takes any name, such as a range of cells on Windows.
                .map(File::new)
                .filter(File::isFile)
                .map(File::toPath)
                .toList();
        Map<Path, String> earlier = new LinkedHashMap<>();
        for (OutputOption option : outputs) {
            Path output = option.checkedFile();
            if (output == null) {
                continue;
            }
            OutputFile.requireWritable(output);
            for (Path input : inputs) {
                require(!OutputFile.isSame(input, output), output + " is the game's own file, and would be replaced");
            }
            String named = option.flag + " " + output;
            for (Map.Entry<Path, String> other : earlier.entrySet()) {
                require(
                        !OutputFile.isSame(other.getKey(), output),
                        other.getValue() + " and " + named + " are the same file, and one would replace the other");
            }
            earlier.put(output, named);
        }
    }

    /** Returns the game, and says which defaults it has taken. */
    Game game(Console console) throws IOException {
        GameFamily family = family(console);
        return family.at(values(family, Set.of(), console));
    }

    /** Returns the values that were set, having checked that every other parameter is varied or has a default. */
    Map<String, Double> values(GameFamily family, Set<String> varied, Console console) {
        Map<String, Double> values = Numbers.named("--set", settings);
        List<String> known = family.parameters().stream().map(Parameter::name).toList();
        List<String> missing = new ArrayList<>();
        List<String> defaults = new ArrayList<>();
        for (Parameter parameter : family.parameters()) {
            if (!values.containsKey(parameter.name()) && !varied.contains(parameter.name())) {
                parameter
                        .defaultValue()
                        .ifPresentOrElse(
                                value -> defaults.add(parameter.name() + "="
                                        + Double.toString(value).replaceFirst("\\.0$", "")),
                                () -> missing.add(parameter.name()));
            }
        }
        // A misspelt name is the likelier fault, and the library reports that.
        if (known.containsAll(values.keySet()) && known.containsAll(varied)) {
            require(
                    missing.isEmpty(),
                    name + " needs a value for " + String.join(", ", missing) + "; give each with --set NAME=VALUE"
                            + (missing.stream()
                                            .anyMatch(word -> known.stream()
                                                    .anyMatch(one -> word.startsWith(one)
                                                            && known.contains(word.substring(one.length()))))
                                    ? ", or write a product with *"
                                    : ""));
            if (!defaults.isEmpty()) {
                console.warn("taking the defaults " + String.join(", ", defaults));
            }
        }
        return values;
    }

    GameFamily family(Console console) throws IOException {
        GameFamily family = undeclared(console);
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

    /** Ends a report with how its file was read. Beside output that a program will read, this goes to standard error. */
    void sayWhatWasTaken(ParseResult command, Console console) throws IOException {
        boolean data = Stream.of("--json", "--latex", "--dot", "--out", "--certificate")
                .anyMatch(command::hasMatchedOption);
        for (String sentence : tables.taken) {
            if (data) {
                console.warn(sentence);
            } else {
                console.println(sentence);
            }
        }
    }

    private GameFamily undeclared(Console console) throws IOException {
        Catalogue entry = Catalogue.find(name).orElse(null);
        if (entry != null) {
            tables.requireNone(name);
            return entry.family();
        }
        // Where it cannot be told whether the file exists, reading it gives the cause.
        require(
                name.equals(TableOptions.STANDARD_INPUT) || !Files.notExists(Path.of(name)),
                name + " is neither a file nor a game of the catalogue: "
                        + Arrays.stream(Catalogue.values()).map(Catalogue::id).collect(Collectors.joining(", ")));
        return tables.family(name, console);
    }
}
