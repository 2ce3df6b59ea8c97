package org.heteroclinic.stability.internal.attractors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.stability.internal.attractors.LyapunovFunction.Trend;
import org.junit.jupiter.api.Test;

class LyapunovFunctionTest {
    private static Trend trend(Game game) {
        Field field = new Field(game);
        return LyapunovFunction.on(field, Supports.of(field.size, k -> true)).trend(Vectors.ones(field.size));
    }

    /** Returns a skew matrix less some damping on the diagonal, with its columns in random units. */
    private static double[][] disguised(long seed, double damping) {
        Random random = new Random(seed);
        int size = random.nextInt(3, 6);
        double[] units = random.doubles(size, 0.2, 5).toArray();
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            matrix[i][i] = -damping * units[i];
            for (int j = 0; j < i; j++) {
                double entry = random.nextGaussian();
                matrix[i][j] = entry * units[j];
                matrix[j][i] = -entry * units[i];
            }
        }
        return matrix;
    }

    @Property(seed = "1", tries = 60)
    void itFindsTheUnitsInWhichAFormIsDefiniteOrZero(@ForAll long seed) {
        Function<Double, List<Trend>> trends = damping -> {
            double[][] matrix = disguised(seed, damping);
            double[][] competition =
                    Arrays.stream(matrix).map(row -> Vectors.times(row, -1)).toArray(double[][]::new);
            return List.of(
                    trend(Game.onePopulation(matrix)),
                    trend(Game.lotkaVolterra(Vectors.ones(matrix.length), competition)));
        };

        assertThat(trends.apply(0.01)).containsOnly(Trend.RISES);
        assertThat(trends.apply(0.0)).containsOnly(Trend.CONSERVED);
        assertThat(trends.apply(-0.01)).endsWith(Trend.UNKNOWN);
    }

    @Test
    void aFoodChainWithOneLimitedSpeciesIsSemidefinite() {
        assertThat(trend(Game.lotkaVolterra(
                        new double[] {3, -0.1, -0.2}, new double[][] {{1, 2, 0}, {-0.3, 0, 1.5}, {0, -0.7, 0}})))
                .isEqualTo(Trend.NEVER_FALLS);
    }

    @Test
    void laSallesPrincipleTellsAHypercycleFromCirclingThatNothingDamps() {
        Game hypercycle = Game.onePopulation(new double[][] {{0, 0, 0, 2}, {3, 0, 0, 0}, {0, 0.5, 0, 0}, {0, 0, 1, 0}});
        Game apart = Game.lotkaVolterra(new double[] {1, -1, 1}, new double[][] {{0, 1, 0}, {-1, 0, 0}, {0, 0, 1}});

        assertThat(AttractorTheory.of(hypercycle, done -> {}).sole)
                .isNotNull()
                .matches(centre -> centre.support.cardinality() == 4);
        assertThat(AttractorTheory.of(apart, done -> {}).known).isEmpty();
    }
}
