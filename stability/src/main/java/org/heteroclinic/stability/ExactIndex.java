package org.heteroclinic.stability;

import org.heteroclinic.stability.internal.proof.Bounds;

/**
 * An index as it is proved: a fraction, an infinity, or two fractions that enclose it. They are at most
 * 10<sup>−8</sup> apart, unless the report says otherwise.
 * Numbers are texts such as {@code -2533/33850}, {@code 2}, {@code Infinity} and {@code -Infinity}, in lowest terms.
 */
public final class ExactIndex {
    private final Bounds bounds;

    ExactIndex(Bounds bounds) {
        this.bounds = bounds;
    }

    /** Returns a number that the index is proved not to be below. */
    public String lower() {
        return bounds.lower();
    }

    /** Returns a number that the index is proved not to be above. */
    public String upper() {
        return bounds.upper();
    }

    /** Tells whether the two are the same. They differ if the limit of infinitely many rows decides the index, or it needs over 4,000 digits. */
    public boolean isExact() {
        return lower().equals(upper());
    }

    /** Returns the double nearest to the middle of the two. */
    public double value() {
        return bounds.value();
    }

    /** Returns the index, or its two bounds in brackets. */
    @Override
    public String toString() {
        return isExact() ? lower() : "[" + lower() + ", " + upper() + "]";
    }
}
