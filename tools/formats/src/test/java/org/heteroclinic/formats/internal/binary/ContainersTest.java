package org.heteroclinic.formats.internal.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.heteroclinic.formats.internal.binary.Saved.GAME;
import static org.heteroclinic.formats.internal.binary.Saved.assertRefused;
import static org.heteroclinic.formats.internal.binary.Saved.cells;
import static org.heteroclinic.formats.internal.binary.Saved.latin;
import static org.heteroclinic.formats.internal.binary.Saved.npy;
import static org.heteroclinic.formats.internal.binary.Saved.only;
import static org.heteroclinic.formats.internal.binary.Saved.open;
import static org.heteroclinic.formats.internal.binary.Saved.part;
import static org.heteroclinic.formats.internal.binary.Saved.replace;
import static org.heteroclinic.formats.internal.binary.Saved.sample;
import static org.heteroclinic.formats.internal.binary.Saved.zip;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContainersTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "numpy.npy",
                "numpy-columns-big-endian-single.npy",
                "numpy-version-3.npy",
                "savez.npz",
                "savez-to-pipe.npz",
                "savez-compressed-mixed.npz",
                "savemat-compressed.mat",
                "savemat-mixed.mat",
                "octave-v4.mat",
                "octave-v6.mat",
                "octave-v7.mat",
                "octave-mixed.txt"
            })
    void everyProgramsArrayGivesTheSameCells(String file) {
        Container arrays = open(sample(file));
        assertThat(arrays.isArrays()).isTrue();
        assertThat(cells(arrays, arrays.names().get(0))).isEqualTo(GAME);
    }

    @ParameterizedTest
    @ValueSource(strings = {"libreoffice.xlsx", "pandas.xlsx", "openxlsx.xlsx"})
    void everyProgramsWorkbookGivesTheSameCells(String file) {
        assertThat(open(sample(file)).isArrays()).isFalse();
        List<List<String>> cells = only(sample(file));
        assertThat(cells.get(0)).containsExactly("", "R", "P", "S");
        assertThat(cells.stream().skip(1).map(row -> row.subList(1, row.size())).toList())
                .isEqualTo(GAME);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void textIsNoContainer(String encoding) {
        for (String text : List.of(
                "",
                "0",
                "0,1,2\n3,4,5\n6,7,8\n9,10,11\n",
                "\n".repeat(30),
                "€ 1 2",
                "PK,QK\n1,2",
                "X\n1 2",
                "A\n2\n3\n",
                "MATLAB output\n1 2",
                "# name: rps\n1 2",
                "PAR1,PAR2",
                "7JL,8JL")) {
            assertThat(Container.recognise(text.getBytes(Charset.forName(encoding))))
                    .as(text)
                    .isEmpty();
        }
    }

    @Test
    void textNeedsNoneOfTheLibraries() throws Exception {
        URL[] ownClasses = {
            Container.class.getProtectionDomain().getCodeSource().getLocation()
        };
        try (URLClassLoader alone = new URLClassLoader(ownClasses, ClassLoader.getPlatformClassLoader())) {
            Object answer = alone.loadClass(Container.class.getName())
                    .getMethod("recognise", byte[].class)
                    .invoke(null, (Object) latin("0,1,2\n3,4,5\n6,7,8\n9,10,11\n"));
            assertThat(answer).isEqualTo(Optional.empty());
        }
    }

    @Test
    void aFormatThatIsNotReadIsNamedWithItsExport() {
        Map<String, String> starts = Map.ofEntries(
                Map.entry("\200\4\225", "pickle, which is not read; in Python"),
                Map.entry("cnumpy._core.multiarray\n_reconstruct\np0\n", "pickle"),
                Map.entry("(lp0\n(lp1\nI0\n", "pickle"),
                Map.entry("\37\213\10", ".rds or .RData), which is not read; unpack it, or in R"),
                Map.entry("BZh91AY&SY", "compressed"),
                Map.entry("\3757zXZ\0", "compressed"),
                Map.entry("X\n\0\0\0\3", "write.csv"),
                Map.entry("A\n3\n262658\n197888\n", "write.csv"),
                Map.entry("RDX3\nX\n", ".RData"),
                Map.entry("MATLAB 7.3 MAT-file, Platform", "'-v7'"),
                Map.entry("Octave-1-L\0", "in Octave"),
                Map.entry("\211HDF\r\n\32\n", "HDF5"),
                Map.entry("HDF5-based Julia Data Format", "writedlm"),
                Map.entry("\320\317\21\340", "(.xls)"),
                Map.entry("<?xml version=\"1.0\"?>\n<office:document ", "flat XML"),
                Map.entry("PAR1\25\4", "Parquet"),
                Map.entry("SQLite format 3\0", "SQLite"),
                Map.entry("<stata_dta>", "Stata"),
                Map.entry("\211PNG\r\n", "image"));
        starts.forEach((start, words) -> assertRefused(latin(start), words));
    }

    @ParameterizedTest
    @CsvSource({
        "content.xml, (.ods)",
        "xl/workbook.bin, (.xlsb)",
        "Index/Document.iwa, Numbers",
        "word/document.xml, Word",
        "model/data.pkl, pickles",
        "game.csv, unpack it"
    })
    void anArchiveThatIsNotReadIsNamed(String entry, String words) {
        assertRefused(zip(Map.of(entry, new byte[1])), words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"numpy.npy", "savez.npz", "savemat-compressed.mat", "octave-v4.mat", "libreoffice.xlsx"})
    void aFileThatIsCutAnywhereIsRefused(String file) {
        byte[] whole = sample(file);
        for (int length = 20; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatIllegalArgumentException()
                    .as("%d bytes", length)
                    .isThrownBy(() -> only(cut))
                    .withMessageMatching(".*(truncated|holds no array).*");
        }
    }

    @Test
    void aChangedNumberFailsTheChecksum() {
        byte[] minusThree = {0, 0, 0, 0, 0, 0, 8, (byte) 0xc0};
        assertRefused(
                replace(sample("savez.npz"), new String(minusThree, ISO_8859_1), "\0\0\0\0\0\0\11\300"),
                "arr_0.npy has the wrong size or checksum");
        byte[] mat = sample("savemat-compressed.mat");
        mat[mat.length - 1]++;
        assertRefused(mat, "the MAT-file is damaged: incorrect data check");
    }

    @Test
    void anArchiveWithAPasswordIsRefused() {
        byte[] archive = sample("savez.npz");
        archive[new String(archive, ISO_8859_1).indexOf("PK\1\2") + 8] |= 1;
        assertRefused(archive, "password");
    }

    @Test
    void anArchiveHasLimits() {
        byte[] half = new byte[33 << 20];
        assertRefused(zip(Map.of("a.npy", half, "b.npy", half)), "unpacks to more than 64 MiB");
        assertRefused(
                zip(IntStream.rangeClosed(0, 10_000)
                        .boxed()
                        .collect(Collectors.toMap(i -> i + ".npy", i -> new byte[0]))),
                "more than 10,000 arrays or parts");
    }

    @Test
    void aMissingNameIsAnsweredWithTheOthers() throws IOException {
        byte[] one = npy("|i1", "()", new byte[1]);
        assertRefused(
                part(zip(Map.of("A.npy", one)), "B")::family, "no table in a variable \"B\"; the variables are \"A\"");
        byte[] many = zip(IntStream.range(0, 55).boxed().collect(Collectors.toMap(i -> i + ".npy", i -> one)));
        assertRefused(part(many, "B")::family, " and 5 more");
    }
}
