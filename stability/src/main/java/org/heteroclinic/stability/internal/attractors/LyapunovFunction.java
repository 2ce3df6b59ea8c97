package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.stability.internal.programmes.CuttingPlanes;
import org.jspecify.annotations.Nullable;

/**
 * Volterra's function Σ d<sub>k</sub> (q<sub>k</sub> ln x<sub>k</sub> − x<sub>k</sub>), or its kin for shares, on a face of
 * a model with affine rates. Let q be a rest point that nothing in the face invades, A the derivative of the rates, and W the
 * diagonal matrix of the 1/d<sub>k</sub>. The function rises at least as the form −η·AWη in the distance from q, so weights
 * are sought that make the form definite. Each species has a weight of its own. So has each strategy of a population that
 * moves alone, by a projective change of its shares; otherwise a population has one.
 */
final class LyapunovFunction {
    /** What the function does along orbits. */
    enum Trend {
        /** It rises everywhere but at q, so all orbits inside the face converge to q. */
        RISES,
        /** It never falls, so orbits are bounded, and the strategies that decline at q die out. */
        NEVER_FALLS,
        /** It is conserved, but for what those strategies add. */
        CONSERVED,
        /** No weights were found. */
        UNKNOWN
    }

    /** Above this many dimensions only equal weights are tried. */
    static final int MAX_SEARCHED = 30;

    private static final int MAX_CUTS = 60;

    /** What rounding may leave of a zero, relative to the terms of the form. */
    private static final double ZERO = 1e-13;

    private final Field field;

    /** The strategies with coordinates of their own, the leader of each, or −1, and the weight that each strategy has. */
    private final int[] free;

    private final int[] leaders;
    private final int[] groups;
    private final int groupCount;
    private final boolean ownWeights;

    /** The derivatives, in units in which the greatest of each species' row is 1, and those units. */
    private final double[][] slopes;

    private final double[] rowUnits;

    private LyapunovFunction(
            Field field,
            int[] free,
            int[] leaders,
            int[] groups,
            boolean ownWeights,
            double[][] slopes,
            double[] rowUnits) {
        this.field = field;
        this.free = free;
        this.leaders = leaders;
        this.groups = groups;
        this.groupCount = Arrays.stream(groups).max().orElse(-1) + 1;
        this.ownWeights = ownWeights;
        this.slopes = slopes;
        this.rowUnits = rowUnits;
    }

    static LyapunovFunction on(Field field, BitSet face) {
        double[] marks = Vectors.of(field.size, k -> face.get(k) ? 1 : 0);
        int[] firsts = field.leaders(marks);
        int[] free = field.coordinates(marks, firsts);
        int[] leaders = Arrays.stream(free)
                .map(k -> field.isAbundance(k) ? -1 : firsts[field.population[k]])
                .toArray();
        BitSet moving = new BitSet();
        Arrays.stream(free).forEach(k -> moving.set(field.population[k]));
        int[] groups = new int[field.size];
        int count = 0;
        for (int k = 0; k < field.size; k++) {
            boolean own = field.isAbundance(k) || moving.cardinality() == 1 || k == firsts[field.population[k]];
            groups[k] = !face.get(k) || !moving.get(field.population[k])
                    ? -1
                    : own ? count++ : groups[firsts[field.population[k]]];
        }
        // The part of a rate that does not vary is shared out among the strategies, whose shares sum to 1.
        double[] still = field.fitness(Vectors.of(field.size, k -> groups[k] < 0 ? marks[k] : 0));
        double[][] slopes = new double[field.size][field.size];
        double[] rowUnits = new double[field.size];
        for (int k : face.stream().toArray()) {
            Arrays.setAll(
                    slopes[k],
                    l -> groups[l] < 0
                            ? 0
                            : field.matrix[k][l] * field.unit(l) + (field.isAbundance(l) ? 0 : still[k]));
            rowUnits[k] = field.isAbundance(k) && Vectors.norm(slopes[k]) > 0 ? Vectors.norm(slopes[k]) : field.scale;
            Vectors.multiply(slopes[k], 1 / rowUnits[k]);
        }
        return new LyapunovFunction(field, free, leaders, groups, moving.cardinality() == 1, slopes, rowUnits);
    }

