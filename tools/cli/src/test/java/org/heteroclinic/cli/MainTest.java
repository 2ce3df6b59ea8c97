package org.heteroclinic.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    private static final String ORBIT =
            "simulate rsp --set ex=-0.3 --set ey=-0.2 --start 0.5,0.3,0.2 --start 0.2,0.3,0.5 --until ";
    private static final String GRID = " --vary ex=-0.95:0.9:30 --vary ey=-0.93:0.97:30";

    @TempDir
    Path folder;

    @BeforeEach
    void writeGames() throws IOException {
        String table = ",R,S,P\nR,0,1 - ex,-1 - ex\nS,-1 - ex,0,1 - ex\nP,1 - ex,-1 - ex,0\n";
        Files.writeString(folder.resolve("a.csv"), table);
        Files.writeString(folder.resolve("b.csv"), table.replace("ex", "ey"));
        Files.writeString(folder.resolve("growth.csv"), "1,-1\n");
        Files.writeString(folder.resolve("pennies.nfg"), "NFG 1 R \"\" { \"X\" \"Y\" } { 2 2 } 1 0 0 1 0 1 1 0");
        Files.writeString(folder.resolve("old.csv"), "precious");
    }

    private Invocation run(String line) {
        return Invocation.of(folder, line);
    }

    @Test
    void analyzeGivesWholeCyclesWithBothKindsOfIndexAndTheMeasuredOnes() throws IOException {
        JsonNode cycles = run("analyze rsp --set ex=-7/10 --set ey=0.6 --check --json")
                .json()
                .get("cycles");
        assertThat(cycles.valueStream().map(cycle -> cycle.get("verdict").asText()))
                .containsExactly("FAS", "CU", "CU", "CU", "CU");
        assertThat(cycles.at("/0/nodes/5")).hasToString("[\"R\",\"S\"]");
        assertThat(cycles.at("/0/indices/4").asDouble()).isCloseTo(-0.1261855236, within(1e-9));
        assertThat(cycles.at("/0/firstReturnIndices/5").asDouble()).isCloseTo(0.25, within(1e-12));
        assertThat(cycles.at("/0/measuredIndices/5").asDouble()).isCloseTo(-0.07483, within(1e-4));
    }

    @Test
    void attractingCyclesComeFirstAndACutNamesItsOption() {
        assertThat(run("analyze rsp --set ex=0 --set ey=0.9").out()).containsSubsequence("C1:", "0.5681818", "C0:");
        assertThat(run("analyze rsp --set ex=0 --set ey=0.9 --max-cycles 3").out())
                .contains("cut at the limit of 3 cycles", "--max-cycles");
        assertThat(run("analyze pennies.nfg").out()).contains("degenerate");
        assertThat(run("analyze may-leonard --set beta=1.1").err()).contains("defaults alpha=0.8");
    }

    @Test
    void twoTablesOfFormulasAreTheCataloguesGame() throws IOException {
        String tables =
                "a.csv --second b.csv --convention own-rows --symmetry S,P,R/S,P,R --cycle \"RP SP SR PR PS RS\"";
        assertThat(run("sweep " + tables + GRID + " --json")
                        .json()
                        .get("counts")
                        .values())
                .toIterable()
                .containsExactly(run("sweep rsp" + GRID + " --json").json().at("/counts/C0"));
        assertThat(run("analyze " + tables + " --set ex=-0.3 --set ey=-0.2").out())
                .contains("1.207143");
    }

    @Test
    void networkListsTheConnections() throws IOException {
        JsonNode connections = run("network pennies.nfg --json").json().get("connections");
        assertThat(connections).hasSize(4);
        assertThat(connections.get(0)).hasToString("{\"from\":[\"1\",\"1\"],\"to\":[\"1\",\"2\"]}");
    }

    @Test
    void simulateGivesTheReferenceOrbitAndItsSamples() throws IOException {
        JsonNode orbit = run(ORBIT + "1000 --json --rows 11 --out orbit.csv").json();
        assertThat(orbit.get("time").asDouble()).isEqualTo(1000);
        assertThat(orbit.at("/logState/1/1").asDouble()).isCloseTo(-169.7540856, within(1e-6));
        assertThat(orbit.at("/itinerary/0/node")).hasToString("[\"R\",\"P\"]");
        List<String> rows = Files.readAllLines(folder.resolve("orbit.csv"));
        assertThat(rows).hasSize(12);
        assertThat(rows.get(2)).startsWith("100.0,").contains(",-17.10964");
        assertThat(run(ORBIT + "1e100").out()).contains("closing in on C0");
    }

    @Test
    void aNameThatJoinsTwoOthersIsSuspectedOfBeingAProduct(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("joined.csv"), "0,a\nb,ab\n");
        assertThat(run("outcomes " + table + " --set a=1 --set b=2").err())
                .contains("needs a value for ab", "write a product with *");
    }

    @Test
    void aBlowUpIsAnAnswerWithAWarning() throws IOException {
        Invocation blown = run("simulate growth.csv --lotka-volterra --start 1 --until 5 --json");
        assertThat(blown.json().get("time").asDouble()).isCloseTo(Math.log(2), within(1e-6));
        assertThat(blown.err()).containsIgnoringCase("blow");
    }

    @Test
    void theStartThatDiscoverReportsCanBeSimulated() throws IOException {
        JsonNode found =
                run("discover rpsls --set cA=1.1 --set cB=2.7 --json").json().at("/cycles/0");
        assertThat(found.get("word").asText()).isEqualTo("AAB");
        String start = found.at("/logStart/0").toString().replaceAll("[\\[\\]]", "");
        assertThat(run("simulate rpsls --set cA=1.1 --set cB=2.7 --switches 20 --json --log-start " + start)
                        .json()
                        .get("settledCycle"))
                .isEqualTo(found.get("nodes"));
    }

    @Test
    void shardsJoinIntoTheWholeFile() throws IOException {
        run("sweep rsp --indices --out whole.csv" + GRID);
        List<String> joined = new ArrayList<>();
        for (int part = 1; part <= 3; part++) {
            run("sweep rsp --indices --out part.csv --shard " + part + "/3" + GRID);
            List<String> rows = Files.readAllLines(folder.resolve("part.csv"));
            joined.addAll(rows.subList(part == 1 ? 0 : 1, rows.size()));
        }
        assertThat(joined).hasSize(901).isEqualTo(Files.readAllLines(folder.resolve("whole.csv")));
    }

    @Test
    void boundariesNameTheConditionThatGivesWay() throws IOException {
        JsonNode boundary = run("sweep may-leonard --vary beta=1.05:2:10 --boundaries --json")
                .json()
                .at("/boundaries/0");
        assertThat(boundary.at("/values/beta").asDouble()).isCloseTo(1.2, within(1e-10));
        assertThat(boundary.get("cause").asText()).isEqualTo("EIGENVALUE_ONE");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            analyze rsp --set ex=1 --set ey=0                            | ex = 1.0 is outside
            analyze rsp --set ex=NaN --set ey=0                          | "NaN" is not a finite number
            analyze rsp --set ex=0,5 --set ey=0                          | --set ex=0,5
            analyze rsp --set ex=0                                       | needs a value for ey
            analyze rsp --set ex=0 --set ez=0                            | no parameter ez
            analyze rsp --set ex=0 --set ex=0.1                          | ex is set twice
            analyze rsp --set ex=0,ey=0.1                                | repeat --set for each
            analyze rsp --set ex=0 --set ey=0 --cycle "RP RS"            | (R,P) -> (R,S) is no connection
            analyze rsq                                                  | neither a file nor a game
            analyze rsp --lotka-volterra                                 | are for tables
            analyze a.csv --second b.csv                                 | --convention own-rows
            analyze a.csv --set ex=0 --symmetry S,R,P                    | no symmetry
            analyze rps --max-cycles 999999999                           | 200000
            analyse rsp                                                  | analyze
            simulate rps --start 0.7,0.7,0 --until 1 --out old.csv       | 1.4
            simulate rps --start 1.2,-0.2,0 --until 1                    | negative
            simulate rps --start 1,0,0                                   | --until
            simulate shapley --start 1,0,0 --until 1                     | 2 populations
            network rps --plot old.eps                                   | .png
            sweep a.csv --vary ex=0:0.5:3 --out a.csv                    | own file
            sweep a.csv --vary ex=0:0.5:3 --out a.svg                    | use --plot
            discover rps --samples -1                                    | -1
            sweep rsp --set ey=0 --vary ex=0:1                           | NAME=FROM:TO:POINTS
            sweep rsp --set ey=0 --vary ex=2:3:5 --out old.csv           | ex = 2.0
            sweep rsp --set ey=0 --vary ex=0:0.5:5 --shard 4/3           | 4/3
            sweep rsp --set ey=0 --vary ex=0:0.5:5 --out nowhere/new.csv | no folder
            """)
    void badInputExitsWithTwoAndItsCauseAndLosesNothing(String line, String cause) throws IOException {
        Invocation refused = run(line);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err()).contains(cause).doesNotContain("Exception", "\tat ");
        assertThat(folder.resolve("old.csv")).hasContent("precious");
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).hasSize(5);
        }
    }
}
