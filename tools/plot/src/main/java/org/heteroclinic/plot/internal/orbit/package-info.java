/** Orbits drawn in the state space and over time. */
@NullMarked
package org.heteroclinic.plot.internal.orbit;

import org.jspecify.annotations.NullMarked;
