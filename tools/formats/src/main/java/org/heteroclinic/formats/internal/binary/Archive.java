package org.heteroclinic.formats.internal.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;

/**
 * A ZIP archive in memory, read from the list of parts at its end. The JDK reads that list only from a file, and its stream
 * fails on what was written to a pipe. {@link #verify} comes before any reading.
 */
record Archive(List<Part> parts) {
    static final String FORMAT = "workbook or archive";

    private static final int PART_MARK = 0x02014b50;
    private static final int END_MARK = 0x06054b50;
    private static final int ZIP64_END_MARK = 0x06064b50;
    private static final int END_BYTES = 22;

    /** Stands for a number that is given elsewhere, in 64 bits. */
    private static final long WIDE = 0xffffffffL;

    /** One file of the archive, with the size and the checksum that the list states. */
    record Part(String name, boolean encrypted, int method, long size, long checksum, ByteBuffer packed) {
        InputStream open() {
            InputStream in = new ByteArrayInputStream(packed.array(), packed.arrayOffset(), packed.limit());
            return method == ZipEntry.STORED ? in : new InflaterInputStream(in, new Inflater(true), 1 << 13);
        }

        byte[] bytes() throws IOException {
            byte[] bytes = new byte[(int) size];
            open().readNBytes(bytes, 0, bytes.length);
            return bytes;
        }
    }

    static Archive of(byte[] content) {
        ByteBuffer file = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        int end = last(file, END_MARK, content.length - END_BYTES);
        long start = unsigned(file, end + 16);
        start = start == WIDE ? file.getLong(last(file, ZIP64_END_MARK, end) + 48) : start;
        List<Part> parts = new ArrayList<>();
        for (file.position(Math.toIntExact(start)); file.getInt(file.position()) == PART_MARK; ) {
            parts.add(next(file));
            Limits.requireParts(parts.size());
        }
        if (file.position() < end && file.getInt() != ZIP64_END_MARK) {
            throw Refusal.damaged(FORMAT, "its list of parts breaks off");
        }
        return new Archive(parts);
    }

    private static int last(ByteBuffer file, int mark, int from) {
        return IntStream.iterate(from, at -> at >= 0, at -> at - 1)
                .filter(at -> file.getInt(at) == mark)
                .findFirst()
                .orElseThrow(() -> Refusal.truncated(FORMAT, "the list of parts at its end is missing"));
    }

    /** Takes one record from the list. The offsets are those of section 4.3 of PKWARE's APPNOTE. */
    private static Part next(ByteBuffer file) {
        int at = file.position();
        int extra = at + 46 + file.getChar(at + 28);
        int comment = extra + file.getChar(at + 30);
        file.position(comment + file.getChar(at + 32));
        long[] sizePackedPlace = {unsigned(file, at + 24), unsigned(file, at + 20), unsigned(file, at + 42)};
        for (int field = extra; field + 4 <= comment; field += 4 + file.getChar(field + 2)) {
            for (int k = 0, wide = 0; file.getChar(field) == 1 && k < 3; k++) {
                if (sizePackedPlace[k] == WIDE) {
                    sizePackedPlace[k] = file.getLong(field + 4 + 8 * wide++);
                }
            }
        }
        int header = Math.toIntExact(sizePackedPlace[2]);
        int data = header + 30 + file.getChar(header + 26) + file.getChar(header + 28);
        return new Part(
                new String(file.array(), file.arrayOffset() + at + 46, extra - at - 46, UTF_8).replace('\\', '/'),
                (file.get(at + 8) & 1) != 0,
                file.getChar(at + 10),
                sizePackedPlace[0],
                unsigned(file, at + 16),
                file.slice(data, Math.toIntExact(sizePackedPlace[1])));
    }

    private static long unsigned(ByteBuffer file, int at) {
        return Integer.toUnsignedLong(file.getInt(at));
    }

    List<String> names() {
        return parts.stream().map(Part::name).toList();
    }

    /** Returns a part of a workbook, in which the case of names does not matter. */
    Optional<Part> find(String name) {
        return parts.stream().filter(part -> part.name.equalsIgnoreCase(name)).findFirst();
    }

    /** Checks that the parts are within the limit, and have the sizes and checksums that the archive states. */
    void verify() throws IOException {
        long total = 0;
        for (Part part : parts) {
            Limits.requireUnpacked(part.size);
            total += part.size;
            Limits.requireUnpacked(total);
        }

        for (Part part : parts) {
            String name = "its part " + Refusal.excerpt(part.name);
            if (part.encrypted || (part.method != ZipEntry.STORED && part.method != ZipEntry.DEFLATED)) {
                throw new Refusal(name + " has a password or an unusual compression; save the file again without");
            }
            CheckedInputStream in = new CheckedInputStream(part.open(), new CRC32());
            if (in.skip(part.size + 1) != part.size || in.getChecksum().getValue() != part.checksum) {
                throw Refusal.damaged(FORMAT, name + " has the wrong size or checksum");
            }
        }
    }
}
