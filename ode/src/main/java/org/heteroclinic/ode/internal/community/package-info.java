/** Rest points by their supports, the invasion graph, and the orbits that join them. */
@NullMarked
package org.heteroclinic.ode.internal.community;

import org.jspecify.annotations.NullMarked;
