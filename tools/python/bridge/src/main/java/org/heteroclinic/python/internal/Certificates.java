package org.heteroclinic.python.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.heteroclinic.core.file.OutputFile;
import org.heteroclinic.formats.results.Json;
import org.heteroclinic.stability.GameReport;
import org.heteroclinic.stability.NetworkReport;
import org.heteroclinic.stability.internal.cycles.Reports;

/** Saves certificates. */
public final class Certificates {
    private Certificates() {}

    /** Replaces the file only when the new one is complete, and tells whether it has a claim. */
    public static boolean write(GameReport report, Path file) throws IOException {
        OutputFile.writeText(file, out -> Json.writeCertificate(report, out));
        return Reports.all(report).stream()
                .anyMatch(cycle -> !cycle.proof().orElseThrow().evidence().isEmpty());
    }

    /** Replaces the file in the same way. */
    public static void write(NetworkReport report, Path file) throws IOException {
        OutputFile.writeText(file, out -> Json.writeCertificate(report, out));
    }
}
