/**
 * Games, and what the theory reads from them: the growth rate of each absent strategy at each vertex.
 *
 * <p>A {@link org.heteroclinic.core.game.Game} has one or more populations, each with its strategies. A
 * {@link org.heteroclinic.core.game.Vertex} is a state in which every population plays a single one. There an absent
 * strategy grows at its payoff less the payoff of the strategy in play, and these rates are the eigenvalues of the flow
 * at the vertex.
 *
 * <pre>{@code
 * Game game = Game.onePopulation(new double[][] {{0, -2, 1}, {1, 0, -2}, {-2, 1, 0}})
 *         .withStrategyNames(0, "Rock", "Paper", "Scissors");
 * game.growthRate(game.vertex("Rock"), game.strategy(0, "Paper")); // 1
 * }</pre>
 *
 * <p>A {@link org.heteroclinic.core.game.GameFamily} is a game with named parameters, which is what a sweep varies.
 */
@NullMarked
package org.heteroclinic.core.game;

import org.jspecify.annotations.NullMarked;
