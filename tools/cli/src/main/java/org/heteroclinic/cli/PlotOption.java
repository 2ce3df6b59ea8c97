package org.heteroclinic.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.heteroclinic.plot.Figure;
import org.jspecify.annotations.Nullable;

/** The argument that asks for a command's figure. */
final class PlotOption extends OutputOption {
    /** Takes what the figure shows, for the help. */
    PlotOption(String subject) {
        super("--plot", 20, "Draw " + subject + ", as .svg, .pdf or .png.");
    }

    @Override
    @Nullable
    Path checkedFile() {
        Path file = path();
        if (file != null) {
            Figure.Format.of(file);
        }
        return file;
    }

    /** Saves the figure if it was asked for, and says what its format gets wrong. */
    void save(Supplier<Figure> drawing, Console console) throws IOException {
        Path file = path();
        if (file != null) {
            Figure figure = drawing.get();
            figure.save(file);
            figure.warnings(Figure.Format.of(file)).forEach(console::warn);
        }
    }
}
