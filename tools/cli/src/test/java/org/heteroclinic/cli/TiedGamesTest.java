package org.heteroclinic.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Games whose payoffs tie or cancel, as people type them. */
class TiedGamesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        analyze tie-leads-away.csv                        | essentially asymptotically stable; +inf; 4 ties at 1; leads away |
        analyze shapley                                   | essentially asymptotically stable; line of rest points |
        analyze tied-cycle.csv                            | along tied edges; outside the linear theory; It attracts | no heteroclinic
        network tied-cycle.csv                            | along tied edges; It attracts; searched for mixed nodes | no heteroclinic
        discover tied-cycle.csv                           | along tied edges; It attracts | no heteroclinic
        analyze hypercycle.csv --details                  | outside the linear theory; It repels | no heteroclinic
        network hypercycle.csv                            | along tied edges; It repels | no heteroclinic
        discover hypercycle.csv                           | along tied edges; It repels | no heteroclinic
        discover tied-vertex.csv                          | 100.0% leave its connections; 1 -> 2 -> 4 | come to rest
        analyze host-cycle.csv --lotka-volterra           | through mixed rest points: 1 asymptotically stable | sign of the matrix
        discover host-cycle.csv --lotka-volterra          | Through mixed rest points, from 100.0% |
        analyze mixed-cycle.csv --lotka-volterra          | through mixed rest points: 1 asymptotically stable |
        discover mixed-cycle.csv --lotka-volterra         | Through mixed rest points, from 100.0% |
        discover zero-sum.csv --samples 200 --max-length 3 | 100.0% neither approach |
        discover rsp --set ex=0.5 --set ey=-0.5 --samples 200 --max-length 2 | 100.0% neither approach |
        discover twin.csv --set d=0 --max-length 3        | not leaving the boundary; 8 of the first 8 | % leave it$
        discover teams.csv --lotka-volterra --labels none --set g=1.11 --samples 50 --max-length 3 | not leaving the boundary; 8 of the first 8 | % leave it[ ]
        discover rps --set loss=0.5                       | 0 of the first 8; attracting rest point |
        analyze cancelling.csv --set b=1.1 --set c=1      | degenerate; exactly 1 | rounding
        analyze cancelling.csv --set b=5.1 --set c=5      | degenerate; exactly 1 | rounding
        analyze cancelling.csv --set b=20.1 --set c=20    | degenerate; exactly 1 | rounding
        analyze cancelling.csv --set b=13/30 --set c=1/3  | degenerate; exactly 1 | rounding
        analyze cancelling.csv --set b=3.24159265358979 --set c=3.14159265358979 | degenerate; within rounding | exactly 1
        analyze win-rates.csv                             | is constant-sum; dog dies out; (0.3333333, 0.2222222, 0.4444444) | rounding
        analyze predator.csv --lotka-volterra             | centre; (3, 2) | sign of the matrix
        analyze plus-sign.csv --lotka-volterra            | sign of the matrix |
        analyze radially-unstable.csv --lotka-volterra    | repels radially | sign of the matrix
        """)
    void whatIsSaidIsTrue(String line, String said, String unsaid) {
        Invocation run = Invocation.onCases(line);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).containsSubsequence(said.split("; "));
        if (unsaid != null) {
            assertThat(run.out()).doesNotContainPattern("(?im)" + unsaid);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"analyze", "network", "discover"})
    void jsonListsTheTiedCycles(String command) throws IOException {
        JsonNode tied =
                Invocation.onCases(command + " hypercycle.csv --json").json().get("tiedCycles");
        assertThat(tied).hasSize(1);
        assertThat(tied.at("/0/nodes")).hasToString("[[\"1\"],[\"2\"],[\"3\"]]");
        assertThat(tied.at("/0/reason").asText()).contains("1 ties at 2");
    }

    @Test
    void aRestPointThatRepelsRadiallyIsRefusedAsSuch() {
        Invocation run = Invocation.onCases("analyze radially-unstable.csv --lotka-volterra --cycle \"1 2 3\"");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("repels radially").doesNotContain("not a rest point");
    }

    @Test
    void aGridPointIsTheFractionThatItsAxisImplies(@TempDir Path folder) throws IOException {
        Path out = folder.resolve("out.csv");
        Invocation.onCases("sweep zero-on-grid.csv --vary t=-0.3:0.7:11 --cycle 123 --out " + out);
        assertThat(Files.readAllLines(out).subList(3, 5)).containsExactly("-0.1,AS,", "0.0,EAS,");
        assertThat(Invocation.onCases("analyze zero-on-grid.csv --set t=0 --json")
                        .json()
                        .at("/cycles/0/verdict")
                        .asText())
                .isEqualTo("EAS");
    }

    @ParameterizedTest
    @ValueSource(strings = {"small-invader.csv", "mixed-trap.csv --cycle \"2 5 3\""})
    void anOrbitOnWhichAnInvaderSettlesHasLeftTheCycle(String game) throws IOException {
        JsonNode cycle =
                Invocation.onCases("analyze " + game + " --check --json").json().at("/cycles/0");
        assertThat(cycle.at("/measuredIndices/0").asDouble()).isCloseTo(1, within(1e-3));
        assertThat(cycle.get("measuredAgree").asBoolean()).isTrue();
    }
}
