package org.heteroclinic.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.heteroclinic.plot.Figure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The argument that asks for a command's figure. */
final class PlotOption {
    private final OptionSpec option;

    /** Takes what the figure shows, for the help. */
    PlotOption(String subject) {
        option = OptionSpec.builder("--plot")
                .type(Path.class)
                .paramLabel("FILE")
                .order(20)
                .description("Draw " + subject + ", as .svg, .pdf or .png.")
                .build();
    }

    @Spec
    void declare(CommandSpec command) {
        command.addOption(option);
    }

    @Nullable
    Path file() {
        return option.getValue();
    }

    /** Saves the figure that was asked for, and says what its format gets wrong. */
    void save(Figure figure, Console console) throws IOException {
        Path file = option.getValue();
        figure.save(file);
        figure.warnings(Figure.Format.of(file)).forEach(console::warn);
    }
}
