package org.heteroclinic.cli;

import java.io.Writer;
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
}
