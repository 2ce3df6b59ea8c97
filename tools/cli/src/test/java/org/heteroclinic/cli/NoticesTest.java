package org.heteroclinic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class NoticesTest {
    private static final Path DIST = Path.of(System.getProperty("project.root"), "tools/cli/src/main/dist");

    @Test
    void theReadmeNamesEveryLicenceThatIsShippedAndNoOther() throws IOException {
        assertThat(Pattern.compile("LICENSE-[-\\w]+\\.txt")
                        .matcher(Files.readString(DIST.resolve("README.txt")))
                        .results()
                        .map(MatchResult::group))
                .containsOnly(DIST.toFile().list((File folder, String name) -> name.startsWith("LICENSE-")));
    }

    /** The headers were read in the sources of one version, so another version needs another look. */
    @Test
    void theReadmeGivesTheHeadersOfTheRingsThatIsUsedAndCernsNotice() throws IOException {
        String pom = Files.readString(Path.of(System.getProperty("project.root"), "tools/symbolic/pom.xml"));
        String version = Pattern.compile("<artifactId>rings</artifactId>\\s*<version>(.*)<")
                .matcher(pom)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        assertThat(Files.readString(DIST.resolve("README.txt")))
                .contains(
                        "Rings " + version,
                        "Classpath exception",
                        "ORACLE",
                        "IntTimSort",
                        "Copyright (c) 1999 CERN",
                        "heteroclinic-symbolic");
    }
}
