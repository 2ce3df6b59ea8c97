package org.heteroclinic.cli;

import static org.heteroclinic.cli.Subcommand.require;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.heteroclinic.core.file.OutputFile;
import org.jspecify.annotations.Nullable;

/** The argument {@code --out} or {@code --certificate}, which sends its text to a file or to standard output. */
final class Target extends OutputOption {
    static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");

    private static final String FIGURES = "svgz?|png|pdf|eps|ps|jpe?g|gif|tiff?|bmp|webp";

    /** Endings that promise something other than CSV. The many that promise nothing, such as .out, are left alone. */
    private static final String OTHERS =
            "xls[xmb]?|f?ods|numbers|tsv|tab|jsonl?|ndjson|xml|ya?ml|toml|html?|md|tex|docx?|odt|rtf"
                    + "|np[yz]|mat|h5|hdf5?|nc|jld2?|rds|rda|rdata|pkl|pickle|parquet|pq|feather|arrow|avro|orc|dta|sav|sas7bdat"
                    + "|db|sql|sqlite3?|nfg|efg|dot|gv|gz|bz2|xz|zst|lz4|zip|7z|tar|tgz";

    private final boolean csv;

    /** Whether the text goes to standard output, which then carries nothing else. It is known once the file is checked. */
    boolean standard;

    private Target(boolean csv, String help) {
        super(csv ? "--out" : "--certificate", 12, help);
        this.csv = csv;
    }

    static Target ofCsv(String help) {
        return new Target(true, help);
    }

    static Target ofCertificate(String help) {
        return new Target(false, help);
    }

    @Override
    @Nullable
    Path checkedFile() throws IOException {
        Path out = path();
        if (out == null) {
            return null;
        }
        require(!(csv && endsIn(out, FIGURES)), "--out writes CSV; for a figure such as " + out + ", use --plot");
        String own = csv ? "csv" : "json";
        require(
                endsIn(out, own) || !endsIn(out, FIGURES + "|csv|" + OTHERS),
                flag + " writes " + own.toUpperCase(Locale.ROOT) + ", but the ending of " + out
                        + " names another format; end the name in ." + own
                        + (endsIn(out, "json") ? ", or print the summary with --json" : ""));
        standard = out.toString().equals("-") || isStandardOutput(out);
        return standard ? null : out;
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

    /** Writes the text if it was asked for, and returns once it is all in place. */
    void write(Writer standardOutput, OutputFile.Content<Writer> text) throws IOException {
        Path file = path();
        if (standard) {
            text.writeTo(standardOutput);
            standardOutput.flush();
        } else if (file != null) {
            OutputFile.writeText(file, text);
        }
    }

    /** Does some work that streams the rows, and returns its result. */
    <T> T stream(Console console, Function<Writer, T> work) throws IOException {
        List<T> result = new ArrayList<>();
        write(console.out(), out -> result.add(work.apply(out)));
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
