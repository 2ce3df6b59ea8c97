package org.heteroclinic.formats.internal.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.heteroclinic.formats.internal.binary.Container.Kind.ARRAYS;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/** Knows a file by its content. */
public final class Containers {
    private static final int START = 512;

    private Containers() {}

    /**
     * Opens a workbook or a file of arrays. Text gives nothing, unless it is Octave's file of named arrays.
     *
     * @throws IllegalArgumentException if the content is of a known format that is not read, or is damaged, too large or
     *     without any table
     */
    public static Optional<Container> recognise(byte[] content) {
        String start = new String(content, 0, Math.min(content.length, START), ISO_8859_1);
        OtherFormats.refuseByStart(start);
        if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
            return Optional.of(Refusal.guard(Archive.FORMAT, () -> unzip(Archive.of(content))));
        }
        if (start.startsWith(Npy.MAGIC)) {
            return Optional.of(
                    Container.of(ARRAYS, Npy.FORMAT, () -> List.of(Npy.read("array", ByteBuffer.wrap(content)))));
        }
        if (MatLevel5.begins(start)) {
            return Optional.of(Container.of(ARRAYS, MatLevel5.FORMAT, () -> MatLevel5.read(content)));
        }
        if (MatLevel4.begins(ByteBuffer.wrap(content))) {
            return Optional.of(Container.of(ARRAYS, MatLevel5.FORMAT, () -> MatLevel4.read(content)));
        }
        if (OctaveText.begins(start)) {
            return Optional.of(Container.of(ARRAYS, OctaveText.FORMAT, () -> OctaveText.read(content)));
        }
        return Optional.empty();
    }

    private static Container unzip(Archive archive) {
        List<String> names = archive.names();
        if (names.stream().anyMatch("xl/workbook.xml"::equalsIgnoreCase)) {
            return Container.of(Container.Kind.WORKBOOK, Workbook.FORMAT, () -> Workbook.read(archive));
        }
        if (names.stream().anyMatch(name -> name.endsWith(Npy.ENDING))) {
            return Container.of(ARRAYS, Npy.FORMAT, () -> Npy.readAll(archive));
        }
        OtherFormats.refuseByEntries(names);
        throw new Refusal("this is a ZIP archive, but neither .xlsx nor .npz; unpack it");
    }
}
