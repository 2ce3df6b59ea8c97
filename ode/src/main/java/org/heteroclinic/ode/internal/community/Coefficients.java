package org.heteroclinic.ode.internal.community;

import org.heteroclinic.core.internal.dynamics.AffineForm;
import org.heteroclinic.core.internal.exact.Estimate;

/** An affine form with the accuracy of each coefficient worked out once, since every face asks for it. */
final class Coefficients {
    private final AffineForm form;
    private final double[][] errors;

    Coefficients(AffineForm form) {
        this.form = form;
        errors = new double[form.constant.length][form.constant.length + 1];
        for (int k = 0; k < errors.length; k++) {
            for (int l = 0; l <= errors.length; l++) {
                errors[k][l] = form.coefficient(k, l, false).error();
            }
        }
    }

    Estimate get(int k, int l, boolean exactly) {
        return exactly
                ? form.coefficient(k, l, true)
                : new Estimate(l == errors.length ? form.constant[k] : form.matrix[k][l], errors[k][l], null);
    }
}
