package org.heteroclinic.python.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.heteroclinic.core.file.OutputFile;
import org.heteroclinic.stability.GameReport;
import org.heteroclinic.stability.internal.cycles.Reports;

/** Saves figures and certificates. */
public final class Saving {
    private Saving() {}

    /** Replaces the file only when the new one is complete. */
    public static void save(Path file, byte[] content) throws IOException {
        OutputFile.writeBytes(file, out -> out.write(content));
    }

    /** Tells whether the certificate of a proved report says anything. */
    public static boolean hasClaim(GameReport report) {
        return !Reports.certified(report).isEmpty();
    }
}
