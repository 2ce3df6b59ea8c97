package org.heteroclinic.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heteroclinic.formats.table.SavedTables.assertRefused;
import static org.heteroclinic.formats.table.SavedTables.each;
import static org.heteroclinic.formats.table.SavedTables.member;
import static org.heteroclinic.formats.table.SavedTables.names;
import static org.heteroclinic.formats.table.SavedTables.payoffs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways to give a Lotka-Volterra system its growth rates and its sign. */
class GrowthRatesTest {
    private static final List<Double> CLEAN = payoffs(Game.lotkaVolterra(
            new double[] {1, 2, 0.5}, new double[][] {{1, 0.5, 2}, {1.5, 1, 0.75}, {0.25, 2, 1}}));
    private static final PayoffTable BARE = PayoffTable.parse("1,0.5,2\n1.5,1,0.75\n0.25,2,1");
    private static final PayoffTable NAMED =
            PayoffTable.parse(",ash,birch,cedar\nash,1,0.5,2\nbirch,1.5,1,0.75\ncedar,0.25,2,1");

    private final List<String> taken = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private static void assertClean(PayoffTable table) {
        assertThat(payoffs(member(table.lotkaVolterra()))).isEqualTo(CLEAN);
    }

    private PayoffTable heard(String text) {
        return PayoffTable.parse(text).withNotes(taken::add, warnings::add);
    }

    @TestFactory
    Stream<DynamicTest> everyFormOfTheRatesGivesTheCleanSystem() {
        return each("growth-rates", sample -> {
            PayoffTable rates = PayoffTable.parse(sample.text());
            assertClean(NAMED.withGrowth(rates));
            assertClean(BARE.withGrowth(rates));
            assertThat(names(BARE.withGrowth(rates).lotkaVolterra().at())).isEqualTo(sample.expected());
        });
    }

    @TestFactory
    Stream<DynamicTest> faultyRatesAreRefusedWithTheCause() {
        return each(
                "growth-rates-refused",
                sample -> assertRefused(
                        NAMED.withGrowth(PayoffTable.parse(sample.text()))::lotkaVolterra, sample.expected()));
    }

    @Test
    void ratesAreMatchedByNameOrNumber() {
        assertClean(NAMED.withGrowth(PayoffTable.parse("Cedar,0.5\nAsh,1\nBirch,2")));
        assertClean(BARE.withGrowth(PayoffTable.parse("id,r\n3,0.5\n1,1\n2,2")));
        assertRefused(BARE.withGrowth(PayoffTable.parse("ash,1\nash,2\noak,3"))::lotkaVolterra, "name a species twice");
    }

    @Test
    void ratesAreAListOrOneForAll() {
        for (String list : List.of("1,2,0.5", "1 2 1/2", "1;2;.5", "[1, 2, 0.5]", "b-2,2,a-1")) {
            assertClean(BARE.withGrowth(list));
        }
        assertClean(PayoffTable.parse("1;0,5;2\n1,5;1;0,75\n0,25;2;1")
                .withDecimalMark(',')
                .withGrowth("1;2;0,5"));
        assertThat(payoffs(BARE.withGrowth("g").lotkaVolterra().at(2)))
                .isEqualTo(payoffs(BARE.withGrowth("2,2,2").lotkaVolterra().at()));
        assertRefused(BARE.withGrowth("1,5")::lotkaVolterra, "the matrix has 3 species");
    }

    @Test
    void ratesAreAStatedColumnOrRange() {
        PayoffTable table = PayoffTable.parse("sp,A,fit,B,C\nA,1,1,0.5,2\nB,1.5,2,1,0.75\nC,0.25,0.5,2,1");
        assertClean(table.withGrowth("fit"));
        assertRefused(table.withGrowth("sp")::lotkaVolterra, "no column of numbers is headed \"sp\"");
        PayoffTable last = PayoffTable.parse("1,0.5,2,1\n1.5,1,0.75,2\n0.25,2,1,0.5");
        assertClean(last.withGrowth("last"));
        assertClean(last.withCells("A1:C3").withGrowth("D1:D3"));
        assertRefused(last.withGrowth("1")::lotkaVolterra, "the matrix must be square");
        assertRefused(BARE.withGrowth("1")::onePopulation, "only a Lotka-Volterra system");
    }

