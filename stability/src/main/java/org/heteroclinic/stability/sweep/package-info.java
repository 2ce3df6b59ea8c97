/**
 * Verdicts and indices over a grid of parameters, and the places where they change.
 *
 * <pre>{@code
 * Sweep sweep = Sweep.of(RspGame.family(), Axis.of("ex", -0.99, 0.99, 500), Axis.of("ey", -0.98, 0.98, 500));
 * sweep.run().count("C0", Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE);
 * sweep.run(point -> System.out.println(point.verdict(0)));
 * }</pre>
 *
 * <p>A {@link org.heteroclinic.stability.sweep.Sweep} hands its points over in order and keeps none, so its memory does
 * not grow with the grid. For a cycle that plays few strategies it decides most verdicts from the signs of a few
 * polynomials, in a fraction of a microsecond, and leaves every close call to the full engine.
 */
@NullMarked
package org.heteroclinic.stability.sweep;

import org.jspecify.annotations.NullMarked;
