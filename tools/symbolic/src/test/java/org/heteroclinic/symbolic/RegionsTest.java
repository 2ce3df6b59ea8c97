package org.heteroclinic.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heteroclinic.symbolic.FormulasTest.table;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.formats.equations.Equations;
import org.heteroclinic.formats.table.PayoffTable;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.sweep.Boundary.Cause;
import org.junit.jupiter.api.Test;

class RegionsTest {
    private static GameFamily rockPaperScissors(String loss) {
        return table("0,-L,1;1,0,-L;-L,1,0".replace("L", "(" + loss + ")"));
    }

    private static List<String> texts(List<Formula> formulas) {
        return formulas.stream().map(Formula::toString).toList();
    }

    private static Map<String, Integer> audited(GameFamily family, FormulaReport report) {
        Audit audit = new Audit();
        audit.checkRegions(family, report, 150);
        return audit.counts;
    }

    @Test
    void aWideRangeHidesNoBoundary() {
        for (double end : new double[] {2000, 1e9, Double.POSITIVE_INFINITY}) {
            FormulaReport report =
                    Formulas.of(rockPaperScissors("a")).withRange("a", 0, end).run();
            CycleFormulas cycle = report.cycles().get(0);
            assertThat(cycle.isComplete()).isTrue();
            assertThat(texts(cycle.attractsWhere().orElseThrow())).containsExactly("a - 1");
            assertThat(cycle.boundaries())
                    .singleElement()
                    .satisfies(boundary -> assertThat(boundary.crossings()).hasSize(1));
            assertThat(report.toString()).startsWith(report.brief()).contains("exactly where a > 1. This is proved");
        }
    }

    @Test
    void aCycleThatExistsOnlyInASliverIsFound() {
        FormulaReport report = Formulas.of(table("0,-1,a-700;700.001-a,0,-1;-0.0000001,1,0"))
                .withRange("a", 0, 2000)
                .run();
        assertThat(report.brief())
                .contains("exists exactly where a > 700 and a < 700001/1000", "There it attracts exactly where");
        assertThat(report.cycles().get(0).samples()).containsKey(Verdict.ASYMPTOTICALLY_STABLE);
    }

    @Test
    void aBoundaryTooShortForTheEngineIsStillListed() {
        CycleFormulas cycle = Formulas.of(rockPaperScissors("1+10^-40-(a-0.3)^2"))
                .withRange("a", 0, 1)
                .run()
                .cycles()
                .get(0);
        assertThat(cycle.isComplete()).isTrue();
        assertThat(cycle.attractingCells()).containsExactly(Map.of("a", 0.3));
        assertThat(cycle.boundaries()).hasSize(2).allMatch(boundary -> boundary.cause() == Cause.EIGENVALUE_ONE);
    }

    /** Several curves meet at a = 1, b = -2, and a line passes so close that rounding gives two of its stops the same place. */
    @Test
    void theSearchForBoundariesEndsWhereRoundingMergesTwoPoints() {
        GameFamily family = PayoffTable.parse("1,0,1,1+a-b\n3,1,3,1+a+b\n3,0,1+a,3\n0,3+b,2,1")
                .withLabels(PayoffTable.Labels.NONE)
                .withGrowth("1")
                .lotkaVolterra();
        assertThat(Formulas.of(family)
                        .withRange("a", -2000, 2000)
                        .withRange("b", -2000, 2000)
                        .run()
                        .cycles())
                .hasSize(3)
                .allMatch(CycleFormulas::isComplete);
    }

    @Test
    void aRegionThatIsNoIntersectionIsAUnion() {
        GameFamily family = rockPaperScissors("1+a*b");
        FormulaReport report =
                Formulas.of(family).withRange("a", -1, 1).withRange("b", -1, 1).run();
        assertThat(report.brief()).contains("exactly where a < 0 and b < 0, or where a > 0 and b > 0.");
        assertThat(texts(report.cycles().get(0).attractsWhere().orElseThrow()))
                .containsExactly("Max(Min(-a, -b), Min(a, b))");
        assertThat(report.cycles().get(0).boundaries())
                .hasSize(2)
                .noneMatch(boundary -> boundary.crossings().isEmpty());
        assertThat(audited(family, report)).hasSize(2);
    }

