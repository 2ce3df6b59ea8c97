package org.heteroclinic.formats.internal.options;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import org.heteroclinic.formats.internal.cells.Content;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.cells.TableOption.Wording;
import org.heteroclinic.formats.internal.layout.Table;
import org.jspecify.annotations.Nullable;

/** A file, or what stands for one, which is read once the options are known. */
public interface TableFile {
    Table open(Wording wording, @Nullable Charset encoding, @Nullable Character decimalMark) throws IOException;

    default boolean exists() {
        return true;
    }

    /** Unlike a path, a file takes any name, such as a range of cells on Windows. */
    static TableFile of(File file) {
        return new TableFile() {
            @Override
            public Table open(Wording wording, @Nullable Charset encoding, @Nullable Character mark)
                    throws IOException {
                return new Table(Content.of(
                                new Source(file.toString(), wording), Content.bytes(file.toPath()), encoding))
                        .withDecimalMark(mark);
            }

            @Override
            public boolean exists() {
                return file.exists() && !file.isDirectory();
            }
        };
    }

    static TableFile of(String name, InputStream in) {
        return (wording, encoding, mark) -> new Table(
                        Content.of(new Source(name, wording), Content.bytes(name, in), encoding))
                .withDecimalMark(mark);
    }

    /** Takes a text, and whether the user wrote it. Only then does the stated decimal mark apply. */
    static TableFile ofText(String name, String text, boolean usersOwn) {
        return (wording, encoding, mark) ->
                new Table(Content.of(new Source(name, wording), text)).withDecimalMark(usersOwn ? mark : null);
    }
}
