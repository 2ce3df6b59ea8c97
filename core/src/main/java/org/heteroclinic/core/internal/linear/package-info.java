/** The linear algebra that all modules share. */
@NullMarked
package org.heteroclinic.core.internal.linear;

import org.jspecify.annotations.NullMarked;
