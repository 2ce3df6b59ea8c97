package org.heteroclinic.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heteroclinic.cli.Invocation.onCases;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Games as their owners keep them, from the file to the answer in one command. */
class ReadingTest {
    private static final Path CASES = Path.of("test-classes", "cases");
    private static final String PLUS = "x_i' = x_i (r_i + sum_j A_ij x_j)";

    private static Invocation piped(byte[] input, String line) {
        InputStream standard = System.in;
        try {
            System.setIn(new ByteArrayInputStream(input));
            return onCases(line);
        } finally {
            System.setIn(standard);
        }
    }

    private static byte[] bytes(String file) throws IOException {
        return Files.readAllBytes(CASES.resolve(file));
    }

    /** In each system the diagonal is r_i / K, and the others are 0.8 and 1.4 times that. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plus-sign.csv --glv                                           | r_i + sum_j A_ij x_j), with r from the column "r"
            two-files-A.csv --glv --growth two-files-r.csv                | two-files-r.csv
            two-files-A.csv --glv --growth 1,2,4                          | with r = 1,2,4
            growth-last.csv --lotka-volterra                              | r_i - sum_j A_ij x_j), with r from the column "Growth"
            r-and-K.csv --lotka-volterra                                  | r_i x_i (1 - sum_j A_ij x_j / K_i)
            growth-last-bare.csv --lotka-volterra --growth last           | with r from the last column
            merged-header.csv --glv --cells A2:D4 --growth E2:E4          | with r from the cells E2:E4
            merged-header.csv --glv --cells A2:D4 --growth 1              | with r = 1 for all
            book.xlsx --glv --sheet Fit --cells A3:D5 --growth E3:E5      | sheet Fit is read as
            trees.npz --glv --variable A --growth r                       | with r from "r"
            trees.npz --glv --growth r                                    | variable A is read as
            """)
    void aSystemOfThreeTreesIsStableAndItsReportStatesTheEquation(String game, String taken) throws IOException {
        Invocation text = onCases("analyze " + game);
        assertThat(text.out()).contains("asymptotically stable", taken);
        assertThat(text.err()).isEmpty();
        Invocation json = onCases("analyze " + game + " --json");
        assertThat(json.json().at("/cycles/0/verdict").asText()).isEqualTo("AS");
        assertThat(json.err())
                .contains(taken, "is read as " + json.json().get("equation").asText() + ", with r");
    }

    @Test
    void capacitiesScaleTheAbundances() throws IOException {
        JsonNode end = onCases("simulate r-and-K.csv --lotka-volterra --start 1,0,0 --until 100 --json")
                .json();
        assertThat(end.at("/logState/0/0").asDouble()).isCloseTo(Math.log(100), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "analyze",
                "network",
                "discover",
                "invasions",
                "outcomes",
                "simulate --start 1,1,1 --until 0.1",
                "sweep --vary g=1:2:3 --discover"
            })
    void everyCommandWarnsOfTheOtherSignAndStatesItsEquation(String command) throws IOException {
        String line = command + " two-files-A.csv --growth " + (command.startsWith("sweep") ? "g" : "1");
        assertThat(onCases(line + " --lotka-volterra").err()).containsOnlyOnce("state the plus sign (--glv)");
        Invocation right = onCases(line + " --glv");
        assertThat(right.out()).contains(PLUS);
        assertThat(right.err()).doesNotContain("sign");
        assertThat(onCases(line + " --glv --json").json().get("equation").asText())
                .isEqualTo(PLUS);
    }

    @Test
    void theEquationIsInTheJsonOfASystemOnlyAndNeverAmongItsRows() throws IOException {
        assertThat(onCases("network long-rps.csv --json").json().has("equation"))
                .isFalse();
        Invocation rows = onCases("simulate plus-sign.csv --glv --start 1,1,1 --until 1 --out - --json");
        assertThat(rows.out()).doesNotContain("equation");
        assertThat(rows.err()).contains("\"equation\": \"" + PLUS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pairs-brackets.txt                                               | (U,L) -> (U,R) -> (D,R) -> (D,L)
            pairs-pennies.csv --decimal-mark .                               | (Heads,Heads) -> (Heads,Tails) -> (Tails,Tails) -> (Tails,Heads)
            pairs-shapley.txt --decimal-mark .                               | (1,1) -> (1,2) -> (2,2) -> (2,3) -> (3,3) -> (3,1)
            long-pennies.csv                                                 | (1,1) -> (1,2) -> (2,2) -> (2,1)
            long-pennies.csv --cells A2:D5 --long                            | (1,1) -> (1,2) -> (2,2) -> (2,1)
            pennies-nfg.txt                                                  | (1,1) -> (1,2) -> (2,2) -> (2,1)
            book.xlsx --sheet Row --second Column --convention first-on-rows | (H,H) -> (H,T) -> (T,T) -> (T,H)
            long-rps.csv                                                     | R -> P -> S
            empty-diagonal.csv --diagonal 0                                  | R -> P -> S
            pivot-margins-sum.csv --cells A1:D4                              | P -> S -> R
            julia-hcat.txt                                                   | 1 -> 2 -> 3
            """)
    void theGameHasItsCycle(String game, String cycle) {
        Invocation run = onCases("analyze " + game);
        assertThat(run.out()).as(run.err()).contains(cycle + "\n");
    }

    @Test
    void threePartiesWithEightParametersEndWhereTheyShould() throws IOException {
        String game =
                "three-players.csv --set cg=1 --set cf=2 --set s=1 --set cp=0.5 --set f=3 --set d=1 --set r=1 --set l=2";
        JsonNode means = onCases("simulate " + game + " --start .4,.6 --start .5,.5 --start .5,.5 --until 5000 --json")
                .json()
                .get("timeAverage");
        assertThat(means.at("/0/0").asDouble()).isCloseTo(1 / 2., within(0.01));
        assertThat(means.at("/1/0").asDouble()).isCloseTo(2 / 3., within(0.01));
        assertThat(means.at("/2/1").asDouble()).isCloseTo(1, within(0.01));
        assertThat(onCases("outcomes " + game + " --samples 2").out())
                .contains("with the time average (0.5, 0.5) / (0.6666667, 0.3333333) / (1)");
        assertThat(onCases("network " + game).out()).contains("uG for government, uF for firm, uP for public");
    }

    @Test
    void anArrayHasNoLabelsThoughItsEdgesCount() {
        assertThat(onCases("network counting.npy").out()).startsWith("3 vertices");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            growth-last-bare.csv --lotka-volterra              | state the growth rates (--growth) as the first or the last column
            lv-N0.csv --lotka-volterra                         | "N0" is no heading of growth rates
            merged-header.csv --glv                            | as a merged cell does; (--cells); (--growth)
            two-files-A.csv --glv                              | the growth rates are missing; (--growth)
            two-files-A.csv --glv --growth nowhere.csv         | there is no such file
            two-files-A.csv --growth 1                         | --growth goes with --lotka-volterra
            plus-sign.csv                                      | (--lotka-volterra); (--glv)
            plus-sign.csv --glv --lotka-volterra               | choose one
            empty-diagonal.csv                                 | state the diagonal (--diagonal)
            pairs-shapley.txt                                  | may be pairs of payoffs; (--decimal-mark)
            pairs-pennies.csv                                  | may be pairs of payoffs; (--decimal-mark)
            long-pennies.csv --cells A2:D5                     | (--long); (--labels)
            long-pennies.csv --long --labels none              | does not go with --long
            pivot-margins-sum.csv                              | "All"; the sums of the others; (--cells)
            pandas.json                                        | JSON; to_csv
            r-dput.txt                                         | R code; write.csv
            pennies-nfg.txt --labels none                      | a Gambit file
            book.xlsx                                          | "Fit", "Row", "Column"; (--sheet)
            book.xlsx --sheet Other                            | no table in a sheet "Other"; "Fit", "Row", "Column"
            book.xlsx --sheet Fit --cells B3:D5 --decimal-mark , | a decimal comma does not apply
            book.xlsx --sheet Fit --cells B3-D5                | not a range of cells
            trees.npz --glv                                    | "A", "r"; (--variable)
            trees.npz --glv --variable A --growth b            | no growth rates "b"; "A, r"
            - --glv --growth -                                 | only one file can be -
            rps --cells A1:C3                                  | are for tables
            """)
    void aRefusalNamesTheCauseAndTheOption(String game, String said) {
        Invocation run = onCases("analyze " + game);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).containsSubsequence(said.split("; ")).doesNotContain("Exception");
    }

    @ParameterizedTest
    @CsvSource({"long-rps.csv", "pennies-nfg.txt", "counting.npy"})
    void aFileIsKnownByItsContentUnderAnyNameOrNone(String file, @TempDir Path folder) throws IOException {
        JsonNode expected = onCases("network " + file + " --json").json();
        assertThat(piped(bytes(file), "network - --json").json()).isEqualTo(expected);
        Files.write(folder.resolve("game.nfg"), bytes(file));
        assertThat(Invocation.of(folder, "network game.nfg --json").json()).isEqualTo(expected);
    }

    @Test
    void standardInputIsNamedAndMayHoldTheGrowthRates() throws IOException {
        assertThat(piped(bytes("two-files-r.csv"), "analyze two-files-A.csv --glv --growth -")
                        .out())
                .contains("asymptotically stable", "with r from standard input");
        assertThat(piped(new byte[0], "analyze -").err()).contains("standard input: there is no table");
        assertThat(piped(new byte[] {(byte) 0x80, 4, (byte) 0x95, 3, 0, 0, 0, 0, 0, 0, 0, 'K', 1, '.'}, "analyze -")
                        .err())
                .containsSubsequence("standard input", "pickle");
    }

    @Test
    void theFileOfGrowthRatesIsNeverReplaced(@TempDir Path folder) throws IOException {
        Files.write(folder.resolve("a.csv"), bytes("two-files-A.csv"));
        Files.write(folder.resolve("r.csv"), bytes("two-files-r.csv"));
        assertThat(Invocation.of(folder, "simulate a.csv --glv --growth r.csv --start 1,1,1 --until 1 --out r.csv")
                        .err())
                .contains("own file");
        assertThat(folder.resolve("r.csv")).hasBinaryContent(bytes("two-files-r.csv"));
    }
}
