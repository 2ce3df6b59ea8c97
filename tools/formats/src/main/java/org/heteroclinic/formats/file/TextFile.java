package org.heteroclinic.formats.file;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.heteroclinic.formats.internal.cells.Content;
import org.heteroclinic.formats.internal.cells.Encoding;
import org.heteroclinic.formats.internal.cells.Source;
import org.jspecify.annotations.Nullable;

/** Reads a file as text, in whichever encoding it was saved. */
public final class TextFile {
    private TextFile() {}

    /**
     * Returns the text of a file, without a byte-order mark.
     *
     * @param encoding the encoding of a file that has no byte-order mark, or null to detect UTF-8, UTF-16 and Western
     *     European text in windows-1252
     * @throws IOException if the file cannot be read; the message names it and the cause
     * @throws IllegalArgumentException if it is larger than 26 MiB, or is not text in such an encoding
     */
    public static String read(Path file, @Nullable Charset encoding) throws IOException {
        return Encoding.decode(new Source(file.toString()), Content.bytes(file), encoding);
    }
}
