package org.heteroclinic.core.poincare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.heteroclinic.core.internal.linear.Vectors;
import org.junit.jupiter.api.Test;

class ConeTest {
    /** Rows that are nearly equal or nearly opposite, as those of late turns are, and that all hold one point. */
    private static List<double[]> rows(Random random, double[] inside) {
        List<double[]> rows = new ArrayList<>();
        while (rows.size() < 4 * inside.length) {
            double[] row = random.doubles(inside.length, -1, 1).toArray();
            if (!rows.isEmpty() && random.nextInt(4) > 0) {
                Vectors.multiply(row, Math.pow(10, -random.nextInt(4, 14)));
                Vectors.add(row, random.nextInt(3) == 0 ? -1 : 1, rows.get(random.nextInt(rows.size())));
            }
            double slack = Vectors.norm(inside) * Math.pow(10, -random.nextInt(5, 9));
            Vectors.add(row, (slack - Vectors.dot(row, inside)) / Vectors.dot(inside, inside), inside);
            rows.add(row);
        }
        return rows;
    }

    @Property(seed = "1", tries = 4000)
    void aThinConeIsNeverTakenForEmptyAndItsPointMeetsEveryRow(@ForAll long seed) {
        Random random = new Random(seed);
        double[] inside =
                random.doubles(random.nextInt(2, 8), 0, 6).map(Math::exp).toArray();
        List<double[]> rows = rows(random, inside);
        try {
            Cone cone = Cone.orthant(inside.length);
            for (double[] row : rows) {
                cone = cone.cut(row).orElseThrow();
            }
            double[] point = cone.point();
            assertThat(Vectors.least(point)).isGreaterThan(1 - 1e-7);
            assertThat(Vectors.sum(point)).isLessThan(1.001 * Vectors.sum(inside) / Vectors.least(inside));
            assertThat(rows).allMatch(row -> Vectors.dot(row, point) > -1e-8 * Vectors.norm(row) * Vectors.sum(point));
            Statistics.collect(true);
        } catch (ArithmeticException inDoubt) {
            Statistics.collect(false);
        }
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 99.5));
    }

    @Test
    void aConeIsEmptyOnlyIfItsRowsContradictEachOther() {
        Cone steep = Cone.orthant(3)
                .cut(new double[] {1, -2, 0})
                .orElseThrow()
                .cut(new double[] {0, 1, -2})
                .orElseThrow();
        assertThat(steep.point()).containsExactly(4, 2, 1);
        assertThat(steep.multipliers()).containsExactly(new double[] {1, 3}, within(1e-15));
        assertThat(steep.cut(new double[] {-1, 0, 3})).isEmpty();
        assertThat(steep.cut(new double[] {-1, 0, 5})).isPresent();
    }

    @Test
    void aPointBeyondAllPrecisionIsNotGiven() {
        assertThatThrownBy(() -> {
                    Cone cone = Cone.orthant(5);
                    for (int i = 3; i >= 0; i--) {
                        double[] row = Vectors.unit(5, i);
                        row[i + 1] = -1e6;
                        cone = cone.cut(row).orElseThrow();
                    }
                })
                .isInstanceOf(ArithmeticException.class);
        assertThatIllegalArgumentException().isThrownBy(() -> Cone.orthant(0));
    }
}
