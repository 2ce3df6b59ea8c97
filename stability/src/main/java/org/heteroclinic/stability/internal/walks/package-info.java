/** Finds the closed walks that attract, by following random orbits and by trying every walk. */
@NullMarked
package org.heteroclinic.stability.internal.walks;

import org.jspecify.annotations.NullMarked;
