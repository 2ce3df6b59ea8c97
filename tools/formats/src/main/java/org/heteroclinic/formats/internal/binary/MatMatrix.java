package org.heteroclinic.formats.internal.binary;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;

/** The numbers of one full or sparse matrix of a MAT-file, from the elements that follow its name. */
final class MatMatrix {
    /** By the types of elements. MATLAB stores whole numbers in the smallest that holds them. */
    private static final Map<Integer, Storage> STORAGES = Map.of(
            1,
            Storage.I1,
            2,
            Storage.U1,
            3,
            Storage.I2,
            4,
            Storage.U2,
            5,
            Storage.I4,
            6,
            Storage.U4,
            7,
            Storage.F4,
            9,
            Storage.F8,
            12,
            Storage.I8,
            13,
            Storage.U8);

    private MatMatrix() {}

    static Variable.Entries full(MatElement data, int rows, int columns) {
        Storage storage = storage(data);
        if (data.data().limit() != rows * columns * storage.bytes()) {
            throw Refusal.damaged(
                    MatLevel5.FORMAT, "a matrix of " + rows + " x " + columns + " has another count of numbers");
        }
        IntFunction<String> numbers = storage.numbers(data.open());
        return (i, j) -> numbers.apply(i + j * rows);
    }

    /** Takes the row of each number, the place at which each column begins, and the numbers. */
    static Variable.Entries sparse(List<MatElement> parts, int rows, int columns, boolean logical) {
        IntBuffer rowOf = parts.get(0).open().asIntBuffer();
        IntBuffer starts = parts.get(1).open().asIntBuffer();
        ByteBuffer data = parts.get(2).open();
        Storage stated = storage(parts.get(2));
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
        return (i, j) -> Digits.ofDouble(full[i + j * rows]);
    }

    private static Storage storage(MatElement data) {
        Storage storage = STORAGES.get(data.type());
        if (storage == null) {
            throw Refusal.damaged(
                    MatLevel5.FORMAT, "an element of type " + data.type() + " stands where numbers should");
        }
        return storage;
    }
}
