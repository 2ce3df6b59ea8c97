package org.heteroclinic.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.formats.table.PayoffTable;
import org.heteroclinic.stability.MixedCycle;
import org.heteroclinic.symbolic.CycleFormulas.Boundary;
import org.junit.jupiter.api.Test;

/** The families are random games with an attracting cycle through mixed rest points, and symbols added to payoffs. */
class MixedCycleFormulasTest {
    private static final GameFamily FOUR_SPECIES =
            PayoffTable.parse("""
            0.74,0.74,0.457+b,0.48,0.851
            1.02,0.679,1.02,1.696,0.025
            1.18,0.012,0.135,1.18,1.496
            1.3,1.893+a,2.49,0.567,1.3
            """).withLabels(PayoffTable.Labels.NONE).lotkaVolterra();

    private static final GameFamily SIX_STRATEGIES = FormulasTest.table(
            "0,-1.832,-1.411,-0.42,-1.445,-0.509;1.066,0,1.062,-1.006,0.579,-0.464;0.736,-1.15,0,0.941,0.169+a,0.258;"
                    + "-0.313,-2.425,-0.886,0,0.903,0.105;-1.039,0.916,0.39,-1.654,0,0.388+b;2.817,1.057,-1.597,1.147,0.212,0");

    private static Formulas plan(GameFamily family, double reach) {
        return Formulas.of(family).withRange("a", -reach, reach).withRange("b", -reach, reach);
    }

    private static Map<String, Integer> audited(GameFamily family, FormulaReport report) {
        Audit audit = new Audit();
        audit.check(family, report);
        report.mixedCycles().forEach(cycle -> audit.checkAtRandom(family, report, cycle, 60));
        return audit.counts;
    }

    @Test
    void cyclesThatAttractAreFoundUnaskedAndHaveTheEnginesNumbers() throws IOException {
        FormulaReport report = plan(FOUR_SPECIES, 0.5).run();
        assertThat(report.mixedCycles()).extracting(CycleFormulas::name).contains("2 -> 3 -> {1,3} -> 4");
        assertThat(report.mixedCycles()).allMatch(CycleFormulas::isEveryChangeExplained);
        assertThat(audited(FOUR_SPECIES, report))
                .containsKeys(
                        "indices of a piece", "points without the cycle", "negative pieces", "boundaries: EXISTENCE")
                .doesNotContainKeys("indices of no piece", "points without a connection");
        assertThat(report.curves().keySet())
                .containsAnyElementsOf(report.mixedCycles().get(0).boundaries().stream()
                        .map(Boundary::polynomial)
                        .toList());
        StringWriter out = new StringWriter();
        report.writeJson(out);
        JsonNode json = new ObjectMapper().readTree(out.toString());
        assertThat(json.get("cycles").findValuesAsText("name")).noneMatch(name -> name.contains("{"));
        assertThat(json.get("mixedCycles").findValues("nodes").toString())
                .contains("[[\"3\"]],[[\"1\",\"3\"]],[[\"4\"]]");
    }

    @Test
    void aCycleIsTakenByItsNodesAndNearAPoint() {
        FormulaReport report = Formulas.of(FOUR_SPECIES)
                .withCycles("2 3 {1,3} 4")
                .near(Map.of("a", 0.0, "b", 0.0))
                .run();
        assertThat(report.cycles()).isEmpty();
        assertThat(report.mixedCycles().get(0).indices()).hasSize(4).allMatch(pieces -> pieces.size() == 1);
        Audit audit = new Audit();
        audit.check(FOUR_SPECIES, report);
        assertThat(audit.counts).containsKeys("negative pieces", "characteristic polynomials");
        assertThatThrownBy(report.mixedCycles().get(0)::nodes).hasMessageContaining("has a mixed node");
    }

