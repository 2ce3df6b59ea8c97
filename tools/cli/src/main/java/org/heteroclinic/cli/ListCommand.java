package org.heteroclinic.cli;

import java.io.IOException;
import java.util.Set;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import picocli.CommandLine.Command;

@Command(description = "List the catalogue's games, with their parameters and named cycles.")
final class ListCommand extends Subcommand {

    @Override
    void run(Console console) throws IOException {
        for (Catalogue entry : Catalogue.values()) {
            GameFamily family = entry.family();
            console.println(entry.id() + "\n  " + entry.description());
            for (Parameter parameter : family.parameters()) {
                console.println("  " + parameter);
            }
            double[] example = family.parameters().stream()
                    .mapToDouble(parameter -> parameter.defaultValue().orElse(0))
                    .toArray();
            Set<String> cycles = family.at(example).namedCycles().keySet();
            console.println("  cycles: " + String.join(", ", cycles));
        }
    }
}
