package org.heteroclinic.python.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.heteroclinic.core.file.OutputFile;
import org.heteroclinic.formats.results.Json;
import org.heteroclinic.stability.GameReport;

/** Saves certificates. */
public final class Certificates {
    private Certificates() {}

    /** Replaces the file only when the new one is complete. */
    public static void write(GameReport report, Path file) throws IOException {
        OutputFile.writeText(file, out -> Json.writeCertificate(report, out));
    }
}
