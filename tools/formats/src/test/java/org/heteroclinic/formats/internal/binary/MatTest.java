package org.heteroclinic.formats.internal.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.heteroclinic.formats.internal.binary.Saved.GAME;
import static org.heteroclinic.formats.internal.binary.Saved.assertRefused;
import static org.heteroclinic.formats.internal.binary.Saved.cells;
import static org.heteroclinic.formats.internal.binary.Saved.latin;
import static org.heteroclinic.formats.internal.binary.Saved.only;
import static org.heteroclinic.formats.internal.binary.Saved.open;
import static org.heteroclinic.formats.internal.binary.Saved.replace;
import static org.heteroclinic.formats.internal.binary.Saved.sample;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;

class MatTest {
    private static final String WHOLE = "[[0, -2, 1], [3, 0, -4], [-5, 6, 0]]";
    private static final String HEADER = " ".repeat(124) + "\1\0MI";

    @Test
    void levelFiveGivesEveryKindOfRealMatrix() {
        Container arrays = open(sample("savemat-mixed.mat"));
        assertThat(arrays.names())
                .containsExactly("A", "r", "single", "whole", "sparse", "game.A", "big", "flags", "z", "cube");
        assertThat(Stream.of("single", "sparse", "game.A").map(name -> cells(arrays, name)))
                .containsOnly(GAME);
        assertThat(cells(arrays, "whole")).hasToString(WHOLE);
        assertThat(cells(arrays, "big")).hasToString("[[18446744073709551615]]");
        assertThat(cells(arrays, "flags")).hasToString("[[0, 0, 1], [1, 0, 0], [0, 1, 0]]");
        Map.of("z", "complex", "cube", "3 dimensions", "names", "cells", "game.title", "text", "empty", "is empty")
                .forEach((name, cause) -> assertRefused(() -> cells(arrays, name), cause));
    }

    @Test
    void aSparseLogicalMatrixIsReadThoughOctaveCallsItFull() {
        assertThat(only(sample("octave-sparse-logical.mat"))).hasToString("[[0, 0, 1], [1, 0, 0], [0, 1, 0]]");
    }

    @Test
    void levelFourGivesFullRealMatrices() {
        Container arrays = open(sample("savemat-4-mixed.mat"));
        assertThat(arrays.names()).containsExactly("z", "sparse", "A", "whole");
        assertThat(cells(arrays, "A")).isEqualTo(GAME);
        assertThat(cells(arrays, "whole")).hasToString(WHOLE);
        Map.of("z", "complex", "sparse", "is sparse", "title", "text")
                .forEach((name, cause) -> assertRefused(() -> cells(arrays, name), cause));
    }

    @Test
    void bothLevelsAreReadWithTheHighByteFirst() {
        assertThat(only(latin(ints(1020, 2, 1, 0, 2) + "A\0" + ints(-1, 7)))).hasToString("[[-1], [7]]");
        assertThat(only(latin(HEADER + matrix("A", 1, 2)))).hasToString("[[200, 7]]");
    }

    @Test
    void objectsAreNeverDecoded() {
        String object = element(14, element(6, ints(17, 0)) + element(1, "T") + element(1, "java") + "whatever");
        byte[] file = latin(HEADER + object + matrix("A", 1, 2) + element(14, "") + matrix("", 1, 2));
        assertThat(only(file)).hasToString("[[200, 7]]");
        assertRefused(() -> cells(open(file), "T"), "a table or another object");
    }

    @Test
    void structsAreEnteredToSixteenLevels() {
        String nested = matrix("", 1, 2);
        for (int i = 0; i < 16; i++) {
            nested = struct(2, nested);
        }
        assertThat(open(latin(HEADER + nested)).names()).containsExactly("s" + ".f".repeat(16));
        assertRefused(latin(HEADER + struct(2, nested)), "structs");
    }

    @Test
    void twoArraysOfOneNameAreRefused() {
        assertRefused(latin(HEADER + matrix("A", 1, 2) + matrix("A", 2, 1)), "'A' is the name of several arrays");
    }

