/**
 * Checks of the linear theory against the real flow.
 *
 * <pre>{@code
 * StabilityReport report = StabilityAnalyzer.forCycle(RspCycle.C0, -0.7, 0.6);
 * MeasuredIndices.of(report).values();                  // -0.1262, -0.0748, ...
 * BasinShare.sample(report.cycle(), 0, 1e-6, 1000, 1);  // the share of nearby starts that follow it
 * }</pre>
 *
 * <p>Both ask one question of the differential equations, many times: does the orbit from this point follow the cycle?
 * No transition matrix takes part in the answer.
 */
@NullMarked
package org.heteroclinic.stability.check;

import org.jspecify.annotations.NullMarked;
