package org.heteroclinic.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Strategy;
import org.junit.jupiter.api.DynamicTest;

/** The sample tables in the test resources, and what the tests compare of a game. */
final class SavedTables {
    private static final Map<String, Double> VALUES = Map.of("a", 1.5, "b", 3.0);

    record Sample(String name, String expected, String text) {}

    private SavedTables() {}

    static List<Sample> in(String resource) {
        try (InputStream in = Objects.requireNonNull(SavedTables.class.getResourceAsStream(resource + ".txt"))) {
            return Arrays.stream(new String(in.readAllBytes(), UTF_8).split("(?m)^=== "))
                    .skip(1)
                    .map(block -> block.replaceFirst(": ", "\n").split("\\R", 3))
                    .map(parts -> new Sample(parts[0], parts[1], parts[2]))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Stream<DynamicTest> each(String resource, Consumer<Sample> check) {
        List<Sample> samples = in(resource);
        assertThat(samples).isNotEmpty();
        return samples.stream().map(sample -> dynamicTest(sample.name(), () -> check.accept(sample)));
    }

    static void assertRefused(Runnable read, String cause) {
        assertThatIllegalArgumentException().isThrownBy(read::run).withMessageContaining(cause);
    }

    /** Returns the member at a = 1.5 and b = 3. Any other parameter is a misreading, and fails. */
    static Game member(GameFamily family) {
        return family.at(family.parameters().stream()
                .mapToDouble(parameter -> Objects.requireNonNull(VALUES.get(parameter.name()), parameter.name()))
                .toArray());
    }

    /** Returns what each strategy earns at each vertex, which for one population is the matrix row by row. */
    static List<Double> payoffs(Game game) {
        return game.strategies().stream()
                .flatMap(strategy -> game.vertices().stream().map(vertex -> game.payoff(vertex, strategy)))
                .toList();
    }

    static String names(Game game) {
        return String.join(", ", game.strategies().stream().map(Strategy::name).toList());
    }
}
