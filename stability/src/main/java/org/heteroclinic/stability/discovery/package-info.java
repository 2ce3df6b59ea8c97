/**
 * Finds the sequences of play that attract, without being told which to look at.
 *
 * <pre>{@code
 * DiscoveryReport found = Discovery.of(RspGame.of(0.9, -0.5)).run();
 * found.attracting().get(0).word(); // 0101010201020202
 * }</pre>
 *
 * <p>Two methods complement each other. <i>Sampling</i> follows random orbits of the limit flow and sees what they
 * settle on; it finds cycles of any length, and the share of starts that each takes, but can miss a small basin. The
 * <i>search</i> tries every closed walk up to some length and misses none of those. Either way a walk is listed only
 * after its transition matrices have shown that it attracts.
 *
 * <p>Attracting walks that repeat a vertex are the omnicycles of Podvigina (arXiv:2107.09982), and the sequences of
 * Postlethwaite and Rucklidge.
 */
@NullMarked
package org.heteroclinic.stability.discovery;

import org.jspecify.annotations.NullMarked;
