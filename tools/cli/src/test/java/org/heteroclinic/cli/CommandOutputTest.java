package org.heteroclinic.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where results go, how much of them is printed, and what becomes of users' names. */
class CommandOutputTest {
    private static final String SWEEP = "sweep rsp --set ey=0.1 --vary ex=0:0.5:3";
    private static final String ORBIT = "simulate rps --start .5,.3,.2 --until 1";

    @TempDir
    Path folder;

    @BeforeEach
    void writeGames() throws IOException {
        Random random = new Random(1);
        Files.writeString(
                folder.resolve("five.nfg"),
                IntStream.range(0, 50)
                        .mapToObj(i -> Integer.toString(random.nextInt(1_000_000)))
                        .collect(Collectors.joining(" ", "NFG 1 R \"\" { \"X\" \"Y\" } { 5 5 } ", "")));
        writeTable("crowd.csv", 6, (i, j) -> i == j ? "0" : "1");
        writeTable("apart.csv", 10, (i, j) -> i == j ? "1" : "0");
        writeTable("level.csv", 5, (i, j) -> (j - i + 5) % 5 >= 3 ? "1" : "0");
        // 32 games of rock-paper-scissors that cannot invade each other, of which the last 10 attract for a > 1.
        writeTable(
                "rings.csv",
                96,
                (i, j) -> i / 3 != j / 3 ? "-9" : i == j ? "0" : (i - j + 3) % 3 == 1 ? "1" : i < 66 ? "-0.5" : "-a");
    }

    private interface Cell {
        String at(int row, int column);
    }

    private void writeTable(String name, int size, Cell cell) throws IOException {
        Files.write(
                folder.resolve(name),
                IntStream.range(0, size)
                        .mapToObj(i -> IntStream.range(0, size)
                                .mapToObj(j -> cell.at(i, j))
                                .collect(Collectors.joining(",")))
                        .toList());
    }

    private void writeNamed(String a, String b, String c) throws IOException {
        Files.writeString(
                folder.resolve("named.csv"),
                "," + a + "," + b + "," + c + "\n" + a + ",0,-2,1\n" + b + ",1,0,-2\n" + c + ",-2,1,0\n");
    }

