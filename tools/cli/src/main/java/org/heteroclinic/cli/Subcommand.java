package org.heteroclinic.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.heteroclinic.core.file.OutputFile;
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

    /** Does some work that streams to a file, and returns its result once the file is in place. */
    static <T> T writing(Path file, Function<Writer, T> work) throws IOException {
        List<T> result = new ArrayList<>();
        OutputFile.writeText(file, out -> result.add(work.apply(out)));
        return result.get(0);
    }

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
