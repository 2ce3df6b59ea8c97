package org.heteroclinic.plot.internal.page;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Opaque pixels, row by row from the top. It writes itself as PNG without AWT, which an SVG figure never loads. */
@SuppressWarnings("ArrayRecordComponent") // Rasters are never compared.
public record Raster(int columns, int rows, int[] pixels) {
    /** The pixels to a point, which make 432 to the inch. */
    public static final int DENSITY = 6;

    private static final long SIGNATURE = 0x89504E470D0A1A0AL;
    private static final int FILTER_UP = 2;

    static Raster of(int columns, int rows, Fill fill) {
        int[] pixels = new int[columns * rows];
        for (int y = 0; y < rows; y++) {
            for (int x = 0; x < columns; x++) {
                pixels[y * columns + x] = fill.at(x, y);
            }
        }
        return new Raster(columns, rows, pixels);
    }

    /** Returns the rows filtered and deflated, as both PNG and PDF hold them. */
    byte[] packed() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DeflaterOutputStream deflater = new DeflaterOutputStream(packed)) {
            byte[] line = new byte[1 + 3 * columns];
            line[0] = FILTER_UP;
            for (int y = 0; y < rows; y++) {
                for (int x = 0; x < columns; x++) {
                    int here = pixels[y * columns + x];
                    int above = y == 0 ? 0 : pixels[(y - 1) * columns + x];
                    line[3 * x + 1] = (byte) ((here >> 16) - (above >> 16));
                    line[3 * x + 2] = (byte) ((here >> 8) - (above >> 8));
                    line[3 * x + 3] = (byte) (here - above);
                }
                deflater.write(line);
            }
        }
        return packed.toByteArray();
    }

    /** Writes a PNG that states its size on paper, given the pixels to a point. */
    void writePng(OutputStream out, double density) throws IOException {
        int perMetre = (int) Math.round(density * 72 / 0.0254);
        byte[] eightBitRgb = {8, 2, 0, 0, 0};
        byte[] metres = {1};
        DataOutputStream data = new DataOutputStream(out);
        data.writeLong(SIGNATURE);
        chunk(data, "IHDR", pair(columns, rows, eightBitRgb));
        chunk(data, "pHYs", pair(perMetre, perMetre, metres));
        chunk(data, "IDAT", packed());
        chunk(data, "IEND", new byte[0]);
    }

    private static byte[] pair(int x, int y, byte[] rest) {
        ByteBuffer bytes = ByteBuffer.allocate(8 + rest.length);
        return bytes.putInt(x).putInt(y).put(rest).array();
    }

    private static void chunk(DataOutputStream out, String type, byte[] content) throws IOException {
        byte[] name = type.getBytes(StandardCharsets.US_ASCII);
        CRC32 check = new CRC32();
        check.update(name);
        check.update(content);
        out.writeInt(content.length);
        out.write(name);
        out.write(content);
        out.writeInt((int) check.getValue());
    }
}
