package org.heteroclinic.formats.internal.cells;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.heteroclinic.formats.internal.binary.CellRange;
import org.heteroclinic.formats.internal.binary.Container;
import org.jspecify.annotations.Nullable;

/** What a file holds, known by its bytes and not its name: a text, or else a container of sheets or arrays. */
public record Content(Source source, String text, @Nullable Container container) {
    public static final int MAX_BYTES = 26 << 20;
    private static final int MAX_LISTED = 50;

    public static Content of(Source source, String text) {
        return new Content(source, text, null);
    }

    public static Content of(Source source, byte[] bytes, @Nullable Charset encoding) {
        Container container = source.naming(() -> Container.recognise(bytes)).orElse(null);
        return new Content(source, container == null ? Encoding.decode(source, bytes, encoding) : "", container);
    }

    public static byte[] bytes(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return bytes(file.toString(), in);
        } catch (NoSuchFileException e) {
            throw new IOException("cannot read " + file + ": there is no such file", e);
        } catch (AccessDeniedException e) {
            throw new IOException("cannot read " + file + ": permission denied", e);
        } catch (IOException e) {
            String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
            throw new IOException(
                    "cannot read " + file + ": " + (Files.isDirectory(file) ? "it is a folder" : reason), e);
        }
    }

    public static byte[] bytes(String name, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new Source(name).error("the file is larger than " + (MAX_BYTES >> 20) + " MiB, which is the limit");
        }
        return bytes;
    }

    /** Returns the names of the sheets or arrays, of which a text has none. */
    public List<String> parts() {
        return container == null ? List.of() : container.names();
    }

    /** Returns the name of a sheet by its place among all, from 0, or from the end if that is negative. */
    public String sheetAt(int place) {
        List<String> all = container == null || isArrays() ? List.of() : container.allNames();
        if (place < -all.size() || place >= all.size()) {
            throw source.error("there is no sheet " + place + ", counting from 0; the file has "
                    + Source.count(all.size(), "sheet"));
        }
        return all.get(Math.floorMod(place, all.size()));
    }

    /** Tells whether the tables are arrays, which hold neither labels nor titles. */
    public boolean isArrays() {
        return container != null && container.isArrays();
    }

    /** Returns the cells of a part, which need not be named if it is the only one. */
    public Sheet sheet(@Nullable String part, CellRange wanted, boolean decimalComma) {
        if (container == null) {
            if (part != null) {
                throw source.error("this is text, so it has no sheet or variable " + Source.quote(part));
            }
            return Sheet.ofText(text, decimalComma, source);
        }
        String kind = isArrays() ? "variable" : "sheet";
        List<String> parts = parts();
        if (part == null ? parts.size() > 1 : !parts.contains(part)) {
            throw source.error((part == null ? "" : "there is no table in a " + kind + " " + Source.quote(part) + "; ")
                    + "the " + kind + "s are "
                    + Source.listed(parts.stream().map(Source::quote).toList(), MAX_LISTED) + "; "
                    + source.ask(isArrays() ? TableOption.VARIABLE : TableOption.SHEET));
        }
        String name = part == null ? parts.get(0) : part;
        Source place = new Source(source.name() + (parts.size() == 1 ? "" : ", " + kind + " " + name));
        Container opened = container;
        Container.SavedTable saved = place.naming(() -> opened.read(name, wanted));
        return Sheet.ofCells(
                saved.rows(),
                isArrays(),
                new Source(place.name(), false, source.wording(), saved.runs(), saved.described()));
    }
}
