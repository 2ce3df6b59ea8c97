package org.heteroclinic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkCommandTest {
    @TempDir
    Path folder;

    private Invocation run(String line) {
        return Invocation.of(folder, line);
    }

    @Test
    void jsonHasTheFacesTheVerdictTheTrapAndTheAttractors() throws IOException {
        JsonNode network = run("network kirk-silber --json").json().at("/networks/0");
        assertThat(network.get("faces")).hasToString("[[[\"1\",\"2\"]],[[\"1\",\"3\",\"4\"]],[[\"2\",\"3\",\"4\"]]]");
        assertThat(network.get("verdict").asText()).isEqualTo("AS");
        assertThat(network.get("trap")).isEqualTo(network.get("faces"));
        assertThat(network.at("/attractors/0/name").asText()).contains("1 -> 2 -> 3");
        JsonNode open = run("network rsp --set ex=0.1 --set ey=0.2 --cycle C0 --cycle C1 --json")
                .json()
                .at("/networks/0");
        assertThat(open.get("verdict").asText()).isEqualTo("NOT_AS");
        assertThat(open.has("trap")).isFalse();
    }

    @Test
    void equationsAreJudgedIfTheirRatesAreLinear() throws IOException {
        String model =
                "x' = x*(1 - x - 0.8*y - 1.3*z)\ny' = y*(1 - y - 0.8*z - 1.3*x)\nz' = z*(1 - z - 0.8*x - 1.3*%s)\n";
        Files.writeString(folder.resolve("linear.ode"), model.replace("%s", "y"));
        Files.writeString(folder.resolve("curved.ode"), model.replace("%s", "y^2"));
        assertThat(run("network linear.ode").out()).contains("It is asymptotically stable");
        assertThat(run("network curved.ode").out())
                .contains("the test does not apply")
                .doesNotContain("It is");
    }

    @Test
    void aCertificateOnStandardOutputIsAloneThereAndAnEmptyOneIsWarnedOf() throws IOException {
        Files.writeString(folder.resolve("g.csv"), "0,1\n1,0\n");
        Invocation empty = run("network g.csv --certificate -");
        assertThat(empty.json().get("format").asInt()).isEqualTo(2);
        assertThat(empty.err()).contains("nothing is proved");
        assertThat(run("network rps --certificate - --json").err()).contains("leaves no room");
        assertThat(run("network rps --dot --cycle C0").err()).contains("no use for --cycle");
    }

    @Test
    void theFigureFillsTheFacesInTheColourOfTheVerdict() throws IOException {
        run("network rps --set loss=2 --plot stable.svg");
        run("network rps --set loss=0.5 --plot unstable.svg");
        assertThat(Files.readString(folder.resolve("stable.svg")))
                .containsIgnoringCase("#D6E8F3")
                .contains("network: asym");
        assertThat(Files.readString(folder.resolve("unstable.svg")))
                .doesNotContainIgnoringCase("#D6E8F3")
                .contains("network: not");
    }

    @Test
    void aSweepHasAColumnItsCountsAndItsMap() throws IOException {
        JsonNode counts = run("sweep rps --vary loss=0.5:1.5:3 --network --out rows.csv --plot map.svg --json")
                .json();
        assertThat(counts.get("networks")).hasToString("{\"AS\":1,\"NOT_AS\":2}");
        assertThat(Files.readAllLines(folder.resolve("rows.csv")))
                .extracting(line -> line.replaceAll(".*,(.*,.*)", "$1"))
                .containsExactly("network,note", "NOT_AS,", "NOT_AS,", "AS,");
        assertThat(Files.readString(folder.resolve("map.svg"))).contains("NOT_AS");
        assertThat(run("sweep rps --vary loss=0.5:1.5:3 --json").json().has("networks"))
                .isFalse();
    }

    @Test
    void aSweepSaysWhereTheTestDoesNotApply() throws IOException {
        Files.writeString(folder.resolve("curved.ode"), "x' = x*(1 - x - a*y^2)\ny' = y*(1 - y - x/2)\n");
        assertThat(run("sweep curved.ode --vary a=0.5:2:2 --network").out()).contains("the test does not apply");
    }
}
