package org.heteroclinic.core.poincare;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.heteroclinic.core.internal.linear.Inverse;
import org.heteroclinic.core.internal.linear.Vectors;

/**
 * A cone of depths {u &gt; 0 : β·u ≥ 0 for some rows β}, such as the points that follow a walk, with its point nearest
 * to equal depths: the solution of the linear programme min Σu, u ≥ 1.
 *
 * <p>Each cut resumes Lemke's dual simplex method where the last one stopped, so building a cone row by row is cheap, and
 * so is branching from one. A row counts as met within 10<sup>−14</sup> Σ|β<sub>i</sub>|u<sub>i</sub>, or at worst
 * 10<sup>−8</sup> of that sum among nearly equal rows. A cone that is less than about 10<sup>−9</sup>
 * wide, or holds no point with depths less than 10<sup>10</sup> apart, may be taken for empty.
 */
public final class Cone {
    private static final double MET = 1e-14;
    private static final double PIVOT = 1e-13;
    private static final double DOUBTFUL_PIVOT = 1e-6;
    private static final double FARTHEST = 1e20;
    private static final double CONTRADICTION = 1e-10;
    private static final int PIVOTS_PER_ROW = 4;
    private static final int ROUNDS = 4;

    private final int size;
    private final double[][] rows;

    /** The constraints that hold with equality: i for u_i = 1, and size + r for row r. */
    private final int[] basis;

    /** Edge i is the direction that loosens constraint i of the basis by 1 and keeps the others. */
    private final double[][] edges;

    private final double[] point;
    private final boolean empty;

    private Cone(double[][] rows, int[] basis, double[][] edges, double[] point, boolean solve) {
        this.size = point.length;
        this.rows = rows;
        this.basis = basis;
        this.edges = edges;
        this.point = point;
        this.empty = solve && !solve();
    }

    /** Returns the cone of all positive depths in a dimension. */
    public static Cone orthant(int size) {
        if (size < 1 || size > TransitionMatrix.MAX_SIZE) {
            throw new IllegalArgumentException(
                    "a cone has 1 to " + TransitionMatrix.MAX_SIZE + " dimensions, not " + size);
        }
        int[] basis = IntStream.range(0, size).toArray();
        return new Cone(new double[0][], basis, Vectors.identity(size), Vectors.ones(size), false);
    }

    /**
     * Returns the part of this cone where row·u ≥ 0, or nothing if there is none.
     *
     * @throws ArithmeticException if rounding keeps the simplex method from an answer that it can check
     */
    public Optional<Cone> cut(double[] row) {
        if (row.length != size || !Double.isFinite(Vectors.dot(row, point))) {
            throw new IllegalArgumentException(
                    "a row needs " + size + " finite entries, but this is " + Arrays.toString(row));
        }
        double[][] more = Arrays.copyOf(rows, rows.length + 1);
        more[rows.length] = row.clone();
        if (violation(row) <= MET) {
            return Optional.of(new Cone(more, basis, edges, point, false));
        }
        double[][] ownEdges = new double[size][];
        Arrays.setAll(ownEdges, i -> edges[i].clone());
        Cone cut = new Cone(more, basis.clone(), ownEdges, point.clone(), true);
        return cut.empty ? Optional.empty() : Optional.of(cut);
    }

    /** Returns the point u ≥ 1 of the cone with the least sum. */
    public double[] point() {
        return point.clone();
    }

    /**
     * Returns the Lagrange multiplier of each row, in the order of the cuts: by how much the least sum rises when the
     * row must reach a small amount rather than 0, per unit of that amount. It is 0 for a row that does not bind.
     */
    public double[] multipliers() {
        double[] multipliers = new double[rows.length];
        for (int i = 0; i < size; i++) {
            if (basis[i] >= size) {
                multipliers[basis[i] - size] = cost(i);
            }
        }
        return multipliers;
    }

    private boolean solve() {
        int constraints = size + rows.length;
        // The worst violation converges fastest; the first, Bland's rule, cannot cycle in exact arithmetic.
        // Nearly equal rows can still displace each other through rounding, until the tolerance covers their gap.
        for (int round = 0; round < ROUNDS; round++) {
            for (int pivots = 0; pivots < PIVOTS_PER_ROW * constraints; pivots++) {
                int entering = violated(round > 0, MET * Math.pow(100, round));
                if (entering < 0) {
                    return true;
                }
                if (!pivot(entering)) {
                    requireContradiction(entering);
                    return false;
                }
            }
        }
        throw inDoubt();
    }

