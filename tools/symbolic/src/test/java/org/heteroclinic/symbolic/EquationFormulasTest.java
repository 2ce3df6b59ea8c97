package org.heteroclinic.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.formats.equations.Equations;
import org.junit.jupiter.api.Test;

/** Equations that are no known kind of game. Their rates are worked out by hand here, or compared with the engine's. */
class EquationFormulasTest {
    private static Formulas of(String equations) {
        return Formulas.of(Equations.parse(equations.replace(';', '\n')).family());
    }

    private static List<String> rates(VertexFormulas vertex) {
        return vertex.rates().values().stream().map(Formula::toString).toList();
    }

    /** Round the square the contracting rates are 2, 3, a and 1, and the expanding ones are 2, a - 1, 1 and 1. */
    @Test
    void theCornersOfASquareGiveTheConditionOfTheirCycle() {
        GameFamily family = Equations.parse("x' = x*(1-x)*(1 + x - (a+1)*n^2)\nn' = n*(1-n)*(x*(3 + n) - 1)")
                .family();
        FormulaReport report = Formulas.of(family).withRange("a", 0, 4).run();
        CycleFormulas cycle = report.cycles().get(0);
        assertThat(cycle.conditions()).extracting(Formula::toString).containsExactly("a - 1");
        assertThat(cycle.characteristicPolynomial().orElseThrow()).hasToString("rho - 3*a/(a - 1)");
        assertThat(report.toString()).contains("followed in the flow");
        Audit audit = new Audit();
        audit.check(family, report);
        assertThat(audit.counts).containsKeys("comparisons", "boundaries: EXISTENCE");
    }

    @Test
    void aSpeciesSettlesAtTheRootOfTheLinearFactorThatAttractsAtTheDefaults() {
        FormulaReport report = of("par A=0.2, K=2;x' = x*(x - A)*(1 - x/K) - x*y;y' = y*(x/(1 + x) - m)")
                .run();
        assertThat(report.notes())
                .contains("The formulas take the node x at x = K.")
                .anyMatch(note -> note.startsWith("y was not seen"));
        VertexFormulas prey = report.vertices().get(0);
        Map<String, Double> point = Map.of("A", 0.5, "K", 3.0, "m", 0.25);
        assertThat(prey.radialRate().orElseThrow().value(point)).isEqualTo(-2.5);
        assertThat(prey.rates().values())
                .singleElement()
                .extracting(rate -> rate.value(point))
                .isEqualTo(0.5);
    }

    /** Beyond d = 2 the formula for the nutrient is negative, and so that for x is positive again. */
    @Test
    void aNodeNeedsANutrientThatIsPositive() {
        assertThat(of("s' = d*(3 - s) - 2*s*x/(1 + s);x' = x*(2*s/(1 + s) - d)")
                        .withRange("d", 0, 3)
                        .run()
                        .brief())
                .contains("x: where d < 3/2.");
    }

    /** The prey alone holds up to K = 1, and with linear rates the two coexist beyond that. */
    @Test
    void theTheoremSaysWhereRestPointsAttract() {
        assertThat(of("x' = x*(1 - x/K - y);y' = y*(x - 1)")
                        .withRange("K", 0, 3)
                        .run()
                        .brief())
                .contains("attracts just where it says", "x: where K < 1.", "{x,y}: where K > 1.");
        assertThat(of("x' = x*(1 - x/K - y);y' = y*(2*x/(1 + x) - 1)")
                        .withRange("K", 0, 3)
                        .run()
                        .brief())
                .contains("x: where K < 1.", "Nothing is said here of other rest points")
                .doesNotContain("just where");
    }

    @Test
    void anAuxiliaryVariableIsSolvedForToo() {
        FormulaReport report =
                of("par m=3, S=4;x' = x*(m*R/(1 + R) - 1);y' = y*(2*R/(3 + R) - 1);R' = S - R - x*m*R/(1 + R) - y*2*R/(3 + R)")
                        .withRange("m", 2, 4)
                        .run();
        assertThat(report.notes()).anyMatch(note -> note.contains("R = 1/(m - 1)"));
        assertThat(rates(report.vertices().get(0))).containsExactly("(4 - 3*m)/(3*m - 2)");
        assertThat(report.vertices().get(0).radialRate()).isEmpty();
    }

    @Test
    void whatVanishesAtANodeNeedNotBeRationalAndLimitsCount() {
        assertThat(rates(of("x' = x*(1 - x - y*exp(x));y' = y*(exp(-y)*a - y - x)")
                        .withValues(Map.of("a", -1.0))
                        .run()
                        .vertices()
                        .get(0)))
                .containsExactly("-2");
        FormulaReport report = of("par n=3;x' = x*(1 - x)*(b*(1 - (1 - x)^n)/x - 1)")
                .withRange("b", 0, 2)
                .run();
        assertThat(report.vertices())
                .extracting(EquationFormulasTest::rates)
                .containsExactly(List.of("1 - b"), List.of("3*b - 1"));
        assertThat(report.notes()).noneMatch(note -> note.contains("rounded"));
    }

    @Test
    void whatIsNotRationalIsRefusedWithItsNode() {
        assertThatIllegalArgumentException()
                .isThrownBy(of("par a=2;x' = x*(a - x^2 - y);y' = y*(x - 1)")::run)
                .withMessageContaining("the coordinates of the node x are not rational");
        assertThatIllegalArgumentException()
                .isThrownBy(of("par a=2;x' = x*(a - x - y);y' = y*(exp(x) - 9)")::run)
                .withMessageContainingAll("line 3", "not rational at the node x", "exp");
    }
}