    @Test
    void capacitiesComeWithTheRatesOrWithTheMatrix() {
        PayoffTable both = PayoffTable.parse("species,r,K\nC,0.5,1\nA,1,2\nB,2,4");
        PayoffTable withCapacities = PayoffTable.parse(",K,A,B,C\nA,2,2,1,4\nB,4,3,2,1.5\nC,1,0.5,4,2");
        assertClean(PayoffTable.parse(",A,B,C\nA,2,1,4\nB,3,2,1.5\nC,0.5,4,2").withGrowth(both));
        assertClean(withCapacities.withGrowth("1,2,0.5"));
        assertRefused(
                PayoffTable.parse(",r,K,A,B\nA,1,2,1,3\nB,1,2,3,1").withGrowth("K")::lotkaVolterra, "the same column");
        assertRefused(
                PayoffTable.parse("r,K,A,B\n1,2,1,3").withLabels(PayoffTable.Labels.NONE)::lotkaVolterra,
                "no column is headed K");
        assertRefused(withCapacities.withGrowth(both)::lotkaVolterra, "come with capacities");
        assertRefused(withCapacities.withGrowth("1")::glv, "state the minus sign");
    }

    @Test
    void thePlusSignNegatesNumbersAndFormulasAndIsStated() {
        GameFamily family =
                heard("1,-1,-1/2,-2\n2,-a,-1,-0.75\n0.5,-0.25,1-b,-1").glv();
        assertThat(payoffs(member(family))).isEqualTo(CLEAN);
        assertThat(taken)
                .containsExactly(
                        "the table is read as x_i' = x_i (r_i + sum_j A_ij x_j), with r from the first column.");
        assertThat(warnings).isEmpty();
    }

    @Test
    void theOtherSignIsSuggestedOnceAndAtTheValuesOfTheParameters() {
        PayoffTable table = heard("1,d,0.5\n1,0.5,d");
        table.lotkaVolterra().at(1);
        assertThat(warnings).isEmpty();
        GameFamily family = table.lotkaVolterra();
        family.at(-1);
        family.at(-2);
        table.glv().at(1);
        assertThat(warnings)
                .satisfiesExactly(
                        first -> assertThat(first).endsWith("state the plus sign"),
                        second -> assertThat(second).endsWith("state the minus sign"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,0.5,2\n0.8,1,3",
                "1,2,3,2\n3,1,2,3\n2,2,1,4",
                "0.5,0.2,0.3,0.2\n0.3,0.5,0.2,0.3\n0.2,0.2,0.5,0.4"
            })
    void aDiagonalThatMayBeChanceLeavesTheRatesInTheFirstColumn(String text) {
        assertThat(payoffs(heard(text).lotkaVolterra().at()))
                .isEqualTo(payoffs(PayoffTable.parse(text)
                        .withGrowth("first")
                        .lotkaVolterra()
                        .at()));
        assertThat(warnings).singleElement().asString().contains("in the last column", "state the growth rates");
    }

    @Test
    void aFirstColumnUnderAnUnknownHeadingIsTakenWithAWarning() {
        List<String> warnings = new ArrayList<>();
        Game game = PayoffTable.parse("species,fitted,A,B\nA,3,1,0.5\nB,2,0.5,1")
                .withNotes(taken -> {}, warnings::add)
                .lotkaVolterra()
                .at();
        assertThat(game.growthRate(game.vertices().get(0), game.strategies().get(1)))
                .isEqualTo(0.5);
        assertThat(warnings).singleElement().asString().contains("\"fitted\" is taken for the growth rates");
    }
}
