package org.heteroclinic.core.poincare;

import java.util.Arrays;
import java.util.Optional;

/**
 * A cone of depths {u &gt; 0 : β·u ≥ 0 for some rows β}, such as the points that follow a walk, with its point nearest
 * to equal depths: the solution of the linear programme min Σu, u ≥ 1.
 *
 * <p>Each cut resumes the dual simplex method where the last one stopped, so building a cone row by row is cheap, and
 * so is branching from one. A row counts as met within 10<sup>−14</sup> Σ|β<sub>i</sub>|u<sub>i</sub>. A cone too thin
 * to hold a point with depths less than about 10<sup>12</sup> apart may be taken for empty.
 */
public final class Cone {
    private static final double MET = 1e-14;
    private static final double PIVOT = 1e-13;
    private static final int PIVOTS_PER_ROW = 50;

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
        int[] basis = new int[size];
        double[][] edges = new double[size][size];
        double[] point = new double[size];
        for (int i = 0; i < size; i++) {
            basis[i] = i;
            edges[i][i] = 1;
            point[i] = 1;
        }
        return new Cone(new double[0][], basis, edges, point, false);
    }

    /**
     * Returns the part of this cone where row·u ≥ 0, or nothing if there is none.
     *
     * @throws ArithmeticException if the simplex method does not settle within 50 pivots for each constraint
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
        for (int pivots = 0; pivots < PIVOTS_PER_ROW * constraints; pivots++) {
            // The worst violation converges fastest; the first, Bland's rule, cannot cycle.
            int entering = violated(pivots > 4 * constraints);
            if (entering < 0) {
                return true;
            }
            if (!pivot(entering)) {
                return false;
            }
        }
        throw new ArithmeticException("the simplex method did not settle on " + rows.length + " rows");
    }

    private int violated(boolean first) {
        boolean[] binding = new boolean[size + rows.length];
        for (int constraint : basis) {
            binding[constraint] = true;
        }
        int worst = -1;
        double most = MET;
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
        double sum = 0;
        for (double entry : edges[edge]) {
            sum += entry;
        }
        return Math.max(sum, 0);
    }

    /** Moves along the cheapest edge that mends a constraint, and returns false if none does. */
    private boolean pivot(int entering) {
        double[] gains = new double[size];
        int leaving = -1;
        double cheapest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            gains[i] = entering < size ? edges[i][entering] : Vectors.dot(rows[entering - size], edges[i]);
            double noise = PIVOT * Vectors.norm(edges[i]) * (entering < size ? 1 : Vectors.norm(rows[entering - size]));
            if (gains[i] > noise) {
                double price = cost(i) / gains[i];
                if (price < cheapest || (price == cheapest && basis[i] < basis[leaving])) {
                    cheapest = price;
                    leaving = i;
                }
            }
        }
        if (leaving < 0) {
            return false;
        }
        edges[leaving] = Vectors.divided(edges[leaving], gains[leaving]);
        for (int i = 0; i < size; i++) {
            if (i != leaving) {
                add(edges[i], -gains[i], edges[leaving]);
            }
        }
        basis[leaving] = entering;
        // Moving to the new vertex and removing the drift of the old one are the same step.
        for (int round = 0; round < 2; round++) {
            for (int i = 0; i < size; i++) {
                int c = basis[i];
                add(point, c < size ? 1 - point[c] : -Vectors.dot(rows[c - size], point), edges[i]);
            }
        }
        return true;
    }

    private static void add(double[] target, double factor, double[] direction) {
        for (int k = 0; factor != 0 && k < target.length; k++) {
            target[k] += factor * direction[k];
        }
    }
}
