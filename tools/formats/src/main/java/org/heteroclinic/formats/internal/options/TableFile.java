package org.heteroclinic.formats.internal.options;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import org.heteroclinic.formats.internal.cells.Content;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.cells.TableOption.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A file, or what stands for one, which is read once the options are known.
 *
 * @param usersOwn whether the user wrote it. Only then does the stated decimal mark apply
 */
public record TableFile(Opening opening, boolean exists, boolean usersOwn) {
    /** Reads the content. */
    public interface Opening {
        Content open(Wording wording, @Nullable Charset encoding) throws IOException;
    }

    /** Unlike a path, a file takes any name, such as a range of cells on Windows. */
    public static TableFile of(File file) {
        Opening opening = (wording, encoding) ->
                Content.of(new Source(file.toString(), wording), Content.bytes(file.toPath()), encoding);
        return new TableFile(opening, file.exists() && !file.isDirectory(), true);
    }

    public static TableFile of(String name, InputStream in) {
        return new TableFile(
                (wording, encoding) -> Content.of(new Source(name, wording), Content.bytes(name, in), encoding),
                true,
                true);
    }

    public static TableFile ofText(String name, String text, boolean usersOwn) {
        return new TableFile((wording, encoding) -> Content.of(new Source(name, wording), text), true, usersOwn);
    }
}
