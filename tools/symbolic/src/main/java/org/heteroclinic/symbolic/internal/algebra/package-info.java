/** Rational functions of the parameters, within limits on their size, and how they are written. Only this package uses Rings. */
@NullMarked
package org.heteroclinic.symbolic.internal.algebra;

import org.jspecify.annotations.NullMarked;
