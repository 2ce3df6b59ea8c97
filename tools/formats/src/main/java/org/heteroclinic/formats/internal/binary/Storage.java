package org.heteroclinic.formats.internal.binary;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** How one real number is stored. The names are NumPy's codes: the kind, then the bytes. */
enum Storage {
    B1(-1),
    I1(1),
    I2(3),
    I4(5),
    I8(12),
    U1(2),
    U2(4),
    U4(6),
    U8(13),
    F2(-1),
    F4(7),
    F8(9);

    /** The type of an element of a MAT-file of level 5 that holds such numbers, or -1. */
    private final int matType;

    Storage(int matType) {
        this.matType = matType;
    }

    static Optional<Storage> ofMatType(int type) {
        return Stream.of(values()).filter(storage -> storage.matType == type).findFirst();
    }

    int bytes() {
        return name().charAt(1) - '0';
    }

    /** Returns the numbers that follow the buffer's position, in its byte order, by their index. */
    IntFunction<String> numbers(ByteBuffer buffer) {
        ByteBuffer data = buffer.slice().order(buffer.order());
        return index -> text(data, index * bytes());
    }

    private String text(ByteBuffer data, int at) {
        return switch (this) {
            case B1 -> data.get(at) == 0 ? "0" : "1";
            case I1 -> Integer.toString(data.get(at));
            case I2 -> Integer.toString(data.getShort(at));
            case I4 -> Integer.toString(data.getInt(at));
            case I8 -> Long.toString(data.getLong(at));
            case U1 -> Integer.toString(Byte.toUnsignedInt(data.get(at)));
            case U2 -> Integer.toString(data.getChar(at));
            case U4 -> Integer.toUnsignedString(data.getInt(at));
            case U8 -> Long.toUnsignedString(data.getLong(at));
            case F2 -> Digits.ofHalf(data.getChar(at));
            case F4 -> Digits.ofFloat(data.getFloat(at));
            case F8 -> Digits.ofDouble(data.getDouble(at));
        };
    }
}
