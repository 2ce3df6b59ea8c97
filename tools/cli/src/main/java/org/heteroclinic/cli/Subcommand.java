package org.heteroclinic.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.heteroclinic.core.file.OutputFile;
import org.heteroclinic.plot.Figure;
import org.jspecify.annotations.Nullable;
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

    /** Refuses, before any work is done, a figure that could not be saved. */
    static void requireFigureFile(@Nullable Path file) throws IOException {
        if (file != null) {
            Figure.Format.of(file);
            OutputFile.requireWritable(file);
        }
    }

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
