/** The vector field of a game on plain arrays, and the coordinates in which an orbit is followed. */
@NullMarked
package org.heteroclinic.ode.internal.field;

import org.jspecify.annotations.NullMarked;
