package org.heteroclinic.core.poincare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.heteroclinic.core.poincare.Outcome.FAILS;
import static org.heteroclinic.core.poincare.Outcome.HOLDS;
import static org.heteroclinic.core.poincare.Outcome.UNDECIDED;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.rsp.RspGame;
import org.junit.jupiter.api.Test;

class ConditionsTest {

    private static Conditions of(double[]... rows) {
        return Conditions.of(List.of(TransitionMatrix.of(rows)));
    }

    private static double[] row(double... entries) {
        return entries;
    }

    private static List<Outcome> outcomes(Conditions conditions) {
        return Arrays.stream(Condition.values()).map(conditions::outcome).toList();
    }

    @Test
    void theSpectrumIsRightWhereAnotherSolverReportsARadiusBelowOne() {
        Spectrum spectrum = Spectrum.of(TransitionMatrix.of(new double[][] {{0.32, 1, 0}, {0.9, 0, 1}, {0.14, 0, 0}}));
        assertThat(spectrum.eigenvalues().stream().mapToDouble(Eigenvalue::real).toArray())
                .containsExactly(row(1.18179, -0.69014, -0.17165), within(1e-5));
    }

    @Test
    void theSpectrumOfEveryCyclicShiftIsOnTheUnitCircle() {
        for (int n = 2; n <= 24; n++) {
            double[][] shift = new double[n][n];
            for (int i = 0; i < n; i++) {
                shift[i][(i + 1) % n] = 1;
            }
            assertThat(Spectrum.of(TransitionMatrix.of(shift)).eigenvalues())
                    .hasSize(n)
                    .allSatisfy(z -> assertThat(z.modulus()).isCloseTo(1, within(1e-12)));
        }
    }

    @Test
    void eachConditionIsReportedOnItsOwn() {
        assertThat(outcomes(of(row(2, 1), row(1, 0.5)))).containsExactly(HOLDS, HOLDS, HOLDS);
        assertThat(outcomes(of(row(2, -1), row(-1, 0.5)))).containsExactly(HOLDS, HOLDS, FAILS);
        assertThat(outcomes(of(row(0.5, 0.1), row(0.1, 0.2)))).containsExactly(HOLDS, FAILS, HOLDS);
        assertThat(outcomes(of(row(-2, -1), row(-1, 0.5)))).containsExactly(HOLDS, FAILS, HOLDS);
        assertThat(outcomes(of(row(2, -3), row(3, 2)))).containsExactly(FAILS, FAILS, FAILS);
        assertThat(outcomes(of(row(0.3, 0.7), row(0.6, 0.4)))).containsExactly(HOLDS, UNDECIDED, HOLDS);
        assertThat(outcomes(of(row(3, 0.5), row(0, 2)))).containsExactly(HOLDS, HOLDS, UNDECIDED);
    }

    @Test
    void aTripleRootThatRoundingSplitsIsNeverDecided() {
        // The companion matrix of (x − 1.1)³, whose computed roots are 1e-5 apart, and one of a tie in modulus.
        assertThat(of(row(3.3, -3.63, 1.331), row(1, 0, 0), row(0, 1, 0)).outcome())
                .isEqualTo(UNDECIDED);
        assertThat(of(row(0, 2), row(3, 0)).outcome()).isEqualTo(UNDECIDED);
    }

    @Test
    void spectatorsAreSetAsideButMustNotSurface() {
        assertThat(outcomes(of(row(0.5, 0), row(1, 1))).get(1)).isEqualTo(FAILS);
        Conditions sinking = of(row(3, 0), row(4, 1));
        assertThat(sinking.isSpectator(0, 1)).isTrue();
        assertThat(sinking.eigenvector(0).orElseThrow()).containsExactly(0.5, 1);
        assertThat(outcomes(of(row(3, 0), row(-4, 1)))).containsExactly(HOLDS, HOLDS, FAILS);
        Conditions exchanged = of(row(2, 0, 0), row(3, 0, 1), row(0, 1, 0));
        assertThat(exchanged.spectatorPeriod()).isEqualTo(2);
        assertThat(exchanged.eigenvector(0).orElseThrow()).containsExactly(row(0.5, 1, 0.5), within(1e-15));
    }

    @Test
    void aClearFailureOutranksAnEigenvalueOfOne() {
        assertThat(outcomes(of(row(1, 0), row(-0.5, 1)))).containsExactly(HOLDS, UNDECIDED, FAILS);
        assertThat(of(row(1, 0), row(0.5, 1)).outcome()).isEqualTo(UNDECIDED);
    }

    @Property(seed = "1", tries = 200)
    void theEigenvectorsBelongToTheReturnMatrixOfEverySection(
            @ForAll @DoubleRange(min = -0.99, max = 0.99) double ex,
            @ForAll @DoubleRange(min = -0.99, max = 0.99) double ey) {
        CycleMaps maps = CycleMaps.of(Cycle.of(RspGame.of(ex, ey), ex + ey < 0 ? "C0" : "C1"));
        Conditions conditions = Conditions.of(maps.basicMatrices());
        double value = conditions.dominantEigenvalue().real();
        double[] image = new double[3];
        for (int section = 0; section < 2 && conditions.outcome(Condition.REAL) == HOLDS; section++) {
            TransitionMatrix turn = maps.poincareMap(section).matrix();
            double[] right = conditions.eigenvector(section).orElseThrow();
            double[] left = conditions.leftEigenvector(section).orElseThrow();
            turn.apply(right, image);
            assertThat(Vectors.divided(image, value)).containsExactly(right, within(1e-11));
            turn.applyToRow(left, image);
            assertThat(Vectors.divided(image, value)).containsExactly(left, within(1e-11 * Vectors.norm(left)));
            assertThat(Vectors.dot(left, right)).isCloseTo(1, within(1e-11));
            assertThat(conditions.residual().orElseThrow()).isLessThan(1e-14);
        }
    }

    @Test
    void aProductBeyondTheRangeOfADoubleKeepsItsLogarithm() {
        List<TransitionMatrix> steps = Collections.nCopies(1000, TransitionMatrix.of(new double[][] {{7, 3}, {4, 6}}));
        assertThat(Conditions.of(steps).outcome()).isEqualTo(HOLDS);
        assertThat(Conditions.of(steps).logGrowth()).isCloseTo(1000 * Math.log(10), within(1e-9));
        TransitionMatrix product = SectionMap.of(steps).matrix();
        assertThat(Math.log(Spectrum.of(product).eigenvalues().get(0).real()) + product.exponent() * Math.log(2))
                .isCloseTo(1000 * Math.log(10), within(1e-9));
    }

    @Test
    void badMatricesAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> of(row(1, Double.NaN), row(0, 1)))
                .withMessageContainingAll("row 1, column 2", "NaN");
        assertThatIllegalArgumentException().isThrownBy(() -> of(row(1, 2))).withMessageContaining("square");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Conditions.of(List.of()))
                .withMessageContaining("empty");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Conditions.of(
                        List.of(TransitionMatrix.of(new double[1][1]), TransitionMatrix.of(new double[2][2]))))
                .withMessageContaining("size 2");
    }
}
