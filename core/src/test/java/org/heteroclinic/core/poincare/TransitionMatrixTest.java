package org.heteroclinic.core.poincare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.core.rsp.RspGame;
import org.junit.jupiter.api.Test;

class TransitionMatrixTest {
    private static final TransitionMatrix WIDENING =
            TransitionMatrix.rectangular(new double[][] {{2}, {-3}}, new double[][] {{0.5}, {0}});

    private static TransitionMatrix within1e12(double[]... rows) {
        return TransitionMatrix.rectangular(
                rows,
                Arrays.stream(rows)
                        .map(row -> Vectors.times(Vectors.ones(row.length), 1e-12))
                        .toArray(double[][]::new));
    }

    @Test
    void theErrorOfAnImageHoldsThatOfTheEntriesAndTheRounding() {
        double[] errors = new double[2];
        WIDENING.boundError(new double[] {-4}, errors);
        assertThat(errors).containsExactly(2 + 8 * 0x1p-53, 12 * 0x1p-53);
    }

    @Test
    void aProductKeepsAPowerOfTwoApartOnlyWhenItMustAndAppliesIt() {
        TransitionMatrix step = TransitionMatrix.of(new double[][] {{0x1p200}});
        assertThat(SectionMap.of(List.of(step, TransitionMatrix.of(new double[][] {{2}})))
                        .matrix()
                        .exponent())
                .isZero();
        TransitionMatrix product = SectionMap.of(List.of(step, step)).matrix();
        assertThat(product.exponent()).isEqualTo(400);
        double[][] images = new double[4][1];
        product.apply(new double[] {1}, images[0]);
        product.applyToRow(new double[] {1}, images[1]);
        product.apply(new double[][] {{1}}, new double[][] {images[2]});
        product.boundError(new double[] {1}, images[3]);
        assertThat(Arrays.copyOf(images, 3)).isDeepEqualTo(new double[][] {{0x1p400}, {0x1p400}, {0x1p400}});
        assertThat(images[3][0]).isBetween(0x1p347, 0x1p352);
    }

    @Test
    void spectatorsComeBackAfterTheLeastCommonMultipleOfTheirCyclesUnlessThatIsVast() {
        for (int[] lengths : new int[][] {{4, 6}, {7, 11, 13}}) {
            double[][] rows = new double[1 + Arrays.stream(lengths).sum()]
                    [1 + Arrays.stream(lengths).sum()];
            rows[0][0] = 2;
            for (int c = 0, first = 1; c < lengths.length; first += lengths[c++]) {
                for (int i = 0; i < lengths[c]; i++) {
                    rows[first + (i + 1) % lengths[c]][first + i] = 1;
                    rows[first + i][0] = 1;
                }
            }
            Conditions conditions = Conditions.of(List.of(TransitionMatrix.of(rows)));
            assertThat(conditions.spectatorPeriod()).isEqualTo(lengths.length == 2 ? 12 : 0);
            assertThat(conditions.isSpectator(0, 1)).isEqualTo(lengths.length == 2);
            assertThat(conditions.eigenvector(0).orElseThrow())
                    .containsExactly(Vectors.ones(rows.length), within(1e-12));
        }
    }

    @Test
    void aColumnIsASpectatorsOnlyIfItIsAUnitVector() {
        Conditions conditions =
                Conditions.of(List.of(TransitionMatrix.of(new double[][] {{2, 1, 0}, {1, 1, 0}, {1, 0, 0}})));
        assertThat(conditions.spectatorPeriod()).isZero();
    }

    @Test
    void anIllConditionedEigenvalueMayRivalTheDominantOneOrBeReal() {
        double close = 2 - 1e-7;
        assertThat(Conditions.of(List.of(within1e12(
                                new double[] {2, 0, 0}, new double[] {0, -close, 1}, new double[] {0, 0, -close})))
                        .outcome(Condition.REAL))
                .isEqualTo(Outcome.UNDECIDED);
        assertThat(Conditions.of(List.of(within1e12(
                                new double[] {2, 0, 0}, new double[] {0, -close, 0}, new double[] {0, 0, -1})))
                        .outcome(Condition.REAL))
                .isEqualTo(Outcome.HOLDS);
        assertThat(Conditions.of(List.of(within1e12(new double[] {-2, 1}, new double[] {-1e-13, -2})))
                        .outcome(Condition.REAL))
                .isEqualTo(Outcome.UNDECIDED);
        assertThat(Conditions.of(List.of(within1e12(new double[] {-2, 1}, new double[] {-1e-7, -2})))
                        .outcome(Condition.REAL))
                .isEqualTo(Outcome.FAILS);
    }

    @Test
    void theSectionsOfLaterTurnsAreTheSymmetricImagesOfTheFirst() {
        Cycle cycle = Cycle.of(RspGame.of(0, 0), "C0");
        for (int j = 0; j < cycle.length(); j++) {
            Section section = CycleMaps.of(cycle).section(j);
            assertThat(section.coordinates())
                    .startsWith(cycle.passage(j).out().invader())
                    .hasSameElementsAs(
                            Section.across(cycle.game(), section.connection()).coordinates());
        }
        Section first = CycleMaps.of(cycle).section(0);
        assertThat(LimitFlow.of(Network.of(cycle.game())).start(first, 1, 2, 4).depths())
                .containsExactlyInAnyOrder(0.25, 0.5, 1);
    }

    @Test
    void whatDoesNotFitIsRefused() {
        Cycle cycle = Cycle.of(RspGame.of(0, 0), "C0");
        Section section = CycleMaps.of(cycle).section(0);
        List<ThrowingCallable> calls = List.of(
                () -> TransitionMatrix.of(new double[0][]),
                () -> TransitionMatrix.rectangular(new double[][] {{1}}, new double[][] {{-1}}),
                () -> WIDENING.apply(new double[2], new double[2]),
                () -> WIDENING.applyToRow(new double[1], new double[2]),
                () -> WIDENING.boundError(new double[2], new double[2]),
                () -> Spectrum.of(WIDENING),
                () -> Conditions.of(List.of(WIDENING)),
                () -> SectionMap.of(List.of(WIDENING, WIDENING)),
                () -> SectionMap.of(List.of(WIDENING)).applyToDepths(-1),
                () -> section.logShares(1, 1),
                () -> section.logShares(0.1, 5, 0.1),
                () -> LimitFlow.of(Network.of(cycle.game())).start(section, 1, -1, 1));
        assertThat(calls)
                .allSatisfy(call -> assertThatIllegalArgumentException().isThrownBy(call));
    }
}
