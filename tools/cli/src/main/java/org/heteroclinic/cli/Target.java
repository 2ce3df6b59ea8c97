package org.heteroclinic.cli;

import static org.heteroclinic.cli.Subcommand.require;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.heteroclinic.core.file.OutputFile;
import org.jspecify.annotations.Nullable;

/**
 * Where {@code --out} sends its rows, or {@code --certificate} its proofs: to a file, to standard output, or nowhere.
 *
 * @param file the file, unless the rows go to standard output or are not wanted
 * @param standard whether they go to standard output, which then carries nothing else
 */
record Target(@Nullable Path file, boolean standard) {
    static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");

    private static final String FIGURES = "svgz?|png|pdf|eps|ps|jpe?g|gif|tiff?|bmp|webp";

    /** Endings that promise something other than CSV. The many that promise nothing, such as .out, are left alone. */
    private static final String OTHERS =
            "xls[xmb]?|f?ods|numbers|tsv|tab|jsonl?|ndjson|xml|ya?ml|toml|html?|md|tex|docx?|odt|rtf"
                    + "|np[yz]|mat|h5|hdf5?|nc|jld2?|rds|rda|rdata|pkl|pickle|parquet|pq|feather|arrow|avro|orc|dta|sav|sas7bdat"
                    + "|db|sql|sqlite3?|nfg|efg|dot|gv|gz|bz2|xz|zst|lz4|zip|7z|tar|tgz";

    /** Reads the option, and refuses a name whose ending would not be honoured. */
    static Target ofCsv(@Nullable Path out) throws IOException {
        if (out == null) {
            return new Target(null, false);
        }
        require(!endsIn(out, FIGURES), "--out writes CSV; for a figure such as " + out + ", use --plot");
        require(
                !endsIn(out, OTHERS),
                "--out writes CSV, but the ending of " + out + " names another format; end the name in .csv"
                        + (endsIn(out, "json") ? ", or print the summary with --json" : ""));
        return at(out);
    }

    /** Reads {@code --certificate} in the same way. */
    static Target ofCertificate(@Nullable Path out) throws IOException {
        if (out == null) {
            return new Target(null, false);
        }
        require(
                endsIn(out, "json") || !endsIn(out, FIGURES + "|csv|" + OTHERS),
                "--certificate writes JSON, but the ending of " + out + " names another format; end the name in .json");
        return at(out);
    }

    private static Target at(Path out) throws IOException {
        boolean standard = out.toString().equals("-") || isStandardOutput(out);
        return new Target(standard ? null : out, standard);
    }

    private static boolean endsIn(Path out, String endings) {
        return Pattern.compile("\\.(" + endings + ")$", Pattern.CASE_INSENSITIVE)
                .matcher(out.toString())
                .find();
    }

    /** Rows that are thrown away are not in the way of a summary that is thrown away too. */
    private static boolean isStandardOutput(Path out) throws IOException {
        return out.equals(STANDARD_OUTPUT)
                || (!out.equals(Path.of("/dev/null"))
                        && Files.exists(out)
                        && Files.exists(STANDARD_OUTPUT)
                        && Files.isSameFile(out, STANDARD_OUTPUT));
    }

    /** Does some work that streams the rows, and returns its result once they are all in place. */
    <T> T write(Console console, Function<Writer, T> work) throws IOException {
        if (file == null) {
            T result = work.apply(console.out());
            console.out().flush();
            return result;
        }
        List<T> result = new ArrayList<>();
        OutputFile.writeText(file, out -> result.add(work.apply(out)));
        return result.get(0);
    }

    /** Returns the place for a summary, where it cannot get among the rows. */
    Writer summary(Console console) {
        return standard ? console.err() : console.out();
    }

    void summarise(Console console, Object summary) throws IOException {
        summary(console).append(summary + "\n").flush();
    }
}
