package org.heteroclinic.formats.internal.binary;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.heteroclinic.formats.internal.binary.Saved.GAME;
import static org.heteroclinic.formats.internal.binary.Saved.assertRefused;
import static org.heteroclinic.formats.internal.binary.Saved.cells;
import static org.heteroclinic.formats.internal.binary.Saved.latin;
import static org.heteroclinic.formats.internal.binary.Saved.only;
import static org.heteroclinic.formats.internal.binary.Saved.open;
import static org.heteroclinic.formats.internal.binary.Saved.sample;

import java.util.Map;
import org.junit.jupiter.api.Test;

class OctaveTextTest {
    private static final String ROW = "# name: A\n# type: matrix\n# rows: 1\n# columns: 2\n 1 NaN\n\n\n";

    @Test
    void theCommentsSayHowTheNumbersAreLaidOut() {
        Container arrays = open(sample("octave-mixed.txt"));
        Map.of(
                        "r",
                        "[[1], [0.5], [2]]",
                        "n",
                        "[[3]]",
                        "narrow",
                        GAME.toString(),
                        "B",
                        GAME.toString(),
                        "whole",
                        "[[0, -2, 1], [3, 0, -4], [-5, 6, 0]]",
                        "D",
                        "[[2, 0], [0, 2]]",
                        "flags",
                        "[[0, 0, 1], [1, 0, 0], [0, 1, 0]]")
                .forEach((name, cells) -> assertThat(cells(arrays, name)).hasToString(cells));
        Map.of(
                        "z",
                        "complex",
                        "cube",
                        "3 dimensions",
                        "S",
                        "sparse",
                        "steps",
                        "range",
                        "title",
                        "string",
                        "empty",
                        "is empty")
                .forEach((name, cause) -> assertRefused(() -> cells(arrays, name), cause));
    }

    @Test
    void appendedArraysAndWindowsLinesAreRead() {
        String credits = "# Created by Octave 9.1.0\n";
        Container arrays = open(latin((credits + ROW + credits + ROW.replace('A', 'B')).replace("\n", "\r\n")));
        assertThat(arrays.names().stream().map(name -> cells(arrays, name)).toList())
                .hasToString("[[[1, NaN]], [[1, NaN]]]");
    }

    @Test
    void aFileThatPassedThroughAnEditorIsRead() {
        assertThat(only(("\uFEFF# Trial 2\n\n" + ROW).replace("\n", "  \r").getBytes(UTF_8)))
                .hasToString("[[1, NaN]]");
    }

    @Test
    void numbersMustMatchTheStatedSize() {
        assertRefused(latin(ROW.replace("rows: 1", "rows: 2")), "should have 4 numbers, and has 2");
        assertRefused(latin(ROW + " 3 4\n"), "should have 2 numbers, and has more");
        assertRefused(latin(ROW.replace("# rows: 1\n", "")), "has no size");
        assertRefused(latin(ROW.replace("NaN\n\n\n", "0.12")), "truncated");
        assertRefused(latin(ROW.repeat(10_001)), "10,000 arrays");
    }
}
