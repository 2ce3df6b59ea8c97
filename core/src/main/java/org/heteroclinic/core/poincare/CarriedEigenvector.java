package org.heteroclinic.core.poincare;

import java.util.Arrays;
import java.util.List;
import org.heteroclinic.core.internal.linear.Vectors;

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
        double[] start = spectators.padded(pair.right());
        double[] errors = spectators.padded(pair.rightErrors());
        Outcome drifting = Outcome.HOLDS;
        boolean known = true;
        if (spectators.order > 0) {
            // Over q turns the spectators gain a depth D from the others, so their entries are D / (λ^q − 1).
            Product drift = Product.startingFrom(start, errors, spectators.order * steps.size());
            for (int j = 0; j < spectators.order * steps.size(); j++) {
                drift.pass(steps.get(j % steps.size()));
            }
            int own = Vectors.exponentOf(pair.value());
            double power = Math.scalb(Math.pow(Math.scalb(pair.value(), -own), spectators.order), (int) Math.max(
                    -5000, Math.min(5000, (long) spectators.order * (exponent + own) - drift.exponent)));
            double divisor = power - Math.scalb(1.0, -drift.exponent);
            double doubt = Math.abs(power / divisor) * spectators.order * radius / Math.abs(pair.value());
            known = doubt < 0.5;
            double[] bounds = drift.rowErrors();
            for (int i = 0; i < start.length; i++) {
                if (spectators.on[0][i] && known) {
                    start[i] = drift.columns[0][i] / divisor;
                    errors[i] = 2 * (bounds[i] / Math.abs(divisor) + doubt * Math.abs(start[i]));
                } else if (spectators.on[0][i]) {
                    // With λ = 1 a spectator that surfaces a little on each turn ends the cycle in any case.
                    drifting = drifting.and(Outcome.UNDECIDED).and(Outcome.ofPositive(drift.columns[0][i], bounds[i]));
                }
            }
        }
        complete = known;
        positive = new Outcome[steps.size()];
        right = new double[steps.size()][];
        Arrays.fill(positive, drifting);
        Product carrier = Product.startingFrom(start, errors, steps.size());
        for (int j = 0; j < steps.size(); j++) {
            if (j > 0) {
                carrier.pass(steps.get(j - 1));
            }
            double[] bounds = carrier.rowErrors();
            for (int i = 0; i < bounds.length; i++) {
                if (known || !spectators.on[j][i]) {
                    positive[j] = positive[j].and(Outcome.ofPositive(carrier.columns[0][i], bounds[i]));
                }
            }
            right[j] = Vectors.divided(carrier.columns[0], Vectors.norm(carrier.columns[0]));
        }
        left = carriedBack(steps, spectators.padded(pair.left()));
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
}
