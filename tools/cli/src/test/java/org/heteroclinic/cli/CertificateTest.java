package org.heteroclinic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.file.OutputFile;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.formats.results.Json;
import org.heteroclinic.stability.ExactIndex;
import org.heteroclinic.stability.GameReport;
import org.heteroclinic.stability.MixedCycle;
import org.heteroclinic.stability.NetworkReport;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityIndex;
import org.heteroclinic.stability.StabilityProver;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.Verdict;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the Python checker on fresh certificates, and its own tests. */
class CertificateTest {
    private static final Path ROOT = Path.of(System.getProperty("project.root")).normalize();
    private static final Path CHECKER = ROOT.resolve("tools/checker");
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    /** Returns what Python printed, having seen it succeed. */
    private String python(String... arguments) throws Exception {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .anyMatch(bin -> Files.isExecutable(Path.of(bin, "python3"))),
                "python3 is not installed");
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of("python3", "-B"), Stream.of(arguments))
                        .toList())
                .directory(CHECKER.toFile())
                .redirectErrorStream(true);
        builder.environment()
                .put("ACCEPTED_CHANGES", folder.resolve("accepted.json").toString());
        Process process = builder.start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(printed).isZero();
        return printed;
    }

    private String check(Path certificate) throws Exception {
        return python("check_certificate.py", certificate.toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rsp --set ex=-0.7 --set ey=0.6",
                "rsp --set ex=-0.95 --set ey=0.949",
                "rsp --set ex=0.9 --set ey=-0.5 --cycle 0101010201020202",
                "rsp --set ex=-0.31415926535897931 --set ey=0.2718281828459045",
                "rpsls --set cA=1.1 --set cB=2.7",
                "may-leonard --set alpha=0.8 --set beta=1.3",
                "kirk-silber",
                "shapley",
                "jordan",
                "EXAMPLES/mixed.csv"
            })
    void theCheckerAcceptsWhatIsProvedAndNothingElseIsClaimed(String game) throws Exception {
        JsonNode report = Invocation.of(
                        folder,
                        "analyze "
                                + game.replace(
                                        "EXAMPLES",
                                        ROOT.resolve("docs/examples").toString()) + " --json --certificate proof.json")
                .json();
        List<JsonNode> proved = Stream.concat(
                        report.get("cycles").valueStream(),
                        report.get("mixedCycles").valueStream())
                .filter(cycle -> cycle.get("proved").asBoolean())
                .toList();
        JsonNode claims = JSON.readTree(folder.resolve("proof.json").toFile()).get("claims");
        for (String field : List.of("nodes", "verdict", "exactIndices")) {
            assertThat(claims.valueStream().map(claim -> claim.get(field)))
                    .containsExactlyElementsOf(
                            proved.stream().map(cycle -> cycle.get(field)).toList());
        }
        assertThat(check(folder.resolve("proof.json")))
                .contains(proved.size() == 1 ? "1 claim is proved" : "All " + proved.size() + " claims are proved");
    }

    /** The stored certificates use every rule, so proving their games again runs each through the checker afresh. */
    @Test
    @Tag("campaign")
    void theStoredGamesAreProvedAgain() throws Exception {
        try (Stream<Path> samples = Files.list(CHECKER.resolve("format-1"))) {
            for (Path sample : samples.toList()) {
                Path fresh = folder.resolve(sample.getFileName());
                GameReport report = StabilityProver.forGame(
                        game(JSON.readTree(sample.toFile()).get("game")));
                OutputFile.writeText(fresh, out -> Json.writeCertificate(report, out));
                assertThat(check(fresh))
                        .contains(check(sample)
                                .lines()
                                .filter(line -> line.endsWith("stable.") || line.endsWith("cycle."))
                                .map(line -> line.substring(line.indexOf(" is ")))
                                .toList());
            }
        }
    }

    @Test
    @Tag("campaign")
    void theStoredNetworksAreProvedAgain() throws Exception {
        try (Stream<Path> samples = Files.list(CHECKER.resolve("format-2/networks"))) {
            for (Path sample : samples.toList()) {
                Path fresh = folder.resolve(sample.getFileName());
                NetworkReport report = StabilityAnalyzer.forNetwork(
                        game(JSON.readTree(sample.toFile()).get("game")));
                OutputFile.writeText(fresh, out -> Json.writeCertificate(report, out));
                assertThat(check(fresh).replaceAll("within .*", ""))
                        .isEqualTo(check(sample).replaceAll("within .*", ""));
            }
        }
    }

    /** The checker's tests change certificates at random. Each that it still accepts must be true by the engine. */
    @Test
    @Tag("campaign")
    void theCheckerPassesItsOwnTestsAndAcceptsNoFalseClaim() throws Exception {
        assertThat(python("-m", "unittest")).contains("OK");
        JsonNode accepted = JSON.readTree(folder.resolve("accepted.json").toFile());
        assertThat(accepted.size()).isGreaterThan(100);
        for (JsonNode certificate : accepted) {
            Game game = game(certificate.get("game"));
            for (JsonNode claim : certificate.get("claims")) {
                StabilityReport report = report(game, claim);
                boolean besideATie = report.verdict() == Verdict.ASYMPTOTICALLY_STABLE
                        && report.notes().toString().contains("rate is zero");
                if (report.verdict() != Verdict.DEGENERATE) {
                    assertThat(claim.get("verdict").asText())
                            .isEqualTo(besideATie ? "EAS" : report.verdict().code());
                    for (int j = 0; j < report.indices().size(); j++) {
                        for (JsonNode bound : claim.get("exactIndices").get(j)) {
                            assertThat(number(bound))
                                    .isCloseTo(report.indices().get(j).value(), within(1e-8));
                        }
                    }
                } else {
                    assertThat(claim.get("proof").get("rule").asText()).isIn("dead end", "shrinking");
                }
            }
        }
    }

    private static StabilityReport report(Game game, JsonNode claim) {
        List<List<Strategy>> nodes = claim.get("nodes")
                .valueStream()
                .map(node -> IntStream.range(0, node.size())
                        .boxed()
                        .flatMap(p -> (node.get(p).isArray() ? node.get(p).valueStream() : Stream.of(node.get(p)))
                                .map(name -> game.strategy(p, name.asText())))
                        .toList())
                .toList();
        List<Strategy> invaders = claim.get("invaders")
                .valueStream()
                .map(k -> game.strategies().get(k.asInt()))
                .toList();
        return StabilityAnalyzer.forMixedCycle(MixedCycle.of(game, nodes, invaders));
    }

    private static double number(JsonNode text) {
        String[] parts = (text.asText() + "/1").split("/", -1);
        return Double.parseDouble(parts[0]) / Double.parseDouble(parts[1]);
    }

    private static double[] numbers(JsonNode row) {
        return row.valueStream().mapToDouble(CertificateTest::number).toArray();
    }

    /** Reads a certificate's game as the manual describes it. */
    private static Game game(JsonNode description) {
        String[][] names = JSON.convertValue(description.get("strategies"), String[][].class);
        int[] counts = Stream.of(names).mapToInt(own -> own.length).toArray();
        double[][] table = description
                .get(description.has("growth") ? "competition" : "payoffs")
                .valueStream()
                .map(CertificateTest::numbers)
                .toArray(double[][]::new);
        Game game = switch (description.get("kind").asText()) {
            case "lotka-volterra" -> Game.lotkaVolterra(numbers(description.get("growth")), table);
            case "normal-form" ->
                Game.normalForm(
                        counts,
                        (player, profile) -> table[player][
                                IntStream.iterate(counts.length - 1, p -> p >= 0, p -> p - 1)
                                        .reduce(0, (cell, p) -> cell * counts[p] + profile[p])]);
            default -> {
                double[][][][] blocks = new double[counts.length][counts.length][][];
                for (int p = 0, top = 0; p < counts.length; top += counts[p++]) {
                    for (int q = 0, left = 0; q < counts.length; left += counts[q++]) {
                        blocks[p][q] = new double[counts[p]][];
                        for (int i = 0; i < counts[p]; i++) {
                            blocks[p][q][i] = Arrays.copyOfRange(table[top + i], left, left + counts[q]);
                        }
                    }
                }
                yield Game.polymatrix(blocks);
            }
        };
        for (int p = 0; p < names.length; p++) {
            game = game.withStrategyNames(p, names[p]);
        }
        return game;
    }

    /** The rows come so close to their limit that the points which they give are past the range of doubles. */
    @Test
    void indicesThatTheLimitRowDecidesOnEverySectionAreEnclosed() throws Exception {
        Files.copy(Path.of("test-classes", "cases", "limit-row.csv"), folder.resolve("game.csv"));
        Invocation.of(folder, "analyze game.csv --lotka-volterra --json --certificate proof.json")
                .json();
        assertThat(check(folder.resolve("proof.json")))
                .contains(
                        "1 -> 2 -> 4 -> 5 is fragmentarily", "On 5 -> 1 the index is from", "All 3 claims are proved");
    }

    @Test
    @Tag("campaign")
    void aCycleWithTheMostCoordinatesThatAreAllowedIsProved() throws Exception {
        JsonNode cycles =
                Invocation.onCases("analyze cyc62.csv --exact --json").json().get("cycles");
        assertThat(cycles.valueStream().map(cycle -> cycle.get("verdict").asText() + " " + cycle.get("proved")))
                .containsExactly("EAS true", "CU true");
        // Strategy 4 grows at the rate 1/5 at the first node, where the invader's is 1.
        assertThat(cycles.get(0).get("exactIndices").get(0)).hasToString("[\"4\",\"4\"]");
    }

    /** Payoffs of 600 digits leave room to follow a point for some 40 turns, and the other eigenvalues need far more. */
    @Test
    @Tag("campaign")
    void anIndexThatResistsCostsItsTightBoundsAndNotTheVerdict() throws IOException {
        double[][] own = {{1e-300, 0, 0}, {0, 1e-300, 0}, {0, 0, 1e-300}};
        DoubleFunction<double[][]> other =
                tie -> new double[][] {{tie, -1e300, 1e300}, {1e300, tie, -1e300}, {-1e300, 1e300, tie}};
        Game game = Game.polymatrix(new double[][][][] {{own, other.apply(-3e299)}, {other.apply(2.99999e299), own}});
        GameReport rounded = StabilityAnalyzer.forCycles(game, List.of("(1,2) (3,2) (3,1) (2,1) (2,3) (1,3)"));
        GameReport report = StabilityProver.prove(rounded);
        StabilityReport cycle = report.reports().get(0);
        assertThat(cycle.proof().orElseThrow().isProved()).isTrue();
        assertThat(cycle.verdict()).isEqualTo(Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE);
        assertThat(cycle.toString()).contains("only to within", "so none holds this cycle");
        for (int j = 0; j < 6; j++) {
            ExactIndex bounds = cycle.proof().orElseThrow().exactIndices().get(j);
            StabilityIndex index = rounded.reports().get(0).indices().get(j);
            assertThat(index.value())
                    .isBetween(
                            number(JSON.valueToTree(bounds.lower())) - index.error(),
                            number(JSON.valueToTree(bounds.upper())) + index.error());
        }
        StringWriter certificate = new StringWriter();
        Json.writeCertificate(report, certificate);
        assertThat(JSON.readTree(certificate.toString()).get("claims")).isEmpty();
    }

    @Test
    void aCycleThatIsNotProvedIsNeitherMarkedNorClaimed() throws IOException {
        Invocation run = Invocation.of(
                folder, "analyze rsp --set ex=-0.3 --set ey=0.3 --cycle C0 --json --certificate none.json");
        JsonNode cycle = run.json().get("cycles").get(0);
        assertThat(cycle.get("proved").asBoolean()).isFalse();
        assertThat(cycle.has("exactIndices")).isFalse();
        assertThat(JSON.readTree(folder.resolve("none.json").toFile()).get("claims"))
                .isEmpty();
        assertThat(run.err()).contains("nothing is proved");
    }

    @Test
    void aCertificateGoesOnlyWhereItDoesNoHarm() throws IOException {
        Path game = Files.writeString(folder.resolve("game.txt"), "0,-2,1\n1,0,-2\n-2,0.333333333333333,0\n");
        assertThat(Invocation.of(folder, "analyze game.txt --certificate game.txt")
                        .err())
                .contains("would be replaced");
        assertThat(game).content().startsWith("0,-2,1");
        assertThat(Invocation.of(folder, "analyze game.txt --certificate proof.pdf")
                        .err())
                .contains("end the name in .json");
        assertThat(Invocation.of(folder, "analyze game.txt --certificate - --json")
                        .err())
                .contains("leaves no room");
        Invocation piped = Invocation.of(folder, "analyze game.txt --certificate -");
        assertThat(piped.json().get("game").toString()).contains("333333333333333/1000000000000000");
        assertThat(piped.err()).contains("One payoff is rounded");
    }

    @Test
    void latexGivesTheFractions() {
        assertThat(Invocation.of(folder, "analyze rsp --set ex=-0.7 --set ey=0.6 --exact --latex")
                        .out())
                .contains("$-20383/161532$", "fragmentarily asymptotically stable, proved");
    }

    @Test
    void aCertificateNeedsProofsAndATable() {
        Game custom = Game.custom(new int[] {2}, shares -> shares);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Json.writeCertificate(StabilityProver.forGame(custom), new StringWriter()))
                .withMessageContaining("payoffs are a function");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Json.writeCertificate(StabilityAnalyzer.forGame(RspGame.of(0.1, 0.2)), new StringWriter()))
                .withMessageContaining("StabilityProver.prove");
    }
}
