package org.heteroclinic.formats.internal.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * MAT-files of level 4. Each matrix has five integers (type, rows, columns,
 * whether it is complex, the length of its name), its name, and its columns. The decimal digits of the type give the byte
 * order, 0, the storage, and whether it is full, text or sparse.
 */
final class MatLevel4 {
    private static final int HEADER = 20;
    private static final int LONGEST_NAME = 4096;
    private static final List<Storage> STORAGES =
            List.of(Storage.F8, Storage.F4, Storage.I4, Storage.I2, Storage.U2, Storage.U1);

    private MatLevel4() {}

    /** Tells whether a header follows, and gives the buffer its byte order. No text has the zero bytes of one. */
    static boolean begins(ByteBuffer file) {
        return file.remaining() >= HEADER
                && (isHeader(file.order(ByteOrder.LITTLE_ENDIAN), 0) || isHeader(file.order(ByteOrder.BIG_ENDIAN), 10));
    }

    private static boolean isHeader(ByteBuffer file, int hundreds) {
        int[] header = new int[5];
        file.asIntBuffer().get(header);
        int type = header[0];
        return type >= 0
                && type / 100 == hundreds
                && type / 10 % 10 < STORAGES.size()
                && type % 10 <= 2
                && header[1] >= 0
                && header[2] >= 0
                && (header[3] == 0 || header[3] == 1)
                && header[4] > 0
                && header[4] <= LONGEST_NAME;
    }

    static List<NamedTable> read(byte[] content) {
        ByteBuffer file = ByteBuffer.wrap(content);
        List<NamedTable> variables = new ArrayList<>();
        while (file.hasRemaining()) {
            if (!begins(file)) {
                throw Refusal.damaged(MatLevel5.FORMAT, "no matrix begins at byte " + file.position());
            }
            variables.add(next(file));
            Limits.requireParts(variables.size());
        }
        return variables;
    }

    private static NamedTable next(ByteBuffer file) {
        int type = file.getInt();
        int rows = file.getInt();
        int columns = file.getInt();
        int parts = 1 + file.getInt();
        byte[] letters = new byte[file.getInt()];
        Storage storage = STORAGES.get(type / 10 % 10);
        double bytes = (double) rows * columns * parts * storage.bytes();
        if (letters.length + bytes > file.remaining()) {
            throw Refusal.truncated(MatLevel5.FORMAT, "it ends inside a matrix of " + rows + " x " + columns);
        }
        file.get(letters);
        String name = new String(letters, UTF_8).trim();
        IntFunction<String> numbers = storage.numbers(file);
        file.position(file.position() + (int) bytes);
        return switch (type % 10) {
            case 1 -> NamedTable.notNumbers(name, "text");
            case 2 -> NamedTable.sparse(name);
            default ->
                parts == 2
                        ? NamedTable.complex(name)
                        : NamedTable.of(name, new long[] {rows, columns}, true, () -> numbers);
        };
    }
}
