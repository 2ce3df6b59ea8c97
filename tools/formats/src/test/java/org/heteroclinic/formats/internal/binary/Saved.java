package org.heteroclinic.formats.internal.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.heteroclinic.formats.table.PayoffTable;

/** The samples, and files made by hand for what no program at hand writes. */
final class Saved {
    static final List<List<String>> GAME =
            List.of(List.of("0", "-2", "1.5"), List.of("0.1", "0", "-0.20516"), List.of("-3", "1E-7", "0"));

    private Saved() {}

    static byte[] sample(String name) {
        try (InputStream in = Saved.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Container open(byte[] content) {
        return Container.recognise(content).orElseThrow();
    }

    static List<List<String>> cells(Container container, String name) {
        return container.read(name, CellRange.ALL).rows();
    }

    static PayoffTable part(byte[] content, String name) throws IOException {
        return PayoffTable.read(new ByteArrayInputStream(content), "file", null).withPart(name);
    }

    static List<List<String>> only(byte[] content) {
        Container container = open(content);
        assertThat(container.names()).hasSize(1);
        return cells(container, container.names().get(0));
    }

    static void assertRefused(byte[] content, String cause) {
        assertRefused(() -> only(content), cause);
    }

    static void assertRefused(ThrowingCallable reading, String cause) {
        assertThatIllegalArgumentException().isThrownBy(reading).withMessageContaining(cause);
    }

    static byte[] latin(String bytes) {
        return bytes.getBytes(ISO_8859_1);
    }

    static byte[] replace(byte[] content, String old, String replacement) {
        String text = new String(content, ISO_8859_1);
        assertThat(text).contains(old);
        return latin(text.replace(old, replacement));
    }

    static byte[] npy(String type, String shape, byte[] data) {
        String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': " + shape + ", }\n";
        return latin("\223NUMPY\1\0" + (char) header.length() + "\0" + header + new String(data, ISO_8859_1));
    }

    static byte[] zip(Map<String, byte[]> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            for (Map.Entry<String, byte[]> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static Map<String, byte[]> parts(byte[] archive) {
        Map<String, byte[]> parts = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                parts.put(entry.getName(), zip.readAllBytes());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return parts;
    }

    /** Returns LibreOffice's workbook with one part changed. */
    static byte[] workbook(String part, UnaryOperator<byte[]> change) {
        Map<String, byte[]> parts = parts(sample("libreoffice.xlsx"));
        parts.put(part, change.apply(parts.get(part)));
        return zip(parts);
    }

    static byte[] sheet(String rows) {
        return workbook(
                "xl/worksheets/sheet1.xml", old -> latin("<worksheet><sheetData>" + rows + "</sheetData></worksheet>"));
    }
}
