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
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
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
    private static final int STICKY = 1 << 9;

    /** The device that can be opened, but takes no byte. */
    private static final Path FULL = Path.of("/dev/full");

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

    /**
     * Tells whether two paths lead to one file, which need not exist yet, so that writing to one could lose the other.
     *
     * @throws IOException if a path cannot be followed; the message names it and the cause
     */
    public static boolean isSame(Path one, Path other) throws IOException {
        return (Files.exists(one) && Files.exists(other))
                ? Files.isSameFile(one, other)
                : destination(one).equals(destination(other));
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
        try {
            if (target == null) {
                fill(file, content);
            } else {
                replace(target, content);
            }
        } catch (IOException e) {
            throw failure(file, e);
        } catch (UncheckedIOException e) {
            throw failure(file, Objects.requireNonNull(e.getCause()));
        }
    }

    private static void replace(Path target, Content<OutputStream> content) throws IOException {
        Path temporary = temporaryBeside(target);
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
        } finally {
            temporary.toFile().delete();
            unlessShuttingDown(() -> Runtime.getRuntime().removeShutdownHook(cleaner));
        }
    }

    private static Path temporaryBeside(Path target) {
        return target.resolveSibling(
                ".heteroclinic-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    }

    private static IOException failure(Path file, IOException cause) {
        String reason = cause instanceof FileSystemException system && system.getReason() != null
                ? system.getReason()
                : cause instanceof AccessDeniedException ? "permission denied" : String.valueOf(cause.getMessage());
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
            if (Files.exists(FULL) && Files.isSameFile(file, FULL)) {
                throw refusal(file, "the device has no space");
            }
            return null;
        }
        Path target = destination(file);
        Path folder = target.resolveSibling("");
        if (holdsDescriptors(folder)) {
            return null;
        }
        if (!Files.isDirectory(folder)) {
            throw refusal(file, "there is no folder " + folder);
        }
        if (!Files.isWritable(folder)) {
            throw refusal(file, "the folder " + folder + " is read-only");
        }
        try {
            if (!isKeptForItsOwner(target)) {
                return target;
            }
        } catch (IOException e) {
            throw failure(file, e);
        }
        throw refusal(
                file, "it belongs to another user, and in the sticky folder " + folder + " only they can replace it");
    }

    /** Follows the links of a path, also to a file that does not exist. */
    private static Path destination(Path file) throws IOException {
        Path target = file.toAbsolutePath();
        for (int links = 0; links < MAX_LINKS; links++) {
            Path folder = target.resolveSibling("");
            try {
                folder = folder.toRealPath();
                target = folder.resolve(target.getFileName() == null ? target : target.getFileName());
                if (holdsDescriptors(folder) || !Files.isSymbolicLink(target)) {
                    return target;
                }
                target = folder.resolve(Files.readSymbolicLink(target));
            } catch (NoSuchFileException e) {
                throw refusal(file, "there is no folder " + folder);
            } catch (IOException e) {
                throw failure(file, e);
            }
        }
        throw refusal(file, "its symbolic links form a loop");
    }

    /** Such a folder holds, for one, standard output, which the shell may have sent to a regular file. */
    private static boolean holdsDescriptors(Path folder) {
        return folder.endsWith("fd") && (folder.startsWith("/proc") || folder.startsWith("/dev"));
    }

    /**
     * Tells whether a file is in a sticky folder such as {@code /tmp}, where only its owner, the folder's owner and root
     * may replace it, and this process is none of them.
     *
     * @throws IOException if the file cannot even be looked for, as when its name is too long
     */
    private static boolean isKeptForItsOwner(Path target) throws IOException {
        if (Files.notExists(target)) {
            return false;
        }
        Files.getLastModifiedTime(target);
        Path folder = target.resolveSibling("");
        if (!target.getFileSystem().supportedFileAttributeViews().contains("unix")
                || ((int) Files.getAttribute(folder, "unix:mode") & STICKY) == 0) {
            return false;
        }
        // Java does not say who the user is, but a new file does.
        Path probe = Files.createFile(temporaryBeside(target));
        try {
            int user = owner(probe);
            return user != 0 && user != owner(target) && user != owner(folder);
        } finally {
            Files.delete(probe);
        }
    }

    private static int owner(Path file) throws IOException {
        return (int) Files.getAttribute(file, "unix:uid");
    }

    private static IOException refusal(Path file, String cause) {
        return new IOException("cannot write " + file + ": " + cause);
    }
}
