package org.heteroclinic.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where games end up, as the command line tells it. The expected values are SciPy's. */
class LongRunTest {
    private static final String JUNGLE =
            "jungle.csv --lotka-volterra --set cA=1.2 --set cB=1 --set cD=0.8 --set eA=0.7 --set eB=0.65 --set eD=0.72";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        no-cycle.csv | 1 | 100.0%; the rest point {bold,shy}; (0.6666667, 0.3333333); and evolutionarily stable
        reciprocity.csv | 2 | rest points in {AllC,TFT}; (0, 1) and (0.4444444, 0.5555556); Nash, and none is evolutionarily stable; the rest point AllD
        rest-line-x.csv --second rest-line-y.csv --convention first-on-rows | 1 | rest points in {X:1,X:2,Y:1}; (0, 1) / (1) and (0.25, 0.75) / (1)
        neutral-face-x.csv --second neutral-face-y.csv --convention first-on-rows | 1 | neutral circling of {X:1,X:2,Y:1,Y:2}; (0.5, 0.5) / (0.5, 0.5)
        nash-segment.csv | 1 | Every start; {1,2,3,4}; depends on the start; (0.5, 0.25, 0.25, 0) and (0.3333333, 0, 0.3333333, 0.3333333)
        win-rates.csv | 1 | Every start; {ant,bee,cat}; (0.3333333, 0.2222222, 0.4444444)
        host-cycle.csv --lotka-volterra | 1 | 100.0%; {grass,vole} -> {grass,goat} -> {grass,hare}; asymptotically stable; not permanent
        tied-cycle.csv | 1 | 100.0%; the cycle 1 -> 2 -> 3; no index
        tied-vertex.csv | 1 | 100.0%; the cycle 1 -> 2 -> 4; not proved
        hypercycle.csv | 1 | the rest point {1,2,3}; It is permanent
        twin.csv --set d=0 | 1 | R -> P -> {S,T}
        role-game.csv | 2 | G1 -> G2 -> G3 -> G4; no index; not proved
        plus-sign.csv --lotka-volterra | 1 | growth without bound
        """)
    void outcomesAreThoseOfTheFlow(String game, int count, String said) {
        Invocation run = Invocation.onCases("outcomes " + game + " --samples 24");
        assertThat(run.out()).as(run.err()).containsSubsequence(said.split("; "));
        assertThat(run.out().lines().filter(line -> line.contains(" starts (") || line.startsWith("Every start")))
                .hasSize(count);
    }

    @Test
    void threeSpeciesThatInvadeTogetherMakeACycleOfTheirCommunities() throws IOException {
        JsonNode cycle = Invocation.onCases(
                        "outcomes teams.csv --lotka-volterra --labels none --set g=1.11 --samples 3 --json")
                .json()
                .at("/attractors/0");
        assertThat(cycle.get("kind").asText()).isEqualTo("CYCLE");
        assertThat(cycle.at("/cycle/nodes").toString().replace("\"", "")).isEqualTo("[[[1,2,3]],[[4,5,6]],[[7,8,9]]]");
    }

    @Test
    void theFigureIsAPortraitUnlessBarsAreAskedFor(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("figure.svg");
        Invocation.onCases("outcomes rps --samples 4 --plot " + file);
        assertThat(file).content().contains(">saddle<");
        Invocation.onCases("outcomes rps --samples 4 --figure bars --plot " + file);
        assertThat(file).content().contains("Share of").doesNotContain(">saddle<");
        assertThat(Invocation.onCases("outcomes rps --figure bars").err()).contains("--figure needs --plot");
    }

    @Test
    void aFragmentarilyStableCycleMayTakeEveryStart() throws IOException {
        JsonNode report = Invocation.onCases("outcomes " + JUNGLE + " --samples 20 --json")
                .json();
        assertThat(report.at("/attractors/0/cycle/verdict").asText()).isEqualTo("FAS");
        assertThat(report.at("/attractors/0/share").asDouble()).isEqualTo(1);
        assertThat(report.at("/attractors/0/support")).hasToString("[[\"S1\",\"S2\",\"S4\"]]");
        assertThat(report.get("permanent").asText()).isEqualTo("NO");
        assertThat(report.get("exhaustive").asBoolean()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"host-cycle.csv", "mixed-cycle.csv"})
    void analyzeFindsAndChecksTheCycleThroughPairsAndTakesItByName(String file) throws IOException {
        JsonNode cycle = Invocation.onCases("analyze " + file + " --lotka-volterra --check --json")
                .json()
                .at("/mixedCycles/0");
        assertThat(cycle.get("verdict").asText()).isEqualTo("AS");
        assertThat(cycle.get("nodes")).hasSize(3).allMatch(node -> node.get(0).size() == 2);
        assertThat(cycle.get("measuredAgree").asBoolean()).isTrue();
        String named = "analyze " + file + " --lotka-volterra --cycle \""
                + cycle.get("name").asText() + "\"";
        assertThat(Invocation.onCases(named + " --details").out())
                .contains("asymptotically stable", "basic transition matrix");
        assertThat(Invocation.onCases(named + " --latex").out()).contains("\\bordermatrix");
    }

    @Test
    void analyzeSaysWherePlayGoesWhenNoCycleAttracts() {
        assertThat(Invocation.onCases("analyze no-cycle.csv").out())
                .contains("{bold,shy} at (0.6666667, 0.3333333)", "`outcomes`");
    }

    @Test
    void simulateGivesTheChangesOfCommunityAndTheSurvivors() throws IOException {
        JsonNode orbit = Invocation.onCases(
                        "simulate host-cycle.csv --lotka-volterra --start 1,.3,.2,.1 --until 1e4 --json")
                .json();
        double[] times = orbit.get("communities")
                .valueStream()
                .mapToDouble(phase -> phase.get("time").asDouble())
                .filter(time -> time > 500)
                .toArray();
        assertThat(times).containsExactly(new double[] {604, 1155, 2249, 4432, 8790}, within(15.0));
        assertThat(orbit.get("survivors")).hasToString("[[\"grass\",\"goat\"]]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --start uniform", " --start uniform --start 1/3,1/3,1/3"})
    void theDefaultStartHasEqualShares(String start) throws IOException {
        JsonNode logs = Invocation.onCases("simulate shapley --until 0 --json" + start)
                .json()
                .get("logState");
        assertThat(logs)
                .hasSize(2)
                .allSatisfy(row ->
                        assertThat(row).hasSize(3).allMatch(log -> Math.abs(log.asDouble() + Math.log(3)) < 1e-15));
    }

    @Test
    void discoveryInASweepNeedsNoListOfCycles() {
        Invocation run = Invocation.onCases(
                "sweep rpsls-x.csv --second rpsls-y.csv --convention own-rows --vary ex=-0.5:-0.4:2 --set ey=-0.3 --discover");
        assertThat(run.out()).as(run.err()).contains("too many to list", "Discovery found no attracting itinerary");
    }

    @Test
    void invasionsListsItsCommunitiesAndEdgesInEveryForm(@TempDir Path folder) throws IOException {
        JsonNode graph =
                Invocation.onCases("invasions reciprocity.csv --json --details").json();
        assertThat(graph.get("communities"))
                .hasSize(graph.get("communityCount").asInt())
                .anyMatch(community -> community.has("corners"));
        assertThat(graph.get("edges")).hasSize(graph.get("edgeCount").asInt());
        assertThat(Invocation.onCases("invasions reciprocity.csv --dot").out())
                .contains("digraph", "{AllC,TFT}\", style=dashed");
        assertThat(Invocation.onCases("invasions reciprocity.csv --details").out())
                .contains("a continuum of dimension 1", "AllD has the rate 0.2");
        assertThat(Invocation.onCases("invasions rpsls-x.csv --set ex=0 --dot --json")
                        .status())
                .isEqualTo(2);
        Invocation.onCases("invasions reciprocity.csv --plot " + folder.resolve("graph.svg"));
        assertThat(folder.resolve("graph.svg")).content().contains("{AllD,TFT}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        outcomes reciprocity.csv --samples 8 | <image; TFT; the rest point AllD
        outcomes tie-leads-away.csv --samples 30 --figure bars | the rest point 4; Share of 30 starts
        network host-cycle.csv --lotka-volterra --cycle "{grass,vole} {grass,goat} {grass,hare}" | {grass,goat}; asymptotically
        """)
    void figuresNameWhatTheyShow(String line, String said, @TempDir Path folder) {
        Invocation run = Invocation.onCases(line + " --plot " + folder.resolve("figure.svg"));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(folder.resolve("figure.svg")).content().contains(said.split("; "));
    }
}