    @Test
    void withThreeParametersNothingIsSaidToBeProvedButTheCandidatesAreStillDerived() throws IOException {
        FormulaReport report = Formulas.of(table("0,-a,1;1,0,-b;-c,1,0"))
                .withRange("a", 0, 2000)
                .withRange("b", 0, 2000)
                .withRange("c", 0, 2000)
                .run();
        CycleFormulas cycle = report.cycles().get(0);
        assertThat(cycle.isComplete()).isFalse();
        assertThat(texts(cycle.attractsWhere().orElseThrow())).containsExactly("a*b*c - 1");
        assertThat(report.toString())
                .contains("at the sampled points", "more than 2 free parameters", "{1,2,3}: where 1 - a*b*c > 0.")
                .doesNotContain("{1,2}")
                .doesNotContain("exactly");
        assertThat(report.writeCertificate(new StringWriter()))
                .hasSize(2)
                .last()
                .asString()
                .contains("no region is proved");
    }

    /** Two competitors coexist stably just where each can invade the other, whatever the signs of the denominators. */
    @Test
    void conditionsThatOthersImplyAreLeftOutWithAnyNumberOfParameters() {
        Formulas formulas = Formulas.of(
                Equations.parse("x' = r*x*(1 - x - a*y)\ny' = y*(1 - b*x - y)").family());
        assertThat(formulas.withRange("a", 0, 9)
                        .withRange("b", 0, 9)
                        .withRange("r", 0, 9)
                        .run()
                        .brief())
                .contains("x: where b > 1.", "y: where a > 1.", "{x,y}: where ", "a < 1", "b < 1")
                .doesNotContain(")*(");
    }

    @Test
    void pastALimitTheRegionIsOnlySampled() {
        FormulaReport report =
                Formulas.of(rockPaperScissors("a^25")).withRange("a", 0.9, 1.1).run();
        assertThat(report.cycles().get(0).criticalPolynomials()).isEmpty();
        assertThat(report.brief())
                .contains("at the sampled points", "degree above 60")
                .doesNotContain("exactly");
    }

    /** Matching pennies, and a third column that earns these against the two rows. */
    private static GameFamily pennies(String third) {
        return PayoffTable.parse("1,-1,0\n-1,1,2")
                .withLabels(PayoffTable.Labels.NONE)
                .bimatrixOwnRows(PayoffTable.parse("-1,1\n1,-1\n" + third).withLabels(PayoffTable.Labels.NONE));
    }

    private static FormulaReport ofCycle(GameFamily family, String cycle) {
        return Formulas.of(family).withRange("a", -1, 1).withCycles(cycle).run();
    }

    /** In each the last strategy invades the face, or not, as a decides. The triangle is not zero-sum. */
    @Test
    void aCycleRoundClosedOrbitsAttractsNowhere() {
        Map.of("(1,1) (1,2) (2,2) (2,1)", pennies("a,a"), "1 2 3", table("0,-2,3,1;1,0,-3,0;-1,2,0,-1;a,a,a,0"))
                .forEach((nodes, family) -> {
                    FormulaReport report = ofCycle(family, nodes);
                    CycleFormulas cycle = report.cycles().get(0);
                    assertThat(cycle.samples()).containsOnlyKeys(Verdict.DEGENERATE, Verdict.COMPLETELY_UNSTABLE);
                    assertThat(cycle.isComplete()).isTrue();
                    assertThat(report.brief()).contains("It attracts nowhere. This is proved");
                    assertThat(cycle.notes()).anyMatch(note -> note.contains("closed orbits"));
                });
    }

    /** The eigenvalue is 1 in each. But a spectator has the mean rate 0, or these are species, or a population meets itself. */
    @Test
    void noOtherCycleWithTheEigenvalueOneIsDecided() {
        GameFamily species = PayoffTable.parse("1,2+a,0.5\n0.5,1,1+0.125/(1+a)\n2,0.5,1")
                .withLabels(PayoffTable.Labels.NONE)
                .withGrowth("1")
                .lotkaVolterra();
        GameFamily selfish = Equations.parse("x' = x*(1-x)*(1 + x - 3*y)\ny' = y*(1-y)*(2+a)*(3*x - 1 - y)")
                .family();
        for (FormulaReport report : List.of(
                ofCycle(pennies("a,-a"), "(1,1) (1,2) (2,2) (2,1)"),
                ofCycle(species, "1 2 3"),
                Formulas.of(selfish).withRange("a", -1, 1).run())) {
            assertThat(report.cycles().get(0).characteristicPolynomial().orElseThrow())
                    .hasToString("rho - 1");
            assertThat(report.cycles().get(0).isComplete()).isFalse();
            assertThat(report.brief()).contains("does not decide whether it attracts there");
        }
    }