    @Test
    void damageIsRefusedBeforeAnythingIsAllocated() {
        byte[] file = latin(HEADER + matrix("A", 1, 2));
        assertRefused(replace(file, ints(2, 2), ints(2, 2_000_000_000)), "needs 2000000000 bytes and has 8");
        assertRefused(latin(HEADER + matrix("A", 2, 2)), "the MAT-file is damaged");
        assertRefused(latin(HEADER + element(9, "12345678")), "type 9 stands where an array should");
        assertRefused(latin(HEADER + struct(1, matrix("", 1, 2))), "do not match their names");
        assertRefused(latin(new String(sample("octave-v4.mat"), ISO_8859_1) + "more"), "no matrix begins at byte 94");
    }

    @Test
    void aMatFileHasLimits() throws IOException {
        assertRefused(latin(HEADER + matrix("A", 65_536, 65_536)), "spans 65,536 x 65,536 cells");
        assertRefused(
                latin(HEADER + element(14, element(6, ints(6, 0)) + element(5, ints(1).repeat(65)))), "64 dimensions");
        assertRefused(latin(HEADER + element(14, "").repeat(10_001)), "10,000 arrays");
        assertRefused(
                latin(HEADER
                        + struct(2, matrix("", 1, 2)).repeat(9_999)
                        + element(
                                14,
                                element(6, ints(2, 0))
                                        + element(5, ints(1, 1))
                                        + element(1, "t")
                                        + element(5, ints(1))
                                        + element(1, "ab")
                                        + matrix("", 1, 2).repeat(2))),
                "10,000 arrays");
        assertRefused(latin((ints(1050, 1, 1, 0, 2) + "A\0\1").repeat(10_001)), "10,000 arrays");
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
            out.write(latin(matrix("A", 1, 2)));
            out.write(new byte[33 << 20]);
        }
        String half = ints(15, packed.size()) + packed.toString(ISO_8859_1);
        assertRefused(latin(HEADER + half + half), "unpacks to more than 64 MiB");
    }

    @Test
    void aSparseLogicalMatrixIsReadThoughMatlabCallsItsBytesDoubles() {
        assertThat(only(sparse(0x205, ints(1, 0), element(9, "\1\1")))).hasToString("[[0, 1], [1, 0]]");
    }

    @Test
    void aSparseMatrixWhoseRowsLieOutsideItIsDamaged() {
        assertThat(only(sparse(5, ints(1, 0), element(1, "\3\374")))).hasToString("[[0, -4], [3, 0]]");
        assertRefused(sparse(5, ints(2, 0), element(1, "\3\4")), "the MAT-file is damaged");
        assertRefused(sparse(5, ints(1, 0), element(16, "ab")), "type 16 stands where numbers should");
    }

    /** Returns a file with a matrix of 2 x 2 that has one number in each column. */
    private static byte[] sparse(int flags, String rows, String numbers) {
        return latin(HEADER
                + element(
                        14,
                        element(6, ints(flags, 2))
                                + element(5, ints(2, 2))
                                + element(1, "A")
                                + element(5, rows)
                                + element(5, ints(0, 1, 2))
                                + numbers));
    }

    /** Returns doubles that are stored as the bytes 200 and 7, as MATLAB stores small whole numbers. */
    private static String matrix(String name, int rows, int columns) {
        return element(
                14, element(6, ints(6, 0)) + element(5, ints(rows, columns)) + element(1, name) + element(2, "\310\7"));
    }

    private static String struct(int nameWidth, String field) {
        return element(
                14,
                element(6, ints(2, 0))
                        + element(5, ints(1, 1))
                        + element(1, "s")
                        + element(5, ints(nameWidth))
                        + element(1, "f\0")
                        + field);
    }

    private static String element(int type, String data) {
        return ints(type, data.length()) + data + "\0".repeat(-data.length() & 7);
    }

    private static String ints(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
        bytes.asIntBuffer().put(values);
        return new String(bytes.array(), ISO_8859_1);
    }
}
