package org.heteroclinic.core.poincare;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.heteroclinic.core.internal.linear.Eigenvalues;
import org.jspecify.annotations.Nullable;

/**
 * The conditions of Podvigina (2012) for a cycle, which are Lemma B.1 of Garrido-da-Silva and Castro, each
 * decided with the rounding errors allowed for. The cycle attracts a set of
 * positive measure if they all hold, and does not if one fails.
 *
 * <p>A strategy that the cycle never plays, a <i>spectator</i>, gives the return matrix an eigenvalue of exactly 1 (or
 * a root of unity, when a symmetry permutes several). Those are set aside before the dominant eigenvalue is chosen; the
 * spectators still count in condition (iii).
 */
public final class Conditions {
    /** The work of trying other sections, in products of two entries, is held near this. */
    private static final double WORK = 1e7;

    private final int base;
    private final Spectators spectators;
    private final Outcome real;
    private final Outcome aboveOne;
    private final Eigenvalue scaledEigenvalue;
    private final int exponent;
    private final @Nullable EigenPair pair;
    private final @Nullable CarriedEigenvector eigenvector;

    /** Works from the return matrix of one section, the base. */
    private Conditions(List<TransitionMatrix> basicMatrices, int base) {
        this.base = base;
        List<TransitionMatrix> steps = SectionMap.startingAt(basicMatrices, base);
        spectators = new Spectators(steps);
        Product product = spectators.played(0).length == 0 ? null : Product.of(spectators.reducedSteps());
        Pseudospectrum spectrum = product == null ? null : new Pseudospectrum(product);
        List<Eigenvalue> eigenvalues =
                spectrum == null ? List.of() : Eigenvalues.of(spectrum.matrix).orElse(List.of());
        exponent = product == null ? 0 : product.exponent;
        if (spectrum == null || eigenvalues.isEmpty()) {
            real = Outcome.UNDECIDED;
            aboveOne = Outcome.UNDECIDED;
            scaledEigenvalue = new Eigenvalue(spectrum == null ? 1 : Double.NaN, 0);
            pair = null;
            eigenvector = null;
            return;
        }
        Dominance dominance = new Dominance(spectrum, eigenvalues, Math.scalb(1.0, -exponent));
        real = dominance.real;
        aboveOne = dominance.aboveOne;
        pair = dominance.simple ? EigenPair.near(spectrum, dominance.eigenvalue.real(), dominance.radius) : null;
        scaledEigenvalue = pair == null ? dominance.eigenvalue : new Eigenvalue(pair.value(), 0);
        eigenvector = pair == null ? null : new CarriedEigenvector(steps, spectators, pair, exponent, dominance.radius);
    }

    /**
     * Checks the conditions.
     *
     * @param basicMatrices the matrices of one turn in the order of travel; matrix j starts from section j
     */
    public static Conditions of(List<TransitionMatrix> basicMatrices) {
        SectionMap.requireChain(basicMatrices, true);
        Conditions first = new Conditions(basicMatrices, 0);
        // With rates far apart, the return matrix of one section can be far worse scaled than that of another.
        int period = basicMatrices.size();
        int size = basicMatrices.get(0).size();
        int attempts = (int) Math.min(period, 1 + WORK / ((double) period * size * size * (size + 30)));
        for (int attempt = 1; attempt < attempts && first.outcome() == Outcome.UNDECIDED; attempt++) {
            Conditions other = new Conditions(basicMatrices, attempt * period / attempts);
            if (other.outcome() != Outcome.UNDECIDED) {
                return other;
            }
        }
        return first;
    }

    /** Returns whether all three hold. A clear failure of one, on any section, outranks doubt about another. */
    public Outcome outcome() {
        return real.and(aboveOne).and(outcome(Condition.ONE_SIGNED));
    }

    /** Returns whether one condition holds. */
    public Outcome outcome(Condition condition) {
        return switch (condition) {
            case REAL -> real;
            case ABOVE_ONE -> aboveOne;
            case ONE_SIGNED -> {
                Outcome all = Outcome.HOLDS;
                for (int section = 0; section < spectators.on.length; section++) {
                    all = all.and(oneSignedOn(section));
                }
                yield all;
            }
        };
    }

    /** Returns whether condition (iii) holds on one section. */
    public Outcome oneSignedOn(int section) {
        if (eigenvector == null) {
            return real == Outcome.FAILS ? Outcome.FAILS : Outcome.UNDECIDED;
        }
        return eigenvector.positive[wrapped(section)];
    }

    /**
     * Returns the dominant eigenvalue of one turn; where several tie in modulus, the positive one if there is one. It
     * is infinite if it overflows, for which {@link #logGrowth()} is the remedy, and NaN if the QR iteration failed.
     */
    public Eigenvalue dominantEigenvalue() {
        return Eigenvalues.scaled(scaledEigenvalue, exponent);
    }

    /** Returns the natural logarithm of the dominant eigenvalue's modulus, which does not overflow. */
    public double logGrowth() {
        return Math.log(scaledEigenvalue.modulus()) + exponent * Math.log(2);
    }

    /**
     * Returns the dominant eigenvector on a section, scaled so that its largest entry has size 1, if the eigenvalue is
     * real and simple. Along an attracting cycle the depths come to be in these proportions.
     */
    public Optional<double[]> eigenvector(int section) {
        return eigenvector == null || !eigenvector.complete
                ? Optional.empty()
                : Optional.of(eigenvector.right[wrapped(section)].clone());
    }

    /** Returns the dominant left eigenvector on a section, scaled so that its product with the right one is 1. */
    public Optional<double[]> leftEigenvector(int section) {
        return eigenvector == null || !eigenvector.complete
                ? Optional.empty()
                : Optional.of(eigenvector.left[wrapped(section)].clone());
    }

    /**
     * Returns the largest entry of M w − λ w on the section where the eigenvector was computed, relative to the largest entry
     * of M. It has been counted among the errors.
     */
    public OptionalDouble residual() {
        return pair == null ? OptionalDouble.empty() : OptionalDouble.of(pair.residual());
    }

    /** Tells whether a coordinate of a section belongs to a spectator. */
    public boolean isSpectator(int section, int coordinate) {
        boolean[] on = spectators.on[wrapped(section)];
        return on[Objects.checkIndex(coordinate, on.length)];
    }

    /** Returns the number of turns after which every spectator is back at its coordinate, or 0 if there is none. */
    public int spectatorPeriod() {
        return spectators.order;
    }

    private int wrapped(int section) {
        return Math.floorMod((long) section - base, spectators.on.length);
    }

    /** Returns the dominant eigenvalue and the three outcomes. */
    @Override
    public String toString() {
        return "dominant eigenvalue " + dominantEigenvalue() + ": (i) " + real + ", (ii) " + aboveOne + ", (iii) "
                + outcome(Condition.ONE_SIGNED);
    }
}
