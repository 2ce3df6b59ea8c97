package org.heteroclinic.formats.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a file as text, in whichever encoding it was saved. */
public final class TextFile {
    private static final int MAX_BYTES = 26 << 20;

    private static final List<Charset> MARKED =
            List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);
    private static final Charset WESTERN = Charset.forName("windows-1252");

    /** Western words have an accent here and there; other scripts give runs of high bytes, or words of nothing else. */
    private static final Pattern NOT_WESTERN = Pattern.compile(
            "[\\x80-\\xff]{3}|[\\xc2-\\xdf][\\x80-\\xbf]"
                    + "|(?<![A-Za-z\\x80-\\xff])(?![àèéÀÈÉ] [A-Za-z])[\\x80-\\xff]?[\\xc0-\\xff&&[^×÷]][\\x80-\\xff]?(?![A-Za-z\\x80-\\xff])");

    private static final String NOT_TEXT = "a zero byte shows that this is not a text file";
    private static final String FIX = "; save it as UTF-8, or state its encoding";

    private TextFile() {}

    /**
     * Returns the text of a file, without a byte-order mark.
     *
     * @param encoding the encoding of a file that has no byte-order mark, or null to detect UTF-8, UTF-16 and Western
     *     European text in windows-1252
     * @throws IOException if the file cannot be read; the message names it and the cause
     * @throws IllegalArgumentException if it is larger than 26 MiB, or is not text in such an encoding
     */
    public static String read(Path file, @Nullable Charset encoding) throws IOException {
        byte[] bytes = bytes(file);
        String start = new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1);
        if (start.equals("PK\3\4") || start.equals("\320\317\21\340")) {
            throw new IllegalArgumentException(file + ": this is a workbook or an archive, not text; save it as CSV");
        }
        if (start.equals("%PDF")) {
            throw new IllegalArgumentException(file + ": this is a PDF document; copy the table into a text file");
        }
        for (Charset marked : MARKED) {
            String mark = new String("\uFEFF".getBytes(marked), ISO_8859_1);
            if (start.startsWith(mark)) {
                return decode(file, bytes, mark.length(), marked);
            }
        }
        return decode(file, bytes, 0, encoding != null ? encoding : detect(file, bytes));
    }

    private static byte[] bytes(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new IllegalArgumentException(
                        file + ": the file is larger than " + (MAX_BYTES >> 20) + " MiB, which is the limit");
            }
            return bytes;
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

    private static Charset detect(Path file, byte[] bytes) {
        int[] zeros = new int[2];
        for (int i = 0; i < bytes.length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > bytes.length / 4) {
            return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
        }
        if (firstMalformed(bytes, 0, UTF_8) < 0) {
            return UTF_8;
        }
        String raw = new String(bytes, ISO_8859_1);
        Matcher foreign = NOT_WESTERN.matcher(raw);
        if (raw.indexOf(0) >= 0) {
            throw error(file, raw, raw.indexOf(0), NOT_TEXT);
        }
        if (foreign.find()) {
            throw error(file, raw, foreign.start(), "the text is neither UTF-8 nor Western European" + FIX);
        }
        return WESTERN;
    }

    private static String decode(Path file, byte[] bytes, int from, Charset encoding) {
        int malformed = firstMalformed(bytes, from, encoding);
        String text = new String(bytes, from, (malformed < 0 ? bytes.length : malformed) - from, encoding);
        if (text.indexOf(0) >= 0) {
            throw error(file, text, text.indexOf(0), NOT_TEXT);
        }
        if (malformed >= 0) {
            throw error(file, text, text.length(), "the text is not valid " + encoding + FIX);
        }
        return text;
    }

    /** Returns the place of the first byte that the encoding does not allow, or -1. */
    private static int firstMalformed(byte[] bytes, int from, Charset encoding) {
        CharsetDecoder decoder = encoding.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes, from, bytes.length - from);
        CharBuffer out = CharBuffer.allocate(8192);
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return result.isError() ? in.position() : -1;
    }

    private static IllegalArgumentException error(Path file, String text, int at, String cause) {
        long line = (text.substring(0, at) + ".").lines().count();
        return new IllegalArgumentException(file + ", line " + line + ": " + cause);
    }
}
