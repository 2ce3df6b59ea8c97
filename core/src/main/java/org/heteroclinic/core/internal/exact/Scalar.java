package org.heteroclinic.core.internal.exact;

/** The arithmetic of a field: all that the rule for passing a node asks of its numbers. */
public interface Scalar<T extends Scalar<T>> {
    T plus(T other);

    T minus(T other);

    T times(T other);

    T over(T other);

    T negated();
}
