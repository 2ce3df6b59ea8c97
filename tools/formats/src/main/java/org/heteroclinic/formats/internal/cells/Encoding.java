package org.heteroclinic.formats.internal.cells;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns bytes into text, in whichever encoding it was saved. */
public final class Encoding {
    private static final List<Charset> MARKED =
            List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);
    private static final Charset WESTERN = Charset.forName("windows-1252");

    /** Western words have an accent here and there; other scripts give runs of high bytes, or words of nothing else. */
    private static final Pattern NOT_WESTERN = Pattern.compile(
            "[\\x80-\\xff]{3}|[\\xc2-\\xdf][\\x80-\\xbf]"
                    + "|(?<![A-Za-z\\x80-\\xff])(?![àèéÀÈÉ] [A-Za-z])[\\x80-\\xff]?[\\xc0-\\xff&&[^×÷]][\\x80-\\xff]?(?![A-Za-z\\x80-\\xff])");

    private static final String NOT_TEXT = "a zero byte shows that this is not a text file";
    private static final String FIX = "; save it as UTF-8, or ";

    private Encoding() {}

    /** Returns the text without a byte-order mark. The mark overrules a stated encoding; with neither, it is detected. */
    public static String decode(Source source, byte[] bytes, @Nullable Charset encoding) {
        String start = new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1);
        if (start.equals("PK\3\4") || start.equals("\320\317\21\340")) {
            throw source.error("this is a workbook or an archive, not text; save it as CSV");
        }
        if (start.equals("%PDF")) {
            throw source.error("this is a PDF document; copy the table into a text file");
        }
        for (Charset marked : MARKED) {
            String mark = new String("\uFEFF".getBytes(marked), ISO_8859_1);
            if (start.startsWith(mark)) {
                return decode(source, bytes, mark.length(), marked);
            }
        }
        return decode(source, bytes, 0, encoding != null ? encoding : detect(source, bytes));
    }

    private static Charset detect(Source source, byte[] bytes) {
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
            throw error(source, raw, raw.indexOf(0), NOT_TEXT);
        }
        if (foreign.find()) {
            throw error(
                    source,
                    raw,
                    foreign.start(),
                    "the text is neither UTF-8 nor Western European" + FIX + source.ask(TableOption.ENCODING));
        }
        return WESTERN;
    }

    private static String decode(Source source, byte[] bytes, int from, Charset encoding) {
        int malformed = firstMalformed(bytes, from, encoding);
        String text = new String(bytes, from, (malformed < 0 ? bytes.length : malformed) - from, encoding);
        if (text.indexOf(0) >= 0) {
            throw error(source, text, text.indexOf(0), NOT_TEXT);
        }
        if (malformed >= 0) {
            throw error(
                    source,
                    text,
                    text.length(),
                    "the text is not valid " + encoding + FIX + source.ask(TableOption.ENCODING));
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

    private static IllegalArgumentException error(Source source, String text, int at, String cause) {
        int line = (int) (text.substring(0, at) + ".").lines().count();
        return source.error(line, cause);
    }
}
