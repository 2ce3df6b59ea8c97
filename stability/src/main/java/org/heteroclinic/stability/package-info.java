/**
 * Whether a cycle attracts, and how strongly. {@link org.heteroclinic.stability.StabilityAnalyzer} is the way in.
 *
 * <pre>{@code
 * StabilityReport report = StabilityAnalyzer.forCycle(RspCycle.C0, -0.3, -0.2);
 * report.verdict();                       // ESSENTIALLY_ASYMPTOTICALLY_STABLE
 * report.indexInto(RspGame.XI0).value();  // 0.9
 * }</pre>
 *
 * <p>A cycle in a network rarely attracts everything near it. The <i>stability index</i> σ of Podvigina and Ashwin
 * measures what it does attract, on each connection. In a ball of radius ε, the share of points that leave the cycle
 * is about ε<sup>σ</sup> when σ is positive, and the share that follow it is about ε<sup>−σ</sup> when σ is negative.
 *
 * <p>In depths u = −ln(share), the points that follow the cycle for ever form a cone: β·u &gt; 0 for every row β of
 * every partial product of basic transition matrices. If equal depths lie in the cone, σ is the least
 * {@link org.heteroclinic.stability.FIndex F<sup>index</sup>} of those rows. If not, −σ is the distance Σ(u − 1) to the
 * nearest u ≥ 1 in it. The rows of the first turn alone give an upper bound, reported as
 * {@link org.heteroclinic.stability.FirstReturn}.
 */
@NullMarked
package org.heteroclinic.stability;

import org.jspecify.annotations.NullMarked;
