package org.heteroclinic.core.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Writes a file so that it is replaced only when the new one is complete.
 *
 * <p>The content goes to a temporary file in the same folder, which then takes the target's place in one step. After a
 * failure, an interrupt or a shutdown of the JVM, the old file is untouched and the temporary one is gone. The file
 * keeps its POSIX permissions, and a symbolic link keeps pointing to it. A device or a pipe, such as
 * {@code /dev/stdout}, is written to directly.
 */
public final class OutputFile {
    private static final int MAX_LINKS = 40;

    /**
     * What goes into a file.
     *
     * @param <T> the stream or writer that receives it
     */
    @FunctionalInterface
    public interface Content<T> {
        /** Writes all of the content. There is no need to flush or close. */
        void writeTo(T out) throws IOException;
    }

    private OutputFile() {}

    /**
     * Checks that a file can be written, and changes nothing. Call it before a long computation.
     *
     * @throws IOException if it cannot; the message names the file and the cause
     */
    public static void requireWritable(Path file) throws IOException {
        replaceable(file);
    }

    /** Writes text in UTF-8, as {@link #writeBytes} writes bytes. */
    public static void writeText(Path file, Content<Writer> content) throws IOException {
        writeBytes(file, bytes -> {
            try (Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8))) {
                content.writeTo(out);
            }
        });
    }

    /**
     * Writes bytes. A file that cannot be written is refused before the content is asked for.
     *
     * @throws IOException if writing fails or the thread is interrupted; the message names the file
     */
    public static void writeBytes(Path file, Content<OutputStream> content) throws IOException {
        Path target = replaceable(file);
        if (target == null) {
            fill(file, content);
            return;
        }
        Path temporary = target.resolveSibling(
                ".heteroclinic-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        Thread cleaner = new Thread(() -> temporary.toFile().delete());
        unlessShuttingDown(() -> Runtime.getRuntime().addShutdownHook(cleaner));
        try {
            Files.createFile(temporary);
            PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
            if (old != null && Files.exists(target)) {
                Files.setPosixFilePermissions(temporary, old.readAttributes().permissions());
            }
            fill(temporary, content);
            if (Thread.currentThread().isInterrupted()) {
                throw new InterruptedIOException();
            }
            try (FileChannel channel = FileChannel.open(temporary, WRITE)) {
                channel.force(false);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw failure(file, e);
        } catch (UncheckedIOException e) {
            throw failure(file, Objects.requireNonNull(e.getCause()));
        } finally {
            temporary.toFile().delete();
            unlessShuttingDown(() -> Runtime.getRuntime().removeShutdownHook(cleaner));
        }
    }

    private static IOException failure(Path file, IOException cause) {
        String reason = cause instanceof FileSystemException system && system.getReason() != null
                ? system.getReason()
                : String.valueOf(cause.getMessage());
        IOException named = Thread.currentThread().isInterrupted()
                ? new InterruptedIOException("writing " + file + " was interrupted")
                : refusal(file, reason);
        named.initCause(cause);
        return named;
    }

    private static void unlessShuttingDown(Runnable changeOfHooks) {
        try {
            changeOfHooks.run();
        } catch (IllegalStateException ignored) {
            // Hooks cannot change once they run, and one of them may be the caller, saving its results.
        }
    }

    private static void fill(Path file, Content<OutputStream> content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file, WRITE, APPEND))) {
            content.writeTo(out);
        }
    }

    /** Returns the regular file, present or not, that a path leads to, or null if it leads to a device or a pipe. */
    private static @Nullable Path replaceable(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw refusal(file, "it is a folder");
        }
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw refusal(file, "it is read-only");
        }
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            return null;
        }
        Path target = file.toAbsolutePath();
        for (int links = 0; links < MAX_LINKS; links++) {
            Path folder = target.resolveSibling("");
            if (!Files.isDirectory(folder)) {
                throw refusal(file, "there is no folder " + folder);
            }
            folder = folder.toRealPath();
            if (folder.endsWith("fd") && (folder.startsWith("/proc") || folder.startsWith("/dev"))) {
                // An open descriptor, such as standard output, that the shell has sent to a regular file.
                return null;
            }
            if (!Files.isSymbolicLink(target)) {
                if (!Files.isWritable(folder)) {
                    throw refusal(file, "the folder " + folder + " is read-only");
                }
                return target;
            }
            target = folder.resolve(Files.readSymbolicLink(target));
        }
        throw refusal(file, "its symbolic links form a loop");
    }

    private static IOException refusal(Path file, String cause) {
        return new IOException("cannot write " + file + ": " + cause);
    }
}
