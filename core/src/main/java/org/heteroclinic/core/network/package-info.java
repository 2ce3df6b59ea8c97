/**
 * The heteroclinic network of a game, and the cycles in it.
 *
 * <p>The edge on which strategy k replaces s is a {@link org.heteroclinic.core.network.Connection} when k grows at its
 * start and s dies out at its end. The {@link org.heteroclinic.core.network.Network} holds them all. A
 * {@link org.heteroclinic.core.network.Cycle} is a closed walk along connections, and may visit a vertex more than
 * once; at each visit, a {@link org.heteroclinic.core.network.Passage} sorts the eigenvalues by their role.
 *
 * <pre>{@code
 * Network.of(game).elementaryCycles(6).forEach(System.out::println);
 * Cycle cycle = Cycle.of(game, "Rock Paper Scissors");
 * }</pre>
 *
 * <p>A declared symmetry folds the network into a {@link org.heteroclinic.core.network.QuotientNetwork}, whose nodes
 * are the relative equilibria.
 */
@NullMarked
package org.heteroclinic.core.network;

import org.jspecify.annotations.NullMarked;
