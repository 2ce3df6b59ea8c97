package org.heteroclinic.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.formats.table.PayoffTable.Labels;
import org.junit.jupiter.api.Test;

class FormulaTest {
    private static GameFamily family(String cell) {
        return PayoffTable.parse("0;0\n0;" + cell).withLabels(Labels.NONE).onePopulation();
    }

    private static double value(String cell) {
        return SavedTables.payoffs(SavedTables.member(family(cell))).get(3);
    }

    private static void assertValue(double expected, String... cells) {
        for (String cell : cells) {
            assertThat(value(cell)).as(cell).isCloseTo(expected, within(1e-15 * Math.abs(expected)));
        }
    }

    private static void assertRefused(String cause, String... cells) {
        for (String cell : cells) {
            assertThatIllegalArgumentException()
                    .as(cell)
                    .isThrownBy(() -> value(cell))
                    .withMessageContaining("line 2, column 2")
                    .withMessageContaining(cause);
        }
    }

    @Test
    void numbersAreReadAsPeopleWriteThem() {
        assertValue(
                -0.5,
                "-0.5",
                "−0,5",
                "–.5",
                "-1/2",
                "-½",
                "-50%",
                "-5e-1",
                "-5.0D-01",
                "-5×10⁻¹",
                "-5x10^-1",
                "-5.*^-1",
                "－０．５",
                "$-\\frac12$");
        assertValue(1234.5, "1,234.5", "1.234,5", "1'234.5", "1\u202f234,5");
    }

    @Test
    void formulasAreReadAsInAPaper() {
        assertValue(-2.25, "-a^2", "-a²", "-a**2", "-a a", "-a·a", "-\\frac{a b}{2}", "-(1/2)a b");
        assertValue(-3, "a(1-b)", "-2a", "2(a - b)", "b-b-b", "-b/a*a", "\\left(1-b\\right)\\cdot a");
        assertValue(512, "2^3^2");
        assertValue(Math.sqrt(3), "sqrt(b)", "√b", "\\sqrt{b}", "Sqrt[b]", "SQRT(b)", "exp(ln(b)/2)", "abs(-b)^0.5");
        assertValue(Math.tan(1.5), "tan(a)", "sin(a)/cos(a)");
        assertValue(0, "1 - 0.7 - 0.3");
    }

    @Test
    void parametersComeInTheOrderOfFirstUse() {
        assertThat(family("ε₁ + \\alpha a_{12} - ex*ε₁ + pi").parameters())
                .extracting(Parameter::name)
                .containsExactly("ε₁", "alpha", "a_12", "ex", "pi");
    }

    @Test
    void whatIsAmbiguousOrNoNumberIsRefusedWithItsPlace() {
        assertRefused("ambiguous", "1/2a");
        assertRefused("lost its superscript", "2×10−3");
        assertRefused("missing", "NaN", "NA", "inf", "#DIV/0!", "n.a.");
        assertRefused("date", "1-Feb", "1/2/2024");
        assertRefused("negative amount", "(5)");
        assertRefused("subscript", "a[1]", "a(1,2)");
        assertRefused("unknown", "max(a)", "\\hat{a}");
        assertRefused("Infinity", "1/0", "1/(b-3)", "1e999");
        assertRefused("NaN", "sqrt(-a)");
        assertRefused("exponent or the parameter e", "2e-1+e");
    }

    @Test
    void aFormulaMayReachItsLimitsButNotPassThem() {
        assertValue(1.5, "(".repeat(63) + "a" + ")".repeat(63));
        assertRefused(
                "64 deep",
                "(".repeat(64) + "a" + ")".repeat(64),
                "-".repeat(999) + "a",
                "√".repeat(999) + "a",
                "a^".repeat(999) + "a");
        assertValue(1009, "1+".repeat(999) + "10");
        assertRefused("limit is 2000", "1+".repeat(1000) + "1");
    }
}
