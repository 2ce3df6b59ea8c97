package org.heteroclinic.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models given as equations, through the command line. The expected values are SciPy's. */
class EquationFilesTest {
    private static final Path MODELS = Path.of("test-classes", "models");
    private static final String SHARES = "x' = x*(y - 2*x*y)\ny' = y*(x - 2*x*y)\n";

    @TempDir
    Path folder;

    private static Stream<Named<JsonNode>> cases(String having) throws IOException {
        return new ObjectMapper()
                .readTree(MODELS.resolve("expected.json").toFile())
                .valueStream()
                .filter(one -> one.findValue(having) != null)
                .map(one -> Named.of(arguments(one), one));
    }

    private static String arguments(JsonNode one) {
        return one.get("file").asText().replace(".py", ".py.txt") + " "
                + one.get("options").valueStream().map(JsonNode::asText).collect(Collectors.joining(" "));
    }

    static Stream<Named<JsonNode>> refused() throws IOException {
        return cases("refused");
    }

    static Stream<Named<JsonNode>> withCycles() throws IOException {
        return cases("indices");
    }

    private static List<String> survivors(JsonNode support) {
        return support.isArray()
                ? support.valueStream()
                        .flatMap(part -> survivors(part).stream())
                        .distinct()
                        .sorted()
                        .toList()
                : List.of(support.asText());
    }

    private static void assertIsCycle(JsonNode cycle, JsonNode expected) {
        assertThat(cycle.get("verdict")).isEqualTo(expected.get("verdict"));
        assertThat(Math.exp(cycle.get("logGrowth").asDouble()))
                .isCloseTo(expected.get("eigenvalue").asDouble(), within(1e-6));
        assertThat(sorted(cycle.get("indices"))).containsExactly(sorted(expected.get("indices")), within(1e-7));
    }

