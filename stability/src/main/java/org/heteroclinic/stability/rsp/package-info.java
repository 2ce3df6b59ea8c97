/**
 * The closed forms that Garrido-da-Silva and Castro prove for two-person Rock-Scissors-Paper, for comparison.
 *
 * <p>Nothing in the library computes through them. {@code StabilityAnalyzer.forCycle(C0, ex, ey).firstReturn()} derives
 * the same numbers from the payoffs, and the tests hold the two together.
 */
@NullMarked
package org.heteroclinic.stability.rsp;

import org.jspecify.annotations.NullMarked;
