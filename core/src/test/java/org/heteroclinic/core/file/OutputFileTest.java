package org.heteroclinic.core.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    /** A program that stops halfway through one file, and saves another when it is shut down. */
    static final class Stalling {
        private Stalling() {}

        public static void main(String[] args) throws IOException {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                try {
                    OutputFile.writeText(Path.of(args[1]), out -> out.write("saved"));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }));
            OutputFile.writeText(Path.of(args[0]), out -> {
                out.write("half");
                out.flush();
                System.out.println("writing");
                while (!Thread.currentThread().isInterrupted()) {
                    LockSupport.park();
                }
            });
        }
    }

    private static Path old(Path folder) throws IOException {
        return Files.writeString(folder.resolve("result.csv"), "old");
    }

    private static void assertUntouched(Path folder) {
        assertThat(folder.resolve("result.csv")).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("result.csv");
    }

    @Test
    void theOldFileStaysUntilTheNewOneIsComplete(@TempDir Path folder) throws IOException {
        Path file = old(folder);
        OutputFile.writeText(file, out -> {
            out.write("ε");
            out.flush();
            assertThat(file).hasContent("old");
        });
        assertThat(Files.readString(file)).isEqualTo("ε");
        assertThat(folder.toFile().list()).hasSize(1);
    }

    @Test
    void aFailureLeavesTheOldFileAndNothingElse(@TempDir Path folder) throws IOException {
        Path file = old(folder);
        assertThatThrownBy(() -> OutputFile.writeText(file, out -> {
                    out.write("half");
                    throw new IllegalStateException("stop");
                }))
                .hasMessage("stop");
        assertThatIOException()
                .isThrownBy(() -> OutputFile.writeBytes(file, out -> {
                    throw new IOException("the disk is full");
                }))
                .withMessage("cannot write " + file + ": the disk is full");
        assertThatIOException()
                .isThrownBy(() -> OutputFile.writeText(file, out -> {
                    throw new UncheckedIOException(new IOException("the file is too large"));
                }))
                .withMessage("cannot write " + file + ": the file is too large");
        assertUntouched(folder);
    }

    @Test
    void anInterruptLeavesTheOldFileAndNothingElse(@TempDir Path folder) throws IOException {
        Path file = old(folder);
        assertThatThrownBy(() -> OutputFile.writeText(file, out -> {
                    out.write("half");
                    Thread.currentThread().interrupt();
                }))
                .isInstanceOf(InterruptedIOException.class)
                .hasMessageContaining("was interrupted");
        assertThat(Thread.interrupted()).isTrue();
        assertUntouched(folder);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aTerminatedProcessLeavesTheOldFileAndCanStillSave(@TempDir Path folder, @TempDir Path other)
            throws IOException, InterruptedException {
        Path saved = other.resolve("saved");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Stalling.class.getName(),
                        old(folder).toString(),
                        saved.toString())
                .start();
        try {
            assertThat(process.inputReader().lines().anyMatch("writing"::equals))
                    .isTrue();
            assertThat(folder.toFile().list()).hasSize(2);
        } finally {
            process.destroy();
            process.waitFor();
        }
        assertUntouched(folder);
        assertThat(saved).hasContent("saved");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void permissionsAndLinksAreKept(@TempDir Path folder) throws IOException {
        Path file = Files.setPosixFilePermissions(old(folder), PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file.getFileName());
        OutputFile.writeText(link, out -> out.write("new"));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");

        OutputFile.writeText(
                Files.createSymbolicLink(folder.resolve("dangling"), Path.of("later")), out -> out.write("made"));
        assertThat(folder.resolve("later")).hasContent("made");
        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        assertThatIOException()
                .isThrownBy(() -> OutputFile.requireWritable(loop))
                .withMessageContaining("form a loop");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void pathsAreTheSameThroughLinksWhetherOrNotTheFileExists(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("result.csv");
        Path link = Files.createSymbolicLink(folder.resolve("link"), file.getFileName());
        Path here = Files.createSymbolicLink(folder.resolve("here"), folder);
        assertThat(OutputFile.isSame(here.resolve("link"), file)).isTrue();
        assertThat(OutputFile.isSame(link, folder.resolve("other"))).isFalse();
        old(folder);
        assertThat(OutputFile.isSame(link, here.resolve("result.csv"))).isTrue();
        assertThat(OutputFile.isSame(link, Files.createLink(folder.resolve("hard"), file)))
                .isTrue();
        assertThat(OutputFile.isSame(link, folder.resolve("other"))).isFalse();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aDeviceThatFailsIsNamed() {
        assertThatIOException()
                .isThrownBy(() -> OutputFile.requireWritable(Path.of("/dev/full")))
                .withMessage("cannot write /dev/full: the device has no space");
        assertThatIOException()
                .isThrownBy(() -> OutputFile.writeText(Path.of("/dev/null"), out -> {
                    throw new UncheckedIOException(new IOException("it is unplugged"));
                }))
                .withMessage("cannot write /dev/null: it is unplugged");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void onesOwnFileInAStickyFolderIsReplaced(@TempDir Path folder) throws IOException {
        Files.setAttribute(folder, "unix:mode", Integer.parseInt("1777", 8));
        Path file = old(folder);
        OutputFile.requireWritable(file);
        assertUntouched(folder);
        OutputFile.writeText(file, out -> out.write("new"));
        assertThat(file).hasContent("new");
    }

    @Test
    void anUnusablePathIsRefusedBeforeAnyWork(@TempDir Path folder) throws IOException {
        assertThatIOException()
                .isThrownBy(() -> OutputFile.requireWritable(folder.resolve("x/y")))
                .withMessageContaining("no folder");
        assertThatIOException()
                .isThrownBy(() -> OutputFile.writeText(folder, out -> {
                    throw new AssertionError("the content was asked for");
                }))
                .withMessageContaining("it is a folder");
        Path tooLong = folder.resolve("x".repeat(300));
        assertThatIOException()
                .isThrownBy(() -> OutputFile.requireWritable(tooLong))
                .withMessageStartingWith("cannot write " + tooLong);
        OutputFile.requireWritable(folder.resolve("new"));
        assertThat(folder).isEmptyDirectory();
    }
}