    private static double[] sorted(JsonNode indices) {
        return indices.valueStream()
                .mapToDouble(index -> Math.min(1e99, index.asDouble()))
                .sorted()
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("withCycles")
    void theCyclesThatAttractHaveTheirIndicesAndTheFlowAgrees(JsonNode one) throws IOException {
        JsonNode report = Invocation.of(MODELS, "analyze " + arguments(one) + " --check --json")
                .json();
        List<JsonNode> attracting = Stream.of("cycles", "mixedCycles")
                .flatMap(field -> report.get(field).valueStream())
                .filter(cycle -> cycle.get("verdict").asText().endsWith("AS"))
                .toList();
        assertThat(attracting).hasSize(one.get("attractors").size());
        for (JsonNode expected : one.get("attractors")) {
            assertThat(attracting)
                    .filteredOn(cycle -> survivors(cycle.get("nodes")).equals(survivors(expected.get("survivors"))))
                    .singleElement()
                    .satisfies(cycle -> assertIsCycle(cycle, expected))
                    .satisfies(cycle -> assertThat(cycle.get("measuredAgree").asBoolean())
                            .as("%s", cycle)
                            .isTrue());
        }
    }

    static Stream<Named<JsonNode>> withAttractors() throws IOException {
        return cases("attractors");
    }

    @ParameterizedTest
    @MethodSource("withAttractors")
    void outcomesListsTheAttractorsAndNoOthers(JsonNode one) throws IOException {
        JsonNode found = Invocation.of(MODELS, "outcomes " + arguments(one) + " --samples 3 --json")
                .json()
                .get("attractors");
        assertThat(found).hasSize(one.get("attractors").size());
        for (JsonNode expected : one.get("attractors")) {
            JsonNode attractor = found.valueStream()
                    .filter(each -> survivors(each.get("support")).equals(survivors(expected.get("survivors"))))
                    .findAny()
                    .orElseThrow();
            assertThat(attractor.get("form")).isEqualTo(expected.get("form"));
            assertThat(attractor.path("period").asDouble())
                    .isCloseTo(expected.path("period").asDouble(), within(1e-4));
            if (expected.has("indices")) {
                assertIsCycle(attractor.get("cycle"), expected);
            }
            List<Double> values = new ArrayList<>();
            attractor.path("state").forEach(row -> row.forEach(value -> values.add(value.asDouble())));
            expected.path("values")
                    .properties()
                    .forEach(value -> assertThat(
                                    attractor.path("auxiliary").has(value.getKey())
                                            ? List.of(attractor
                                                    .get("auxiliary")
                                                    .get(value.getKey())
                                                    .asDouble())
                                            : values)
                            .anySatisfy(each ->
                                    assertThat(each).isCloseTo(value.getValue().asDouble(), within(1e-7))));
        }
    }

    @Test
    void auxiliaryVariablesThatCircleCarryASpeciesAlong() throws IOException {
        // On the unit circle the mean of p is 0 and that of its square is 1/2, so x has the mean 1 and y the rate -0.3.
        JsonNode cycle = on(
                        "x' = x*(1 + p - x)\ny' = y*(p^2 - 0.8 - y)\np' = p - q - p*(p^2 + q^2)\nq' = p + q - q*(p^2 + q^2)\ninit p=0.1",
                        "outcomes model.txt --samples 2 --json")
                .json()
                .at("/attractors/0");
        assertThat(cycle.get("name").asText()).isEqualTo("a limit cycle of {x}");
        assertThat(cycle.get("period").asDouble()).isCloseTo(2 * Math.PI, within(1e-7));
        assertThat(cycle.at("/state/0/0").asDouble()).isCloseTo(1, within(1e-6));
        assertThat(Math.hypot(
                        cycle.at("/startAuxiliary/p").asDouble(),
                        cycle.at("/startAuxiliary/q").asDouble()))
                .isCloseTo(1, within(1e-6));
    }

    @Test
    void anAuxiliaryVariableThatGrowsForEverIsNoRest() throws IOException {
        assertThat(on("x' = x*(2 - x)\nc' = c + 1", "outcomes model.txt --samples 2 --json")
                        .json()
                        .get("undecided")
                        .asDouble())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @MethodSource("refused")
    void aRefusalNamesItsLine(JsonNode one) {
        Invocation run = Invocation.of(MODELS, "outcomes " + arguments(one));
        JsonNode line = one.at("/refused/line");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err())
                .contains(line.isNull() ? "no variable can die out" : ", line " + line + ": ")
                .hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        chemostat.ode | equations; species u, v; auxiliary s (init 5.0)
        feedback.jl --set P0=1 --set T1=3 | equations; shares (x, 1-x), (n, 1-n)
        feedback.jl --set P0=1 --set T1=3 --species n | equations; species n; shares (x, 1-x)
        replicator.txt --set b=2 | the equations of a game of one population; shares (x, y, z)
        kirk-silber.py.txt --set e24=1 --set c43=1 | equations; species x1, x2, x3, x4; only the positive orthant
        """)
    void aReportSaysWhatWasTaken(String game, String taken) throws IOException {
        assertThat(Invocation.of(MODELS, "simulate --until 1 " + game).out()).contains(" is read as " + taken);
        Invocation data = Invocation.of(MODELS, "simulate --until 1 --json " + game);
        assertThat(data.json().get("equation").asText()).startsWith(taken);
        assertThat(data.err()).contains(taken);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        '' | 0.1,0.1 | 5
        --start uniform | 0.5,0.5 | 5
        --start 2,3 --auxiliary s=1 | 2,3 | 1
        """)
    void anOrbitStartsWhereTheTextSaysUnlessToldOtherwise(String options, String species, double substrate) {
        String csv = Invocation.of(MODELS, "simulate chemostat.ode --until 1 --rows 2 --out - " + options)
                .out();
        double[] first = Numbers.list(csv.lines().toList().get(1), "the row");
        assertThat(new double[] {first[1], first[2]})
                .containsExactly(Numbers.list(species, "the start"), within(1e-14));
        assertThat(first[5]).isCloseTo(substrate, within(1e-14));
    }

    @Test
    void theTextOfAnOrbitHasItsAuxiliaryValues() {
        assertThat(Invocation.of(MODELS, "simulate chemostat.ode --until 2000").out())
                .containsPattern("\n  s +0\\.10000000");
    }

    private Invocation on(String text, String line) throws IOException {
        Files.writeString(folder.resolve("model.txt"), text);
        return Invocation.of(folder, line);
    }

    @Test
    void aSumThatIsKeptButNotDeclaredGetsAWarningThatNamesTheOption() throws IOException {
        assertThat(on(SHARES, "simulate model.txt --until 1").err()).contains("x + y at 1", "--population");
        Invocation declared = on(SHARES, "simulate model.txt --until 1 --population x,y");
        assertThat(declared.err()).doesNotContain("--population");
        assertThat(declared.out()).contains("shares (x, y)");
    }

    @Test
    void optionsForOneKindOfFileAreRefusedForTheOther() throws IOException {
        assertThat(on(SHARES, "analyze model.txt --glv").err())
                .contains("these are equations, and --glv is for tables");
        assertThat(on("0,1\n1,0", "analyze model.txt --species x").err())
                .contains("--species is for the variables of equations");
        assertThat(on("", "analyze rsp --population x,y").err())
                .contains("--population is for the variables of equations");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# x' = x*(1 - x)\n0, 1\n1, 0",
                "dx/dt = x (A x - x A x)\n0, 1\n1, 0",
                "x' = x (A x - x A x)\nA = [0 a′; a′ 0]",
                "def payoffs(t, x):\n0, 1\n1, 0",
                "dA = [0 1; 1 0]"
            })
    void aTableStaysOneWhateverItsTitleSays(String table) throws IOException {
        JsonNode report = on(table, "simulate model.txt --until 1 --json" + (table.contains("′") ? " --set a′=1" : ""))
                .json();
        assertThat(report.has("equation")).isFalse();
        assertThat(report.at("/timeAverage/0")).hasToString("[0.5,0.5]");
    }

