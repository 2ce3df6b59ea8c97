package org.heteroclinic.core.internal.dynamics;

/** The Taylor series of a model's rates along an orbit, one coefficient after another. One object serves one thread. */
public interface RateSeries {
    /**
     * Writes coefficient n of each strategy's growth rate and of each auxiliary variable's derivative, given that of each share,
     * abundance and auxiliary value. The earlier ones must have been given just before, from 0 on.
     */
    void next(int n, double[] state, double[] rates);

    /** Returns how far the series hold, up to some time: to just past the first kink of a formula. */
    double smoothUntil(double time);
}
