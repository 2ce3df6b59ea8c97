package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.linear.Inverse;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.passing.Tie;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.jspecify.annotations.Nullable;

/**
 * How the best replies to a rest point act on each other's rates: first those in play, each against its population's leader,
 * and then those that tie. The entries are scaled to be at most about 1.
 */
final class BestReplies {
    private static final int MAX_TIED = 10;
    private static final int MAX_CORNERS = 100;

    final int[] tied;
    private final Field field;
    private final RestSet point;
    private final int[] leaders;
    private final int[] free;

    /** What rounding may leave of a zero. Unless the rates are affine, their derivatives are only differences. */
    private final double zero;

    BestReplies(Field field, RestSet point) {
        this.field = field;
        this.point = point;
        leaders = field.leaders(point.state());
        free = field.coordinates(point.state(), leaders);
        tied = IntStream.range(0, field.size)
                .filter(k -> !point.support().get(k) && point.rate(k) == 0)
                .toArray();
        zero = field.affine ? 1e-12 : 1e-7;
    }

    private int coordinate(int i) {
        return i < free.length ? free[i] : tied[i - free.length];
    }

    private DMatrixRMaj slopes() {
        double[][] slopes = field.slopes(point.state());
        DMatrixRMaj matrix = new DMatrixRMaj(free.length + tied.length, free.length + tied.length);
        double largest = field.abundances ? Double.MIN_NORMAL : 1e-3 * field.scale;
        for (int j = 0; j < matrix.numCols; j++) {
            int l = coordinate(j);
            double[] column = Arrays.stream(slopes)
                    .mapToDouble(row -> field.againstLeader(row, l, leaders))
                    .toArray();
            largest = Math.max(largest, Vectors.norm(column));
            for (int i = 0; i < matrix.numRows; i++) {
                matrix.set(i, j, field.againstLeader(column, coordinate(i), leaders));
            }
        }
        CommonOps_DDRM.divide(matrix, largest);
        return matrix;
    }

    private static DMatrixRMaj block(DMatrixRMaj matrix, int[] rows, int[] columns) {
        return CommonOps_DDRM.extract(matrix, rows, rows.length, columns, columns.length, null);
    }

    /** Eliminates those in play, in place, so that the rows of the tied hold what is left once those have adjusted. */
    private boolean eliminate(DMatrixRMaj matrix) {
        int[] played = IntStream.range(0, free.length).toArray();
        int[] all = IntStream.range(0, matrix.numRows).toArray();
        DMatrixRMaj inverse = free.length == 0 ? null : Inverse.of(block(matrix, played, played));
        if (inverse != null) {
            DMatrixRMaj adjustments = CommonOps_DDRM.mult(inverse, block(matrix, played, all), null);
            CommonOps_DDRM.multAdd(-1, block(matrix, all, played), adjustments, matrix);
            CommonOps_DDRM.insert(adjustments, matrix, 0, 0);
        }
        return inverse != null || free.length == 0;
    }

    /** Tells whether {@link Tie} shows that all tied strategies die out. */
    boolean tiesDieOut() {
        DMatrixRMaj matrix = tied.length == 0 || point.dimension() > 0 ? null : slopes();
        return tied.length == 0
                || (matrix != null
                        && eliminate(matrix)
                        && Tie.leadsIn(
                                tied.length,
                                (i, j, exactly) ->
                                        new Estimate(matrix.get(free.length + i, free.length + j), zero, null)));
    }

    /** Tells whether a Nash equilibrium is evolutionarily stable in Maynard Smith's sense, if that is known. */
    @Nullable
    Boolean isEvolutionarilyStable() {
        if (!field.isSimplices() || tied.length > MAX_TIED) {
            return null;
        }
        boolean stable = neutralMutants().filter(List::isEmpty).isPresent();
        return (stable || field.dynamics.isMultilinear()) ? Boolean.valueOf(stable) : null;
    }

