package org.heteroclinic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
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
    void everyJsonFieldCsvColumnAndOptionIsStillThere(String command, String released, @TempDir Path folder)
            throws IOException {
        String root = System.getProperty("project.root");
        Invocation run = Invocation.of(
                folder,
                command.replace("EXAMPLES", root + "/docs/examples")
                        .replace("CASES", root + "/tools/cli/src/test/resources/cases"));
        if (command.endsWith("--help")) {
            assertThat(options(run.out())).contains(released.split(" "));
        } else if (!command.endsWith("out.csv")) {
            assertThat(fields(run.json(), "")).contains(released.split(" "));
        } else {
            assertThat(Files.readAllLines(folder.resolve("out.csv")).get(0)).startsWith(released);
        }
    }

    /** Returns the options that a help lists, with = after each that takes a value. */
    private static Stream<String> options(String help) {
        return Pattern.compile("(?m)^ {2,6}((?:-[-\\w]+, )*-[-\\w]+=?)")
                .matcher(help)
                .results()
                .flatMap(line -> Stream.of(line.group(1).split(", ")));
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
