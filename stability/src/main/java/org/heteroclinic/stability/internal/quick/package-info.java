/** A shortcut to the verdict for sweeps, which answers only where its margin is clear. */
@NullMarked
package org.heteroclinic.stability.internal.quick;

import org.jspecify.annotations.NullMarked;
