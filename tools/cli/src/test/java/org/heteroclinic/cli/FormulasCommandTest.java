package org.heteroclinic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.rsp.RspTheorems;
import org.heteroclinic.symbolic.CycleFormulas;
import org.heteroclinic.symbolic.CycleFormulas.Piece;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.FormulaReport;
import org.heteroclinic.symbolic.Formulas;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormulasCommandTest {
    @TempDir
    Path folder;

    /** Polynomials of these degrees that agree at forty scattered points are, for any practical purpose, equal. */
    private static boolean isSame(Formula formula, DoubleBinaryOperator expected) {
        SplittableRandom random = new SplittableRandom(1);
        return IntStream.range(0, 40).allMatch(trial -> {
            double x = random.nextDouble(-3, 3);
            double y = random.nextDouble(-3, 3);
            return Math.abs(formula.value(Map.of("ex", x, "ey", y)) / expected.applyAsDouble(x, y) - 1) < 1e-10;
        });
    }

    private static void assertAre(List<Formula> formulas, DoubleBinaryOperator... expected) {
        assertThat(formulas).hasSameSizeAs(expected);
        for (DoubleBinaryOperator one : expected) {
            assertThat(formulas).anyMatch(formula -> isSame(formula, one));
        }
    }

    private static List<Formula> into(CycleFormulas cycle, int node) {
        return cycle.firstReturnIndices().get(node).stream().map(Piece::formula).toList();
    }

    @Test
    void thePapersTheoremsFollowFromThePayoffs() throws IOException {
        FormulaReport report = Formulas.of(RspGame.family()).run();
        List<CycleFormulas> cycles = report.cycles();
        assertThat(cycles).allMatch(CycleFormulas::isComplete);
        assertThat(cycles.subList(3, 5))
                .allMatch(cycle -> cycle.attractingCells().isEmpty());
        assertThat(report.brief())
                .contains("It attracts exactly where ex + ey < 0. This is proved")
                .doesNotContain("Vertices");
        StringWriter certificate = new StringWriter();
        report.writeCertificate(certificate);
        assertIsStored(certificate.toString(), "rsp");
        assertAre(cycles.get(0).attractsWhere().orElseThrow(), (x, y) -> -x - y);
        assertAre(cycles.get(1).attractsWhere().orElseThrow(), (x, y) -> y - x, RspTheorems::b1, Double::sum);
        assertAre(cycles.get(2).attractsWhere().orElseThrow(), (x, y) -> x - y, RspTheorems::b2, Double::sum);
        assertThat(cycles.subList(3, 5))
                .allSatisfy(cycle -> assertThat(cycle.samples()).containsOnlyKeys(Verdict.COMPLETELY_UNSTABLE));

        assertAre(into(cycles.get(0), 0), (x, y) -> (1 - x) / (1 + x), (x, y) -> (1 - y) * (1 - y) / (2 * (1 + y)));
        assertAre(into(cycles.get(0), 1), (y, x) -> (1 - x) / (1 + x), (y, x) -> (1 - y) * (1 - y) / (2 * (1 + y)));
        assertAre(into(cycles.get(1), 0), (x, y) -> (-4 + x + (3 - x) * y + y * y) / ((1 - x) * (1 + y)));
        assertAre(into(cycles.get(2), 0), (y, x) -> (-4 + x + (3 - x) * y + y * y) / ((1 - x) * (1 + y)));
        assertAre(into(cycles.get(1), 1), (x, y) -> (y - x) / (1 - y), (x, y) -> (1 + 2 * x + y * y) / (2 * (1 - x)));
        assertAre(into(cycles.get(2), 1), (y, x) -> (y - x) / (1 - y), (y, x) -> (1 + 2 * x + y * y) / (2 * (1 - x)));

        // From the fifth step, computed independently.
        DoubleBinaryOperator later =
                (x, y) -> ((x * x * x - 3 * x * x + 3 * x - 9) * y + (-8 * x * x * x + 8 * x * x - 24 * x + 24)) * y
                        + 15 * x * x * x
                        + 3 * x * x
                        + 29 * x
                        - 7;
        assertThat(cycles.get(0).boundaries())
                .anyMatch(boundary -> isSame(boundary.polynomial(), (x, y) -> -later.applyAsDouble(x, y)));
        assertThat(cycles.get(0).indices().get(0))
                .anyMatch(piece -> isSame(
                        piece.formula(),
                        (x, y) -> later.applyAsDouble(x, y) / (2 * (x * x + 3) * (x * y - 3 * x - 3 * y - 3))));
    }

    /** The checker's own tests run on the stored certificates, so these must be what the library writes. */
    private static void assertIsStored(String certificate, String name) throws IOException {
        ObjectMapper json = new ObjectMapper();
        JsonNode stored = json.readTree(
                Path.of(System.getProperty("project.root"), "tools/checker/format-2/regions", name + ".json")
                        .toFile());
        for (String field : List.of("format", "parameters", "game", "regions")) {
            assertThat(json.readTree(certificate).get(field)).as(name).isEqualTo(stored.get(field));
        }
    }

    @Test
    void aCertificateGoesToAFileBesideTheTheoremOrToStandardOutput() throws IOException {
        Files.writeString(folder.resolve("wide.csv"), ",R,P,S\nR,0,-a,1\nP,1,0,-a\nS,-a,1,0\n");
        Invocation run = Invocation.of(folder, "formulas wide.csv --vary a=0:2000 --brief --certificate proof.json");
        assertThat(run.out()).contains("exactly where a > 1").doesNotContain("Vertices");
        assertIsStored(Files.readString(folder.resolve("proof.json")), "wide");
        assertIsStored(
                Invocation.of(folder, "formulas wide.csv --vary a=0:2000 --certificate -")
                        .out(),
                "wide");
    }

    @Test
    void aCycleRoundClosedOrbitsHasItsCertificate() throws IOException {
        Files.writeString(folder.resolve("neutral.csv"), ",R,P,S,T\nR,0,-2,3,1\nP,1,0,-3,0\nS,-1,2,0,-1\nT,a,a,a,0\n");
        assertIsStored(
                Invocation.of(folder, "formulas neutral.csv --vary a=-1:1 --cycle R,P,S --certificate -")
                        .out(),
                "neutral");
    }

    @Test
    @Tag("campaign")
    void tenParametersInAnyOrderAreFactorised() throws IOException {
        JsonNode json = Invocation.onCases("formulas three-parties.csv --json").json();
        assertThat(json.get("cycles")).hasSize(12);
        assertThat(json.findValues("notes").toString()).doesNotContain("factors of a polynomial");
    }

    @Test
    void aLongTableGivesAllItsVertices() throws IOException {
        JsonNode json = Invocation.onCases(
                        "formulas three-players.csv --json --set s=1 --set d=1 --set l=2 --set cf=2 --vary cg=0:inf --vary f=0:1 --vary r=0:1 --vary cp=1:2")
                .json();
        assertThat(json.get("vertices")).hasSize(8);
        assertThat(json.at("/vertices/7/node")).hasToString("[\"lax\",\"dirty\",\"silent\"]");
        assertThat(json.at("/vertices/7/rates").findValuesAsText("formula")).containsExactly("f - cg", "-2", "r - cp");
        assertThat(json.at("/parameters/0/range")).hasToString("[0.0,\"Infinity\"]");
    }

    @Test
    void badOptionsExitWithTheirCause() {
        Map.of(
                        "formulas rsp --vary ex=0:1:5",
                        "NAME=FROM:TO",
                        "formulas rsp --vary ex=0:1 --vary ex=0:0.5",
                        "varied twice",
                        "formulas rsp --near ex",
                        "--near ex must have the form",
                        "formulas rsp --near ex=0.1",
                        "no value for ey",
                        "formulas rsp --json --latex",
                        "does not go with",
                        "formulas rsp --json --brief",
                        "--brief does not go with",
                        "formulas rsp --certificate - --brief",
                        "leaves no room",
                        "sweep rps --vary win=1:2:5 --curves --plot f.svg",
                        "two axes",
                        "sweep rps --vary win=1:2:5 --curves --published-curves --plot f.svg",
                        "does not go with")
                .forEach((line, cause) -> {
                    Invocation run = Invocation.of(folder, line);
                    assertThat(run.status()).as(line).isEqualTo(2);
                    assertThat(run.err()).contains(cause);
                });
    }

    @Test
    void aSweepDrawsTheDerivedBoundariesAndNamesThoseWithoutRoom() throws IOException {
        Invocation run = Invocation.of(
                folder, "sweep rpsls --vary cB=4:0.5:8 --vary cA=0.5:3:8 --vary eA=1:1:1 --curves --plot f.svg");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Files.readString(folder.resolve("f.svg"))).contains("5*cA - 4*cB = 0", "curves 6 to ");
        assertThat(run.err()).contains("is 5*cA - 4*cB - 4 = 0");
        assertThat(Invocation.of(folder, "sweep rps --vary win=1:2:3 --vary loss=3:4:3 --curves --plot f.svg")
                        .err())
                .contains("no boundary was derived");
    }
}
