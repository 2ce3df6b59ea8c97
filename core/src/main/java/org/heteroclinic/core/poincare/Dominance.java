package org.heteroclinic.core.poincare;

import java.util.Comparator;
import java.util.List;

/** Picks the eigenvalue on which attraction depends, and decides conditions (i) and (ii) for it. */
final class Dominance {
    /** Only eigenvalues within this fraction of the largest modulus, or within many radii of it, can be its rivals. */
    private static final double NEAR = 1e-2;

    /** An eigenvalue is simple when every other is this many radii away. */
    private static final int SEPARATION = 4;

    /** The largest eigenvalue, or a positive one that may be as large. */
    final Eigenvalue eigenvalue;

    final double radius;

    /** Whether it is certainly real and simple, so that it has one eigenvector. */
    final boolean simple;

    final Outcome real;
    final Outcome aboveOne;

    /**
     * Decides.
     *
     * @param eigenvalues those of the scaled matrix, largest first
     * @param one the number 1 on the same scale
     */
    Dominance(Pseudospectrum spectrum, List<Eigenvalue> eigenvalues, double one) {
        Eigenvalue largest = eigenvalues.get(0);
        Eigenvalue rightmost = eigenvalues.stream()
                .max(Comparator.comparingDouble(Eigenvalue::real))
                .orElseThrow();
        double largestRadius = spectrum.radius(largest);
        // A cycle that attracts has its spectral radius as an eigenvalue, which then lies on the axis beyond this.
        double least = Math.max(one, largest.modulus() - largestRadius);
        boolean possible = (rightmost.imaginary() == 0 && rightmost.real() >= least)
                || (Double.isFinite(least) && !spectrum.excludes(least))
                || eigenvalues.stream()
                        .anyMatch(z -> z.real() > least && (z.imaginary() == 0 || !spectrum.excludes(z.real())));
        eigenvalue = possible ? rightmost : largest;
        radius = eigenvalue.equals(largest) ? largestRadius : spectrum.radius(eigenvalue);

        int alike = 0;
        boolean rivalled = false;
        for (Eigenvalue z : eigenvalues) {
            if (Math.hypot(z.real() - eigenvalue.real(), z.imaginary() - eigenvalue.imaginary())
                    <= SEPARATION * radius) {
                alike++;
            } else if (!rivalled && eigenvalue.imaginary() == 0) {
                rivalled = mayReach(spectrum, z, eigenvalue.modulus() - radius);
            }
        }
        simple = eigenvalue.imaginary() == 0 && alike == 1 && Math.abs(eigenvalue.real()) > radius;
        boolean alone = simple && !rivalled;
        if (alone) {
            real = Outcome.HOLDS;
        } else {
            real = !possible && Math.abs(eigenvalue.imaginary()) > radius ? Outcome.FAILS : Outcome.UNDECIDED;
        }
        if (!possible) {
            aboveOne = Outcome.FAILS;
        } else {
            aboveOne = eigenvalue.real() - radius > one ? Outcome.HOLDS : Outcome.UNDECIDED;
        }
    }

    /** Tells whether the errors could give an eigenvalue the given modulus. */
    private boolean mayReach(Pseudospectrum spectrum, Eigenvalue z, double modulus) {
        double gap = modulus - z.modulus();
        return gap <= 0 || (gap < Math.max(NEAR * modulus, radius / NEAR) && gap <= spectrum.radius(z));
    }
}
