/**
 * The replicator and Lotka-Volterra flows. Start at {@link org.heteroclinic.ode.Flow}.
 *
 * <p>Near a heteroclinic cycle the shares fall below the smallest double within a few turns, and each turn lasts longer
 * than the one before. So the state is kept as logarithms, in which a face is exactly invariant, and an orbit is put
 * together from legs, each with a clock of its own. A stay at a rest point and a passage along an edge are single legs
 * in closed form, because strategies that are rare enough only follow the others; the remaining legs are numerical
 * steps. The cost therefore grows with the number of switches and not with time.
 */
@NullMarked
package org.heteroclinic.ode;

import org.jspecify.annotations.NullMarked;
