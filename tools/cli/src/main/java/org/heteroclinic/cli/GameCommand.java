package org.heteroclinic.cli;

import java.io.IOException;
import java.io.Writer;
import org.heteroclinic.core.file.OutputFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that reports on a game, as text or as JSON. */
abstract class GameCommand extends Subcommand {
    @Mixin
    GameOptions source = new GameOptions();

    @Option(names = "--json", order = 10, description = "Print JSON.")
    boolean json;

    /** Returns the place for a JSON object, which then begins with the equation that the file was read as. */
    Writer json(Writer out) {
        String equation = source.tables.equation;
        return equation == null ? out : new LeadingField(out, "equation", equation);
    }

    /** Writes a certificate if one was asked for, and warns if it has no claim. */
    void certify(Target target, OutputFile.Content<Writer> certificate, boolean empty, Console console)
            throws IOException {
        target.write(json(console.out()), certificate);
        if (target.isGiven() && empty) {
            console.warn("nothing is proved for the certificate, so it has no claim and the checker will refuse it");
        }
    }
}
