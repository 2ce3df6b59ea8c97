package org.heteroclinic.ode.internal.leg;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.heteroclinic.core.internal.linear.Eigenvalues;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.field.Position;
import org.jspecify.annotations.Nullable;

/**
 * Steps by the implicit method Radau IIA with seven stages, which needs only the rates and their Jacobian, and is stable
 * however fast a change dies away. The logarithms are a polynomial in the time that has the right slopes at seven
 * points. Its last Chebyshev coefficient is taken for the error, so a step is as good within as at its end.
 */
final class RadauStepper implements Leg {
    /** The start, and the zeros of the sixth derivative of x⁶ (x − 1)⁷. */
    private static final double[] NODES = {
        0,
        0.029316427159784893,
        0.1480785996684843,
        0.3369846902811543,
        0.5586715187715501,
        0.7692338620300545,
        0.9269456713197411,
        1
    };

    private static final int STAGES = NODES.length - 1;

    /** The leading coefficient of each node's Lagrange polynomial, its slope at each node, and Radau's weights. */
    private static final double[] LEADING = new double[NODES.length];

    private static final double[][] SLOPES = new double[NODES.length][NODES.length];
    private static final double[] WEIGHTS = new double[NODES.length];

    private static final double TOLERANCE = 1e-12;

    /** What rounding leaves in a rate, relative to the fastest. No step is so long that this adds up to 1e-7. */
    private static final double ROUNDING = 0x1p-52;

    private static final double MAX_STIFFNESS = 1e8;
    private static final int MAX_ITERATIONS = 30;
    private static final double MAX_GROWTH = 4;

    static {
        Arrays.setAll(LEADING, j -> 1 / product(j, NODES[j]));
        for (int i = 0; i <= STAGES; i++) {
            for (int j = 0; j <= STAGES; j++) {
                SLOPES[i][j] = i == j ? 0 : LEADING[j] / LEADING[i] / (NODES[i] - NODES[j]);
            }
            SLOPES[i][i] = -Vectors.sum(SLOPES[i]);
        }
        DMatrixRMaj inverse = new DMatrixRMaj(STAGES, STAGES);
        CommonOps_DDRM.invert(CommonOps_DDRM.extract(new DMatrixRMaj(SLOPES), 1, STAGES + 1, 1, STAGES + 1), inverse);
        Arrays.setAll(WEIGHTS, j -> j == 0 ? 0 : inverse.get(STAGES - 1, j - 1));
    }

    private final Position position;
    private final Field field;
    private final double tolerance;

    /** Explicit steps at the edge of their stability keep up a fast wobble of this size, which the first step must be let remove. */
    private final double entryTolerance;

    private double[] origin = {};
    private int[] moving = {};

    /** The change of each moving logarithm at each node. */
    private double[][] changes = {};

    private double duration;

    /** The length that the next step can be expected to have. */
    double proposal;

    RadauStepper(Position position, double leastTolerance) {
        this.position = position;
        field = position.field;
        tolerance = Math.max(TOLERANCE, leastTolerance);
        entryTolerance = Math.max(50 * TOLERANCE, 5000 * leastTolerance);
    }

    /** Returns the product of the distances from a time to all nodes but one. */
    private static double product(int node, double time) {
        double product = 1;
        for (int j = 0; j <= STAGES; j++) {
            product *= j == node ? 1 : time - NODES[j];
        }
        return product;
    }

