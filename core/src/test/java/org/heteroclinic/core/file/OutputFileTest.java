package org.heteroclinic.core.file;

import static org.assertj.core.api.Assertions.*;

import java.nio.file.*;
import java.util.*;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @Test
    void aLinkedFileIsReplacedOnlyWhenComplete(@TempDir Path dir) throws Exception {
        Path file = Files.writeString(dir.resolve("a"), "old");
        Path link = Files.createSymbolicLink(dir.resolve("b"), file);
        assertThatThrownBy(() -> OutputFile.writeText(link, out -> {
                    out.write("half");
                    throw new IllegalStateException("stop");
                }))
                .hasMessage("stop");
        assertThat(file).hasContent("old");
        assertThat(dir.toFile().list()).hasSize(2);
        OutputFile.writeText(link, out -> out.write("new"));
        assertThat(file).hasContent("new");
        assertThatThrownBy(() -> OutputFile.requireWritable(dir.resolve("x/y"))).hasMessageContaining("no folder");
    }
}
