package org.heteroclinic.formats.internal.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.heteroclinic.formats.internal.binary.Saved.assertRefused;
import static org.heteroclinic.formats.internal.binary.Saved.cells;
import static org.heteroclinic.formats.internal.binary.Saved.latin;
import static org.heteroclinic.formats.internal.binary.Saved.npy;
import static org.heteroclinic.formats.internal.binary.Saved.only;
import static org.heteroclinic.formats.internal.binary.Saved.open;
import static org.heteroclinic.formats.internal.binary.Saved.replace;
import static org.heteroclinic.formats.internal.binary.Saved.sample;
import static org.heteroclinic.formats.internal.binary.Saved.zip;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NpyTest {
    @ParameterizedTest
    @CsvSource({
        "|b1, 01, 1",
        "|i1, fe, -2",
        "|u1, fe, 254",
        "<i2, feff, -2",
        ">u2, fffe, 65534",
        ">i4, fffffffe, -2",
        "<u4, feffffff, 4294967294",
        ">i8, 0020000000000001, 9007199254740993",
        "<u8, ffffffffffffffff, 18446744073709551615",
        ">f2, 2e66, 0.1",
        ">f2, b555, -0.3333",
        ">f2, 7bff, 65504",
        ">f2, 0001, 6E-8",
        ">f2, 2000, 0.007812",
        ">f2, fc00, -Infinity",
        ">f2, 7e00, NaN",
        ">f4, 3dcccccd, 0.1",
        ">f8, 3fb99999a0000000, 0.10000000149011612",
        ">f8, 8000000000000000, 0",
        ">f8, 44c52d02c7e14af6, 2E23",
        ">f8, 7ff8000000000000, NaN"
    })
    void aNumberIsItsShortestText(String type, String hex, String text) {
        assertThat(only(npy(type, "()", HexFormat.of().parseHex(hex)))).containsExactly(List.of(text));
    }

    @Test
    void anOblongArrayIsReadInEitherOrder() {
        byte[] byRows = npy("|i1", "(2L, 3L)", new byte[] {1, 2, 3, 4, 5, 6});
        assertThat(only(byRows)).hasToString("[[1, 2, 3], [4, 5, 6]]");
        assertThat(only(replace(byRows, "False", "True "))).hasToString("[[1, 3, 5], [2, 4, 6]]");
    }

    @Test
    void everyArrayOfNumbersIsListedAndOnlyRealMatricesAreRead() {
        Container arrays = open(sample("savez-compressed-mixed.npz"));
        assertThat(arrays.names()).containsExactly("A", "r", "n", "z", "cube", "records", "long");
        assertThat(cells(arrays, "r")).hasToString("[[1, 0.5, 2]]");
        Map.of(
                        "z",
                        "complex",
                        "cube",
                        "3 dimensions (2 x 2 x 2)",
                        "records",
                        "records",
                        "long",
                        "<f16",
                        "names",
                        "text",
                        "objects",
                        "never loaded",
                        "empty",
                        "is empty")
                .forEach((name, cause) -> assertRefused(() -> cells(arrays, name), cause));
    }

    @Test
    void aFileWithoutNumbersSaysWhatItHolds() {
        assertRefused(() -> open(npy("|O", "(2, 2)", latin("\200\4"))), "pickled Python objects");
        assertRefused(() -> open(npy("<M8[D]", "(1,)", new byte[8])), "the type <M8");
        assertRefused(sample("scipy-sparse.npz"), "toarray()");
    }

    @Test
    void aSecondArrayInOneFileIsNotPassedOver() {
        String one = new String(sample("numpy.npy"), ISO_8859_1);
        assertRefused(latin(one + one), "numpy.savez");
    }

    @Test
    void aDamagedHeaderIsRefused() {
        byte[] file = sample("numpy.npy");
        assertRefused(latin("\223NUMPY\1"), "ends before its header");
        assertRefused(replace(file, "NUMPY\1", "NUMPY\4"), "its version");
        assertRefused(replace(file, "(3, 3)", "(3,-3)"), "shape is missing");
        assertRefused(replace(file, "<f8", "=f8"), "differs between machines");
        assertRefused(zip(Map.of("A.npy", new byte[20])), "does not begin as .npy does");
    }

    @Test
    void theLimitOnCellsIsExact() {
        assertThat(only(npy("|b1", "(1100, 1000)", new byte[1_100_000]))).hasSize(1100);
        assertRefused(npy("|b1", "(1100001,)", new byte[1_100_001]), "spans 1 x 1,100,001 cells, more than 1,100,000");
    }
}