    /** Returns a step of about some length, or null if none outlasts the fastest change by some factor. */
    @Nullable
    Leg step(double length, double factor, boolean continued) {
        origin = position.logs.clone();
        moving = IntStream.range(0, field.dimension).filter(position::moves).toArray();
        double[] shares = field.shares(origin);
        double[][] jacobian = field.logJacobian(shares, position.leaders, moving);
        double fastest = 0;
        duration = length;
        for (Eigenvalue z : Eigenvalues.of(jacobian).orElse(List.of())) {
            fastest = Math.max(fastest, z.modulus());
            // The method would damp a change that grows, too, while that is too small to count as an error.
            duration = z.real() > 0 ? Math.min(duration, 1 / z.real()) : duration;
        }
        duration = Math.min(
                Math.min(duration, MAX_STIFFNESS / fastest),
                RungeKuttaStepper.timeToClimb(position, field.advantages(shares, position)));
        while (Double.isFinite(duration) && duration * fastest >= factor) {
            double error = solve(jacobian, continued ? tolerance : entryTolerance, ROUNDING * duration * fastest);
            double ratio = Math.max(1 / MAX_GROWTH, Math.min(MAX_GROWTH, 0.85 * Math.pow(error, -1.0 / STAGES)));
            if (error <= 1) {
                proposal = ratio * duration;
                return this;
            }
            duration *= ratio;
        }
        return null;
    }

    /** Finds the polynomial by Newton's method with one Jacobian, and returns its error in some unit. Rounding keeps the
     * iteration from settling, but is integrated on its way to the last coefficient, which gets less than a tenth of it. */
    private double solve(double[][] jacobian, double unit, double rounding) {
        int n = moving.length;
        DMatrixRMaj system = new DMatrixRMaj(STAGES * n, STAGES * n);
        for (int row = 0; row < STAGES * n; row++) {
            for (int j = 0; j < STAGES; j++) {
                system.set(row, j * n + row % n, SLOPES[1 + row / n][1 + j]);
            }
            for (int l = 0; l < n; l++) {
                system.add(row, row - row % n + l, -duration * jacobian[row % n][l]);
            }
        }
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(STAGES * n);
        boolean converging = solver.setA(system);
        changes = new double[n][NODES.length];
        DMatrixRMaj residual = new DMatrixRMaj(STAGES * n, 1);
        DMatrixRMaj correction = residual.createLike();
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; converging && round < MAX_ITERATIONS; round++) {
            for (int i = 1; i <= STAGES; i++) {
                double[] logs = origin.clone();
                for (int k = 0; k < n; k++) {
                    logs[moving[k]] += changes[k][i];
                }
                double[] rates = field.advantages(field.shares(logs), position);
                for (int k = 0; k < n; k++) {
                    residual.data[(i - 1) * n + k] = duration * rates[moving[k]] - Vectors.dot(SLOPES[i], changes[k]);
                }
            }
            solver.solve(residual, correction);
            double largest = 0;
            double error = 0;
            for (int k = 0; k < n; k++) {
                double size = 1 + Math.abs(changes[k][STAGES]);
                double allowed = (unit + rounding / 10) * size;
                for (int i = 1; i <= STAGES; i++) {
                    changes[k][i] += correction.data[(i - 1) * n + k];
                    largest =
                            Math.max(largest, Math.abs(correction.data[(i - 1) * n + k]) / ((unit + rounding) * size));
                }
                error = Math.max(
                        error, Math.abs(Math.scalb(Vectors.dot(LEADING, changes[k]), 1 - 2 * STAGES)) / allowed);
            }
            if (largest < 0.3) {
                return error;
            }
            // A payoff function is never asked about a state that is no number.
            converging = largest < before;
            before = round == 0 ? Double.MAX_VALUE : largest;
        }
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double duration() {
        return duration;
    }

    @Override
    public void logsAt(double time, double[] into) {
        double[] basis = new double[NODES.length];
        Arrays.setAll(basis, j -> LEADING[j] * product(j, time / duration));
        System.arraycopy(origin, 0, into, 0, origin.length);
        for (int k = 0; k < moving.length; k++) {
            into[moving[k]] += Vectors.dot(basis, changes[k]);
        }
    }

    @Override
    public void addIntegral(double time, double[] sum) {
        double[] logs = new double[field.dimension];
        for (int i = 1; i <= STAGES; i++) {
            logsAt(NODES[i] * time, logs);
            Vectors.add(sum, WEIGHTS[i] * time, field.shares(logs));
        }
    }

    @Override
    public double reach() {
        return 2;
    }
}
