package org.heteroclinic.core.rsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.heteroclinic.core.rsp.RspGame.XI0;
import static org.heteroclinic.core.rsp.RspGame.XI1;
import static org.heteroclinic.core.rsp.RspGame.XI2;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.network.Connection;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.core.network.Passage;
import org.heteroclinic.core.network.QuotientNetwork;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.core.poincare.SectionMap;
import org.heteroclinic.core.poincare.Spectrum;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the paper derives by hand, against what the general machinery derives from the payoffs. */
class RspGameTest {

    @Provide
    Arbitrary<Double> tie() {
        return Arbitraries.doubles().between(-1, false, 1, false).ofScale(6);
    }

    private static CycleMaps maps(RspCycle cycle, double ex, double ey) {
        return CycleMaps.of(Cycle.of(RspGame.of(ex, ey), cycle.name()));
    }

    private static void assertMatrix(TransitionMatrix actual, double[]... expected) {
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                assertThat(actual.toArray()[i][j])
                        .isCloseTo(expected[i][j], within(1e-14 * Math.max(1, Math.abs(expected[i][j]))));
            }
        }
    }

    private static double[] row(double... entries) {
        return entries;
    }

    @Property(seed = "1", tries = 50)
    void theNetworkIsTheUnionOfC0C1C2AndOfC3C4(@ForAll("tie") double ex, @ForAll("tie") double ey) {
        Game game = RspGame.of(ex, ey);
        for (List<String> names : List.of(List.of("C0", "C1", "C2"), List.of("C3", "C4"))) {
            assertThat(names.stream()
                            .map(name -> Cycle.of(game, name))
                            .flatMap(cycle -> Stream.iterate(0, j -> j + 1)
                                    .limit(cycle.length())
                                    .map(j -> cycle.passage(j).out())))
                    .hasSize(18)
                    .containsExactlyInAnyOrderElementsOf(Network.of(game).connections());
        }
    }

    @Test
    void theQuotientHasThreeRelativeEquilibriaAndFiveNamedCycles() {
        Game game = RspGame.of(0.1, 0.2);
        QuotientNetwork quotient = QuotientNetwork.of(Network.of(game));
        assertThat(quotient.nodes().get(0)).hasSameElementsAs(game.walk("RP SR PS"));
        assertThat(quotient.nodes().get(1)).hasSameElementsAs(game.walk("RS SP PR"));
        assertThat(quotient.nodes().get(2)).hasSameElementsAs(game.walk("RR SS PP"));
        assertThat(List.of(XI0, XI1, XI2)).map(quotient::numberOf).containsExactly(0, 1, 2);
        assertThat(quotient.connections()).hasSize(6);
        assertThat(RspCycle.values())
                .extracting(cycle -> quotient.word(Cycle.of(game, cycle.name())))
                .containsExactly("01", "12", "02", "012", "021");
    }

    @Test
    void theInvariantFacesAreThoseOfTable1() {
        Game game = RspGame.of(0.1, 0.2);
        assertThat(Stream.of("RP SP", "SP SR", "RS RR", "RR PR", "SR RR", "RR RP")
                        .map(game::walk)
                        .map(ends -> Connection.of(game, ends.get(0), ends.get(1)).face().stream()
                                .map(Strategy::ordinal)
                                .toList()))
                .hasToString("[[0, 1, 5], [1, 3, 5], [0, 3, 4], [0, 2, 3], [0, 1, 3], [0, 3, 5]]");
    }

    @Property(seed = "2", tries = 100)
    void theEigenvaluesAreTwiceThoseOfTable2AsCorrected(@ForAll("tie") double ex, @ForAll("tie") double ey) {
        Game game = RspGame.of(ex, ey);
        assertRates(Cycle.of(game, "C0").passage(0), -2, 2, -(1 - ey), 1 + ex);
        assertRates(Cycle.of(game, "C0").passage(1), -2, 2, -(1 - ex), 1 + ey);
        assertRates(Cycle.of(game, "C1").passage(1), -(1 + ey), 1 - ex, -(1 + ex), 1 - ey);
    }

    private static void assertRates(Passage passage, double... expected) {
        List<Double> transverse = List.copyOf(passage.transverse().values());
        assertThat(row(passage.contracting(), passage.expanding(), transverse.get(0), transverse.get(1)))
                .containsExactly(expected, within(1e-15));
    }

    @Property(seed = "3", tries = 200)
    void theBasicMatricesAreThoseOfAppendixA(@ForAll("tie") double ex, @ForAll("tie") double ey) {
        assertWinLoss(maps(RspCycle.C0, ex, ey).basicMatrices().get(0), ex, ey);
        assertWinLoss(maps(RspCycle.C0, ex, ey).basicMatrices().get(1), ey, ex);
        assertLossTie(maps(RspCycle.C1, ex, ey).basicMatrices(), ex, ey);
        assertLossTie(maps(RspCycle.C2, ex, ey).basicMatrices(), ey, ex);
        assertLossTieWin(maps(RspCycle.C3, ex, ey).basicMatrices(), ex, ey);
        assertLossTieWin(maps(RspCycle.C4, ex, ey).basicMatrices(), ey, ex);
    }

    /** Returns 1 + x for a decimal x, without the cancellation that doubles would suffer. */
    private static double onePlus(double x) {
        return BigDecimal.ONE.add(BigDecimal.valueOf(x)).doubleValue();
    }

    private static void assertWinLoss(TransitionMatrix m, double x, double y) {
        assertMatrix(m, row(onePlus(-y) / 2, 1, 0), row(-onePlus(x) / 2, 0, 1), row(1, 0, 0));
    }

    private static void assertLossTie(List<TransitionMatrix> m, double x, double y) {
        assertThat(m).hasSize(2);
        assertMatrix(
                m.get(0), row(2 / onePlus(y), 1, 0), row(onePlus(-x) / onePlus(y), 0, 0), row(-2 / onePlus(y), 0, 1));
        assertMatrix(
                m.get(1),
                row(-onePlus(-y) / onePlus(-x), 0, 1),
                row(onePlus(x) / onePlus(-x), 1, 0),
                row(onePlus(y) / onePlus(-x), 0, 0));
    }

    private static void assertLossTieWin(List<TransitionMatrix> m, double x, double y) {
        assertThat(m).hasSize(3);
        assertMatrix(
                m.get(0), row(-2 / onePlus(y), 0, 1), row(onePlus(-x) / onePlus(y), 1, 0), row(2 / onePlus(y), 0, 0));
        assertMatrix(
                m.get(1),
                row(onePlus(x) / onePlus(-y), 1, 0),
                row(onePlus(y) / onePlus(-y), 0, 0),
                row(-onePlus(-x) / onePlus(-y), 0, 1));
        assertMatrix(m.get(2), row(1, 1, 0), row(-onePlus(x) / 2, 0, 1), row(onePlus(-y) / 2, 0, 0));
    }

    @Property(seed = "4", tries = 200)
    void theReturnMatricesOfC0AreThePublishedProducts(@ForAll("tie") double ex, @ForAll("tie") double ey) {
        for (int section = 0; section < 2; section++) {
            double x = section == 0 ? ex : ey;
            double y = section == 0 ? ey : ex;
            assertMatrix(
                    maps(RspCycle.C0, ex, ey).poincareMap(section).matrix(),
                    row((-1 - 3 * x - y + x * y) / 4, (1 - x) / 2, 1),
                    row((3 + y * y) / 4, -(1 + y) / 2, 0),
                    row((1 - y) / 2, 1, 0));
        }
    }

    @Property(seed = "5", tries = 500)
    void lemma43HoldsWithItsTraceMinorsDeterminantAndDiscriminant(@ForAll("tie") double x, @ForAll("tie") double y) {
        Spectrum spectrum = Spectrum.of(maps(RspCycle.C0, x, y).poincareMap(0).matrix());
        double[] p = spectrum.characteristicPolynomial();
        assertThat(p)
                .containsExactly(
                        row(1, -(-3 - 3 * x - 3 * y + x * y) / 4, (-3 + 3 * x + 3 * y + x * y) / 4, -1), within(1e-12));
        double t = -p[1];
        double b = p[2];
        double published = (Math.pow(x * x - 9, 2) * Math.pow(y, 4)
                        + (-80 * Math.pow(x, 3) - 432 * x) * Math.pow(y, 3)
                        + (-18 * Math.pow(x, 4) - 396 * x * x - 162) * y * y
                        + (-432 * Math.pow(x, 3) - 3024 * x) * y
                        + 81 * Math.pow(x, 4)
                        - 162 * x * x
                        - 3375)
                / 256;
        assertThat(18 * t * b - 4 * t * t * t + t * t * b * b - 4 * b * b * b - 27)
                .isCloseTo(published, within(1e-10))
                .isNegative();
        assertThat(spectrum.eigenvalues())
                .filteredOn(z -> z.imaginary() == 0)
                .extracting(Eigenvalue::real)
                .singleElement()
                .matches(real -> real > 0);
    }

    @Test
    void theMapsOfC0AreThePublishedPowersOnTheirDomains() {
        double ex = -0.3;
        double ey = -0.2;
        CycleMaps maps = maps(RspCycle.C0, ex, ey);
        double w = 0.2;
        double z1 = 0.3;
        double z2 = 0.1;
        double[] local = row(w, z1 * Math.pow(w, (1 - ey) / 2), z2 * Math.pow(w, -(1 + ex) / 2));
        assertThat(maps.localMap(0).apply(w, z1, z2)).containsExactly(local, within(1e-15));
        assertThat(maps.globalMap(0).apply(w, z1, z2)).containsExactly(row(z1, z2, w), within(1e-15));
        SectionMap turn = maps.poincareMap(0);
        assertThat(turn.apply(w, z1, z2))
                .containsExactly(
                        row(
                                z2 * Math.pow(z1, (1 - ex) / 2) * Math.pow(w, (-1 - 3 * ex - ey + ex * ey) / 4),
                                Math.pow(z1, -(1 + ey) / 2) * Math.pow(w, (3 + ey * ey) / 4),
                                z1 * Math.pow(w, (1 - ey) / 2)),
                        within(1e-15));

        double greatestZ2 = Math.pow(w, (1 + ex) / 2);
        double leastZ1 = Math.pow(w, (3 + ey * ey) / (2 * (1 + ey)));
        assertThat(turn.contains(w, 1.001 * leastZ1, 0.999 * greatestZ2)).isTrue();
        assertThat(turn.contains(w, 0.999 * leastZ1, z2)).isFalse();
        assertThat(turn.contains(w, z1, 1.001 * greatestZ2)).isFalse();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> turn.apply(w, z1, 0.9))
                .withMessageContainingAll("0.9", "domain");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1, 1.5, Double.NaN, Double.NEGATIVE_INFINITY})
    void aTiePayoffOutsideTheOpenIntervalIsRefusedByName(double bad) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RspGame.of(0, bad))
                .withMessageContaining("ey = " + bad);
    }
}
