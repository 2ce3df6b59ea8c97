package org.heteroclinic.formats.internal.binary;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

/** The numbers of one full or sparse matrix of a MAT-file, as the MAT File Library decodes them. */
final class MatMatrix {
    private static final short VERSION = 0x0100;
    private static final short BYTE_ORDER_MARK = ('M' << 8) | 'I';

    /** The library's own buffers lie outside the heap, and would have to be released. */
    private static final class OnHeap implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int bytes) {
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }

    private MatMatrix() {}

    static Variable.Entries read(MatElement array) throws IOException {
        ByteBuffer data = array.open();
        ByteBuffer file = ByteBuffer.allocate(MatLevel5.HEADER + MatElement.TAG + data.limit())
                .order(data.order())
                .put(MatLevel5.TITLE.getBytes(US_ASCII))
                .position(MatLevel5.HEADER - 4)
                .putShort(VERSION)
                .putShort(BYTE_ORDER_MARK)
                .putInt(MatElement.MATRIX)
                .putInt(data.limit())
                .put(data);
        Matrix matrix = Mat5.newReader(new MatSource(file.flip()))
                .setBufferAllocator(new OnHeap())
                .readMat()
                .getMatrix(0);
        return switch (matrix.getType()) {
            case Double, Sparse -> (i, j) -> Digits.ofDouble(matrix.getDouble(i, j));
            case Single -> (i, j) -> Digits.ofFloat(matrix.getFloat(i, j));
            case UInt64 -> (i, j) -> Long.toUnsignedString(matrix.getLong(i, j));
            default -> (i, j) -> Long.toString(matrix.getLong(i, j));
        };
    }
}
