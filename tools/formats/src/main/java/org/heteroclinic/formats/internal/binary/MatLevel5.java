package org.heteroclinic.formats.internal.binary;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;

/**
 * Finds the arrays in a MAT-file of level 5, as MATLAB's -v6 and -v7 write it, also in the fields of a struct. Only the
 * numeric array that is asked for is decoded, and objects never are.
 */
final class MatLevel5 {
    static final String FORMAT = "MAT-file";
    private static final String TITLE = "MATLAB 5.0 MAT-file";
    private static final int HEADER = 128;

    private static final int DEEPEST = 16;
    private static final int COMPLEX_FLAG = 0x800;
    private static final int LOGICAL_FLAG = 0x200;
    private static final int SPARSE_PARTS = 3;
    private static final int STRUCT = 2;
    private static final int CHAR = 4;
    private static final int SPARSE = 5;
    private static final int LAST_NUMERIC = 15;
    private static final int OPAQUE = 17;

    private final List<NamedTable> variables = new ArrayList<>();
    private int unpacked;

    private MatLevel5() {}

    static boolean begins(String start) {
        return start.startsWith(TITLE)
                || start.startsWith("\0\1IM", HEADER - 4)
                || start.startsWith("\1\0MI", HEADER - 4);
    }

    static List<NamedTable> read(byte[] content) throws IOException {
        if (content.length < HEADER) {
            throw Refusal.truncated(FORMAT, "it ends inside its header");
        }
        ByteBuffer file = ByteBuffer.wrap(content, HEADER, content.length - HEADER)
                .order(content[HEADER - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        MatLevel5 reader = new MatLevel5();
        for (MatElement element : MatElement.rest(file)) {
            reader.add(element.type() == MatElement.COMPRESSED ? reader.inflate(element.data()) : element, "", 0);
        }
        return reader.variables;
    }

    private MatElement inflate(ByteBuffer packed) throws IOException {
        try (InputStream in = new InflaterInputStream(
                new ByteArrayInputStream(packed.array(), packed.arrayOffset(), packed.limit()))) {
            byte[] bytes = in.readNBytes(Limits.UNPACKED_BYTES - unpacked + 1);
            unpacked += bytes.length;
            Limits.requireUnpacked(unpacked);
            return MatElement.next(ByteBuffer.wrap(bytes).order(packed.order()));
        }
    }

    /** Adds an array under its own name, or under that of the field that holds it. */
    private void add(MatElement array, String field, int depth) {
        Limits.requireParts(variables.size() + 1);
        if (array.type() != MatElement.MATRIX) {
            throw Refusal.damaged(FORMAT, "an element of type " + array.type() + " stands where an array should");
        }
        ByteBuffer parts = array.data();
        if (!parts.hasRemaining()) {
            return;
        }
        int flags = MatElement.next(parts).data().getInt(0);
        int kind = flags & 0xff;
        long[] shape = kind == OPAQUE ? new long[0] : shape(MatElement.next(parts));
        MatElement label = MatElement.next(parts);
        String name = depth > 0 ? field : label.text(0, label.data().limit());
        if (name.isEmpty()) {
            // MATLAB keeps the insides of its objects in a last array without a name.
            return;
        }
        if (kind == STRUCT && depth < DEEPEST && Arrays.stream(shape).allMatch(length -> length == 1)) {
            addFields(name, parts, depth);
        } else if (kind < SPARSE || kind > LAST_NUMERIC) {
            variables.add(
                    NamedTable.notNumbers(name, kind == CHAR ? "text" : "cells, structs, a table or another object"));
        } else if ((flags & COMPLEX_FLAG) != 0) {
            variables.add(NamedTable.complex(name));
        } else {
            List<MatElement> data = MatElement.rest(parts);
            // Octave states the class of a full matrix for a sparse logical one, so the count of the parts decides.
            boolean sparse = data.size() == SPARSE_PARTS;
            variables.add(NamedTable.of(
                    name,
                    shape,
                    true,
                    () -> sparse
                            ? sparse(data, (int) shape[0], (int) shape[1], (flags & LOGICAL_FLAG) != 0)
                            : full(data.get(0), shape[0], shape[1])));
        }
    }

    private void addFields(String struct, ByteBuffer parts, int depth) {
        int width = MatElement.next(parts).data().getInt(0);
        MatElement names = MatElement.next(parts);
        List<MatElement> fields = MatElement.rest(parts);
        if ((long) width * fields.size() != names.data().limit()) {
            throw Refusal.damaged(FORMAT, "the fields of " + Refusal.quoted(struct) + " do not match their names");
        }
        for (int i = 0; i < fields.size(); i++) {
            add(fields.get(i), struct + "." + names.text(i * width, width), depth + 1);
        }
    }

    private static IntFunction<String> full(MatElement numbers, long rows, long columns) {
        if (numbers.data().limit() != rows * columns * numbers.storage().bytes()) {
            throw Refusal.damaged(FORMAT, "a matrix of " + rows + " x " + columns + " has another count of numbers");
        }
        return numbers.storage().numbers(numbers.data());
    }

    /** Takes the row of each number, the place at which each column begins, and the numbers. */
    private static IntFunction<String> sparse(List<MatElement> parts, int rows, int columns, boolean logical) {
        IntBuffer rowOf = parts.get(0).data().asIntBuffer();
        IntBuffer starts = parts.get(1).data().asIntBuffer();
        ByteBuffer data = parts.get(2).data();
        Storage stated = parts.get(2).storage();
        // MATLAB calls the bytes of a logical matrix doubles.
        boolean bytes = logical && data.limit() < (long) starts.get(columns) * stated.bytes();
        IntFunction<String> numbers = (bytes ? Storage.B1 : stated).numbers(data);
        double[] full = new double[rows * columns];
        for (int j = 0; j < columns; j++) {
            Objects.checkFromToIndex(starts.get(j), starts.get(j + 1), rowOf.limit());
            for (int k = starts.get(j); k < starts.get(j + 1); k++) {
                full[Objects.checkIndex(rowOf.get(k), rows) + j * rows] += Double.parseDouble(numbers.apply(k));
            }
        }
        return k -> Digits.ofDouble(full[k]);
    }

    private static long[] shape(MatElement element) {
        IntBuffer lengths = element.data().asIntBuffer();
        Limits.requireAtMost(64, lengths.limit(), "dimensions in an array");
        return IntStream.range(0, lengths.limit())
                .mapToLong(i -> Integer.toUnsignedLong(lengths.get(i)))
                .toArray();
    }
}
