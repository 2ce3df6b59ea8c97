package org.heteroclinic.formats.internal.binary;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** A ZIP archive in memory. Its library checks neither sizes nor checksums, so {@link #verify} comes before any reading. */
final class Archive {
    static final String FORMAT = "workbook or archive";

    private static final int ENTRY_MARK = 0x504b0102;
    private static final int END_MARK = 0x504b0506;
    private static final int AFTER_END_MARK = 18;

    private final byte[] content;
    private final ZipFile zip;
    private final List<ZipArchiveEntry> entries;

    Archive(byte[] content) throws IOException {
        if (count(content, content.length - AFTER_END_MARK, END_MARK) == 0) {
            throw Refusal.truncated(FORMAT, "the list of parts at its end is missing");
        }
        Limits.requireParts(count(content, content.length, ENTRY_MARK));
        this.content = content;
        zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(content))
                .get();
        entries = Collections.list(zip.getEntries());
    }

    private static int count(byte[] content, int end, int mark) {
        int count = 0;
        int window = 0;
        for (int i = 0; i < end; i++) {
            window = (window << 8) | Byte.toUnsignedInt(content[i]);
            count += window == mark ? 1 : 0;
        }
        return count;
    }

    List<String> names() {
        return entries.stream().map(ZipArchiveEntry::getName).toList();
    }

    /** Checks that the entries are within the limit, and have the sizes and checksums that the archive states. */
    void verify() throws IOException {
        long total = 0;
        for (ZipArchiveEntry entry : entries) {
            Limits.requireUnpacked(entry.getSize());
            total += entry.getSize();
            Limits.requireUnpacked(total);
        }
        byte[] buffer = new byte[1 << 16];
        for (ZipArchiveEntry entry : entries) {
            String part = "its part " + Refusal.excerpt(entry.getName());
            if (!zip.canReadEntryData(entry)
                    || (entry.getMethod() != ZipArchiveEntry.STORED && entry.getMethod() != ZipArchiveEntry.DEFLATED)) {
                throw new Refusal(part + " has a password or an unusual compression; save the file again without");
            }
            CRC32 checksum = new CRC32();
            long size = 0;
            try (InputStream in = zip.getInputStream(entry)) {
                for (int n = in.read(buffer); n > 0 && size <= entry.getSize(); n = in.read(buffer)) {
                    checksum.update(buffer, 0, n);
                    size += n;
                }
            }
            if (size != entry.getSize() || checksum.getValue() != entry.getCrc()) {
                throw Refusal.damaged(FORMAT, part + " has the wrong size or checksum");
            }
        }
    }

    InputStream whole() {
        return new ByteArrayInputStream(content);
    }

    InputStream open(String name) throws IOException {
        return zip.getInputStream(zip.getEntry(name));
    }

    byte[] bytes(String name) throws IOException {
        byte[] bytes = new byte[(int) zip.getEntry(name).getSize()];
        try (InputStream in = open(name)) {
            in.readNBytes(bytes, 0, bytes.length);
        }
        return bytes;
    }
}
