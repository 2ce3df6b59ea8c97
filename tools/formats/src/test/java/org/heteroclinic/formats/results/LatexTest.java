package org.heteroclinic.formats.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.formats.internal.output.LatexText;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.outcomes.OutcomeReport;
import org.heteroclinic.stability.outcomes.Outcomes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LatexTest {
    private static final Pattern MATRIX = Pattern.compile("\\\\bordermatrix\\{(.*)}\\$}");
    private static final Pattern TABLE = Pattern.compile("(?s)\\\\begin\\{tabular}.*?\\\\end\\{tabular}");

    /** Returns a game in which each strategy is invaded by the next alone. */
    private static Game ring(int size, String stem) {
        Random random = new Random(size);
        double[][] payoffs = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                payoffs[i][j] = i == j ? 0 : (1 + random.nextDouble()) * (i == (j + 1) % size ? 1 : -2);
            }
        }
        return Game.onePopulation(payoffs)
                .withStrategyNames(
                        0, IntStream.range(0, size).mapToObj(i -> stem + i).toArray(String[]::new));
    }

    private static String latex(Game game) throws IOException {
        StringWriter out = new StringWriter();
        Latex.write(StabilityAnalyzer.forGame(game), out);
        return out.toString();
    }

    private static String latex(OutcomeReport report) throws IOException {
        StringWriter out = new StringWriter();
        Latex.write(report, out);
        return out.toString();
    }

    /** Alone, the prey rests at 2, and with its predator at 1 and 1/2. */
    @Test
    void outcomesComeWithTheirSharesAndTheAmountsAtEach() throws IOException {
        Game game = Game.lotkaVolterra(new double[] {1, -1}, new double[][] {{0.5, 1}, {-1, 0}})
                .withStrategyNames(0, "prey--1", "fox & co");

        assertThat(latex(Outcomes.of(game).withSamples(10).run()))
                .contains(
                        "& 100.0\\% & 69.2\\% to 100.0\\% & theory",
                        "prey-{}-1 & $1$", "fox \\& co & $0.5$", "eigenvalue is $-0.25$", "It is permanent");
    }

    @Test
    void smallMatricesStayInTheTable() throws IOException {
        assertThat(latex(RspGame.of(-0.7, 0.6))).contains("& Basic matrix \\\\").doesNotContain("Basic matrix of");
    }

    /** A page holds over 35 rows of a table, and a line 17 columns under such short names. */
    @ParameterizedTest
    @ValueSource(ints = {8, 14, 40})
    void aLongCycleComesInPiecesThatFitAPageAndHoldEveryEntry(int size) throws IOException {
        Game game = ring(size, "s");
        String source = latex(game);
        assertThat(TABLE.matcher(source).results())
                .isNotEmpty()
                .allSatisfy(table ->
                        assertThat(table.group().split("\\\\\\\\|\\\\cr ")).hasSizeLessThan(35));
        List<String> printed = new ArrayList<>();
        MATRIX.matcher(source).results().forEach(block -> {
            String[] rows = block.group(1)
                    .replaceAll("\\\\mbox\\{\\\\scriptsize (\\w+)}", "$1")
                    .split(" \\\\cr ", -1);
            String[] columns = rows[0].split(" & ", -1);
            assertThat(rows).hasSizeLessThan(35);
            assertThat(columns).hasSizeLessThan(18);
            for (int i = 1; i < rows.length; i++) {
                String[] cells = rows[i].split(" & ", -1);
                for (int j = 1; j < columns.length; j++) {
                    printed.add(cells[0] + " " + columns[j] + " " + cells[j]);
                }
            }
        });
        StabilityReport report = StabilityAnalyzer.forGame(game).reports().get(0);
        CycleMaps maps = CycleMaps.of(report.cycle());
        List<String> expected = new ArrayList<>();
        for (int step = 0; step < size; step++) {
            double[][] entries = maps.basicMatrices().get(step).toArray();
            for (int i = 0; i < entries.length; i++) {
                for (int j = 0; j < entries[i].length; j++) {
                    expected.add(maps.section(step + 1).coordinates().get(i).name() + " "
                            + maps.section(step).coordinates().get(j).name() + " " + LatexText.number(entries[i][j]));
                }
            }
        }
        assertThat(printed.stream().sorted().toList())
                .isEqualTo(expected.stream().sorted().toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 12})
    void latexFindsNothingThatRunsOffThePage(int points, @TempDir Path folder) throws Exception {
        StringBuilder source = new StringBuilder("\\documentclass[" + points + "pt]{article}\\begin{document}\n");
        Game players = Game.normalForm(
                        new int[] {8, 8},
                        (player, profile) ->
                                profile[player] == (profile[1 - player] + player) % 8 ? 1 : -1 - 0.37 * profile[player])
                .withPopulationNames("Player 1", "Player 2");
        for (Game game : List.of(
                RspGame.of(-0.7, 0.6),
                ring(3, ""),
                ring(8, ""),
                ring(14, ""),
                ring(6, "Generous tit for tat with a long memory of type "),
                ring(4, "WM@%&".repeat(12)))) {
            source.append(latex(game))
                    .append(latex(Outcomes.of(game).withSamples(0).run()));
        }
        StringWriter few = new StringWriter();
        Latex.write(StabilityAnalyzer.forElementaryCycles(players, 16, 2), few);
        assertThat(few.toString()).contains("block 2 of");
        assertThat(logOfCompiling(source.append(few), folder)).doesNotContain("Overfull");
    }

    @Test
    void everyCharacterCompilesUnlessItIsWarnedOf(@TempDir Path folder) throws Exception {
        StringBuilder source = new StringBuilder("\\documentclass{article}\\begin{document}\n");
        IntStream.rangeClosed(0, Character.MAX_VALUE)
                .mapToObj(Character::toString)
                .filter(text -> LatexText.unknown(text).findAny().isEmpty())
                .forEach(text -> source.append("x" + LatexText.escaped(text + text) + "\\par\n"));
        assertThat(logOfCompiling(source, folder)).doesNotContain("Missing character");
    }

    @Test
    void signsAreSetAsMathematicsAndOtherScriptsAreWarnedOf() {
        assertThat(LatexText.escaped("ϵϕ′⁴≥e\u0301")).isEqualTo("$\\epsilon$$\\phi$$'$$^4$$\\geq$é");
        assertThat(Latex.warnings(ring(3, "ϵϕ′⁴≥e\u0301"))).isEmpty();
        assertThat(Latex.warnings(ring(3, "石ąЖ𝜀あいう")))
                .singleElement()
                .asString()
                .contains("石 (U+77F3), ą (U+0105), Ж (U+0416), 𝜀 (U+1D700), あ (U+3042) and 2 more");
    }

    private static String logOfCompiling(CharSequence opening, Path folder) throws Exception {
        assumeTrue(
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(bin -> Files.isExecutable(Path.of(bin, "pdflatex"))),
                "pdflatex is not installed");
        Files.writeString(folder.resolve("report.tex"), opening + "\\end{document}\n");
        Process process = new ProcessBuilder("pdflatex", "-interaction=batchmode", "-draftmode", "report.tex")
                .directory(folder.toFile())
                .start();
        process.waitFor(5, TimeUnit.MINUTES);
        int status = process.destroyForcibly().waitFor();
        String log = Files.readString(folder.resolve("report.log"), StandardCharsets.ISO_8859_1);
        assertThat(status).as(log).isZero();
        return log;
    }
}
