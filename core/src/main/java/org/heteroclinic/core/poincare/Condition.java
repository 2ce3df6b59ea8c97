package org.heteroclinic.core.poincare;

/** Podvigina's three conditions on the dominant eigenvalue λ of a return matrix, and on its eigenvector. */
public enum Condition {
    /** (i) λ is real. It is undecided when λ is repeated, or when another eigenvalue has the same modulus. */
    REAL,
    /** (ii) λ is above 1, which one that is not real is not. */
    ABOVE_ONE,
    /** (iii) The eigenvector of λ is real and of one sign, on every section. */
    ONE_SIGNED
}
