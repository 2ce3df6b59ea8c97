/**
 * Where a game ends up.
 *
 * <pre>{@code
 * System.out.println(Outcomes.of(game).run());   // everything that attracts, with its share of the starts
 * System.out.println(InvasionGraph.of(game));    // the communities, and whether all strategies survive
 * }</pre>
 *
 * <p>A <i>community</i> is the set of strategies that are present at a rest point. Theory finds the rest points and the
 * heteroclinic cycles that attract. Orbits of the real flow give their shares, and show whatever else attracts.
 */
@NullMarked
package org.heteroclinic.stability.outcomes;

import org.jspecify.annotations.NullMarked;
