package org.heteroclinic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Programs that read the output of an earlier release must find in it all that they found then. */
class ReleasedOutputTest {
    @ParameterizedTest
    @CsvFileSource(
            resources = {"/released-0.1.0.txt", "/released-0.2.0.txt"},
            delimiter = '|',
            quoteCharacter = '\'')
    void everyJsonFieldAndCsvColumnIsStillThere(String command, String released, @TempDir Path folder)
            throws IOException {
        Invocation run = Invocation.of(
                folder, command.replace("EXAMPLES", System.getProperty("project.root") + "/docs/examples"));
        if (command.endsWith("--json")) {
            assertThat(fields(run.json(), "")).contains(released.split(" "));
        } else {
            assertThat(Files.readAllLines(folder.resolve("out.csv")).get(0)).startsWith(released);
        }
    }

    private static Stream<String> fields(JsonNode node, String path) {
        if (node.isObject()) {
            return node.propertyStream().flatMap(field -> fields(field.getValue(), path + "." + field.getKey()));
        }
        return node.isArray()
                ? node.valueStream().flatMap(item -> fields(item, path + "[]"))
                : Stream.of(path + ":" + node.getNodeType());
    }
}
