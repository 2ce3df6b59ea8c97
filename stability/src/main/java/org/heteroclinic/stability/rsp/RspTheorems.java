package org.heteroclinic.stability.rsp;

import static org.heteroclinic.core.rsp.RspGame.XI0;
import static org.heteroclinic.core.rsp.RspGame.XI1;
import static org.heteroclinic.core.rsp.RspGame.XI2;

import java.util.List;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.rsp.RspCycle;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.stability.Verdict;

/**
 * Theorems 4.2 and 4.4 to 4.7 of Garrido-da-Silva and Castro, <i>Cyclic dominance in a two-person Rock-Scissors-Paper
 * game</i>, as published. Their regions are those in which each cycle attracts. Their indices are
 * {@linkplain org.heteroclinic.stability.FirstReturn first-return indices}, upper bounds on the indices as defined.
 */
public final class RspTheorems {
    private RspTheorems() {}

    /** The curves that bound the regions, as ε<sub>y</sub> against ε<sub>x</sub>. */
    public enum Curve {
        /** (a) ε<sub>x</sub> + ε<sub>y</sub> = 0, below which C0 attracts. */
        ZERO_SUM,
        /** (b) ε<sub>x</sub> = ε<sub>y</sub>, which parts the regions of C1 and C2. */
        EQUAL_TIES,
        /** (c) b<sub>2</sub> = 0, above which C2 can attract. */
        B2,
        /** (d) b<sub>1</sub> = 0, above which C1 can attract. */
        B1;

        /** Returns the ε<sub>y</sub> of the curve at an ε<sub>x</sub> in [−1, 1]. */
        public double ey(double ex) {
            if (!(Math.abs(ex) <= 1)) {
                throw new IllegalArgumentException("ex = " + ex + " is outside [-1, 1]");
            }
            return switch (this) {
                case ZERO_SUM -> -ex;
                case EQUAL_TIES -> ex;
                case B2 -> upperRoot(5 + ex, -ex * ex + 10 * ex - 1, b2(ex, 0));
                case B1 -> upperRoot(5 - ex, ex * ex + 10 * ex + 1, b1(ex, 0));
            };
        }

        private static double upperRoot(double a, double b, double c) {
            return (Math.sqrt(b * b - 4 * a * c) - b) / (2 * a);
        }
    }

    /** Returns b<sub>1</sub>, which must be positive for C1 to attract. */
    public static double b1(double ex, double ey) {
        return (5 - ex) * ey * ey + (ex * ex + 10 * ex + 1) * ey - (1 - ex) * (4 + 5 * ex);
    }

    /** Returns b<sub>2</sub>, which must be positive for C2 to attract. */
    public static double b2(double ex, double ey) {
        return (5 + ex) * ey * ey + (-ex * ex + 10 * ex - 1) * ey - (1 + ex) * (4 - 5 * ex);
    }

    /** Returns the published verdict, or {@link Verdict#DEGENERATE} on a boundary, where the theorems are silent. */
    public static Verdict verdict(RspCycle cycle, double ex, double ey) {
        RspGame.of(ex, ey);
        double margin = switch (cycle) {
            case C0 -> -(ex + ey);
            case C1 -> Math.min(Math.min(ex + ey, ey - ex), b1(ex, ey));
            case C2 -> Math.min(Math.min(ex + ey, ex - ey), b2(ex, ey));
            case C3, C4 -> -1;
        };
        if (margin <= 0) {
            return margin == 0 ? Verdict.DEGENERATE : Verdict.COMPLETELY_UNSTABLE;
        }
        return cycle == RspCycle.C0
                ? Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE
                : Verdict.FRAGMENTARILY_ASYMPTOTICALLY_STABLE;
    }

    /**
     * Returns the published σ<sub>j</sub>: −∞ where the cycle is completely unstable, and NaN on a boundary.
     *
     * @param node ξ<sub>j</sub>, as {@link RspGame#XI0}, {@link RspGame#XI1}, {@link RspGame#XI2} or any other node of
     *     the cycle
     */
    public static double indexInto(RspCycle cycle, Vertex node, double ex, double ey) {
        List<Vertex> nodes = RspGame.of(ex, ey).namedCycles().getOrDefault(cycle.name(), List.of());
        if (!nodes.contains(node)) {
            throw new IllegalArgumentException(node + " is not a node of " + cycle + ", which visits " + nodes);
        }
        Verdict verdict = verdict(cycle, ex, ey);
        if (!verdict.attracts()) {
            return verdict == Verdict.DEGENERATE ? Double.NaN : Double.NEGATIVE_INFINITY;
        }
        if (cycle == RspCycle.C0) {
            return isLike(node, XI0) ? intoLoss(ex, ey) : intoLoss(ey, ex);
        }
        if (isLike(node, XI2)) {
            return cycle == RspCycle.C1 ? intoTie(ex, ey) : intoTie(ey, ex);
        }
        return isLike(node, XI1) ? intoWin(ex, ey) : intoWin(ey, ex);
    }

    private static boolean isLike(Vertex node, Vertex representative) {
        return RspGame.of(0, 0).symmetries().stream()
                .anyMatch(symmetry -> symmetry.apply(representative).equals(node));
    }

    /** σ0 of C0. Exchanging the players gives σ1. */
    private static double intoLoss(double ex, double ey) {
        return Math.min((1 - ex) / (1 + ex), (1 - ey) * (1 - ey) / (2 * (1 + ey)));
    }

    /** σ1 of C1. Exchanging the players gives σ0 of C2. */
    private static double intoWin(double ex, double ey) {
        return (-4 + ex + (3 - ex) * ey + ey * ey) / ((1 - ex) * (1 + ey));
    }

    /** σ2 of C1. Exchanging the players gives σ2 of C2. */
    private static double intoTie(double ex, double ey) {
        return Math.min((ey - ex) / (1 - ey), (1 + 2 * ex + ey * ey) / (2 * (1 - ex)));
    }
}
