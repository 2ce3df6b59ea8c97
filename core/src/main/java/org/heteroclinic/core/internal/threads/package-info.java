/** How long computations end when their thread is interrupted. */
@NullMarked
package org.heteroclinic.core.internal.threads;

import org.jspecify.annotations.NullMarked;
