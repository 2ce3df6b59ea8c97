/**
 * The two-person Rock-Scissors-Paper game of Garrido-da-Silva and Castro, <i>Cyclic dominance in a two-person
 * Rock-Scissors-Paper game</i>, with that paper's names for its nodes and cycles.
 *
 * <p>{@link org.heteroclinic.core.rsp.RspGame} states the payoffs and the symmetry, and
 * {@link org.heteroclinic.core.rsp.RspCycle} the five walks. Eigenvalues, matrices and indices are derived from those
 * as for any other game.
 */
@NullMarked
package org.heteroclinic.core.rsp;

import org.jspecify.annotations.NullMarked;
