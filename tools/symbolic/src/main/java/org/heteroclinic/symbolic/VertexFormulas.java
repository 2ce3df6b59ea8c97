package org.heteroclinic.symbolic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;

/** The eigenvalues at a vertex, and the inequalities under which it attracts. Nothing here is sampled. */
public interface VertexFormulas {
    /** Returns the vertex. */
    Vertex node();

    /** Returns the growth rate of each absent strategy, which is the eigenvalue in its direction. */
    Map<Strategy, Formula> rates();

    /** Returns the further eigenvalue that a species has along its own axis, unless there are auxiliary variables. */
    Optional<Formula> radialRate();

    /**
     * Returns the formulas that are all positive exactly where the vertex exists and all its eigenvalues are negative.
     * Those that are positive throughout the ranges are left out, if their linear factors show that.
     */
    List<Formula> conditions();

    /** Tells whether one of the conditions is seen to be negative throughout the ranges, so that it never attracts. */
    boolean neverAttracts();

    /** Tells whether a rate is identically zero. Eigenvalues then cannot show that the vertex attracts. */
    boolean isTied();
}