    /** Checks from the rows themselves that some combination of them, with weights ≥ 0, has no positive entry. */
    private void requireContradiction(int entering) {
        double[] combination = entering < size ? new double[size] : rows[entering - size].clone();
        double scale = Vectors.norm(combination);
        for (int i = 0; i < size; i++) {
            double weight = -gain(entering, i);
            if (basis[i] >= size && weight > 0) {
                Vectors.add(combination, weight, rows[basis[i] - size]);
                scale += weight * Vectors.norm(rows[basis[i] - size]);
            }
        }
        double noise = CONTRADICTION * scale;
        if (!Arrays.stream(combination).allMatch(entry -> entry <= noise)) {
            throw inDoubt();
        }
    }

    private double gain(int constraint, int edge) {
        return constraint < size ? edges[edge][constraint] : Vectors.dot(rows[constraint - size], edges[edge]);
    }

    private int violated(boolean first, double tolerance) {
        boolean[] binding = new boolean[size + rows.length];
        for (int constraint : basis) {
            binding[constraint] = true;
        }
        int worst = -1;
        double most = tolerance;
        for (int c = 0; c < binding.length && !(first && worst >= 0); c++) {
            double violation = binding[c] ? 0 : c < size ? 1 - point[c] : violation(rows[c - size]);
            if (violation > most) {
                most = violation;
                worst = c;
            }
        }
        return worst;
    }

    private double violation(double[] row) {
        double value = Vectors.dot(row, point);
        return value >= 0 ? 0 : -value / absoluteDot(row, point);
    }

    private static double absoluteDot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Math.abs(a[i] * b[i]);
        }
        return sum;
    }

    private double cost(int edge) {
        return Math.max(Vectors.sum(edges[edge]), 0);
    }

    /** Returns the cheapest edge that mends a constraint, or −1 if none does. */
    private int leaving(int entering) {
        int leaving = -1;
        double cheapest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            double gain = gain(entering, i);
            if (gain > 0) {
                double price = cost(i) / gain;
                boolean better = price < cheapest || (leaving >= 0 && price == cheapest && basis[i] < basis[leaving]);
                if (better && steepness(entering, i) > PIVOT) {
                    cheapest = price;
                    leaving = i;
                }
            }
        }
        return leaving;
    }

    private double steepness(int constraint, int edge) {
        return gain(constraint, edge)
                / (Vectors.norm(edges[edge]) * (constraint < size ? 1 : Vectors.norm(rows[constraint - size])));
    }

    /** Computes the edges from the basis again, which removes the rounding errors of earlier pivots. */
    private void refresh() {
        DMatrixRMaj transposed = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < size; k++) {
                transposed.set(k, i, basis[i] >= size ? rows[basis[i] - size][k] : basis[i] == k ? 1 : 0);
            }
        }
        DMatrixRMaj inverse = Inverse.of(transposed);
        if (inverse == null) {
            throw inDoubt();
        }
        Arrays.setAll(edges, i -> Arrays.copyOfRange(inverse.data, i * size, (i + 1) * size));
    }

    private ArithmeticException inDoubt() {
        return new ArithmeticException("rounding leaves it open whether " + rows.length + " rows can all be met");
    }

    /** Moves along the cheapest edge that mends a constraint, and returns false if none does. */
    private boolean pivot(int entering) {
        int leaving = leaving(entering);
        if (leaving >= 0 && steepness(entering, leaving) < DOUBTFUL_PIVOT) {
            refresh();
            leaving = leaving(entering);
        }
        if (leaving < 0) {
            return false;
        }
        double[] gains = new double[size];
        Arrays.setAll(gains, i -> gain(entering, i));
        edges[leaving] = Vectors.divided(edges[leaving], gains[leaving]);
        for (int i = 0; i < size; i++) {
            if (i != leaving) {
                Vectors.add(edges[i], -gains[i], edges[leaving]);
            }
        }
        basis[leaving] = entering;
        // Moving to the new vertex and removing the drift of the old one are the same step.
        for (int round = 0; round < 2; round++) {
            for (int i = 0; i < size; i++) {
                int c = basis[i];
                Vectors.add(point, c < size ? 1 - point[c] : -Vectors.dot(rows[c - size], point), edges[i]);
            }
        }
        if (!(Vectors.dot(point, point) < FARTHEST * FARTHEST)) {
            throw inDoubt();
        }
        return true;
    }
}
