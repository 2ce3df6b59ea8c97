package org.heteroclinic.python.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.formats.internal.cells.Notes;
import org.heteroclinic.formats.internal.equations.EquationReading;
import org.heteroclinic.formats.internal.options.TableFile;
import org.heteroclinic.formats.internal.options.TableRequest;
import org.jspecify.annotations.Nullable;

/** One call of {@code Game.read} or {@code Game.equations}, whose options are Python's keywords. */
public final class FileReading {
    public final TableRequest request =
            new TableRequest((option, value) -> option.name().toLowerCase(Locale.ROOT) + "="
                    + (option.isFlag() ? "True" : value.isEmpty() ? "..." : "'" + value.replace('-', '_') + "'"));

    /** How the file was read, in sentences. */
    public final List<String> taken = new ArrayList<>();

    public final Sentences warnings = new Sentences();

    /** The start of each population, if the file holds equations. */
    public double @Nullable [][] start;

    private final Notes notes = new Notes(taken::add, warnings);

    /** Stands for a file that Python could not read. That is an error only if the reader needs it. */
    public static TableFile unread(String message, boolean exists) {
        TableFile.Opening failing = (wording, encoding) -> {
            throw new IOException(message);
        };
        return new TableFile(failing, exists, true);
    }

    public GameFamily read(TableFile file) throws IOException {
        return request.read(file, notes, reading -> start = reading.start());
    }

    public GameFamily readEquations(TableFile file) throws IOException {
        EquationReading reading = request.readEquations(file, notes);
        start = reading.start();
        return reading.model().family();
    }
}
