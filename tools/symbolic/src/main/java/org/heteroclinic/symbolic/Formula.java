package org.heteroclinic.symbolic;

import java.util.Map;
import java.util.Optional;

/**
 * An exact formula in the parameters of a family, factorised. It is immutable. Only the library implements this and the
 * other interfaces of the package, and later releases may add methods to them.
 */
public interface Formula {
    /**
     * Returns the value at a point, or NaN at a pole. The characteristic polynomial also takes a value for its
     * {@linkplain FormulaReport#variable() variable}, and is NaN without one.
     *
     * @throws IllegalArgumentException if a parameter that it needs has no value
     */
    double value(Map<String, Double> values);

    /**
     * Returns a polynomial, if this formula has the report's {@linkplain FormulaReport#variable() variable} in it to stand
     * for that polynomial's largest real root, the dominant eigenvalue.
     */
    Optional<Formula> root();

    /**
     * Returns text for SymPy's {@code sympify}. A name to which SymPy might give a meaning of its own is written as in
     * {@code Symbol('beta')}, and the {@link #root} of a quadratic is written out with {@code sqrt}.
     */
    String sympy();

    /** Returns LaTeX for maths mode, which needs no package. */
    String latex();

    /** Returns plain text such as {@code (1 - b)^2/(2*(b + 1))}, with {@code oo} for infinity. */
    @Override
    String toString();
}