    private Invocation run(String line) {
        Invocation run = Invocation.of(folder, line);
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                SWEEP,
                ORBIT,
                SWEEP + " --json",
                ORBIT + " --json",
                "simulate apart.csv --lotka-volterra --growth 1 --until 1"
            })
    void standardOutputGetsTheRowsAloneAndStandardErrorTheSummary(String line) {
        String summary = run(line + " --out rows.csv").out();
        for (String name : List.of("-", "/dev/stdout")) {
            Invocation piped = run(line + " --out " + name);
            assertThat(folder.resolve("rows.csv")).hasContent(piped.out());
            assertThat(piped.err()).contains(summary);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            r.xlsx   | r.xlsx names another format; end the name in .csv
            r.JSON   | print the summary with --json
            r.tsv    | names another format
            r.csv.gz | names another format
            r.pdf    | use --plot
            """)
    void anEndingThatPromisesAnotherFormatIsRefused(String name, String cause) {
        for (String line : List.of(SWEEP, ORBIT)) {
            Invocation refused = Invocation.of(folder, line + " --out " + folder.resolve(name));
            assertThat(refused.status()).isEqualTo(2);
            assertThat(refused.err()).contains(cause);
            assertThat(folder.resolve(name)).doesNotExist();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rows", "rows.txt", "rows.out", "ey=0.1", "a.json.csv"})
    void otherNamesGetCsv(String name) {
        run(SWEEP + " --out " + folder.resolve(name));
        assertThat(folder.resolve(name)).content().startsWith("ex,C0,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            analyze rps --latex --details         | --latex does not go with --json or --details
            analyze rps --latex --all             | with --cycle
            """)
    void optionsThatCannotBothBeHonouredAreRefused(String line, String cause) {
        Invocation refused = Invocation.of(folder, line);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            analyze five.nfg --max-cycles 300           | 30
            analyze five.nfg --max-cycles 300 --details | 65
            network five.nfg                            | 37
            network level.csv                           | 35
            invasions crowd.csv --details               | 35
            """)
    void aLongListIsCutAndAllPrintsIt(String line, int lines) {
        String cut = run(line).out();
        assertThat(cut).contains("--all prints them all");
        assertThat(cut.lines()).hasSizeLessThan(lines);
        assertThat(run(line + " --all").out()).doesNotContain("not printed here");
    }

    @Test
    void detailsAreWholeIfTheyAreShortOrTheCyclesAreNamed() {
        for (String line : List.of("long-rps.csv", "rsp --set ex=-0.3 --set ey=-0.2")) {
            assertThat(Invocation.onCases("analyze " + line + " --details").out())
                    .contains("Return matrix")
                    .isEqualTo(Invocation.onCases("analyze " + line + " --details --all")
                            .out());
        }
    }

    @Test
    void allPrintsEveryCycleOfTheJson() throws IOException {
        String line = "analyze five.nfg --max-cycles 300";
        List<String> names = run(line + " --json").json().get("cycles").findValuesAsText("name");
        assertThat(names).hasSize(300);
        assertThat(run(line + " --all").out().lines()).containsAll(names);
        assertThat(run(line).out()).contains("300 cycles: ", "Another 297 are not printed here");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            outcomes apart.csv                                      | /attractors | 10
            discover rings.csv --set a=2 --samples 0 --max-length 3 | /cycles     | 10
            sweep rings.csv --vary a=2:3:2                          | /counts     | 32
            """)
    void aLongListIsCutAndJsonHoldsIt(String line, String field, int size) throws IOException {
        assertThat(run(line).out()).contains("Another 2 ", "not printed here; --json lists them all");
        assertThat(run(line + " --json").json().at(field)).hasSize(size);
    }

    @Test
    void theCyclesThatAttractSurviveACut() {
        assertThat(run("sweep rings.csv --vary a=2:3:2").out().lines().filter(line -> line.endsWith(" stable")))
                .hasSize(10);
        assertThat(run("analyze rings.csv --set a=2").out().lines().filter(line -> line.endsWith("decided by")))
                .hasSize(8);
    }

    @Test
    void detailsAddTheMatricesAndWitnessesToJson() throws IOException {
        String line = "analyze rsp --set ex=-0.7 --set ey=0.6 --cycle C0 --json";
        assertThat(run(line).json().at("/cycles/0").has("basicMatrices")).isFalse();
        JsonNode cycle = run(line + " --details").json().at("/cycles/0");
        assertThat(cycle.at("/coordinates/1/0").asText()).isEqualTo("Y:R");
        assertThat(cycle.at("/basicMatrices/0/0/0").asDouble()).isCloseTo(0.2, within(1e-15));
        for (int j = 0; j < cycle.get("period").asInt(); j++) {
            double excess = cycle.at("/witnesses/" + j)
                    .valueStream()
                    .mapToDouble(u -> u.asDouble() - 1)
                    .sum();
            assertThat(excess).isCloseTo(-cycle.at("/indices/" + j).asDouble(), within(1e-9));
        }
        double growth = Math.exp(cycle.get("logGrowth").asDouble());
        assertThat(cycle.at("/eigenvalues/0/0").asDouble()).isCloseTo(growth, within(1e-12));
        for (int i = 0; i < 3; i++) {
            int row = i;
            double image = IntStream.range(0, 3)
                    .mapToDouble(k -> cycle.at("/returnMatrix/" + row + "/" + k).asDouble()
                            * cycle.at("/eigenvectors/0/" + k).asDouble())
                    .sum();
            assertThat(image)
                    .isCloseTo(growth * cycle.at("/eigenvectors/0/" + i).asDouble(), within(1e-12));
        }
        assertThat(run("analyze rps --json --details")
                        .json()
                        .at("/cycles/0/witnesses/0")
                        .isNull())
                .isTrue();
    }

    @Test
    void columnsLineUpAfterLongNames() {
        List<String> lines = Invocation.onCases("simulate long-names.csv --until 1")
                .out()
                .lines()
                .toList();
        int column = lines.get(1).indexOf("share");
        assertThat(lines.subList(2, 4))
                .allSatisfy(row -> assertThat(row.indexOf("0.")).isEqualTo(column));
    }

    @Test
    void columnsLineUpAfterWideAndCombiningCharacters() throws IOException {
        writeNamed("石頭", "x̄′", "𝜀≥1");
        assertThat(run("simulate named.csv --until 1").out())
                .contains("\n  strategy  share", "\n  石頭      0.", "\n  x̄′        0.", "\n  𝜀≥1       0.");
        assertThat(run("analyze named.csv").out()).contains("\n  connection   index", "\n  石頭 -> x̄′   +inf");
    }

    @Test
    void latexWarnsOfNamesThatItCannotSet() throws IOException {
        writeNamed("ϵ′", "ϕ⁴≥1", "é");
        assertThat(run("analyze named.csv --latex").err()).doesNotContain("pdfLaTeX");
        writeNamed("石", "b", "c");
        assertThat(run("analyze named.csv --latex").err()).contains("pdfLaTeX cannot set 石 (U+77F3) without");
    }

    /** No font has a character that Unicode has not assigned. */
    @ParameterizedTest
    @ValueSource(strings = {"network", "invasions", "outcomes", "simulate --until 1"})
    void everyFigureIsAPdfThatWarnsOfMissingCharacters(String command) throws IOException {
        writeNamed("a\u0378", "b", "c");
        assertThat(run(command + " named.csv --plot f.pdf").err()).contains("(U+0378), so the PDF");
        assertThat(Files.readAllBytes(folder.resolve("f.pdf"))).startsWith('%', 'P', 'D', 'F');
    }
}