    /** Returns the most that any weights show. A rest point of the face is a guess for them. */
    Trend trend(double[] point) {
        double[] weights = weights(point);
        return weights == null ? Trend.UNKNOWN : trendOf(weights);
    }

    private double[] byGroup(IntToDoubleFunction weight) {
        double[] weights = new double[groupCount];
        IntStream.range(0, field.size)
                .filter(k -> groups[k] >= 0)
                .forEach(k -> weights[groups[k]] = weight.applyAsDouble(k));
        return Vectors.divided(weights, Vectors.norm(weights));
    }

    private double @Nullable [] weights(double[] point) {
        double[] equal = byGroup(k -> 1 / (rowUnits[k] * field.unit(k)));
        if (free.length == 0 || free.length > MAX_SEARCHED) {
            return free.length == 0 || trendOf(equal) == Trend.RISES ? equal : null;
        }
        List<DMatrixRMaj> parts = IntStream.range(0, groupCount)
                .mapToObj(g -> form(Vectors.unit(groupCount, g)))
                .toList();
        double[] conserving = times(projector(parts, i -> true), equal);
        Supplier<double @Nullable []> searched = () -> search(parts);
        double[] semidefinite = null;
        for (Supplier<double @Nullable []> guess : List.<Supplier<double @Nullable []>>of(
                () -> conserving, () -> equal, () -> byGroup(k -> point[k] / field.unit(k)), searched)) {
            double[] weights = guess.get();
            Trend trend = weights == null ? Trend.UNKNOWN : trendOf(weights);
            if (trend == Trend.RISES || trend == Trend.CONSERVED) {
                return weights;
            }
            semidefinite = trend == Trend.NEVER_FALLS ? weights : semidefinite;
        }
        return semidefinite;
    }

    /**
     * Seeks weights by cutting planes. A zero on the diagonal needs a row of zeros, which are equations for the weights. On
     * the other coordinates, each direction in which the form is not yet positive gives an inequality.
     */
    private double @Nullable [] search(List<DMatrixRMaj> parts) {
        IntPredicate flat = i -> parts.stream().allMatch(part -> Math.abs(part.get(i, i)) <= ZERO);
        double[][] projector = projector(parts, flat);
        List<double[]> rows = new ArrayList<>(List.of(projector));
        for (int cut = 0; cut < MAX_CUTS && rows.stream().allMatch(row -> Vectors.norm(row) > ZERO); cut++) {
            double[] weights = CuttingPlanes.positiveWeights(groupCount, rows)
                    .found()
                    .map(z -> times(projector, z))
                    .orElse(null);
            if (weights == null) {
                return null;
            }
            DMatrixRMaj form = form(Vectors.divided(weights, Vectors.norm(weights)));
            IntStream.range(0, free.length).filter(flat).forEach(i -> form.set(i, i, 1));
            SymmetricEigenpair least = SymmetricEigenpair.of(form).get(0);
            if (least.value() > 100 * ZERO) {
                return weights;
            }
            DMatrixRMaj direction = new DMatrixRMaj(least.vector());
            rows.add(times(
                    projector,
                    parts.stream()
                            .mapToDouble(part -> VectorVectorMult_DDRM.innerProdA(direction, part, direction))
                            .toArray()));
        }
        return null;
    }

    /** Returns the projector on the weights for which some rows of the form are zero. */
    private double[][] projector(List<DMatrixRMaj> parts, IntPredicate zeroRow) {
        int[] entries = IntStream.range(0, free.length * free.length)
                .filter(i -> zeroRow.test(i / free.length))
                .toArray();
        DMatrixRMaj equations = new DMatrixRMaj(entries.length + groupCount, groupCount);
        for (int i = 0; i < entries.length * groupCount; i++) {
            equations.data[i] = parts.get(i % groupCount).data[entries[i / groupCount]];
        }
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(false, true, true);
        double[][] projector = new double[groupCount][groupCount];
        if (svd.decompose(equations)) {
            double[][] vectors = svd.getV(null, true).get2DData();
            for (int i = 0; i < groupCount; i++) {
                for (int g = 0; g < groupCount && svd.getSingularValues()[i] <= ZERO; g++) {
                    Vectors.add(projector[g], vectors[i][g], vectors[i]);
                }
            }
        }
        return projector;
    }

