/** Everything that attracts: what theory finds, and what becomes of an orbit. */
@NullMarked
package org.heteroclinic.stability.internal.attractors;

import org.jspecify.annotations.NullMarked;