    /**
     * Tells whether a continuum is part of an evolutionarily stable set in the sense of Thomas, if that is known: a closed set
     * of equilibria against which no mutant does better, and only mutants of the set do as well. The corners decide. Each
     * neutral mutant of one leads to another, which must pass the same test, and mixtures of them must be equilibria too.
     */
    static @Nullable Boolean isInStableSet(Faces faces, RestSet set) {
        Field field = faces.field;
        if (!field.isSimplices() || set.cornerStates().isEmpty()) {
            return null;
        }
        List<double[]> corners = new ArrayList<>(set.cornerStates());
        for (int next = 0; next < corners.size(); next++) {
            double[] corner = corners.get(next);
            BestReplies replies = new BestReplies(field, faces.at(corner, 0));
            if (replies.tied.length > MAX_TIED || next == MAX_CORNERS) {
                return null;
            }
            List<double[]> mutants = replies.neutralMutants().orElse(null);
            if (mutants == null || !isEquilibrium(field, corner)) {
                return false;
            }
            for (double[] mutant : mutants) {
                for (double[] other : mutants) {
                    double[] mixture = Vectors.between(corner, Vectors.between(mutant, other, 0.5), 0.5);
                    if (Vectors.dot(corner, field.growth(mixture)) <= 1e-10 * field.scale
                            && !isEquilibrium(field, mixture)) {
                        return false;
                    }
                }
                if (corners.stream().allMatch(known -> Vectors.distance(known, mutant) > 1e-9)) {
                    corners.add(mutant);
                }
            }
        }
        return true;
    }

    private static boolean isEquilibrium(Field field, double[] state) {
        return Vectors.greatest(field.growth(state)) <= 1e-10 * field.scale;
    }

    /**
     * Returns the farthest states in the extreme directions in which mutants do as well as the point, or nothing if some do
     * better or those in play can drift. The form −ξ·Aξ must be positive on those in play (Abakuks), and on the tied it is tested
     * by Kaplan's criterion: no principal block may have a positive eigenvector with a negative eigenvalue.
     */
    private Optional<List<double[]>> neutralMutants() {
        DMatrixRMaj form = slopes();
        CommonOps_DDRM.add(-1, form.copy(), -1, CommonOps_DDRM.transpose(form, null), form);
        int[] played = IntStream.range(0, free.length).toArray();
        if (!SymmetricEigenpair.areAbove(block(form, played, played), zero) || !eliminate(form)) {
            return Optional.empty();
        }
        List<double[]> mutants = new ArrayList<>();
        for (long mask = 1; mask < 1L << tied.length; mask++) {
            int[] some = Supports.of(mask).stream().map(i -> free.length + i).toArray();
            SymmetricEigenpair least =
                    SymmetricEigenpair.of(block(form, some, some)).get(0);
            double[] amounts = Vectors.divided(least.vector(), Vectors.extreme(least.vector()));
            if (least.value() <= zero && Vectors.least(amounts) > 1e-9) {
                if (least.value() < -zero) {
                    return Optional.empty();
                }
                double[] direction = new double[field.size];
                for (int j = 0; j < some.length; j++) {
                    direction[coordinate(some[j])] = amounts[j];
                    for (int i = 0; i < free.length; i++) {
                        direction[free[i]] -= form.get(i, some[j]) * amounts[j];
                    }
                }
                mutants.add(farthest(direction));
            }
        }
        return Optional.of(mutants);
    }

    /** Returns the last state in a direction, which has no entries for the leaders yet. */
    private double[] farthest(double[] direction) {
        double[] change = direction.clone();
        IntStream.range(0, field.size).forEach(k -> change[leaders[field.population[k]]] -= direction[k]);
        double[] state = point.state().clone();
        Vectors.add(
                state,
                IntStream.range(0, field.size)
                        .filter(k -> change[k] < 0)
                        .mapToDouble(k -> -state[k] / change[k])
                        .min()
                        .orElse(0),
                change);
        return Arrays.stream(state).map(share -> share < 1e-12 ? 0 : share).toArray();
    }
}