    /** At the typical point two of the species do not settle alone, and the cycle exists only close to 0. */
    @Test
    void aWideRangeHidesNoCycleOfSpecies() {
        GameFamily family = PayoffTable.parse("1-a,2,0.5\n0.5,1-a,2\n2,0.5,1")
                .withLabels(PayoffTable.Labels.NONE)
                .withGrowth("1")
                .lotkaVolterra();
        assertThat(Formulas.of(family).withRange("a", -2e5, 2e5).run().brief())
                .contains("exists exactly where a > -1 and a < 1/2");
    }

    /** The return matrix is triangular, with 4 twice on its diagonal. */
    @Test
    void aRefutationByARootThatIsAlwaysRepeatedIsNotCarriedOver() {
        FormulaReport report = ofCycle(table("0,-2,0,1;1,0,-2,0;a,1,0,-2;-2,0,1,0"), "1 2 3 4");
        CycleFormulas cycle = report.cycles().get(0);
        assertThat(texts(cycle.undecidedWhere().orElseThrow())).containsExactly("a");
        assertThat(cycle.attractsWhere()).contains(List.of());
        assertThat(report.brief())
                .contains("does not decide whether it attracts where a > 0. Elsewhere it attracts throughout")
                .doesNotContain("exactly");
    }

    @Test
    void aSymmetryThatHoldsOnlyUpToRoundingProvesNothing() {
        GameFamily family = table("0,-a,1;1,0,-a;-a,1+a/10^20,0").declaring(game -> game.withSymmetry("2 3 1"));
        assertThat(Formulas.of(family).withRange("a", 0, 2).run().brief()).contains("only up to rounding");
    }

    @Test
    void twoTreesCoexistWhereTheTextbookSays() {
        GameFamily family = PayoffTable.parse("1,a\n0.5,1")
                .withLabels(PayoffTable.Labels.NONE)
                .withGrowth("1")
                .lotkaVolterra();
        FormulaReport report = Formulas.of(family).run();
        RestPointFormulas both = report.restPoints().get(3);
        assertThat(texts(List.copyOf(both.state().values()))).containsExactly("2*(1 - a)/(2 - a)", "1/(2 - a)");
        assertThat(texts(both.exists())).containsExactly("1 - a");
        assertThat(both.attractsWhere()).contains(both.exists());
        assertThat(report.toString()).contains("exists if a < 1", "attracts there");
    }

    @Test
    void theConditionsAtRestPointsAgreeWithTheirEigenvalues() {
        Audit audit = new Audit();
        for (GameFamily family : List.of(
                table("-2,1,a,0,-1;0,-2,1,b,0;-1,0,-3,1,a;b,-1,0,-2,1;1,0,-1,0,-2"),
                PayoffTable.parse("1,a,0.2,b\nb,1,a,0.3\n0.1,c,1,a\na,0.4,c,1")
                        .withLabels(PayoffTable.Labels.NONE)
                        .withGrowth("1")
                        .lotkaVolterra(),
                PayoffTable.parse("a,-1,0.3\n-1,1,0.2")
                        .withLabels(PayoffTable.Labels.NONE)
                        .bimatrixOwnRows(PayoffTable.parse("-1,1\n1,-1\nb,0.1").withLabels(PayoffTable.Labels.NONE)))) {
            audit.checkRestPoints(
                    family,
                    Formulas.of(family)
                            .near(family.parameters().stream().collect(Collectors.toMap(Parameter::name, p -> 0.37)))
                            .run(),
                    60);
        }
        assertThat(audit.counts)
                .containsKeys(
                        "attracting rest points of 2",
                        "attracting rest points of 4",
                        "attracting rest points of 5",
                        "other rest points of 4");
    }

    @Test
    void aGameWithTooManyFacesHasNoTableOfRestPoints() {
        FormulaReport report = Formulas.of(table(String.join(";", Collections.nCopies(9, "0,".repeat(8) + "1"))))
                .run();
        assertThat(report.restPoints()).isEmpty();
        assertThat(report.notes()).anyMatch(note -> note.contains("at most 256 faces"));
    }
}
