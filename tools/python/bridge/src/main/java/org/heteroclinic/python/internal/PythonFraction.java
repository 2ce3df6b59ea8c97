package org.heteroclinic.python.internal;

import java.math.BigInteger;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.exact.Fractions;
import org.hipparchus.fraction.BigFraction;

/** A fraction from Python. */
public final class PythonFraction {
    final BigFraction exact;

    /** Takes hexadecimal digits, which Python writes for whole numbers of any length. */
    public PythonFraction(String numerator, String denominator) {
        exact = new BigFraction(new BigInteger(numerator, 16), new BigInteger(denominator, 16));
    }

    /** Returns the nearest double. */
    public double value() {
        return Fractions.nearest(exact);
    }

    /** Tells whether the library takes that double to mean this fraction. */
    public boolean isShort() {
        return exact.equals(Fractions.meantBy(value()));
    }

    /** Returns it with its fraction, even where that is longer than formulas keep. */
    Estimate estimate() {
        Estimate rounded = Estimate.of(exact);
        return new Estimate(rounded.value(), rounded.error(), exact);
    }

    /** Returns a double that stands in for a long fraction. A small whole number would count as free of error. */
    double standIn() {
        double value = value();
        if (value != Math.rint(value) || Math.abs(value) > 0x1p53) {
            return value;
        }
        return exact.compareTo(new BigFraction((long) value)) > 0 ? Math.nextUp(value) : Math.nextDown(value);
    }
}