    @Test
    void aFaultyTableWithAnEquationForItsTitleIsRefusedAsATable() throws IOException {
        assertThat(on("x' = x (r - A x)\n1, 2, 3\n1, 2, ?\n", "analyze model.txt --lotka-volterra")
                        .err())
                .contains("line 3, column 3");
    }

    @Test
    void strayWordsBelowAFunctionAreNoTable() throws IOException {
        String script = "f = @(t, x) [x(1)*(2 - x(1))];\nhold on\ngrid on\n";
        assertThat(on(script, "simulate model.txt --until 1").out())
                .contains("species x1; 2 lines outside the function left aside");
    }

    @Test
    void standardInputMayHoldEquationsInAnyEncoding() throws IOException {
        String text = Files.readString(MODELS.resolve("blocked-edge.txt"));
        String expected = Invocation.of(MODELS, "simulate blocked-edge.txt --until 5 --json")
                .out();
        InputStream standard = System.in;
        try {
            for (byte[] bytes :
                    List.of(text.getBytes(UTF_16LE), text.replace('\n', '\r').getBytes(UTF_8))) {
                System.setIn(new ByteArrayInputStream(bytes));
                assertThat(Invocation.of(MODELS, "simulate - --until 5 --json").out())
                        .isEqualTo(expected)
                        .isNotEmpty();
            }
        } finally {
            System.setIn(standard);
        }
    }

    @Test
    void aWholeDefaultIsToldWithoutDecimals() throws IOException {
        Files.writeString(folder.resolve("logistic.txt"), "K = 5\nr = 0.5\nx' = r*x*(1 - x/K)\n");
        assertThat(Invocation.of(folder, "invasions logistic.txt").err()).contains("taking the defaults K=5, r=0.5\n");
    }
}
