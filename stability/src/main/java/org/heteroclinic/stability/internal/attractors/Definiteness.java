package org.heteroclinic.stability.internal.attractors;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.poincare.Outcome;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.stability.internal.programmes.CuttingPlanes;
import org.jspecify.annotations.Nullable;

/** Tests whether changes of the state are self-defeating: whether ξ·Aξ &lt; 0, with A the derivative of fitness. */
final class Definiteness {
    private static final int MAX_TIED = 10;

    /** What rounding may leave of a zero, relative to the largest entry. */
    private static final double ZERO = 1e-9;

    private Definiteness() {}

    /**
     * Tells whether that holds for all changes, in a game with affine fitness. Then Σ q<sub>k</sub> ln x<sub>k</sub>, or
     * Volterra's function, leads every orbit to the one rest point q that no strategy invades.
     */
    static boolean isGlobal(Field field) {
        double[] ones = Vectors.ones(field.size);
        int[] free = field.coordinates(ones, field.leaders(ones));
        return field.affine && eliminate(form(field, ones, free), free.length);
    }

    /**
     * Tells whether a Nash equilibrium is evolutionarily stable in Maynard Smith's sense, by Abakuks's criterion: that
     * must hold for all changes among its best replies. It is null for species, and where that is not known.
     */
    static @Nullable Boolean isEvolutionarilyStable(Field field, RestSet point) {
        int[] free = field.coordinates(point.state(), field.leaders(point.state()));
        int[] tied = IntStream.range(0, field.size)
                .filter(k -> !point.support().get(k) && point.rate(k) == 0)
                .toArray();
        if (field.abundances || tied.length > MAX_TIED) {
            return null;
        }
        double[][] form = form(
                field,
                point.state(),
                IntStream.concat(Arrays.stream(free), Arrays.stream(tied)).toArray());
        try {
            boolean stable = eliminate(form, free.length) && isCopositive(form, free.length);
            return (stable || field.game.kind() != Game.Kind.CUSTOM) ? Boolean.valueOf(stable) : null;
        } catch (ArithmeticException inDoubt) {
            return null;
        }
    }

    /** Returns A in some coordinates, each measured against its population's leader, and scaled to entries up to about 1. */
    static double[][] derivative(Field field, double[] state, int[] coordinates) {
        double[][] slopes = field.slopes(state);
        int[] leaders = field.leaders(state);
        double[][] matrix = new double[coordinates.length][coordinates.length];
        double largest = field.abundances ? Double.MIN_NORMAL : 1e-3 * field.scale;
        for (int j = 0; j < matrix.length; j++) {
            int l = coordinates[j];
            double[] column = Arrays.stream(slopes)
                    .mapToDouble(row -> field.againstLeader(row, l, leaders))
                    .toArray();
            largest = Math.max(largest, Vectors.norm(column));
            for (int i = 0; i < matrix.length; i++) {
                matrix[i][j] = field.againstLeader(column, coordinates[i], leaders);
            }
        }
        for (double[] row : matrix) {
            Vectors.multiply(row, 1 / largest);
        }
        return matrix;
    }

    /** Returns the symmetric matrix of −ξ·Aξ. */
    private static double[][] form(Field field, double[] state, int[] coordinates) {
        double[][] matrix = derivative(field, state, coordinates);
        double[][] form = new double[matrix.length][];
        Arrays.setAll(
                form,
                i -> IntStream.range(0, matrix.length)
                        .mapToDouble(j -> -matrix[i][j] - matrix[j][i])
                        .toArray());
        return form;
    }

    /** Eliminates the first coordinates in place, and tells whether the form is positive definite on them. */
    private static boolean eliminate(double[][] form, int count) {
        for (int k = 0; k < count; k++) {
            if (!(form[k][k] > ZERO)) {
                return false;
            }
            for (int i = k + 1; i < form.length; i++) {
                Vectors.add(form[i], -form[i][k] / form[k][k], form[k]);
            }
        }
        return true;
    }

    /** Gaddum's test of the later coordinates: each principal block must take some positive vector to a positive one. */
    private static boolean isCopositive(double[][] form, int from) {
        for (long mask = 1; mask < 1L << (form.length - from); mask++) {
            int[] block = Supports.of(mask).stream().map(i -> from + i).toArray();
            List<double[]> rows = Arrays.stream(block)
                    .mapToObj(i -> Arrays.stream(block)
                            .mapToDouble(j -> form[i][j] - ZERO)
                            .toArray())
                    .toList();
            CuttingPlanes.Weights weights = CuttingPlanes.positiveWeights(block.length, rows);
            if (weights.outcome() == Outcome.UNDECIDED) {
                throw new ArithmeticException("rounding leaves the weights open");
            }
            if (weights.found().isEmpty()) {
                return false;
            }
        }
        return true;
    }
}
