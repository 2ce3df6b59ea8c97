package org.heteroclinic.core.poincare;

import java.util.Arrays;
import java.util.List;
import org.heteroclinic.core.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/** An eigenvector of the return matrix, completed by the spectators' entries and carried to every section. */
final class CarriedEigenvector {
    /** Whether it is positive on each section. */
    final Outcome[] positive;

    /** On each section, scaled to a largest entry of size 1. */
    final double[][] right;

    /** On each section, scaled so that its product with the right one is 1. */
    final double[][] left;

    /** False if the eigenvalue may be that of the spectators, whose entries then have no value. */
    final boolean complete;

    /**
     * Carries the eigenvector of the matrices without their spectators.
     *
     * @param exponent the power of two by which the pair's eigenvalue has been divided
     * @param radius the error of the pair's eigenvalue
     */
    CarriedEigenvector(
            List<TransitionMatrix> steps, Spectators spectators, EigenPair pair, int exponent, double radius) {
        double[] start = spectators.padded(pair.right);
        double[] errors = spectators.padded(pair.rightErrors);
        Outcome drifting = Outcome.HOLDS;
        boolean known = true;
        if (spectators.order > 0) {
            // Over q turns the spectators gain a depth D from the others, so their entries are D / (λ^q − 1).
            Carrier drift = new Carrier(start, errors, spectators.order * steps.size());
            for (int j = 0; j < spectators.order * steps.size(); j++) {
                drift.pass(steps.get(j % steps.size()));
            }
            int own = Vectors.exponentOf(pair.value);
            double power = Math.scalb(Math.pow(Math.scalb(pair.value, -own), spectators.order), (int) Math.max(
                    -5000, Math.min(5000, (long) spectators.order * (exponent + own) - drift.exponent)));
            double divisor = power - Math.scalb(1.0, -drift.exponent);
            double doubt = Math.abs(power / divisor) * spectators.order * radius / Math.abs(pair.value);
            known = doubt < 0.5;
            double[] bounds = drift.bounds();
            for (int i = 0; i < start.length; i++) {
                if (spectators.on[0][i] && known) {
                    start[i] = drift.vector[i] / divisor;
                    errors[i] = 2 * (bounds[i] / Math.abs(divisor) + doubt * Math.abs(start[i]));
                } else if (spectators.on[0][i]) {
                    // With λ = 1 a spectator that surfaces a little on each turn ends the cycle in any case.
                    drifting = drifting.and(Outcome.UNDECIDED).and(Outcome.ofPositive(drift.vector[i], bounds[i]));
                }
            }
        }
        complete = known;
        positive = new Outcome[steps.size()];
        right = new double[steps.size()][];
        Arrays.fill(positive, drifting);
        Carrier carrier = new Carrier(start, errors, steps.size());
        for (int j = 0; j < steps.size(); j++) {
            if (j > 0) {
                carrier.pass(steps.get(j - 1));
            }
            double[] bounds = carrier.bounds();
            for (int i = 0; i < bounds.length; i++) {
                if (known || !spectators.on[j][i]) {
                    positive[j] = positive[j].and(Outcome.ofPositive(carrier.vector[i], bounds[i]));
                }
            }
            right[j] = Vectors.divided(carrier.vector, Vectors.norm(carrier.vector));
        }
        left = carriedBack(steps, spectators.padded(pair.left));
    }

    private double[][] carriedBack(List<TransitionMatrix> steps, double[] first) {
        double[][] rows = new double[steps.size()][];
        rows[0] = Vectors.divided(first, Vectors.dot(first, right[0]));
        for (int j = steps.size() - 1; j > 0; j--) {
            double[] row = new double[right[j].length];
            steps.get(j).applyToRow(rows[(j + 1) % steps.size()], row);
            rows[j] = Vectors.divided(row, Vectors.dot(row, right[j]));
        }
        return rows;
    }

    /** A vector on its way round, kept in range by powers of two, with its errors. */
    private static final class Carrier {
        /** Over a few steps among this many coordinates, a box of errors is as tight as an ellipsoid and far cheaper. */
        private static final int MANY = 64;

        private static final int FEW_STEPS = 6;

        private final @Nullable ErrorEllipsoid errors;
        private double[] box;
        private double[] vector;
        private int exponent;

        Carrier(double[] start, double[] startErrors, int steps) {
            vector = start.clone();
            box = startErrors.clone();
            errors = start.length >= MANY && steps <= FEW_STEPS ? null : new ErrorEllipsoid(start.length);
            if (errors != null) {
                errors.add(startErrors);
            }
        }

        double[] bounds() {
            return errors == null ? box : errors.bounds();
        }

        void pass(TransitionMatrix step) {
            double[] image = new double[step.rows()];
            double[] fresh = new double[step.rows()];
            step.apply(vector, image);
            step.boundError(vector, fresh);
            int shift = Vectors.exponentOf(Vectors.norm(image));
            Vectors.scale(image, -shift);
            Vectors.scale(fresh, -shift);
            if (errors == null) {
                box = step.absoluteImage(box);
                Vectors.scale(box, -shift);
                Vectors.add(box, 1, fresh);
            } else {
                errors.carry(step, -shift);
                errors.add(fresh);
            }
            exponent += shift;
            vector = image;
        }
    }
}