    /** The rest point of 3, 4 and 5 has a Hopf bifurcation, which the engine finds from the eigenvalues. */
    @Test
    void theConditionsEndWhereANodeCeasesToAttractWithinItsFace() {
        String walk = "{2,5} {2,5,6} {4,5,6} {3,4,5}";
        CycleFormulas cycle =
                plan(SIX_STRATEGIES, 0.5).withCycles(walk).run().mixedCycles().get(0);
        assertThat(cycle.boundaries().stream().map(Boundary::reason).toList() + " " + cycle.notes())
                .contains("{3,4,5} ceases to attract within its face", "ceases to be a rest point");
        assertThat(cycle.conditions()).allMatch(condition -> condition.value(Map.of("a", -0.3951, "b", 0.0)) > 0);
        assertThat(cycle.conditions()).anyMatch(condition -> condition.value(Map.of("a", -0.3952, "b", 0.0)) < 0);
        assertThatThrownBy(() -> MixedCycle.of(SIX_STRATEGIES.at(-0.3951, 0), walk))
                .hasMessageContaining("reaches no node");
        assertThatThrownBy(() -> MixedCycle.of(SIX_STRATEGIES.at(-0.3952, 0), walk))
                .hasMessageContaining("does not attract within its face");
    }

    @Test
    void aConnectionThatBreaksWhereNoSignChangesIsNoted() {
        GameFamily family =
                PayoffTable.parse("""
                0.75,0.75,1.197,0.67,0.567,0.983
                1.15,1.962,1.15,0.788,1.399,0.891
                1.16,1.946,1.841,1.16,1.911,1.183
                1.09,1.245+b,0.355+a,1.543,1.09,1.225
                0.88,0.004,0.699,1.084,1.11,0.88
                """).withLabels(PayoffTable.Labels.NONE).lotkaVolterra();
        FormulaReport report = Formulas.of(family)
                .withRange("a", -1.5, 0)
                .withRange("b", -0.7, -0.55)
                .withCycles("4 {1,4} 5 {2,5}")
                .run();
        CycleFormulas cycle = report.mixedCycles().get(0);
        assertThat(cycle.isEveryChangeExplained()).isFalse();
        assertThat(cycle.notes()).anyMatch(note -> note.contains("when 5 invades, the flow goes to {1,4,5}"));
        assertThat(audited(family, report)).containsKeys("points without a connection", "indices of a piece");
    }

    /** The second population is mixed at every node, and its shares depend on those of the first. */
    @Test
    void nodesOfSeveralPopulationsHaveTheEnginesRates() {
        Game game = Game.polymatrix(new double[][][][] {
            {{{0, 4, -4, 1}, {-3, 0, -2, 2}, {2, 3, 0, -4}, {-2, 3, 3, 0}}, {{0.1, 0}, {0, 0.1}, {0.05, 0}, {0, 0}}},
            {{{0.1, 0, 0.2, 0}, {0, 0.3, 0, 0}}, {{0, 1}, {2, 0}}}
        });
        FormulaReport report =
                Formulas.of(GameFamily.of(List.of(), none -> game)).run();
        assertThat(report.mixedCycles()).isNotEmpty();
        assertThat(audited(GameFamily.of(List.of(), none -> game), report))
                .containsKey("indices of a piece")
                .doesNotContainKey("indices of no piece");
    }

    @Test
    void aSearchThatWouldBeTooDearIsSaidToBeCut() {
        double[][] payoffs = new double[14][14];
        Arrays.setAll(
                payoffs,
                i -> IntStream.range(0, 14).mapToDouble(j -> i == j ? 1 : 0).toArray());
        assertThat(Formulas.of(GameFamily.of(List.of(), none -> Game.onePopulation(payoffs)))
                        .run()
                        .notes())
                .anyMatch(note -> note.contains("Only mixed rest points of up to"));
    }

    @Test
    void pointsWithoutAGameAreCounted() {
        assertThat(Formulas.of(FormulasTest.table("0,1e200*a^50;1,0"))
                        .withRange("a", 0, 110)
                        .run()
                        .notes())
                .anyMatch(note -> note.contains("The family has no game at"));
    }
}
