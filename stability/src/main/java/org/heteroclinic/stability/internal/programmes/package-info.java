/** Linear programmes. */
@NullMarked
package org.heteroclinic.stability.internal.programmes;

import org.jspecify.annotations.NullMarked;
