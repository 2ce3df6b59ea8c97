/**
 * The flow near a cycle as maps between sections, and the conditions under which those maps attract.
 *
 * <p>A {@link org.heteroclinic.core.poincare.Section} lies across a connection. Its coordinates are the strategies
 * absent at both ends, each measured by its <i>depth</i> u = −ln(share). Passing a node v, where w takes over, changes
 * the depths linearly: u′<sub>k</sub> = u<sub>k</sub> − u<sub>w</sub> r(v, k) / r(v, w), with r the growth rates. That
 * is a basic {@link org.heteroclinic.core.poincare.TransitionMatrix}, and an orbit follows the cycle for as long as all
 * its depths stay positive.
 *
 * <p>Sections need not have one size. For cycles on which they do not, see Castro and Rucklidge, <i>Robust heteroclinic
 * cycles in pluridimensions</i> (arXiv:2412.12805).
 *
 * <pre>{@code
 * CycleMaps maps = CycleMaps.of(cycle);
 * maps.poincareMap(0).apply(1e-9, 1e-9, 1e-9);       // one turn, on shares
 * Spectrum.of(maps.poincareMap(0).matrix());         // its eigenvalues
 * Conditions.of(maps.basicMatrices()).outcome();     // HOLDS, FAILS or UNDECIDED
 * }</pre>
 *
 * <p>The {@link org.heteroclinic.core.poincare.LimitFlow} applies the same rule without a cycle in mind: at each node,
 * the strategy that surfaces first takes over.
 */
@NullMarked
package org.heteroclinic.core.poincare;

import org.jspecify.annotations.NullMarked;
