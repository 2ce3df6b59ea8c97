package org.heteroclinic.ode.internal.orbit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.field.EqualShares;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.field.Position;
import org.heteroclinic.ode.internal.leg.DormandPrince;
import org.heteroclinic.ode.internal.leg.Stay;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * An orbit with a frame of tangent vectors, which a QR decomposition makes orthonormal again after each interval: the
 * method of Benettin, Galgani, Giorgilli and Strelcyn. The unknowns are the changes of the logarithms, then the frame.
 */
public final class TangentFrame {
    /** A vector that grows or shrinks by more than e to this power in one interval drowns another in its errors. */
    public static final double MAX_STRETCH = 8;

    private static final double TOLERANCE = 1e-10;
    private static final int MAX_EVALUATIONS = 5_000;

    public final int[] coordinates;
    private final Field field;
    private final Position position;
    private final EqualShares twins;
    private final boolean resting;
    private final DormandPrince method = new DormandPrince(this::derivatives, TOLERANCE, MAX_EVALUATIONS);
    private double[][] frame;

    public TangentFrame(Field field, double[] start) {
        position = Position.at(field, start);
        this.field = field;
        twins = new EqualShares(field, start);
        resting = Stay.atStart(position) != null;
        coordinates =
                IntStream.range(0, field.dimension).filter(position::moves).toArray();
        frame = new double[coordinates.length][];
        Arrays.setAll(frame, i -> Vectors.unit(coordinates.length, i));
    }

    /** Returns the greatest logarithm of a stretch in size, and moves on only if that is allowed. */
    public double advance(double span, double[] logStretches) {
        int n = coordinates.length;
        double[] before = new double[n * (n + 1)];
        for (int i = 0; i < n; i++) {
            System.arraycopy(frame[i], 0, before, n + i * n, n);
        }
        double[] after = method.integrate(before, span / 4, span);
        if (after == null) {
            return Double.POSITIVE_INFINITY;
        }
        double[][] carried = new double[n][];
        Arrays.setAll(carried, i -> Arrays.copyOfRange(after, n + i * n, 2 * n + i * n));
        QRDecomposition qr = new QRDecomposition(new Array2DRowRealMatrix(carried, false));
        RealMatrix triangle = qr.getR();
        double[] stretches = new double[n];
        Arrays.setAll(stretches, i -> Math.log(Math.abs(triangle.getEntry(i, i))));
        if (Vectors.norm(stretches) <= MAX_STRETCH) {
            double[] previous = position.logs.clone();
            for (int i = 0; i < n; i++) {
                position.logs[coordinates[i]] += after[i];
                logStretches[i] += stretches[i];
            }
            twins.level(position, previous);
            frame = qr.getQ().getData();
        }
        return Vectors.norm(stretches);
    }

    private double[] derivatives(double[] unknowns) {
        int n = coordinates.length;
        double[] moved = position.logs.clone();
        for (int i = 0; i < n; i++) {
            moved[coordinates[i]] += unknowns[i];
        }
        double[] shares = field.shares(moved);
        double[] rates = resting ? new double[field.dimension] : field.advantages(shares, position);
        double[][] jacobian = field.logJacobian(shares, position.leaders, coordinates);
        double[] derivatives = new double[unknowns.length];
        for (int i = 0; i < n; i++) {
            derivatives[i] = rates[coordinates[i]] / field.scale;
            for (int j = 0; j < n; j++) {
                double slope = jacobian[i][j] / field.scale;
                for (int m = 0; m < n; m++) {
                    derivatives[n + i * n + m] += slope * unknowns[n + j * n + m];
                }
            }
        }
        return derivatives;
    }
}
