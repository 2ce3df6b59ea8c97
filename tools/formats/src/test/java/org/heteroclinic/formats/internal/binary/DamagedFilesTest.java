package org.heteroclinic.formats.internal.binary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heteroclinic.formats.internal.binary.Saved.cells;
import static org.heteroclinic.formats.internal.binary.Saved.latin;
import static org.heteroclinic.formats.internal.binary.Saved.parts;
import static org.heteroclinic.formats.internal.binary.Saved.sample;
import static org.heteroclinic.formats.internal.binary.Saved.zip;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded random damage gives only rectangles of cells, or refusals of one line that speak of the file. */
class DamagedFilesTest {
    private static final int TRIES = 400;
    private static final byte[] TELLING = latin("\0\1\2\4\10\16\17\177\200\377019-.AZ<>/\"'(), \n");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "numpy.npy",
                "numpy-version-3.npy",
                "savez-compressed-mixed.npz",
                "savemat-mixed.mat",
                "savemat-4-mixed.mat",
                "octave-v7.mat",
                "octave-mixed.txt",
                "libreoffice-kinds.xlsx"
            })
    void inTheBytesOfAFile(String file) {
        byte[] whole = sample(file);
        tryOften(new Random(1), random -> damage(whole, random));
    }

    @ParameterizedTest
    @ValueSource(strings = {"savez-compressed-mixed.npz", "libreoffice-kinds.xlsx", "xlsxwriter-kinds.xlsx"})
    @Tag("campaign")
    void behindTheChecksumsOfAnArchive(String file) {
        Map<String, byte[]> whole = parts(sample(file));
        whole.keySet().removeIf(name -> name.matches("docProps.*|.*(theme|drawing|charts/).*"));
        List<String> names = List.copyOf(whole.keySet());
        tryOften(new Random(2), random -> {
            Map<String, byte[]> parts = new LinkedHashMap<>(whole);
            parts.compute(names.get(random.nextInt(names.size())), (name, part) -> damage(part, random));
            return zip(parts);
        });
    }

    private static void tryOften(Random random, Function<Random, byte[]> damaged) {
        int read = 0;
        for (int i = 0; i < TRIES; i++) {
            read += tables(damaged.apply(random));
        }
        assertThat(read).as("some damage is harmless, and so reaches the cells").isPositive();
    }

    private static int tables(byte[] content) {
        Optional<Container> container =
                attempt(() -> Container.recognise(content)).flatMap(found -> found);
        int read = 0;
        for (String name : container.map(Container::names).orElse(List.of())) {
            for (List<List<String>> rows :
                    attempt(() -> cells(container.orElseThrow(), name)).stream().toList()) {
                assertThat(rows.stream().map(List::size).distinct()).hasSize(1);
                read++;
            }
        }
        return read;
    }

    private static <T> Optional<T> attempt(Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (Refusal e) {
            assertThat(e.getMessage()).hasSizeBetween(10, 300).doesNotContain("\n", "Exception", "java.", ": null");
            return Optional.empty();
        }
    }

    private static byte[] damage(byte[] whole, Random random) {
        byte[] bytes = Arrays.copyOf(whole, random.nextInt(10) == 0 ? 1 + random.nextInt(whole.length) : whole.length);
        for (int n = random.nextInt(3); n >= 0; n--) {
            bytes[random.nextInt(bytes.length)] =
                    random.nextBoolean() ? TELLING[random.nextInt(TELLING.length)] : (byte) random.nextInt();
        }
        return bytes;
    }
}
