package org.heteroclinic.symbolic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.sweep.Boundary.Cause;

/**
 * The formulas of one cycle. Position j stands for node j and for the section across the connection into it. What was
 * given up at a limit is missing from the lists, and named in the {@link #notes}.
 */
public interface CycleFormulas {
    /** One formula of an index, and where it was found to hold. */
    interface Piece {
        /** Returns the formula. */
        Formula formula();

        /** Returns its share of the sampled points at which the cycle attracts; for −∞, of those at which it exists. */
        double share();

        /** Returns a point at which it has been compared with the numerical engine, as have others round it. */
        Map<String, Double> at();
    }

    /** An irreducible polynomial across which the verdict changes, though perhaps along only a part of its zeros. */
    interface Boundary {
        /** Returns the polynomial. */
        Formula polynomial();

        /** Returns what happens there. */
        Cause cause();

        /** Returns the cause in words, with the node or the strategy concerned. */
        String reason();

        /** Returns one crossing for each pair of verdicts that was found on its two sides. A proved boundary may be too short for any. */
        List<Crossing> crossings();
    }

    /** Two points close to a boundary, where its polynomial is negative and where it is positive. */
    interface Crossing {
        /** Returns the verdict on the negative side, or nothing if the walk is no cycle there. */
        Optional<Verdict> negative();

        /** Returns the verdict on the positive side, or nothing if the walk is no cycle there. */
        Optional<Verdict> positive();

        /** Returns the point on the negative side. */
        Map<String, Double> negativeAt();

        /** Returns the point on the positive side. */
        Map<String, Double> positiveAt();
    }

    /** Returns the name that the game has for it, or else its nodes joined by arrows. */
    String name();

    /**
     * Returns the nodes in the order of travel.
     *
     * @throws IllegalStateException if one is mixed
     */
    List<Vertex> nodes();

    /** Returns the formulas that are all positive exactly where the walk is a cycle, shortened as those of a vertex are.
     * With a mixed node they only allow the cycle, and the {@link #notes} tell where the flow did not follow it.
     */
    List<Formula> conditions();

    /** Returns the coordinates of each section of one turn of the quotient cycle, after which everything repeats. */
    List<List<Strategy>> coordinates();

    /** Returns the basic transition matrices of that turn, as lists of rows. Matrix j leads from section j to the next. */
    List<List<List<Formula>>> basicMatrices();

    /** Returns the return matrix of each section of that turn. */
    List<List<List<Formula>>> returnMatrices();

    /** Returns the characteristic polynomial of the smallest return matrix, without the strategies that the cycle never plays. */
    Optional<Formula> characteristicPolynomial();

    /** Returns how many of the sampled points at which the cycle exists have each verdict. */
    Map<Verdict, Integer> samples();

    /** Returns the boundaries that were found, simplest first. */
    List<Boundary> boundaries();

    /**
     * Returns formulas that are all positive just where the cycle attracts, among the points where it exists and is not
     * degenerate. That is proved if there are {@link #criticalPolynomials}, and else holds at the sampled points. They are
     * polynomials; but a union of such sets is one formula, made of them with Max and Min, and a region that is proved to be
     * empty is the formula 0. There is no list if signs do not describe the region, or if the samples show no boundary of it.
     */
    Optional<List<Formula>> attractsWhere();

    /**
     * Tells whether it is proved, for all values off the zeros of the {@link #criticalPolynomials}, where the cycle attracts and
     * where it does not, and so that the boundaries of attraction are all listed.
     */
    default boolean isComplete() {
        return criticalPolynomials().isPresent() && undecidedWhere().isEmpty();
    }

    /** Returns, if the region is proved, the polynomials of whose zeros the proof says nothing. */
    default Optional<List<Formula>> criticalPolynomials() {
        return Optional.empty();
    }

    /** Returns formulas that are all positive where the cycle exists but the proof is silent, if there is such a part. */
    default Optional<List<Formula>> undecidedWhere() {
        return Optional.empty();
    }

    /** Returns a point in each cell between the critical curves in which the cycle is proved to attract. */
    default List<Map<String, Double>> attractingCells() {
        return List.of();
    }

    /** Tells whether every change of verdict that sampling met lies on one of the boundaries. */
    boolean isEveryChangeExplained();

    /**
     * Returns the pieces of the index on the connection into each node, largest share first. There is none if the cycle
     * attracts at no sampled point, and at most one near a point.
     */
    List<List<Piece>> indices();

    /** Returns the same for the first-return indices, which take the rows of one turn only and are upper bounds. */
    List<List<Piece>> firstReturnIndices();

    /** Returns a sentence for each formula that was given up, and for whatever else a reader should know. */
    List<String> notes();
}