    private static double[] times(double[][] matrix, double[] vector) {
        return Arrays.stream(matrix)
                .mapToDouble(row -> Vectors.dot(row, vector))
                .toArray();
    }

    /** Returns the symmetric matrix of −η·AWη. */
    private DMatrixRMaj form(double[] weights) {
        DMatrixRMaj form = new DMatrixRMaj(free.length, free.length);
        for (int i = 0; i < free.length; i++) {
            for (int j = 0; j < free.length; j++) {
                double entry = weighted(free[i], j, weights) - (leaders[i] < 0 ? 0 : weighted(leaders[i], j, weights));
                form.add(i, j, -entry / 2);
                form.add(j, i, -entry / 2);
            }
        }
        return form;
    }

    private double weighted(int k, int j, double[] weights) {
        return slopes[k][free[j]] * weights[groups[free[j]]]
                - (leaders[j] < 0 ? 0 : slopes[k][leaders[j]] * weights[groups[leaders[j]]]);
    }

    private Trend trendOf(double[] weights) {
        if (free.length == 0) {
            return Trend.RISES;
        }
        if (!(Vectors.least(weights) > 1e-9 * Vectors.norm(weights))) {
            return Trend.UNKNOWN;
        }
        DMatrixRMaj form = form(Vectors.divided(weights, Vectors.norm(weights)));
        return Vectors.norm(form.data) <= ZERO
                ? Trend.CONSERVED
                : SymmetricEigenpair.areAbove(form, 10 * ZERO)
                        ? Trend.RISES
                        : SymmetricEigenpair.areAbove(form, -ZERO) ? Trend.NEVER_FALLS : Trend.UNKNOWN;
    }

    /**
     * Applies LaSalle's principle to a rest point inside the face, where the form is zero only on a plane through it. Orbits
     * then end at the point or on a closed orbit round it in that plane. The flow leaves the plane at a rate that is quadratic
     * and zero at the point, so if it is zero on a closed curve round the point it is zero everywhere. One place where it is
     * not shows that all orbits converge.
     */
    boolean convergesDespiteAPlane(double[] point) {
        double[] weights = ownWeights ? weights(point) : null;
        if (weights == null || trendOf(weights) != Trend.NEVER_FALLS) {
            return false;
        }
        DMatrixRMaj form = form(Vectors.divided(weights, Vectors.norm(weights)));
        List<SymmetricEigenpair> pairs = SymmetricEigenpair.of(form);
        if (pairs.size() < 3 || pairs.get(2).value() <= 10 * ZERO) {
            return false;
        }
        double[] units = Vectors.of(field.size, k -> groups[k] < 0 ? 1 : field.unit(k) * weights[groups[k]]);
        double[] y = field.shares(Vectors.of(field.size, k -> Math.log(point[k] / units[k])));
        double step = Arrays.stream(y).filter(amount -> amount > 0).min().orElseThrow() / field.size;
        for (int i = 0; i < free.length; i++) {
            double change = step
                    * (0.6 * pairs.get(0).vector()[i]
                            + (pairs.get(1).value() <= 10 * ZERO ? 0.37 : 0)
                                    * pairs.get(1).vector()[i]);
            y[free[i]] += change;
            y[Math.max(0, leaders[i])] -= leaders[i] < 0 ? 0 : change;
        }
        double[] rates = field.fitness(field.shares(Vectors.of(field.size, k -> Math.log(y[k] * units[k]))));
        double mean = leaders[0] < 0
                ? 0
                : IntStream.range(0, field.size)
                        .filter(k -> groups[k] >= 0)
                        .mapToDouble(k -> y[k] * rates[k])
                        .sum();
        double[] velocity =
                Arrays.stream(free).mapToDouble(k -> y[k] * (rates[k] - mean)).toArray();
        return Vectors.norm(times(form.get2DData(), velocity)) > 1e-8 * Vectors.norm(velocity);
    }
}
