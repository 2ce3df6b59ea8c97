package org.heteroclinic.stability.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heteroclinic.core.internal.linear.Eigenvalues;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.poincare.Cone;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.stability.internal.programmes.CuttingPlanes;
import org.hipparchus.fraction.BigFraction;

/** Holds the whole-number algebra to floating point, which is independent of it. */
class ExactAlgebraTest {
    private static double[][] random(long seed) {
        Random random = new Random(seed);
        int size = random.nextInt(1, 9);
        double[][] entries = new double[size][];
        Arrays.setAll(entries, i -> random.ints(size, -4, 5).asDoubleStream().toArray());
        return entries;
    }

    private static FractionMatrix exact(double[][] entries) {
        return FractionMatrix.of(entries.length, entries.length, (i, j) -> new BigFraction((long) entries[i][j]));
    }

    @Property(tries = 200, seed = "1")
    void theSchurCohnTestBracketsTheSpectralRadius(@ForAll long seed) {
        double[][] entries = random(seed);
        long thousandths =
                Math.round(1000 * Eigenvalues.of(entries).orElseThrow().get(0).modulus());
        Characteristic polynomial = new Characteristic(exact(entries).times(new BigFraction(1, 7)));
        assertThat(polynomial.rootsAreBelow(new BigFraction(thousandths + 2, 7000)))
                .isTrue();
        if (thousandths > 2) {
            assertThat(polynomial.rootsAreBelow(new BigFraction(thousandths - 2, 7000)))
                    .isFalse();
        }
    }

    @Property(tries = 200, seed = "4")
    void theRouthHurwitzTestBracketsTheGreatestRealPart(@ForAll long seed) {
        double[][] entries = random(seed);
        long thousandths = Math.round(1000
                * Eigenvalues.of(entries).orElseThrow().stream()
                        .mapToDouble(Eigenvalue::real)
                        .max()
                        .orElseThrow());
        for (int side : new int[] {-2, 2}) {
            FractionMatrix shifted = exact(entries)
                    .plus(new BigFraction(-thousandths - side, 1000), FractionMatrix.identity(entries.length));
            assertThat(new Characteristic(shifted).rootsAreLeft()).isEqualTo(side > 0);
        }
    }

    @Property(tries = 200, seed = "2")
    void aGramMatrixIsDefiniteJustWhenItsFactorHasAnInverse(@ForAll long seed) {
        FractionMatrix matrix = exact(random(seed)).times(new BigFraction(2, 3));
        FractionMatrix inverse = matrix.inverse();
        FractionMatrix gram = matrix.transposed().times(matrix);
        assertThat(gram.isPositiveDefinite()).isEqualTo(inverse != null);
        assertThat(gram.plus(gram.trace().negate(), FractionMatrix.identity(gram.size()))
                        .isPositiveDefinite())
                .isFalse();
        if (inverse != null) {
            assertThat(inverse.times(matrix)
                            .minus(FractionMatrix.identity(matrix.size()))
                            .largest())
                    .isZero();
        }
    }

    /** The Gram matrix of a singular factor has the eigenvalue 0, so a tiny shift decides, which the leading bits cannot see. */
    @Property(tries = 50, seed = "5")
    void longEntriesAreDefiniteByTheirLastBitsIfNeedBe(@ForAll long seed) {
        double[][] entries = random(seed);
        Arrays.fill(entries[0], 0);
        FractionMatrix gram = exact(entries).transposed().times(exact(entries)).times(new BigFraction(3).pow(200));
        for (int digits : new int[] {0, 150, 200}) {
            for (int side : new int[] {-1, 1}) {
                assertThat(gram.plus(
                                        new BigFraction(3).pow(digits).multiply(side),
                                        FractionMatrix.identity(gram.size()))
                                .isPositiveDefinite())
                        .isEqualTo(side > 0);
            }
        }
    }

    @Property(tries = 300, seed = "3")
    void theSimplexMethodFindsWhatTheOneInDoublesFinds(@ForAll long seed) {
        double[][] rows = random(seed);
        Simplex<Integer> programme = new Simplex<>(rows.length);
        for (int i = 0; i < rows.length; i++) {
            programme.addOnShifted(i, exact(rows).rows[i]);
        }
        Optional<Cone> expected =
                CuttingPlanes.solve(rows.length, List.of(rows), 1e-12).cone();
        assertThat(programme.solve()).isEqualTo(expected.isPresent());
        expected.ifPresent(cone -> assertThat(
                        IntegerVectors.ratio(IntegerVectors.sum(programme.shiftedPoint()), programme.denominator()))
                .isCloseTo(Vectors.sum(cone.point()), within(1e-8)));
    }
}
