/** From a family to its formulas. The numerical engine says what decides at a point, and the algebra repeats just that. */
@NullMarked
package org.heteroclinic.symbolic.internal.derive;

import org.jspecify.annotations.NullMarked;
