package org.heteroclinic.stability.internal.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.heteroclinic.core.internal.linear.Eigenvalues;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.MatrixCycle;
import org.heteroclinic.core.internal.passing.Tie;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.stability.FIndex;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.programmes.CuttingPlanes;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The stability index as it is defined, for a reader who has Garrido-da-Silva and Castro's <i>Cyclic dominance in a
 * two-person Rock-Scissors-Paper game</i> open. It takes a fixed number of turns and makes no allowance for rounding or
 * for cycles on a boundary. {@link Assessment} does, and a property test holds the two together.
 */
public final class Definition {
    /** The matrix raised to the power 2<sup>60</sup> has forgotten all its eigenvalues but the dominant one. */
    private static final int SQUARINGS = 60;

    private Definition() {}

    /**
     * Theorem 4.1: returns σ<sub>j</sub>, the index on the section that matrix j starts from.
     *
     * @param turns how many turns to take rows from; the paper's closed forms take one
     */
    public static double index(List<RealMatrix> basic, int j, int turns) {
        for (int section = 0; section < basic.size(); section++) {
            if (!satisfiesLemma(returnMatrix(basic, section))) {
                return Double.NEGATIVE_INFINITY;
            }
        }
        List<double[]> rows = rows(basic, j, turns);
        double least = rows.stream().mapToDouble(FIndex::of).min().orElseThrow();
        if (least >= 0) {
            return least;
        }
        // Equal depths are outside the basin, and the way in must meet all rows at once.
        int size = rows.get(0).length;
        return size
                - Vectors.sum(CuttingPlanes.solve(size, rows, 1e-13)
                        .cone()
                        .orElseThrow()
                        .point());
    }

    /** Returns M<sup>(j)</sup> = M<sub>j−1</sub> ⋯ M<sub>j+1</sub> M<sub>j</sub>. */
    private static RealMatrix returnMatrix(List<RealMatrix> basic, int j) {
        RealMatrix product = basic.get(j);
        for (int step = 1; step < basic.size(); step++) {
            product = basic.get((j + step) % basic.size()).multiply(product);
        }
        return product;
    }

    /** Lemma B.1: the dominant eigenvalue is (i) real and (ii) above 1, and (iii) its eigenvector has one sign. */
    private static boolean satisfiesLemma(RealMatrix turn) {
        Eigenvalue dominant = Eigenvalues.of(turn.getData()).orElseThrow().get(0);
        // A spectator's eigenvalue 1 must not pass for more than that.
        if (dominant.imaginary() != 0 || dominant.real() <= 1 + 1e-9) {
            return false;
        }
        double[] w = Arrays.stream(limit(turn).transpose().getData())
                .max(Comparator.comparingDouble(Vectors::norm))
                .orElseThrow();
        return Arrays.stream(w).allMatch(entry -> entry * w[0] > 0);
    }

    /** Returns the limit of the powers, whose columns are the dominant eigenvector and whose rows are the left one. */
    private static RealMatrix limit(RealMatrix turn) {
        RealMatrix power = turn;
        for (int i = 0; i < SQUARINGS; i++) {
            power = scaled(power.multiply(power));
        }
        return power;
    }

    /** Returns the vectors β: the rows of every partial product from section j on, and their limit. */
    private static List<double[]> rows(List<RealMatrix> basic, int j, int turns) {
        List<double[]> rows =
                new ArrayList<>(List.of(limit(returnMatrix(basic, j)).getRow(0)));
        RealMatrix product = MatrixUtils.createRealIdentityMatrix(basic.get(j).getColumnDimension());
        for (int step = 0; step < turns * basic.size(); step++) {
            product = scaled(basic.get((j + step) % basic.size()).multiply(product));
            rows.addAll(List.of(product.getData()));
        }
        return rows.stream().map(row -> Vectors.divided(row, Vectors.norm(row))).toList();
    }

    /** A positive factor changes neither a sign nor F<sup>index</sup>, and keeps long products in range. */
    private static RealMatrix scaled(RealMatrix matrix) {
        return matrix.scalarMultiply(1 / matrix.getNorm1());
    }

    /** Returns the verdict that indices give, by Theorem 3.1 of Lohse (2015) as the paper quotes it, but for ties. */
    public static Verdict verdict(List<Index> indices) {
        boolean allInfinite = true;
        boolean allPositive = true;
        boolean someNot = false;
        for (Index index : indices) {
            if (Double.isNaN(index.value())) {
                return Verdict.DEGENERATE;
            }
            if (index.value() == Double.NEGATIVE_INFINITY) {
                return Verdict.COMPLETELY_UNSTABLE;
            }
            allInfinite &= index.value() == Double.POSITIVE_INFINITY;
            allPositive &= index.isPositive();
            someNot |= index.isNotPositive();
        }
        if (allPositive) {
            return allInfinite ? Verdict.ASYMPTOTICALLY_STABLE : Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE;
        }
        return someNot ? Verdict.FRAGMENTARILY_ASYMPTOTICALLY_STABLE : Verdict.DEGENERATE;
    }

    /** Returns the verdict that some indices give a cycle. Beside a tie, infinite ones do not say that every orbit follows. */
    public static Verdict verdict(List<Index> indices, MatrixCycle cycle) {
        Verdict verdict = verdict(indices);
        return verdict == Verdict.ASYMPTOTICALLY_STABLE
                        && cycle.tie()
                                .filter(tie -> tie.kind() != Tie.Kind.LEADS_IN)
                                .isPresent()
                ? Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE
                : verdict;
    }
}
