package org.heteroclinic.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PhaseDiagramTest {
    private static final String PREDATOR =
            "x' = 1.2*x*(1 - x/K) - 0.8*x*y/(1 + 0.4*x)\ny' = 0.48*x*y/(1 + 0.4*x) - 0.4*y";

    @TempDir
    Path folder;

    private Invocation sweep(String equations, String options) throws IOException {
        Files.writeString(folder.resolve("model.txt"), equations + "\n");
        return Invocation.of(folder, "sweep model.txt --outcomes " + options);
    }

    private JsonNode boundaries(String equations, String axis) throws IOException {
        return sweep(equations, "--boundaries --json --vary " + axis).json().get("boundaries");
    }

    private static void assertChange(JsonNode boundary, String cause, double place) {
        assertThat(boundary.get("cause").asText()).isEqualTo(cause);
        assertThat(boundary.get("error").asDouble()).isLessThan(1e-6);
        assertThat(boundary.get("values").elements().next().asDouble())
                .isCloseTo(place, within(boundary.get("error").asDouble()));
    }

    @Test
    void twoTreesCoexistUntilTheElmIsAloneAtOne() throws IOException {
        String trees = "oak' = oak*(1 - oak - a*elm)\nelm' = elm*(1 - 0.5*oak - elm)";
        assertThat(sweep(trees, "--vary a=0.5:1.5:3 --out -").out().lines())
                .containsExactly(
                        "a,outcome,note",
                        "0.5,\"REST_POINT{oak,elm}\",",
                        "1.0,REST_POINT{elm},",
                        "1.5,REST_POINT{elm},");
        assertThat(sweep(trees, "--vary a=0.5:1.5:3 --json")
                        .json()
                        .get("outcomes")
                        .get("REST_POINT{elm}")
                        .asInt())
                .isEqualTo(2);
        JsonNode found = boundaries(trees, "a=0.5:1.5:3");
        assertThat(found).hasSize(1);
        assertChange(found.get(0), "INVASION", 1);
    }

    @Test
    void anInvasionAndAHopfPointBetweenTwoGridPointsHaveTheirClosedForms() throws IOException {
        JsonNode found = boundaries(PREDATOR, "K=7:0.6:2");
        assertThat(found).hasSize(2);
        assertChange(found.get(0), "HOPF", 1 / 0.4 + 2 * 1.25);
        assertChange(found.get(1), "INVASION", 0.4 / (0.48 - 0.4 * 0.4));
        assertThat(found.get(0).get("before").asText()).isEqualTo("LIMIT_CYCLE{x,y}");
        assertThat(found.get(0).get("after").asText()).isEqualTo("REST_POINT{x,y}");
    }

    @Test
    void aFoldIsWhereTwoRestPointsMeet() throws IOException {
        JsonNode found = boundaries("x' = x*(x*(3 - x) - m)", "m=1:3:4");
        assertThat(found).hasSize(1);
        assertChange(found.get(0), "FOLD", 2.25);
    }

    @Test
    void aPitchforkIsLocatedButNotCalledAFold() throws IOException {
        JsonNode found = boundaries("x' = x*(x - 2)*(m - 1 - (x - 2)^2)", "m=0.3:2:4");
        assertThat(found).hasSize(1);
        assertThat(found.get(0).get("cause").asText()).isEqualTo("UNKNOWN");
        assertThat(found.get(0).get("values").get("m").asDouble()).isCloseTo(1, within(1e-5));
    }

    @Test
    void aLimitCycleThatEndsAtSaddlesHasNoNamedCause() throws IOException {
        JsonNode found = boundaries("N' = 0.5*N*(N/2 - 1)*(1 - N/10) - 0.4*N*P\nP' = 0.1*N*P - m*P", "m=0.5:0.59:2");
        assertThat(found).hasSize(1);
        assertThat(found.get(0).get("cause").asText()).isEqualTo("UNKNOWN");
        assertThat(found.get(0).get("after").asText()).isEqualTo("LIMIT_CYCLE{N,P} + REST_POINT{}");
    }

    @Test
    void optionsThatWouldBeIgnoredAreRefused() throws IOException {
        assertThat(sweep(PREDATOR, "--vary K=1:2:2 --boundaries --cycle x").err())
                .contains("either --outcomes or --cycle");
        assertThat(sweep(PREDATOR, "--vary K=1:2:2 --figure verdicts --plot a.svg")
                        .err())
                .contains("cycles that are named");
    }
}
