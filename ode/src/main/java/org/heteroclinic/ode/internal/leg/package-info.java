/** The pieces of an orbit, in closed form or as numerical steps, and the events within one. */
@NullMarked
package org.heteroclinic.ode.internal.leg;

import org.jspecify.annotations.NullMarked;
