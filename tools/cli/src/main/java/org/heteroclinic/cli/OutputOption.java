package org.heteroclinic.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** An argument that names a file to be written. Each command says in its own words what goes there. */
abstract class OutputOption {
    final String flag;
    private final OptionSpec option;

    OutputOption(String flag, int order, String help) {
        this.flag = flag;
        option = OptionSpec.builder(flag)
                .type(Path.class)
                .paramLabel("FILE")
                .order(order)
                .description(help)
                .build();
    }

    @Spec
    void declare(CommandSpec command) {
        command.addOption(option);
    }

    final @Nullable Path path() {
        return option.getValue();
    }

    final boolean isGiven() {
        return path() != null;
    }

    /** Returns the file that will be replaced, if there is one, and refuses a name whose ending would not be honoured. */
    abstract @Nullable Path checkedFile() throws IOException;
}
