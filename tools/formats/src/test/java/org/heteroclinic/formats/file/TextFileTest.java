package org.heteroclinic.formats.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextFileTest {
    private static void assertRefused(Path file, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TextFile.read(file, null))
                .withMessageStartingWith(file.toString())
                .withMessageContaining(cause);
    }

    @Test
    void unicodeIsReadWithOrWithoutAMark(@TempDir Path folder) throws IOException {
        String text = "ε,−1\n石,2\n";
        for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
            Path file = Files.write(folder.resolve("t"), ("\uFEFF" + text).getBytes(encoding));
            assertThat(TextFile.read(file, null)).as(encoding).isEqualTo(text);
            assertThat(TextFile.read(file, ISO_8859_1)).as("the mark overrules").isEqualTo(text);
            if (!encoding.startsWith("UTF-32")) {
                assertThat(TextFile.read(Files.write(file, text.getBytes(encoding)), null))
                        .as(encoding)
                        .isEqualTo(text);
            }
        }
    }

    @Test
    void westernTextIsRecognised(@TempDir Path folder) throws IOException {
        String text = "Jeu à trois, 2 × 2\nGröße;coopère;ação;–½;µ\n";
        assertThat(TextFile.read(Files.write(folder.resolve("t"), text.getBytes("windows-1252")), null))
                .isEqualTo(text);
    }

    @Test
    void otherCodePagesAreNeverGuessed(@TempDir Path folder) throws IOException {
        for (var label : Map.of(
                        "windows-1251", "Б", "KOI8-R", "Ястреб", "windows-1253", "ε", "GBK", "剪刀", "Shift_JIS", "グー")
                .entrySet()) {
            Charset encoding = Charset.forName(label.getKey());
            String text = "title\n" + label.getValue() + ",1\n";
            Path file = Files.writeString(folder.resolve("t"), text, encoding);
            assertRefused(file, "line 2");
            assertRefused(file, "state its encoding");
            assertThat(TextFile.read(file, encoding)).isEqualTo(text);
        }
    }

    @Test
    void whatIsNoTextIsRefusedWithItsCause(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("t");
        assertThatIOException().isThrownBy(() -> TextFile.read(file, null)).withMessageContaining("no such file");
        assertThatIOException().isThrownBy(() -> TextFile.read(folder, null)).withMessageContaining("it is a folder");
        assertRefused(Files.writeString(file, "PK\3\4"), "workbook");
        assertRefused(Files.writeString(file, "%PDF-1.7"), "PDF");
        assertRefused(Files.writeString(file, "\211PNG\r\n\0\0\377", ISO_8859_1), "not a text file");
        try (RandomAccessFile large = new RandomAccessFile(file.toFile(), "rw")) {
            large.setLength((26 << 20) + 1);
        }
        assertRefused(file, "larger than 26 MiB");
    }
}
