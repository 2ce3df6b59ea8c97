package org.heteroclinic.formats.nfg;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds written names to the rules of Gambit 16.7, as its source gives them. Gambit itself is not run. */
class GambitNamesTest {
    /** Gambit ends a string at the first quote that does not follow a backslash. */
    private static final Pattern STRING = Pattern.compile("\"(.*?)(?<!\\\\)\"");

    @TempDir
    Path folder;

    private final List<String> changes = new ArrayList<>();

    private static Game named(String... names) {
        return Game.normalForm(new int[] {names.length}, (player, profile) -> profile[0])
                .withStrategyNames(0, names);
    }

    /** Returns the names that both Gambit and this library read. */
    private List<String> written(String... names) throws IOException {
        Path file = folder.resolve("g.nfg");
        NfgFile.write(named(names), "title", file, changes::add);
        String text = Files.readString(file);
        assertThat(text).as("Gambit reads two backslashes as three").doesNotContain("\\\\");
        List<String> labels = STRING.matcher(text)
                .results()
                .map(string -> string.group(1).replace("\\\"", "\""))
                .skip(2)
                .limit(names.length)
                .toList();
        assertThat(labels).doesNotHaveDuplicates().allMatch(label -> label.matches("[!-~]+( [!-~]+)*"));
        assertThat(NfgFile.read(file).strategies()).extracting(Strategy::name).isEqualTo(labels);
        return labels;
    }

    @Test
    void onlyNamesThatGambitCannotReadAreChangedAndEachChangeIsReported() throws IOException {
        assertThat(written("α", "\\alpha", "a\\")).containsExactly("alpha", "\\alpha", "aU+005C");
        assertThat(changes)
                .satisfiesExactly(
                        first -> assertThat(first).contains("strategy \"α\" is written as \"alpha\""),
                        last -> assertThat(last).contains("strategy \"a\\\" is written as \"aU+005C\""));
    }

    @Test
    void aChangedNameIsLegibleAndTakesNoOtherName() throws IOException {
        assertThat(written("α", "alpha", "Λ₁", "Käse", "石"))
                .containsExactly("alpha_2", "alpha", "Lambda1", "Kase", "U+77F3");
    }

    @Test
    void anyNamesAreReadAndAsManyAreReportedAsDiffer() throws IOException {
        List<String> pieces = List.of("a", "\\", "\"", " ", "\t", "é", "e", "\u0301", "\u00a0", "\uff3c", "😀", "\1");
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            String[] names = Stream.generate(() -> random.ints(1 + random.nextInt(4), 0, pieces.size())
                            .mapToObj(pieces::get)
                            .reduce("", String::concat))
                    .limit(30)
                    .filter(name -> !name.isBlank())
                    .distinct()
                    .toArray(String[]::new);
            changes.clear();
            List<String> labels = written(names);
            assertThat(changes).hasSize((int) IntStream.range(0, names.length)
                    .filter(i -> !names[i].equals(labels.get(i)))
                    .count());
        }
    }

    @Test
    void withoutAReceiverChangesAreLogged() throws IOException {
        Logger logger = Logger.getLogger(NfgFile.class.getName());
        logger.setFilter(record -> !changes.add(record.getMessage()));
        try {
            NfgFile.write(named("a", "b").withPopulationNames("Zoë"), "C:\\", folder.resolve("g.nfg"));
        } finally {
            logger.setFilter(null);
        }
        assertThat(changes)
                .satisfiesExactly(
                        title -> assertThat(title).contains("g.nfg: the title \"C:\\\""),
                        player -> assertThat(player).contains("the player \"Zoë\" is written as \"Zoe\""));
    }

    @Test
    void namesInUtf8AndWithDoubledBackslashesAreStillRead() {
        String text = "NFG 1 R \"\" { \"1\" }\n\n{\n{ \"α\" \"\\\\alpha\" \"a\\\\\" }\n}\n\"\"\n\n0\n1\n2\n";
        assertThat(NfgFile.parse(text).strategies()).extracting(Strategy::name).containsExactly("α", "\\alpha", "a\\");
    }
}
