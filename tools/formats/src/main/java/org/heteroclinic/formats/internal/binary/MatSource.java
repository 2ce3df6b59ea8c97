package org.heteroclinic.formats.internal.binary;

import java.io.EOFException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import us.hebi.matlab.mat.types.Source;

/** Bytes for the MAT File Library. Its own sources need {@code sun.misc.Unsafe}, of which Java warns from version 24. */
record MatSource(ByteBuffer buffer) implements Source {
    @Override
    public Source order(ByteOrder order) {
        buffer.order(order);
        return this;
    }

    @Override
    public ByteOrder order() {
        return buffer.order();
    }

    @Override
    public long getPosition() {
        return buffer.position();
    }

    @Override
    public void skip(long bytes) {
        buffer.position(Math.toIntExact(buffer.position() + bytes));
    }

    @Override
    public void readByteBuffer(ByteBuffer into) {
        int bytes = into.remaining();
        into.put(buffer.slice(buffer.position(), bytes));
        skip(bytes);
    }

    @Override
    public byte readByte() {
        return buffer.get();
    }

    @Override
    public void readBytes(byte[] into, int offset, int length) {
        buffer.get(into, offset, length);
    }

    @Override
    public short readShort() {
        return buffer.getShort();
    }

    @Override
    public void readShorts(short[] into, int offset, int length) {
        buffer.asShortBuffer().get(into, offset, length);
        skip((long) length * Short.BYTES);
    }

    @Override
    public int readInt() throws EOFException {
        // This is how the library finds the end of a file.
        if (!buffer.hasRemaining()) {
            throw new EOFException();
        }
        return buffer.getInt();
    }

    @Override
    public void readInts(int[] into, int offset, int length) {
        buffer.asIntBuffer().get(into, offset, length);
        skip((long) length * Integer.BYTES);
    }

    @Override
    public long readLong() {
        return buffer.getLong();
    }

    @Override
    public void readLongs(long[] into, int offset, int length) {
        buffer.asLongBuffer().get(into, offset, length);
        skip((long) length * Long.BYTES);
    }

    @Override
    public float readFloat() {
        return buffer.getFloat();
    }

    @Override
    public void readFloats(float[] into, int offset, int length) {
        buffer.asFloatBuffer().get(into, offset, length);
        skip((long) length * Float.BYTES);
    }

    @Override
    public double readDouble() {
        return buffer.getDouble();
    }

    @Override
    public void readDoubles(double[] into, int offset, int length) {
        buffer.asDoubleBuffer().get(into, offset, length);
        skip((long) length * Double.BYTES);
    }

    @Override
    public Source readInflated(int bytes, int bufferSize) {
        throw new UnsupportedOperationException("arrays are unpacked before the library sees them");
    }

    @Override
    public boolean isMutatedByChildren() {
        return false;
    }

    @Override
    public void close() {}
}
