package org.heteroclinic.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.heteroclinic.plot.Figure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** One thing that the command line does. Its options are filled in before it is run. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class Subcommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = 99,
            description = "Show this help.")
    boolean help;

    /** Throws an {@link IllegalArgumentException} for bad input. */
    abstract void run(Console console) throws IOException;

    /** Saves a figure, and says what its format gets wrong. */
    static void save(Figure figure, Path file, Console console) throws IOException {
        figure.save(file);
        figure.warnings(Figure.Format.of(file)).forEach(console::warn);
    }

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
