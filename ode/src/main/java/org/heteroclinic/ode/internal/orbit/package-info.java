/** The following of an orbit from leg to leg, with its clock, its observers and its tangent vectors. */
@NullMarked
package org.heteroclinic.ode.internal.orbit;

import org.jspecify.annotations.NullMarked;
