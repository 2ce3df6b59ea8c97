package org.heteroclinic.stability.internal.index;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.heteroclinic.core.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Proves that an orbit follows the cycle through all later turns, so that they need not be computed.
 *
 * <p>On one section, the base, split the depths into a w + r, with w the dominant eigenvector. A scaled turn keeps a, and applies to
 * r a matrix Q with the subdominant eigenvalues. It maps the ellipsoid of C = Σ Q<sup>k</sup> Q<sup>kT</sup> into
 * itself, so the norm ‖r‖ of that ellipsoid never grows. If no depth within a turn is moved by more than K ‖r‖ times its
 * entry of w, then a ≥ K ‖r‖ keeps all depths positive for good. When a complex pair decays slowly, the ellipsoid is
 * the one that r really fills, and the test is sharp. C solves a Stein equation, and is summed by Smith's doubling.
 *
 * <p>Spectators are left out of Q, since near a boundary they would take billions of turns to settle. For them the same
 * test shows that each turn adds depth. That is enough once {@link #lag} more turns have been checked directly.
 */
final class Tail {
    private static final int MAX_DOUBLINGS = 60;

    /** Where depths are far apart on one section, rounding can defeat the test there; this many are tried. */
    private static final int MOST_BASES = 16;

    /** The work of following all sections' orbits once, in steps times coordinates, is held near this. */
    private static final double WORK = 2e7;

    private static final int FEWEST_TURNS = 20;
    private static final int MOST_TURNS = 100_000;

    /** The turns that must still be checked after the test has been passed. */
    final int lag;

    /** The most turns for which an orbit is followed; what is unproved by then goes into the error bound. */
    final int maxTurns;

    private final int base;
    private final int period;
    private final int[] played;
    private final double[] right;
    private final double[] left;

    /** The lower triangular factor of C, in coordinates in which w is all ones. */
    private final DMatrixRMaj factor;

    private final double reach;
    private final double[] scratch;

    private Tail(ScaledTurn turn, int base, int[] played, DMatrixRMaj factor, double conditioning) {
        this.base = base;
        this.period = turn.period;
        this.played = played;
        this.factor = factor;
        lag = turn.conditions.spectatorPeriod();
        maxTurns = 2 * lag
                + (int) Math.max(
                        FEWEST_TURNS, Math.min(MOST_TURNS, WORK / turn.period / turn.period / turn.size(base)));
        right = turn.right(base);
        left = turn.left(base);
        scratch = new double[played.length];
        reach = reach(turn) * (1 + 1e-15 * conditioning);
    }

    /** Returns the test, or null if the subdominant eigenvalues cannot be shown to die out. */
    static @Nullable Tail of(ScaledTurn turn) {
        Tail tail = null;
        for (int base = 0; tail == null && base < Math.min(turn.period, MOST_BASES); base++) {
            tail = on(turn, base);
        }
        return tail;
    }

    /** Tells whether the test applies on a section. */
    boolean appliesOn(int section) {
        return section % period == base;
    }

    private static @Nullable Tail on(ScaledTurn turn, int base) {
        int[] played = ScaledTurn.played(turn.conditions, base, turn.size(base));
        int n = played.length;
        DMatrixRMaj power = turn.deflated(base, played);
        DMatrixRMaj root = CommonOps_DDRM.identity(n);
        DMatrixRMaj product = new DMatrixRMaj(n, n);
        DMatrixRMaj stacked = new DMatrixRMaj(2 * n, n);
        QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(2 * n, n);
        double largestPower = 1;
        // With p terms summed, Q C Q' = C - I + Q^p Q^p', which is below C as soon as Q^p is small. The sum is kept as
        // C = R' R, because rounding would cost C itself its positive definiteness when Q decays slowly.
        for (int doubling = 0; !(NormOps_DDRM.fastNormF(power) <= 0.5); doubling++) {
            largestPower = Math.max(largestPower, NormOps_DDRM.fastNormF(power));
            CommonOps_DDRM.multTransB(root, power, product);
            CommonOps_DDRM.insert(root, stacked, 0, 0);
            CommonOps_DDRM.insert(product, stacked, n, 0);
            if (doubling == MAX_DOUBLINGS || !qr.decompose(stacked)) {
                return null;
            }
            qr.getR(root, true);
            CommonOps_DDRM.mult(power, power, product);
            power.setTo(product);
        }
        double conditioning = largestPower * NormOps_DDRM.fastNormF(root);
        Tail tail = new Tail(turn, base, played, CommonOps_DDRM.transpose(root, null), conditioning);
        return Double.isFinite(tail.reach) ? tail : null;
    }

    /** Returns K, by carrying the axes of the ellipsoid, and w as the last vector, round the cycle. */
    private double reach(ScaledTurn turn) {
        int n = played.length;
        double[][] axes = new double[n + 1][turn.size(base)];
        for (int r = 0; r < n; r++) {
            axes[n][played[r]] = right[played[r]];
        }
        for (int c = 0; c < n; c++) {
            for (int r = c; r < n; r++) {
                axes[c][played[r]] = factor.get(r, c) * right[played[r]];
            }
            double along = Vectors.dot(left, axes[c]);
            for (int i : played) {
                axes[c][i] -= along * right[i];
            }
        }
        double[][] gains = new double[n + 1][];
        Arrays.setAll(gains, c -> axes[c].clone());
        double shrinkageOverLag = 1;
        for (int j = base; j < base + lag * turn.period; j++) {
            turn.stepAll(j, gains);
            shrinkageOverLag *= turn.shrinkage(j);
        }
        for (int c = 0; c <= n; c++) {
            for (int i : played) {
                gains[c][i] -= shrinkageOverLag * axes[c][i];
            }
        }
        return Math.max(widest(turn, axes, false), lag == 0 ? 0 : widest(turn, gains, true));
    }

    private double widest(ScaledTurn turn, double[][] axes, boolean spectators) {
        int n = axes.length - 1;
        double widest = 0;
        for (int j = base; j < base + turn.period; j++) {
            for (int i = 0; i < turn.size(j); i++) {
                if (turn.conditions.isSpectator(j, i) == spectators) {
                    double squares = 0;
                    for (int c = 0; c < n; c++) {
                        squares += axes[c][i] * axes[c][i];
                    }
                    widest = Math.max(widest, Math.sqrt(squares) / Math.max(axes[n][i], 0));
                }
            }
            turn.stepAll(j, axes);
        }
        return widest;
    }

    /**
     * Returns a − K ‖r‖ for depths on the base. If that is −t &lt; 0, then adding t w makes them safe. It is concave
     * in the depths, and scales with them.
     */
    double slack(double[] depths) {
        double along = Vectors.dot(left, depths);
        for (int r = 0; r < played.length; r++) {
            scratch[r] = depths[played[r]] / right[played[r]] - along;
        }
        TriangularSolver_DDRM.solveL(factor.data, scratch, played.length);
        return along - reach * Math.sqrt(Vectors.dot(scratch, scratch));
    }
}
